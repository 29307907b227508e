package org.persontime.estimate;

import java.util.Locale;

/** Methods for the limits and the p-value of a ratio of two rates, with a and b events. */
public enum RatioLimits {
  /**
   * Given a + b, a is binomial; its Clopper-Pearson limits become limits of the ratio, as in R's
   * {@code poisson.test}. The p-value is twice the smaller tail, so it agrees with the limits.
   */
  EXACT,
  /** As {@link #EXACT}, with each tail counting half the probability of a itself. */
  MIDP,
  /**
   * Ratio·exp(±z·√(1/a + 1/b)). That has no value when a or b is 0, where the exact limits stand
   * in.
   */
  WALD;

  /** The method that in fact serves two counts: this one, unless it has no limits there. */
  public RatioLimits usedFor(long events, long referenceEvents) {
    return this == WALD && (events == 0 || referenceEvents == 0) ? EXACT : this;
  }

  /** The name in lower case, as tables show it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
