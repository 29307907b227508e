package org.persontime.estimate.regression;

import java.util.List;

/** A design matrix X, which is never written out in full. */
final class Matrix {
  final int rows;
  final int columns;
  private final Slot[] slots;

  Matrix(int rows, int columns, List<Slot> slots) {
    this.rows = rows;
    this.columns = columns;
    this.slots = slots.toArray(new Slot[0]);
  }

  /** X·β. */
  double[] times(double[] beta) {
    double[] result = new double[rows];
    for (Slot slot : slots) {
      for (int row = 0; row < rows; row++) {
        int column = slot.column(row);
        if (column >= 0) {
          result[row] += slot.value(row) * beta[column];
        }
      }
    }
    return result;
  }

  /** Xᵀ·v. */
  double[] transposedTimes(double[] v) {
    double[] result = new double[columns];
    for (Slot slot : slots) {
      for (int row = 0; row < rows; row++) {
        int column = slot.column(row);
        if (column >= 0) {
          result[column] += slot.value(row) * v[row];
        }
      }
    }
    return result;
  }

  /** Xᵀ·diag(weights)·X. */
  double[][] gram(double[] weights) {
    double[][] sums = new double[columns][columns];
    double[] entries = new double[columns];
    int[] filled = new int[slots.length];
    for (int row = 0; row < rows; row++) {
      if (weights[row] == 0) {
        continue;
      }
      int count = 0;
      for (Slot slot : slots) {
        int column = slot.column(row);
        if (column >= 0) {
          filled[count++] = column;
          entries[column] = slot.value(row);
        }
      }
      addOuterProduct(sums, entries, filled, count, weights[row]);
    }
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j < i; j++) {
        sums[i][j] += sums[j][i];
        sums[j][i] = sums[i][j];
      }
    }
    return sums;
  }

  /** Adds each pair of entries on one side of the diagonal only. */
  private static void addOuterProduct(
      double[][] sums, double[] entries, int[] filled, int count, double weight) {
    if (count == sums.length) {
      // A full row needs no look-ups, and this loop is vectorised.
      for (int i = 0; i < count; i++) {
        double[] line = sums[i];
        double scaled = weight * entries[i];
        for (int j = 0; j <= i; j++) {
          line[j] += scaled * entries[j];
        }
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      double[] line = sums[filled[i]];
      double scaled = weight * entries[filled[i]];
      for (int j = 0; j <= i; j++) {
        line[filled[j]] += scaled * entries[filled[j]];
      }
    }
  }

  /** Whether a row has a 1 in an indicator column whose total, among some totals, is 0. */
  boolean indicatesZero(int row, double[] totals) {
    for (Slot slot : slots) {
      if (slot.values() == null && slot.column(row) >= 0 && totals[slot.column(row)] == 0) {
        return true;
      }
    }
    return false;
  }
}
