package org.persontime.time;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.persontime.UsageException;
import org.persontime.internal.Numbers;

/**
 * A length of time, such as a washout of 30 days.
 *
 * @param amount zero or more
 * @param unit null for a bare number, which is in the unit of the data it is applied to
 */
public record Length(double amount, @Nullable Unit unit) implements Serializable {
  /** No time, in any unit. */
  public static final Length ZERO = new Length(0, null);

  /** Checks that the amount is finite and not negative. */
  public Length {
    if (!(amount >= 0) || Double.isInfinite(amount)) {
      throw new UsageException(
          "A duration must be zero or more, not " + Numbers.full(amount) + ".");
    }
  }

  /** So many days. */
  public static Length days(double amount) {
    return new Length(amount, Unit.DAYS);
  }

  /** So many years of 365.25 days. */
  public static Length years(double amount) {
    return new Length(amount, Unit.YEARS);
  }

  /** Reads {@code 30d}, {@code 6w}, {@code 3m}, {@code 2y} or a bare number. */
  public static Length parse(String text) {
    Suffixed suffixed = Suffixed.of(text);
    double amount = Numbers.parse(suffixed.numbers());
    if (Double.isNaN(amount)) {
      throw new UsageException(
          "\"" + text + "\" is not a duration. Write it like 30d, 6w, 3m or 2y.");
    }
    return new Length(amount, suffixed.unit());
  }

  /** The amount in the given unit; a bare number is taken to be in it already. */
  public double in(Unit target) {
    return unit == null ? amount : unit.convert(amount, target);
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    return Numbers.full(amount) + (unit == null ? "" : unit.toString().substring(0, 1));
  }
}
