package org.persontime.estimate.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The Cholesky factor of a Gram matrix that passes over each column that depends on those before
 * it. Library routines fail there or reorder the columns; a model must drop the later term.
 */
final class Cholesky {
  /** The share of a column's sum of squares below which it counts as explained by the others. */
  static final double RANK_TOLERANCE = 1e-10;

  /** The same share where only rounding error may stop a solution. */
  static final double ROUNDING = 1e-15;

  private final double[][] gram;
  private final double[][] lower;
  private final BitSet dropped;

  Cholesky(double[][] gram, BitSet leftOut, double tolerance) {
    this.gram = gram;
    dropped = (BitSet) leftOut.clone();
    lower = new double[gram.length][];
    for (int i = 0; i < gram.length; i++) {
      lower[i] = Arrays.copyOf(gram[i], i + 1);
      forward(lower[i], i);
      double rest = gram[i][i] - dot(lower[i], lower[i], i);
      if (!(rest > tolerance * gram[i][i])) {
        dropped.set(i);
      }
      lower[i][i] = dropped.get(i) ? 0 : Math.sqrt(rest);
    }
  }

  /** The columns that were left out or passed over. */
  BitSet dropped() {
    return (BitSet) dropped.clone();
  }

  /** Solves Gram·x = right, with x = 0 in the dropped columns. */
  double[] solve(double[] right) {
    double[] x = right.clone();
    forward(x, x.length);
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] = dropped.get(i) ? 0 : x[i] / lower[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= lower[i][j] * x[i];
      }
    }
    return x;
  }

  /** For each column dropped beyond some known ones, coefficients that change no fitted value. */
  List<double[]> nullVectors(BitSet known) {
    List<double[]> vectors = new ArrayList<>();
    for (int column : dropped.stream().filter(each -> !known.get(each)).toArray()) {
      double[] vector = solve(gram[column]);
      vector[column] = -1;
      vectors.add(vector);
    }
    return vectors;
  }

  private void forward(double[] x, int length) {
    for (int i = 0; i < length; i++) {
      x[i] = dropped.get(i) ? 0 : (x[i] - dot(lower[i], x, i)) / lower[i][i];
    }
  }

  static double dot(double[] left, double[] right, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
