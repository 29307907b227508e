package org.persontime.time;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.persontime.UsageException;
import org.persontime.internal.Suggestions;

/**
 * A time scale and where to cut it. Splitting drops no time: the last band is open, and time before
 * the first break gets a band from 0, or from minus infinity on the calendar.
 */
public final class Scale implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The clocks that run during follow-up. */
  public enum Kind {
    /** Years since birth. */
    AGE,
    /** Calendar time. */
    PERIOD,
    /** Time since the person's first entry. */
    FOLLOWUP,
    /** Exposed time so far, that before entry included. */
    CUMULATIVE;

    /** The name in lower case, which is also the name of the scale's column. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Kind kind;
  private final @Nullable Breaks breaks;
  private final @Nullable CalendarPeriod calendarPeriod;

  private Scale(Kind kind, @Nullable Breaks breaks, @Nullable CalendarPeriod calendarPeriod) {
    if (breaks != null && kind != Kind.PERIOD && (breaks.dated() || breaks.values()[0] < 0)) {
      throw new UsageException("The breaks of " + kind + " must be numbers, 0 or more.");
    }
    if (breaks != null
        && kind == Kind.AGE
        && breaks.unit() != null
        && breaks.unit() != Unit.YEARS) {
      throw new UsageException("Age breaks are always in years: write 0.5 for six months.");
    }
    this.kind = kind;
    this.breaks = breaks;
    this.calendarPeriod = calendarPeriod;
  }

  /** Age, cut at the given years. On dates, age changes on the birthday. */
  public static Scale age(Breaks years) {
    return new Scale(Kind.AGE, years, null);
  }

  /** Calendar time, cut at dates or at numbers; on dates, numbers are years. */
  public static Scale period(Breaks breaks) {
    return new Scale(Kind.PERIOD, breaks, null);
  }

  /** Calendar time, cut at every year, quarter, month or week. Needs dates. */
  public static Scale period(CalendarPeriod period) {
    return new Scale(Kind.PERIOD, null, period);
  }

  /** Time since the person's first entry. */
  public static Scale followup(Breaks breaks) {
    return new Scale(Kind.FOLLOWUP, breaks, null);
  }

  /** Exposed time so far. */
  public static Scale cumulative(Breaks breaks) {
    return new Scale(Kind.CUMULATIVE, breaks, null);
  }

  /** Reads {@code age=0:85:5}, {@code period=year} or {@code followup=0,1,5y}. */
  public static Scale parse(String text) {
    String[] parts = text.toLowerCase(Locale.ROOT).split("=", 2);
    if (parts.length != 2) {
      throw new UsageException(
          "Write a split as SCALE=BREAKS, like age=0:85:5 or period=year, not \"" + text + "\".");
    }
    String name = parts[0].strip();
    List<String> names = Arrays.stream(Kind.values()).map(Kind::toString).toList();
    if (!names.contains(name)) {
      throw new UsageException(
          "There is no scale \""
              + name
              + "\"."
              + Suggestions.didYouMean(name, names)
              + " The scales are "
              + String.join(", ", names)
              + ".");
    }
    Kind kind = Kind.values()[names.indexOf(name)];
    for (CalendarPeriod period : CalendarPeriod.values()) {
      if (kind == Kind.PERIOD && period.name().equalsIgnoreCase(parts[1].strip())) {
        return period(period);
      }
    }
    return new Scale(kind, Breaks.parse(parts[1]), null);
  }

  /** The clock that is cut. */
  public Kind kind() {
    return kind;
  }

  /** The breaks, unless the scale is cut at every calendar period. */
  public Optional<Breaks> breaks() {
    return Optional.ofNullable(breaks);
  }

  /** The calendar period, unless the scale is cut at breaks. */
  public Optional<CalendarPeriod> calendarPeriod() {
    return Optional.ofNullable(calendarPeriod);
  }
}
