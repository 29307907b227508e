package org.persontime.estimate.regression;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.persontime.estimate.internal.Roots;

/**
 * Maximises the negative binomial likelihood, whose variance is μ + α·μ², by Newton's method. The
 * Poisson is α = 0.
 */
final class Likelihood {
  private static final int STEPS = 100;
  private static final double SETTLED = 1e-8;

  /** A θ beyond this is taken as infinite. */
  private static final double LOG_THETA_LIMIT = 23;

  private final Matrix x;
  private final double[] y;
  private final double[] offset;
  private final double[] kept;
  private final BitSet leftOut;
  private double[] beta;
  private double[] mu;
  private double alpha;

  /**
   * Takes the rows whose weight in {@code kept} is 1, and columns that are of full rank on them.
   */
  Likelihood(Matrix x, double[] y, double[] offset, double[] kept, BitSet leftOut) {
    this.x = x;
    this.y = y;
    this.offset = offset;
    this.kept = kept;
    this.leftOut = leftOut;
    // The overall rate is a start from which damped steps always lead uphill.
    double time = 0;
    for (int i = 0; i < y.length; i++) {
      time += kept[i] * Math.exp(offset[i]);
    }
    beta = new double[x.columns];
    beta[0] = time == 0 ? 0 : Math.log(Arrays.stream(y).sum() / time);
    mu = means(beta);
  }

  /** Fits the coefficients at the present α, and says whether they settled. */
  boolean fitCoefficients() {
    for (int step = 0; step < STEPS; step++) {
      Cholesky curvature =
          factor(byRow(i -> mu[i] * (1 + alpha * y[i]) / Math.pow(1 + alpha * mu[i], 2)));
      if (!curvature.dropped().equals(leftOut)) {
        return false;
      }
      double[] change = curvature.solve(x.transposedTimes(scores()));
      double[] onRows = x.times(change);
      double size = Arrays.stream(byRow(i -> Math.abs(onRows[i]))).max().orElse(0);
      if (!Double.isFinite(size)) {
        return false;
      }
      advance(change, size);
      if (size < SETTLED) {
        return true;
      }
    }
    return false;
  }

  /** Halves a step until it helps. A short step always does, and rounding could hide that. */
  private void advance(double[] change, double size) {
    double before = deviance();
    double[] from = beta;
    double share = 1;
    do {
      beta = from.clone();
      for (int j = 0; j < beta.length; j++) {
        beta[j] += share * change[j];
      }
      mu = means(beta);
      share /= 2;
    } while (share * size > 0.05 && !(deviance() < before));
  }

  /** Fits θ and the coefficients in turn, and says whether both settled. */
  boolean fitTheta() {
    for (int step = 0; step < STEPS; step++) {
      double before = alpha;
      alpha = Math.exp(-bestLogTheta());
      if (!fitCoefficients()) {
        return false;
      }
      if (Math.abs(alpha - before) <= 1e-8 * alpha + 1e-14) {
        return true;
      }
    }
    return false;
  }

  private double bestLogTheta() {
    double at = alpha == 0 ? 0 : -Math.log(alpha);
    double direction = thetaScore(at) >= 0 ? 1 : -1;
    while (thetaScore(at + direction) * direction >= 0) {
      at += direction;
      if (Math.abs(at) > LOG_THETA_LIMIT) {
        return direction > 0 ? Double.POSITIVE_INFINITY : at;
      }
    }
    return Roots.between(
        this::thetaScore, Math.min(at, at + direction), Math.max(at, at + direction));
  }

  private double thetaScore(double logTheta) {
    double theta = Math.exp(logTheta);
    return sum(
        i ->
            digammaRise(theta, y[i])
                - Math.log1p(mu[i] / theta)
                + (mu[i] - y[i]) / (theta + mu[i]));
  }

  /** ψ(θ + y) − ψ(θ), without the cancellation that two calls of ψ would suffer at a large θ. */
  private static double digammaRise(double theta, double count) {
    double direct = Math.min(count, 30);
    double sum = 0;
    for (int j = 0; j < direct; j++) {
      sum += 1 / (theta + j);
    }
    if (count == direct) {
      return sum;
    }
    double a = theta + direct;
    double b = theta + count;
    double squares = 1 / (a * a) - 1 / (b * b);
    return sum
        + Math.log1p((count - direct) / a)
        + (count - direct) / (2 * a * b)
        + squares / 12
        - squares * (1 / (a * a) + 1 / (b * b)) / 120;
  }

  double[] coefficients() {
    return beta;
  }

  double theta() {
    return 1 / alpha;
  }

  /** The factor of the expected information. */
  Cholesky information() {
    return factor(byRow(i -> mu[i] / (1 + alpha * mu[i])));
  }

  /** The derivative of each row's log-likelihood by its log mean. */
  double[] scores() {
    return byRow(i -> (y[i] - mu[i]) / (1 + alpha * mu[i]));
  }

  double pearson() {
    return sum(i -> y[i] == mu[i] ? 0 : Math.pow(y[i] - mu[i], 2) / (mu[i] * (1 + alpha * mu[i])));
  }

  double deviance() {
    return Math.max(0, 2 * sum(this::halfDeviance));
  }

  private double halfDeviance(int i) {
    double rest =
        alpha == 0
            ? y[i] - mu[i]
            : (y[i] + 1 / alpha) * (Math.log1p(alpha * y[i]) - Math.log1p(alpha * mu[i]));
    return (y[i] == 0 ? 0 : y[i] * Math.log(y[i] / mu[i])) - rest;
  }

  private Cholesky factor(double[] weights) {
    return new Cholesky(x.gram(weights), leftOut, Cholesky.ROUNDING);
  }

  private double[] means(double[] coefficients) {
    double[] linear = x.times(coefficients);
    return byRow(i -> Math.exp(linear[i] + offset[i]));
  }

  private double sum(IntToDoubleFunction term) {
    return Arrays.stream(byRow(term)).sum();
  }

  private double[] byRow(IntToDoubleFunction term) {
    double[] values = new double[y.length];
    Arrays.setAll(values, i -> kept[i] == 0 ? 0 : term.applyAsDouble(i));
    return values;
  }
}
