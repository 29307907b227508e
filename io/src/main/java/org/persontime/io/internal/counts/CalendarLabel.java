package org.persontime.io.internal.counts;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.persontime.estimate.internal.BandLabel;

/** Calendar periods and dates as bands of decimal years, so that they can be ordered and nested. */
public final class CalendarLabel {
  private static final Pattern PERIOD =
      Pattern.compile("(\\d{4})(?:[- ]?([QWM])|-)(\\d{1,2})(?:-(\\d{1,2}))?");
  private static final int MOST_WEEKS = 53;

  private CalendarLabel() {}

  /** Reads {@code 2010-Q1}, {@code 2010-03}, {@code 2010-W05} or an ISO date, which has no end. */
  public static Optional<BandLabel> parse(String text) {
    Matcher match = PERIOD.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!match.matches()) {
      return Optional.empty();
    }
    int year = Integer.parseInt(match.group(1));
    int part = Integer.parseInt(match.group(3));
    String kind = Objects.requireNonNullElse(match.group(2), "M");
    try {
      if (match.group(4) != null) {
        LocalDate day = LocalDate.of(year, part, Integer.parseInt(match.group(4)));
        return Optional.of(new BandLabel(years(day), Double.NaN, false))
            .filter(unused -> kind.equals("M"));
      }
      if (kind.equals("W")) {
        // A week is kept within its ISO year, though its days may not be.
        double from = year + (part - 1.0) / MOST_WEEKS;
        return Optional.of(new BandLabel(from, year + (double) part / MOST_WEEKS, false))
            .filter(unused -> part >= 1 && part <= MOST_WEEKS);
      }
      int months = kind.equals("Q") ? 3 : 1;
      LocalDate first = LocalDate.of(year, (part - 1) * months + 1, 1);
      return Optional.of(new BandLabel(years(first), years(first.plusMonths(months)), false));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** Reads a number, a band's label or a calendar period. */
  public static Optional<BandLabel> parseAny(String text) {
    return parse(text).or(() -> BandLabel.parse(text));
  }

  private static double years(LocalDate day) {
    return day.getYear() + (day.getDayOfYear() - 1.0) / day.lengthOfYear();
  }
}
