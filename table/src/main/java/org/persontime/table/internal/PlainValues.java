package org.persontime.table.internal;

import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;

/**
 * Reads ISO dates and plain decimals straight from bytes. NaN stands for anything else. The methods
 * are short so that they are compiled into the loop over a column.
 */
final class PlainValues {
  private static final int FIRST_YEAR = 1500;
  private static final int YEARS = 900;

  /** The epoch day of the first of each month, and of the month after the last. */
  private static final int[] MONTH_STARTS = monthStarts();

  static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private PlainValues() {}

  private static int[] monthStarts() {
    int[] lengths = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int[] starts = new int[YEARS * 12 + 1];
    starts[0] = (int) LocalDate.of(FIRST_YEAR, 1, 1).toEpochDay();
    for (int month = 0; month < YEARS * 12; month++) {
      boolean leapFebruary = month % 12 == 1 && Year.isLeap(FIRST_YEAR + month / 12L);
      starts[month + 1] = starts[month] + (leapFebruary ? 29 : lengths[month % 12]);
    }
    return starts;
  }

  /** The epoch day of {@code 2020-12-31}. */
  static double isoDate(byte[] bytes, int start, int end) {
    // Against the patterns 0000-00- and 00 a digit leaves its value, and a hyphen zero.
    return end - start == 10
        ? isoDate(
            Swar.at(bytes, start) ^ 0x2D30302D30303030L,
            (int) (Swar.at(bytes, start + 2) >>> 48) ^ 0x3030)
        : Double.NaN;
  }

  private static double isoDate(long head, int day) {
    if (isOutOfPattern(head, day)) {
      return Double.NaN;
    }
    long pairs = head * 10 + (head >>> 8);
    return epochDay(
        pair(pairs, 0) * 100 + pair(pairs, 2), pair(pairs, 5), pair(day * 10L + (day >>> 8), 0));
  }

  /** The number of two digits that starts at a byte of a word. */
  private static int pair(long pairs, int place) {
    return (int) (pairs >>> (Byte.SIZE * place)) & 0xFF;
  }

  private static boolean isOutOfPattern(long head, int day) {
    return ((head | (head + 0x7F76767F76767676L) | day | (day + 0x7676)) & 0x8080808080808080L)
        != 0;
  }

  /** The epoch day of {@code 31.12.2020} or {@code 12/31/2020}. */
  static double yearLastDate(byte[] bytes, int start, int end, boolean dayFirst) {
    if (end - start != 10) {
      return Double.NaN;
    }
    long separator = bytes[start + 2];
    long head = Swar.at(bytes, start) ^ 0x3030003030003030L ^ (separator << 16 | separator << 40);
    int yearTens = bytes[start + 8] - '0';
    int yearOnes = bytes[start + 9] - '0';
    if (separator < '-'
        || separator > '/'
        || ((head | (head + 0x76767F76767F7676L)) & 0x8080808080808080L) != 0
        || (yearTens | (9 - yearTens) | yearOnes | (9 - yearOnes)) < 0) {
      return Double.NaN;
    }
    long pairs = head * 10 + (head >>> 8);
    int first = pair(pairs, 0);
    int second = pair(pairs, 3);
    int year = pair(pairs, 6) * 100 + yearTens * 10 + yearOnes;
    return dayFirst ? epochDay(year, second, first) : epochDay(year, first, second);
  }

  /** The epoch day of a date whose year has four digits, such as a database's 9999-12-31. */
  static double anyEpochDay(int year, int month, int day) {
    if (year >= FIRST_YEAR && year < FIRST_YEAR + YEARS) {
      return epochDay(year, month, day);
    }
    return year >= 1000 && month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
        ? (double) LocalDate.of(year, month, day).toEpochDay()
        : Double.NaN;
  }

  /** Whether an epoch day is a whole one in the years 1500 to 2399. */
  static boolean isPlainDay(double day) {
    return day >= MONTH_STARTS[0] && day < MONTH_STARTS[YEARS * 12] && day == (int) day;
  }

  /** The epoch day of a date in the years 1500 to 2399. */
  static double epochDay(int year, int month, int day) {
    if (year < FIRST_YEAR || year >= FIRST_YEAR + YEARS || month < 1 || month > 12 || day < 1) {
      return Double.NaN;
    }
    return dayOfMonth((year - FIRST_YEAR) * 12 + month - 1, day);
  }

  private static double dayOfMonth(int index, int day) {
    int epochDay = MONTH_STARTS[index] + day - 1;
    return epochDay < MONTH_STARTS[index + 1] ? epochDay : Double.NaN;
  }

  /**
   * The value of {@code -12.5}, of up to 15 digits. Digits and power of ten are then both exact, so
   * their quotient is correctly rounded (Clinger 1990).
   */
  static double number(byte[] bytes, int start, int end, int mark) {
    boolean negative = start < end && bytes[start] == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int i = negative ? start + 1 : start; i < end; i++) {
      int digit = bytes[i] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = digits * 10 + digit;
        count++;
      } else if (bytes[i] == mark && point < 0) {
        point = count;
      } else {
        return Double.NaN;
      }
    }
    if (count == 0 || count >= POWERS_OF_TEN.length) {
      return Double.NaN;
    }
    double value = point < 0 ? (double) digits : (double) digits / POWERS_OF_TEN[count - point];
    return negative ? 0 - value : value;
  }
}
