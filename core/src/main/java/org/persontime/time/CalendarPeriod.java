package org.persontime.time;

/** Periods of the calendar, at which {@link Scale#period(CalendarPeriod)} cuts time. */
public enum CalendarPeriod {
  /** Named like {@code 2010}. */
  YEAR,
  /** Named like {@code 2010-Q1}. */
  QUARTER,
  /** Named like {@code 2010-03}. */
  MONTH,
  /** The ISO 8601 week, from Monday to Sunday, named like {@code 2010-W05}. */
  WEEK
}
