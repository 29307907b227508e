package org.persontime.followup.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** Four sums for each age band and period. Each band keeps only the periods that it has met. */
final class Grid {
  static final int WIDTH = 4;

  /**
   * A band's row grows by half at a time, so it may have this many times the cells that it spans.
   */
  static final int MOST_SLACK = 2;

  private static final double[] NONE = {};

  private final double[][] rows;
  private final int[] firstPeriods;
  private final IntConsumer growth;

  /** {@code growth} hears of each number of cells that is added. */
  Grid(int ageBands, IntConsumer growth) {
    rows = new double[ageBands][];
    Arrays.fill(rows, NONE);
    firstPeriods = new int[ageBands];
    this.growth = growth;
    growth.accept(ageBands / 16);
  }

  int ageBands() {
    return rows.length;
  }

  /** A band's sums, with room for the periods from one through another. */
  double[] row(int band, int first, int last) {
    double[] row = rows[band];
    int offset = firstPeriods[band];
    return first >= offset && (last - offset) * WIDTH < row.length ? row : grow(band, first, last);
  }

  /** Where a cell's sums are in its row. It can change when the row grows. */
  int at(int band, int period) {
    return (period - firstPeriods[band]) * WIDTH;
  }

  int firstPeriod(int band) {
    return firstPeriods[band];
  }

  /** The period after the last that a band has room for. */
  int endPeriod(int band) {
    return firstPeriods[band] + rows[band].length / WIDTH;
  }

  /** One sum; 0 for a cell that has not been met. */
  double get(int band, int period, int sum) {
    return period >= firstPeriods[band] && period < endPeriod(band)
        ? rows[band][at(band, period) + sum]
        : 0;
  }

  private double[] grow(int band, int first, int last) {
    double[] old = rows[band];
    int had = old.length / WIDTH;
    int offset = had == 0 ? first : firstPeriods[band];
    int before = first < offset ? Math.max(had / 2, offset - first) : 0;
    int after = last >= offset + had ? Math.max(had / 2, last + 1 - offset - had) : 0;
    growth.accept(before + after);
    rows[band] = new double[(before + had + after) * WIDTH];
    System.arraycopy(old, 0, rows[band], before * WIDTH, old.length);
    firstPeriods[band] = offset - before;
    return rows[band];
  }

  void merge(Grid other) {
    for (int band = 0; band < rows.length; band++) {
      double[] more = other.rows[band];
      if (more.length > 0) {
        double[] row = row(band, other.firstPeriods[band], other.endPeriod(band) - 1);
        int at = at(band, other.firstPeriods[band]);
        for (int i = 0; i < more.length; i++) {
          row[at + i] += more[i];
        }
      }
    }
  }
}
