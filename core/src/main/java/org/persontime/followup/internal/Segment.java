package org.persontime.followup.internal;

/**
 * The part of a line in a Lexis diagram that lies within one age band, packed into a word: its
 * start, its end, its row of cells, the cause of an event at its end, and a sign.
 */
final class Segment {
  /** The bits of a day in the five centuries of {@link PeriodsByDay}, and of a row. */
  private static final int BITS = 18;

  private static final int MASK = (1 << BITS) - 1;

  /** Rows are below this. There is one for each group and age band. */
  static final int ROWS = 1 << BITS;

  /** Causes are below this. */
  static final int CAUSES = 8;

  private Segment() {}

  /** The days (start, end], to be put into a row. */
  static long of(int row, int start, int end) {
    return (start - PeriodsByDay.FIRST_DAY)
        | ((long) (end - PeriodsByDay.FIRST_DAY) << BITS)
        | ((long) row << (2 * BITS));
  }

  /** The same segment with a weight of 1, or of −1 to be taken out. */
  static long weighted(long segment, int weight) {
    return segment | (weight & Long.MIN_VALUE);
  }

  static long withCause(long segment, int cause) {
    return segment | ((long) (cause & (CAUSES - 1)) << (3 * BITS));
  }

  static int start(long segment) {
    return ((int) segment & MASK) + PeriodsByDay.FIRST_DAY;
  }

  static int end(long segment) {
    return ((int) (segment >>> BITS) & MASK) + PeriodsByDay.FIRST_DAY;
  }

  static int row(long segment) {
    return (int) (segment >>> (2 * BITS)) & MASK;
  }

  static int cause(long segment) {
    return (int) (segment >>> (3 * BITS)) & (CAUSES - 1);
  }

  static long weight(long segment) {
    return (segment >> (Long.SIZE - 1)) | 1;
  }
}
