package org.persontime.internal;

import java.io.Serializable;

/**
 * A sum that is the same in whatever order its terms come, and from which a term can be taken out
 * again without a trace. Each term is split into a whole number and a multiple of 2⁻⁶², and both
 * parts add up without rounding while the sum is below 2⁵³.
 *
 * <p>The static methods keep such sums in an array, {@link #WIDTH} places for each.
 */
public final class ExactSum implements Serializable {
  /** The places that one sum takes: the bits of its whole part, and its fraction. */
  public static final int WIDTH = 2;

  private static final long serialVersionUID = 1L;
  private static final int FRACTION_BITS = 62;
  private static final double ONE = 0x1p62;

  private final long[] parts = new long[WIDTH];

  /** Adds a finite term. */
  public void add(double term) {
    add(parts, 0, term);
  }

  /** Adds a finite term to the sum at a position. */
  public static void add(long[] sums, int at, double term) {
    double whole = Math.rint(term);
    add(sums, at, whole, whole == term ? 0 : (long) ((term - whole) * ONE));
  }

  private static void add(long[] sums, int at, double whole, long fraction) {
    double carry = 0;
    if (fraction != 0) {
      long both = sums[at + 1] + fraction;
      carry = (double) (both >> FRACTION_BITS);
      sums[at + 1] = both & ((1L << FRACTION_BITS) - 1);
    }
    addWhole(sums, at, whole + carry);
  }

  /** Adds a term that is known to be a whole number. */
  public static void addWhole(long[] sums, int at, double whole) {
    sums[at] = Double.doubleToRawLongBits(Double.longBitsToDouble(sums[at]) + whole);
  }

  /** Adds each sum in a stretch of another array to the sums from a position on. */
  public static void addAll(long[] sums, int at, long[] more, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      add(sums, at + i - from, Double.longBitsToDouble(more[i]), more[i + 1]);
    }
  }

  public double value() {
    return value(parts, 0);
  }

  /** The sum at a position. */
  public static double value(long[] sums, int at) {
    return Double.longBitsToDouble(sums[at]) + (double) sums[at + 1] / ONE;
  }
}
