package org.persontime.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.persontime.UsageException;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Reads a plain decimal such as {@code -1.5e3}; NaN for anything else, "NaN" and "1d" too. */
  public static double parse(String text) {
    String plain = text.strip();
    boolean digit = false;
    boolean onlyDigits = plain.length() <= 15;
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c >= '0' && c <= '9') {
        digit = true;
      } else if (!mayBeInNumber(plain, i)) {
        return Double.NaN;
      } else {
        onlyDigits = false;
      }
    }
    if (digit && onlyDigits) {
      return (double) Long.parseLong(plain);
    }
    try {
      double value = digit ? Double.parseDouble(plain) : Double.NaN;
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** A sign comes first, or after an exponent's letter. So a date costs no exception. */
  private static boolean mayBeInNumber(String text, int position) {
    char c = text.charAt(position);
    return (c == '+' || c == '-')
        ? position == 0 || "eE".indexOf(text.charAt(position - 1)) >= 0
        : ".eE".indexOf(c) >= 0;
  }

  /** Reads a number that the user typed, or says that it is none. */
  public static double require(String text) {
    double value = parse(text);
    if (Double.isNaN(value)) {
      throw new UsageException("\"" + text + "\" is not a number. Write it like 12 or 0.5.");
    }
    return value;
  }

  /** Every digit, so that the text reads back as the same number. NaN is empty. */
  public static String full(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
    }
    double size = Math.abs(value);
    if (size < ShortestDecimal.LIMIT && value == Math.rint(value)) {
      return Long.toString((long) value);
    }
    return size < ShortestDecimal.LEAST || size >= ShortestDecimal.LIMIT
        ? Double.toString(value).replace(".0E", "E").replace('E', 'e')
        : ShortestDecimal.of(value);
  }

  /** The shorter decimal that a value differs from only by the rounding error of a few sums. */
  public static double tidy(double value) {
    double shorter = Math.rint(value * 1e9) / 1e9;
    return Math.abs(shorter - value) < 1e-11 ? shorter + 0.0 : value;
  }

  /** For reading: four significant digits, but all of the whole part, in groups of three. */
  public static String rounded(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || size == 0) {
      return full(value);
    }
    if (size < 1e-5 || size >= 1e15) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    int decimals = Math.max(0, 3 - (int) Math.floor(Math.log10(size)));
    BigDecimal near = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    return grouped(near.stripTrailingZeros().toPlainString());
  }

  /** A count and its noun: "1 event", "2,400 events". */
  public static String counted(long count, String one, String many) {
    return rounded((double) count) + " " + (count == 1 ? one : many);
  }

  /** Puts commas into the whole part of a plain decimal. */
  public static String grouped(String plain) {
    StringBuilder text = new StringBuilder(plain);
    int point = plain.indexOf('.');
    int first = plain.startsWith("-") ? 1 : 0;
    for (int i = (point < 0 ? plain.length() : point) - 3; i > first; i -= 3) {
      text.insert(i, ',');
    }
    return text.toString();
  }
}
