package org.persontime.estimate;

import java.io.Serializable;
import org.persontime.DataException;
import org.persontime.estimate.internal.BandLabel;
import org.persontime.internal.Numbers;

/**
 * The ages from {@code from} up to, but not including, {@code to}, in years. It serves for bands of
 * calendar years as well.
 *
 * @param to infinite for an open band
 */
public record AgeBand(double from, double to) implements Comparable<AgeBand>, Serializable {
  /** Checks that the band ends after it starts. */
  public AgeBand {
    if (!(from < to)) {
      throw new DataException(
          "A band must end after its start, not run from "
              + Numbers.full(from)
              + " to "
              + Numbers.full(to)
              + ".");
    }
    from += 0.0; // Makes −0 equal to 0.
  }

  /** The open band: {@code from} and over. */
  public static AgeBand andOver(double from) {
    return new AgeBand(from, Double.POSITIVE_INFINITY);
  }

  /** A band as a counts table names it, under {@code age} and {@code age_end}: empty is open. */
  public static AgeBand of(String start, String end) {
    double from = start.equals("-Inf") ? Double.NEGATIVE_INFINITY : Numbers.require(start);
    return end.isBlank() ? andOver(from) : new AgeBand(from, Numbers.require(end));
  }

  /** Reads a label that says where it ends: {@code 40-44}, {@code 85+}, {@code <1} and the like. */
  public static AgeBand parse(String label) {
    return BandLabel.parse(label)
        .filter(BandLabel::hasEnd)
        .map(band -> new AgeBand(band.from(), band.to()))
        .orElseThrow(
            () ->
                new DataException(
                    "\"" + label + "\" is no age band. Write it like 40-44, 85+ or <1."));
  }

  /** Whether all of another band lies in this one. */
  public boolean encloses(AgeBand other) {
    return from <= other.from && other.to <= to;
  }

  /** Whether the two bands have any age in common. */
  public boolean overlaps(AgeBand other) {
    return from < other.to && other.from < to;
  }

  @Override
  public int compareTo(AgeBand other) {
    return from == other.from ? Double.compare(to, other.to) : Double.compare(from, other.from);
  }

  /** In completed years where it can be: {@code 40-44}, {@code 40}, {@code 85+}. */
  @Override
  public String toString() {
    String start = Numbers.full(from);
    if (Double.isInfinite(from) || Double.isInfinite(to)) {
      return Double.isInfinite(to) ? start + "+" : "<" + Numbers.full(to);
    }
    if (from != Math.rint(from) || to != Math.rint(to)) {
      return start + " to <" + Numbers.full(to);
    }
    return to == from + 1 ? start : start + "-" + Numbers.full(to - 1);
  }
}
