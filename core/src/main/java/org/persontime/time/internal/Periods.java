package org.persontime.time.internal;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import org.persontime.time.CalendarPeriod;

/** Gives each period of the calendar a running number, so that neighbours differ by one. */
public final class Periods {
  /** Epoch day 0 is a Thursday, three days after its week began. */
  private static final int DAYS_SINCE_MONDAY = 3;

  private Periods() {}

  /** The running number of the period that holds a date. */
  static int numberOf(CalendarPeriod period, LocalDate date) {
    return switch (period) {
      case YEAR -> date.getYear();
      case QUARTER -> date.getYear() * 4 + (date.getMonthValue() - 1) / 3;
      case MONTH -> date.getYear() * 12 + date.getMonthValue() - 1;
      case WEEK -> (int) Math.floorDiv(date.toEpochDay() + DAYS_SINCE_MONDAY, 7);
    };
  }

  /** The first day of the period with a running number. */
  static LocalDate firstDay(CalendarPeriod period, int number) {
    return switch (period) {
      case YEAR -> LocalDate.of(number, 1, 1);
      case QUARTER -> LocalDate.of(Math.floorDiv(number, 4), Math.floorMod(number, 4) * 3 + 1, 1);
      case MONTH -> LocalDate.of(Math.floorDiv(number, 12), Math.floorMod(number, 12) + 1, 1);
      case WEEK -> LocalDate.ofEpochDay(7L * number - DAYS_SINCE_MONDAY);
    };
  }

  /** The period's name: {@code 2010}, {@code 2010-Q1}, {@code 2010-03} or {@code 2010-W05}. */
  public static String label(CalendarPeriod period, int number) {
    LocalDate first = firstDay(period, number);
    return switch (period) {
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
