package org.persontime.time.internal;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import org.persontime.UsageException;
import org.persontime.internal.Numbers;
import org.persontime.time.Length;
import org.persontime.time.Unit;

/**
 * How the times of a data set are written: as dates, or as numbers in some unit.
 *
 * <p>Every span runs after its start, through its end. A date is its epoch day {@code d} and
 * occupies the span {@code (d - 1, d]}, so dates and numbers follow one rule.
 *
 * @param unit the unit of a difference between two times; days for dates
 * @param dated whether times are dates
 * @param inclusive whether the start day of a span counts too, as in OMOP; only for dates
 */
public record Axis(Unit unit, boolean dated, boolean inclusive) implements Serializable {
  /** Times that differ by no more than this are equal: such a difference is rounding error. */
  public static final double TOLERANCE = 1e-9;

  /** Checks that the three parts fit together. */
  public Axis {
    if (dated && unit != Unit.DAYS) {
      throw new UsageException("Dates are counted in days, not in " + unit + ".");
    }
    if (inclusive && !dated) {
      throw new UsageException(
          "--inclusive counts the start day, so it needs dates, and these times are numbers. Leave"
              + " it out.");
    }
  }

  /** Dates, where a span's length is its end minus its start, as in R and Stata. */
  public static Axis dates() {
    return new Axis(Unit.DAYS, true, false);
  }

  /** Plain numbers, such as decimal years or days since randomisation. */
  public static Axis numbers(Unit unit) {
    return new Axis(unit, false, false);
  }

  /** The moment after which a span with this written start begins. */
  public double spanStart(double written) {
    return inclusive ? written - 1 : written;
  }

  /**
   * A length in this axis's unit. On dates it is rounded down to whole days.
   *
   * @throws UsageException on dates, if the length is a bare number other than 0
   */
  public double measure(Length length) {
    if (!dated) {
      return length.in(unit);
    }
    if (length.unit() == null && length.amount() != 0) {
      throw new UsageException(
          "With dates, the duration "
              + length
              + " needs a unit. Write "
              + length
              + "d, "
              + length
              + "w, "
              + length
              + "m or "
              + length
              + "y.");
    }
    return Math.floor(length.in(Unit.DAYS) + TOLERANCE);
  }

  /** Reads a typed time: an ISO date on dates, else a number. */
  public double parse(String text) {
    if (!dated) {
      double value = Numbers.parse(text);
      if (Double.isNaN(value)) {
        throw new UsageException(
            "The data's times are numbers, so \"" + text + "\" must be a number too.");
      }
      return value;
    }
    try {
      return (double) LocalDate.parse(text.strip()).toEpochDay();
    } catch (DateTimeException e) {
      throw new UsageException(
          "The data's times are dates, so \""
              + text
              + "\" must be a date too, written like 2020-12-31.");
    }
  }

  /** A time as the data would write it. */
  public String format(double time) {
    return dated && Double.isFinite(time)
        ? LocalDate.ofEpochDay((long) time).toString()
        : Numbers.full(time);
  }
}
