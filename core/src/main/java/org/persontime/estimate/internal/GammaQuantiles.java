package org.persontime.estimate.internal;

import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * Quantiles of Gamma(shape, 1) for a shape of 1 or more. The library's own inverse brackets the
 * root and takes some thirty steps, which for a large table is a tenth of the whole run. Halley's
 * method from the approximation of Wilson and Hilferty (1931) takes two or three.
 */
public final class GammaQuantiles {
  private static final int MOST_STEPS = 8;

  private GammaQuantiles() {}

  /** The value with this probability below it. */
  public static double lower(double shape, double tail) {
    return refine(shape, tail, -1);
  }

  /** The value with this probability above it. */
  public static double upper(double shape, double tail) {
    return refine(shape, tail, 1);
  }

  private static double refine(double shape, double tail, int side) {
    GammaDistribution gamma = GammaDistribution.of(shape, 1);
    double root = 1 - 1 / (9 * shape) + side * Confidence.z(1 - 2 * tail) / (3 * Math.sqrt(shape));
    double x = shape * root * root * root;
    for (int step = 0; step < MOST_STEPS && x > 0; step++) {
      double excess =
          side < 0 ? gamma.cumulativeProbability(x) - tail : tail - gamma.survivalProbability(x);
      double newton = excess / gamma.density(x);
      x -= newton / (1 - newton * ((shape - 1) / x - 1) / 2);
      // The error after a step is about the cube of the step, in standard deviations.
      if (Math.abs(newton) < 1e-6 * x / Math.sqrt(shape)) {
        return x;
      }
    }
    return side < 0
        ? gamma.inverseCumulativeProbability(tail)
        : gamma.inverseSurvivalProbability(tail);
  }
}
