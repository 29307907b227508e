package org.persontime.followup.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.persontime.internal.ExactSum;

/** Four sums for each age band and period. Each band keeps only the periods that it has met. */
final class Grid implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int WIDTH = 4 * ExactSum.WIDTH;
  private static final long[] NONE = {};

  private final long[][] rows;
  private final int[] firstPeriods;
  private final @Nullable TableSize size;

  /** {@code size} hears of the cells that are added, unless they are counted elsewhere. */
  Grid(int ageBands, @Nullable TableSize size) {
    rows = new long[ageBands][];
    Arrays.fill(rows, NONE);
    firstPeriods = new int[ageBands];
    this.size = size;
    count(ageBands / 16);
  }

  int ageBands() {
    return rows.length;
  }

  /** Adds to one of the sums of a cell. */
  void add(int band, int period, int sum, double term) {
    ExactSum.add(row(band, period, period), at(band, period, sum), term);
  }

  /** One sum; 0 for a cell that has not been met. */
  double get(int band, int period, int sum) {
    return period >= firstPeriods[band] && period < endPeriod(band)
        ? ExactSum.value(rows[band], at(band, period, sum))
        : 0;
  }

  /** A band's sums, with room for the periods from one through another. */
  long[] row(int band, int first, int last) {
    long[] row = rows[band];
    int offset = firstPeriods[band];
    return first >= offset && (last - offset) * WIDTH < row.length ? row : grow(band, first, last);
  }

  /** Where a sum is in its row. It can change when the row grows. */
  int at(int band, int period, int sum) {
    return (period - firstPeriods[band]) * WIDTH + sum * ExactSum.WIDTH;
  }

  int firstPeriod(int band) {
    return firstPeriods[band];
  }

  /** The period after the last that a band has room for. */
  int endPeriod(int band) {
    return firstPeriods[band] + rows[band].length / WIDTH;
  }

  private long[] grow(int band, int first, int last) {
    long[] old = rows[band];
    int had = old.length / WIDTH;
    int offset = had == 0 ? first : firstPeriods[band];
    int before = first < offset ? Math.max(had / 2, offset - first) : 0;
    int after = last >= offset + had ? Math.max(had / 2, last + 1 - offset - had) : 0;
    count(before + after);
    rows[band] = new long[(before + had + after) * WIDTH];
    System.arraycopy(old, 0, rows[band], before * WIDTH, old.length);
    firstPeriods[band] = offset - before;
    return rows[band];
  }

  private void count(int cells) {
    if (size != null) {
      size.grow(cells);
    }
  }

  void merge(Grid other) {
    for (int band = 0; band < rows.length; band++) {
      // Room to spare is left behind, or each merge would add its own.
      int first = other.firstPeriods[band];
      int end = other.endPeriod(band);
      while (first < end && other.isZero(band, first)) {
        first++;
      }
      while (first < end && other.isZero(band, end - 1)) {
        end--;
      }
      if (first < end) {
        long[] row = row(band, first, end - 1);
        ExactSum.addAll(
            row,
            at(band, first, 0),
            other.rows[band],
            other.at(band, first, 0),
            other.at(band, end, 0));
      }
    }
  }

  private boolean isZero(int band, int period) {
    long bits = 0;
    for (int i = at(band, period, 0); i < at(band, period + 1, 0); i++) {
      bits |= rows[band][i];
    }
    return bits == 0;
  }
}
