package org.persontime.time;

import java.util.Locale;

/** A unit of time. A year is 365.25 days, and a month a twelfth of that. */
public enum Unit {
  YEARS(365.25),
  MONTHS(365.25 / 12),
  WEEKS(7),
  DAYS(1);

  private final double days;
  private final String word = name().toLowerCase(Locale.ROOT);

  Unit(double days) {
    this.days = days;
  }

  /** Expresses an amount of this unit in another. */
  public double convert(double amount, Unit to) {
    return to == this ? amount : amount * days / to.days;
  }

  /** The name in lower case, as tables show it: {@code years}. */
  @Override
  public String toString() {
    return word;
  }
}
