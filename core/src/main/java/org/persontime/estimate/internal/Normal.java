package org.persontime.estimate.internal;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.persontime.estimate.Estimate;

/** Limits and tests for an estimate that is normal on its own scale. */
public final class Normal {
  private Normal() {}

  /** Value ± z·se. A standard error of 0 says nothing of precision, and gives no limits. */
  public static Estimate limits(double value, double se, double level) {
    double margin = Confidence.z(level) * (se > 0 ? se : Double.NaN);
    return new Estimate(value, value - margin, value + margin);
  }

  /** The two-sided p-value of a standard normal deviate. */
  public static double p(double z) {
    return Double.isFinite(z)
        ? 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(z))
        : Double.NaN;
  }
}
