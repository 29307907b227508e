package org.persontime.estimate;

import java.util.Locale;
import org.persontime.DataException;
import org.persontime.estimate.internal.PoissonMean;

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

  private final String word = name().toLowerCase(Locale.ROOT);

  /** The count and its limits at a confidence level such as 0.95. */
  public Estimate of(long count, double level) {
    if (count < 0) {
      throw new DataException("A count must be zero or more, not " + count + ".");
    }
    return PoissonMean.valueOf(usedFor(count).name()).limits((double) count, level);
  }

  /** The method that in fact gives the limits of a count: this one, unless it has none there. */
  public PoissonLimits usedFor(long count) {
    return this == LOG && count == 0 ? EXACT : this;
  }

  /** The name in lower case, as tables show it. */
  @Override
  public String toString() {
    return word;
  }
}
