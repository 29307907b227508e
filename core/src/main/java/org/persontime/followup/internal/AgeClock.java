package org.persontime.followup.internal;

import org.persontime.time.Axis;
import org.persontime.time.Unit;

/** Tells when a person reaches an age. */
public final class AgeClock {
  /** The days from 1 March of year 0 to 1 January 1970. */
  private static final int EPOCH = 719_468;

  private static final double BEYOND_ANY_DATE = 20_000;

  private final boolean dated;
  private final double year;
  private boolean hasBirthdays;
  private double birth;

  // Years here begin on 1 March. A leap day is then day 365, which in a common year is 1 March.
  private int birthYear;
  private int birthday;

  public AgeClock(Axis axis) {
    dated = axis.dated();
    year = Unit.YEARS.convert(1, axis.unit());
  }

  public void set(History person) {
    birth = person.birth();
    hasBirthdays = dated && !person.statesAges;
    if (hasBirthdays) {
      int day = (int) birth;
      // The calendar is never two days off its mean, so this is the year or the one after it.
      birthYear = (int) ((day + EPOCH + 2) * (1 / 365.2425));
      birthYear -= firstOfMarch(birthYear) > day ? 1 : 0;
      birthday = day - firstOfMarch(birthYear);
    }
  }

  private static int firstOfMarch(int year) {
    int centuries = year / 100;
    return 365 * year + (year >> 2) - centuries + (centuries >> 2) - EPOCH;
  }

  /** The moment just after which the person is so many years old; on dates, the birthday's eve. */
  public double reaching(double years) {
    if (!dated) {
      return birth + years * year;
    }
    if (!hasBirthdays || years > BEYOND_ANY_DATE) {
      return Math.ceil(birth + years * year - Axis.TOLERANCE) - 1;
    }
    int whole = (int) years;
    int daysMore = (int) ((years - whole) * year + Axis.TOLERANCE);
    return firstOfMarch(birthYear + whole) + birthday + daysMore - 1;
  }

  /** The time since birth in years of 365.25 days. */
  public double at(double moment) {
    return (moment - birth) / year;
  }
}
