package org.persontime.estimate;

import java.util.Locale;

/**
 * Limits for a directly standardised rate y = Σ wᵢ·dᵢ with variance v = Σ wᵢ²·dᵢ, where dᵢ is a
 * band's events and wᵢ its share of the standard over its person-time.
 */
public enum StandardizedLimits {
  /**
   * Fay and Feuer (1997): quantiles of the gamma distribution with mean y and variance v, the upper
   * one after adding an event of the largest weight. Conservative, and defined at zero events.
   */
  GAMMA,
  /**
   * Tiwari, Clegg and Zou (2006): as {@link #GAMMA}, but adding the mean of w to y and of w² to v.
   */
  TIWARI,
  /**
   * Dobson and others (1991): y + √(v/D)·(limit − D), with Byar's limits of the total count D, and
   * never below 0. That has no value at D = 0, where the gamma limits stand in.
   */
  DOBSON;

  /** The method that in fact serves a total count: this one, unless it has no limits there. */
  public StandardizedLimits usedFor(long events) {
    return this == DOBSON && events == 0 ? GAMMA : this;
  }

  /** The name in lower case, as tables show it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
