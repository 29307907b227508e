package org.persontime.table.internal;

/** Writes whole numbers in decimal, eight digits at a time. */
final class Digits {
  /** The bytes that a number may overwrite. */
  static final int ROOM = 3 * Long.BYTES;

  private static final long EIGHT_DIGITS = 100_000_000;
  private static final long ZEROS = Swar.repeat((byte) '0');

  private Digits() {}

  /** Writes a number so that it ends at a position, and returns where it starts. */
  static int write(long value, byte[] into, int end) {
    int start = end;
    long rest = value;
    long word;
    do {
      long higher = rest / EIGHT_DIGITS;
      word = spread(Math.abs(rest - higher * EIGHT_DIGITS));
      start -= Long.BYTES;
      Swar.put(into, start, word | ZEROS);
      rest = higher;
    } while (rest != 0);
    // The last digit stays even if it is a zero.
    start += Long.numberOfTrailingZeros(word | 1L << 56) >>> 3;
    if (value < 0) {
      into[--start] = '-';
    }
    return start;
  }

  /**
   * A digit in each byte, the highest first. The number is halved into fours, twos and ones, all
   * parts at once; 10486 / 2^20 and 103 / 2^10 divide such small numbers exactly by 100 and by 10.
   */
  private static long spread(long number) {
    long upper = number / 10_000;
    long fours = upper | (number - upper * 10_000) << 32;
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
    long twos = hundreds | (fours - hundreds * 100) << 16;
    long tens = ((twos * 103) >>> 10) & 0x000F000F000F000FL;
    return tens | (twos - tens * 10) << 8;
  }
}
