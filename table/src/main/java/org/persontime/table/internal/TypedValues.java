package org.persontime.table.internal;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import org.persontime.internal.Numbers;

/** Writes the numbers and times of typed formats as the text that a clean CSV file would hold. */
public final class TypedValues {
  /** The epoch day of 1 January 1960, from which Stata and SAS count. */
  public static final int YEAR_1960 = -3653;

  public static final double SECONDS_PER_DAY = 86_400;

  /** The day after 31 December 9999, which is the usual mark of an open end. */
  private static final double FARTHEST_DAY = 2_932_897;

  /** The serial numbers of 1955 and 2064. */
  private static final double FIRST_SERIAL = 20_000;

  private static final double LAST_SERIAL = 60_000;

  private TypedValues() {}

  static boolean isLikelySerial(double value) {
    return value == Math.rint(value) && value > FIRST_SERIAL && value < LAST_SERIAL;
  }

  /** Every digit; a whole number has no exponent, as it may be an id. NaN is empty. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 0x1p63
        ? Long.toString((long) value)
        : Numbers.full(value);
  }

  /** The number that was meant by a float: 0.1, and not 0.10000000149. */
  public static double widen(float value) {
    return value == Math.rint(value) ? value : Double.parseDouble(Float.toString(value));
  }

  /** An ISO date. A fraction of a day is kept as a time, so that it is not lost in silence. */
  public static String date(double epochDay) {

    return epochDay == Math.rint(epochDay) && Math.abs(epochDay) < FARTHEST_DAY
        ? LocalDate.ofEpochDay((long) epochDay).toString()
        : dateTime(epochDay * SECONDS_PER_DAY);
  }

  /** An ISO date and time, to the millisecond. */
  public static String dateTime(double epochSeconds) {
    if (!(Math.abs(epochSeconds) < FARTHEST_DAY * SECONDS_PER_DAY)) {
      return Double.isNaN(epochSeconds) ? "" : "day " + number(epochSeconds / SECONDS_PER_DAY);
    }
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
        LocalDateTime.ofInstant(
            Instant.ofEpochMilli(Math.round(epochSeconds * 1000)), ZoneOffset.UTC));
  }

  /** A time of day or a duration, like {@code 07:38:33}. */
  public static String clock(double seconds) {
    if (Double.isNaN(seconds)) {
      return "";
    }
    long whole = Math.round(Math.abs(seconds));
    return String.format(
        Locale.ROOT,
        "%s%02d:%02d:%02d",
        seconds < 0 ? "-" : "",
        whole / 3600,
        whole / 60 % 60,
        whole % 60);
  }

  /** Bytes that are not said to be text may be a hashed id, so no two must be spelled alike. */
  public static String binary(ByteBuffer bytes) {
    StringBuilder text = new StringBuilder();
    while (bytes.hasRemaining()) {
      byte b = bytes.get();
      if (b >= ' ' && b <= '~' && b != '\\' && b != '\'' && b != '"') {
        text.append((char) b);
      } else {
        text.append("\\x").append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return text.toString();
  }

  /** The epoch day of a spreadsheet's serial number. Its calendar has a 29 February 1900. */
  public static double serialDay(double serial) {
    return serial - (serial >= 1 && serial < 61 ? 25_568 : 25_569);
  }
}
