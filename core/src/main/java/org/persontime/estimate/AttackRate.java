package org.persontime.estimate;

import java.io.Serializable;
import org.persontime.estimate.internal.Ranges;

/**
 * The share of a closed group that falls ill in a spell, turned into a rate per one unit of time.
 *
 * @param risk from 0 to 1
 * @param length of the spell, above 0
 */
public record AttackRate(double risk, double length) implements Serializable {
  /** Checks both numbers. */
  public AttackRate {
    Ranges.share(risk, "A risk");
    Ranges.positive(length, "A length of time");
  }

  /** Risk / (length·(1 − risk/2)), which takes the cases to fall ill halfway on average. */
  public double midpointRate() {
    return risk / (length * (1 - risk / 2));
  }

  /** −ln(1 − risk) / length, which takes the rate to be constant. It is infinite at a risk of 1. */
  public double exponentialRate() {
    return -Math.log1p(-risk) / length;
  }
}
