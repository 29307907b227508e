package org.persontime.time;

import java.time.LocalDate;
import java.time.temporal.IsoFields;

/** Periods of the calendar. Each has a running number, so that neighbours differ by one. */
public enum CalendarPeriod {
  YEAR(12),
  QUARTER(3),
  MONTH(1),
  /** The ISO 8601 week, from Monday to Sunday. */
  WEEK(0);

  /** Epoch day 0 is a Thursday, three days after its week began. */
  private static final int DAYS_SINCE_MONDAY = 3;

  private final int months;

  CalendarPeriod(int months) {
    this.months = months;
  }

  /** The running number of the period that holds a date. */
  public int numberOf(LocalDate date) {
    return this == WEEK
        ? (int) Math.floorDiv(date.toEpochDay() + DAYS_SINCE_MONDAY, 7)
        : Math.floorDiv(date.getYear() * 12 + date.getMonthValue() - 1, months);
  }

  /** The first day of the period with a running number. */
  public LocalDate firstDay(int number) {
    return this == WEEK
        ? LocalDate.ofEpochDay(7L * number - DAYS_SINCE_MONDAY)
        : LocalDate.of(
            Math.floorDiv(number * months, 12), Math.floorMod(number * months, 12) + 1, 1);
  }

  /** The period's name: {@code 2010}, {@code 2010-Q1}, {@code 2010-03} or {@code 2010-W05}. */
  public String label(int number) {
    LocalDate first = firstDay(number);
    return switch (this) {
      case YEAR -> Integer.toString(first.getYear());
      case QUARTER -> first.getYear() + "-Q" + first.get(IsoFields.QUARTER_OF_YEAR);
      case MONTH -> first.getYear() + "-" + twoDigits(first.getMonthValue());
      case WEEK ->
          first.get(IsoFields.WEEK_BASED_YEAR)
              + "-W"
              + twoDigits(first.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
    };
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }
}
