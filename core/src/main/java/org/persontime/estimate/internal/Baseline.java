package org.persontime.estimate.internal;

import java.io.Serializable;
import org.persontime.estimate.Comparison;
import org.persontime.estimate.Count;
import org.persontime.estimate.RatioLimits;

/** A spell of usual activity, against which later periods of surveillance are judged. */
public record Baseline(Count count) implements Serializable {
  /** The events that a period would have at the baseline rate; NaN without baseline time. */
  public double expected(Count period) {
    return count.personTime() == 0
        ? Double.NaN
        : (double) count.events() * period.in(count.unit()).personTime() / count.personTime();
  }

  /** A period against the baseline. The comparison allows for chance in the baseline too. */
  public Comparison compare(Count period) {
    return new Comparison(period, count);
  }

  /** Whether the exact lower limit of a period's ratio to the baseline is above 1. */
  public boolean isExceededBy(Count period, double level) {
    return compare(period).ratio(RatioLimits.EXACT, level).lower() > 1;
  }
}
