package org.persontime.estimate;

import org.persontime.estimate.internal.Ranges;

/**
 * A population in which a condition starts as often as it ends, so that the prevalence P, the
 * incidence rate and the mean duration are tied by P/(1 − P) = rate × duration (Freeman and
 * Hutchison 1980). Rates are per one unit of time, and durations are in that unit.
 */
public final class SteadyState {
  private SteadyState() {}

  /** The prevalence that a rate and a duration give. */
  public static double prevalence(double rate, double duration) {
    double odds = Ranges.notNegative(rate, "A rate") * Ranges.notNegative(duration, "A duration");
    return Double.isInfinite(odds) ? 1 : odds / (1 + odds);
  }

  /** The rate that keeps up a prevalence; infinite at a prevalence of 1. */
  public static double rate(double prevalence, double duration) {
    return odds(prevalence) / Ranges.positive(duration, "A duration");
  }

  /** The mean duration that keeps up a prevalence; infinite at a prevalence of 1. */
  public static double duration(double prevalence, double rate) {
    return odds(prevalence) / Ranges.positive(rate, "A rate");
  }

  private static double odds(double prevalence) {
    return Ranges.share(prevalence, "A prevalence") / (1 - prevalence);
  }
}
