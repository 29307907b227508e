package org.persontime.estimate.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.persontime.internal.Numbers;

/**
 * What the label of a band says, taken by itself.
 *
 * @param to the start of the next band; NaN where the label is a bare start
 * @param through whether the label names its last completed year, as {@code 40-44} does
 */
public record BandLabel(double from, double to, boolean through) {
  private static final String N = "(\\d+(?:\\.\\d+)?)";
  private static final Pattern WORDS =
      Pattern.compile("(?<![a-z])(aged?|ages|years?|yrs?|y|old|of)(?![a-z])|[\\s\\u00a0]");
  private static final Pattern RANGE = Pattern.compile(N + "(?:-|–|—|_|to)(<?)" + N);
  private static final Pattern BRACKETS =
      Pattern.compile("[\\[(]" + N + "[,;](?:" + N + "|inf)[\\])]");
  private static final Pattern OPEN =
      Pattern.compile(
          "(?:>=|≥)" + N + "|" + N + "(?:\\+|-|plus|(?:and|or|&)(?:over|older|above|more|up))");
  private static final Pattern ABOVE = Pattern.compile("(?:>|over)(\\d+)");
  private static final Pattern BELOW = Pattern.compile("(<=|≤|<|under|lessthan)" + N);

  /** Reads {@code 40}, {@code 40-44}, {@code 85+}, {@code <1}, {@code 40 to 44 years} and such. */
  public static Optional<BandLabel> parse(String label) {
    double start = label.equals("-Inf") ? Double.NEGATIVE_INFINITY : Numbers.parse(label);
    BandLabel band =
        Double.isNaN(start)
            ? worded(WORDS.matcher(label.toLowerCase(Locale.ROOT)).replaceAll(""))
            : new BandLabel(start, Double.NaN, false);
    return Double.isNaN(band.from) || band.to <= band.from ? Optional.empty() : Optional.of(band);
  }

  private static BandLabel worded(String text) {
    Matcher match = RANGE.matcher(text);
    if (match.matches()) {
      return upTo(number(match, 1), number(match, 3), match.group(2).isEmpty());
    }
    if (match.usePattern(BRACKETS).matches()) {
      boolean closed = text.startsWith("[") && text.endsWith("]");
      return match.group(2) == null
          ? open(number(match, 1))
          : upTo(number(match, 1), number(match, 2), closed);
    }
    if (match.usePattern(OPEN).matches()) {
      return open(number(match, match.group(1) == null ? 2 : 1));
    }
    if (match.usePattern(ABOVE).matches()) {
      return open(number(match, 1) + 1);
    }
    if (match.usePattern(BELOW).matches()) {
      return upTo(0, number(match, 2), text.startsWith("<=") || text.startsWith("≤"));
    }
    return new BandLabel(Numbers.parse(text), Double.NaN, false);
  }

  private static double number(Matcher match, int group) {
    return Numbers.parse(match.group(group));
  }

  private static BandLabel open(double from) {
    return new BandLabel(from, Double.POSITIVE_INFINITY, false);
  }

  private static BandLabel upTo(double from, double last, boolean included) {
    boolean through = included && last == Math.rint(last);
    return new BandLabel(from, through ? last + 1 : last, through);
  }

  /** Whether the label says where the band ends. */
  public boolean hasEnd() {
    return !Double.isNaN(to);
  }
}
