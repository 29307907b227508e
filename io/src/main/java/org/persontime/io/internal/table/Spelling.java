package org.persontime.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import org.persontime.internal.Numbers;

/** How one table writes its numbers and dates. */
final class Spelling {
  private static final Set<String> MISSING = Set.of("", "NA", "N/A", "NULL", ".");

  Spelling(ReadOptions options) {}

  static boolean isMissing(String text) {
    return MISSING.contains(text.toUpperCase(Locale.ROOT));
  }

  boolean looksLikeNumber(String text) {
    return !Double.isNaN(Numbers.parse(text));
  }

  double number(byte[] bytes, int start, int end, Field field) {
    double plain = PlainValues.number(bytes, start, end);
    if (!Double.isNaN(plain) || start == end) {
      return plain;
    }
    String text = new String(bytes, start, end - start, UTF_8).strip();
    double value = Numbers.parse(text);
    if (Double.isNaN(value) && !isMissing(text)) {
      throw new BadRow(field.cite(text) + " is not a number");
    }
    return value;
  }

  double date(byte[] bytes, int start, int end, Field field) {
    double plain = PlainValues.isoDate(bytes, start, end);
    if (!Double.isNaN(plain) || start == end) {
      return plain;
    }
    String text = new String(bytes, start, end - start, UTF_8).strip();
    try {
      return isMissing(text) ? Double.NaN : (double) LocalDate.parse(text).toEpochDay();
    } catch (DateTimeException e) {
      throw new BadRow(field.cite(text) + " is not a date");
    }
  }
}
