package org.persontime.estimate;

import java.util.Locale;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.persontime.DataException;
import org.persontime.estimate.internal.Confidence;
import org.persontime.estimate.internal.GammaQuantiles;
import org.persontime.estimate.internal.Roots;

/** Confidence limits for the mean of a Poisson count D, with α = 1 − level. */
public enum PoissonLimits {
  /**
   * Garwood (1936): the α/2 quantile of Gamma(D) and the 1 − α/2 quantile of Gamma(D + 1), as R's
   * {@code poisson.test}. At D = 0 they are 0 and −ln(α/2).
   */
  EXACT,
  /**
   * The means at which a tail, counting half the probability of D itself, is α/2 (Lancaster 1961).
   * At D = 0 they are 0 and −ln α.
   */
  MIDP,
  /**
   * Byar's approximation, D(1 − 1/(9D) − z/(3√D))³ and the like with D + 1 and +z (Breslow and Day
   * 1987). The lower limit is never below 0.
   */
  BYAR,
  /**
   * D·exp(±z/√D), as Stata's {@code strate}. That has no value at D = 0, where the exact limits
   * stand in.
   */
  LOG;

  /** The count and its limits at a confidence level such as 0.95. */
  public Estimate of(long count, double level) {
    if (count < 0) {
      throw new DataException("A count must be zero or more, not " + count + ".");
    }
    double tail = Confidence.tail(level);
    double d = (double) count;
    return switch (usedFor(count)) {
      case EXACT -> exact(d, tail);
      case MIDP -> midP(d, tail);
      case BYAR -> {
        double z = Confidence.z(level);
        yield new Estimate(d, count == 0 ? 0 : Math.max(0, byar(d, -z)), byar(d + 1, z));
      }
      case LOG -> Confidence.onLogScale(d, 1 / Math.sqrt(d), level);
    };
  }

  /** The method that in fact gives the limits of a count: this one, unless it has none there. */
  public PoissonLimits usedFor(long count) {
    return this == LOG && count == 0 ? EXACT : this;
  }

  private static Estimate exact(double d, double tail) {
    return new Estimate(
        d, d == 0 ? 0 : GammaQuantiles.lower(d, tail), GammaQuantiles.upper(d + 1, tail));
  }

  private static Estimate midP(double d, double tail) {
    // The mid-P tail is the mean of two exact tails, so its root lies between their roots.
    Estimate wide = exact(d, tail);
    GammaDistribution next = GammaDistribution.of(d + 1, 1);
    if (d == 0) {
      return new Estimate(0, 0, -Math.log(2 * tail));
    }
    GammaDistribution same = GammaDistribution.of(d, 1);
    return new Estimate(
        d,
        Roots.between(
            mean ->
                (same.cumulativeProbability(mean) + next.cumulativeProbability(mean)) / 2 - tail,
            wide.lower(),
            wide.upper()),
        Roots.between(
            mean -> (same.survivalProbability(mean) + next.survivalProbability(mean)) / 2 - tail,
            wide.lower(),
            wide.upper()));
  }

  private static double byar(double d, double z) {
    return d * Math.pow(1 - 1 / (9 * d) + z / (3 * Math.sqrt(d)), 3);
  }

  /** The name in lower case, as tables show it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
