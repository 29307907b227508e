package org.persontime.estimate.internal;

import org.apache.commons.statistics.distribution.BetaDistribution;

/** Exact inference on the odds of a binomial count: a of one kind against b of the other. */
public record BinomialOdds(long a, long b) {
  /** The lower limit of the odds. The upper limit is the inverse of that of the reversed counts. */
  public double lower(double tail, boolean midP) {
    if (a == 0) {
      return 0;
    }
    double exact = quantileOdds((double) a, (double) b + 1, tail);
    if (!midP) {
      return exact;
    }
    // The mid-P tail is the mean of two exact tails, so its root lies between their roots.
    if (b == 0) {
      double logShare = Math.log(2 * tail) / (double) a;
      return Math.exp(logShare) / -Math.expm1(logShare);
    }
    return Roots.between(
        odds -> upperTail(odds, true) - tail,
        exact,
        quantileOdds((double) a + 1, (double) b, tail));
  }

  /** P(A ≥ a) at some odds; with mid-P, less half of P(A = a). */
  public double upperTail(double odds, boolean midP) {
    double from = atLeast(a, odds);
    return midP ? (from + atLeast(a + 1, odds)) / 2 : from;
  }

  public BinomialOdds reversed() {
    return new BinomialOdds(b, a);
  }

  private double atLeast(long k, double odds) {
    if (k == 0 || k > a + b) {
      return k == 0 ? 1 : 0;
    }
    double rest = (double) (a + b - k + 1);
    // Work with the smaller share, which keeps its digits.
    return odds <= 1
        ? BetaDistribution.of((double) k, rest).cumulativeProbability(odds / (1 + odds))
        : BetaDistribution.of(rest, (double) k).survivalProbability(1 / (1 + odds));
  }

  /** The quantile of X / (1 − X) for X ~ Beta(alpha, beta). */
  public static double quantileOdds(double alpha, double beta, double probability) {
    if (alpha <= beta) {
      double share = BetaDistribution.of(alpha, beta).inverseCumulativeProbability(probability);
      return share / (1 - share);
    }
    double rest = BetaDistribution.of(beta, alpha).inverseSurvivalProbability(probability);
    return (1 - rest) / rest;
  }
}
