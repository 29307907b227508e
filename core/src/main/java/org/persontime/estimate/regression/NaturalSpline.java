package org.persontime.estimate.regression;

import java.util.Arrays;
import java.util.List;
import org.persontime.UsageException;

/**
 * The natural cubic spline basis of R's {@code splines::ns}: B-splines with knots at quantiles,
 * less the first, projected onto those with no curvature at the two boundary knots.
 */
final class NaturalSpline {
  private static final int DEGREE = 3;

  private final double[] x;
  private final double[] knots;

  /** The knots, with those at the boundaries repeated as B-splines need them. */
  private final double[] padded;

  NaturalSpline(String name, double[] x, int degreesOfFreedom) {
    this.x = x;
    double[] sorted = Arrays.stream(x).sorted().toArray();
    if (Arrays.stream(sorted).distinct().count() <= degreesOfFreedom) {
      throw tooFew(name, degreesOfFreedom);
    }
    knots = new double[degreesOfFreedom + 1];
    for (int i = 0; i < knots.length; i++) {
      double position = (sorted.length - 1.0) * i / degreesOfFreedom;
      double below = sorted[(int) position];
      knots[i] = below + (position % 1) * (sorted[(int) Math.ceil(position)] - below);
      if (i > 0 && knots[i] <= knots[i - 1]) {
        throw tooFew(name, degreesOfFreedom);
      }
    }
    padded = new double[knots.length + 2 * DEGREE];
    for (int i = 0; i < padded.length; i++) {
      padded[i] = knots[Math.max(0, Math.min(degreesOfFreedom, i - DEGREE))];
    }
  }

  private static UsageException tooFew(String name, int degreesOfFreedom) {
    return new UsageException(
        "\"%s\" has too few different values for a spline with %s degrees of freedom. Ask for fewer."
            .formatted(name, Integer.toString(degreesOfFreedom)));
  }

  List<Double> knots() {
    return Arrays.stream(knots).boxed().toList();
  }

  /** The basis, by column and then by row. */
  double[][] basis() {
    double[] first = mirror(bSplines(knots[0], 2), 0);
    double[] second = mirror(reflect(bSplines(knots[knots.length - 1], 2), first), 1);
    double[][] basis = new double[knots.length - 1][x.length];
    for (int row = 0; row < x.length; row++) {
      double[] values = reflect(reflect(bSplines(x[row], 0), first), second);
      for (int column = 0; column < basis.length; column++) {
        basis[column][row] = values[column + 2];
      }
    }
    return basis;
  }

  /** The Householder vector that clears a vector beyond one position, with LINPACK's signs. */
  private static double[] mirror(double[] vector, int position) {
    Arrays.fill(vector, 0, position, 0);
    double norm = Math.sqrt(Cholesky.dot(vector, vector, vector.length));
    vector[position] += vector[position] < 0 ? -norm : norm;
    return vector;
  }

  private static double[] reflect(double[] vector, double[] mirror) {
    int n = vector.length;
    double scale = 2 * Cholesky.dot(vector, mirror, n) / Cholesky.dot(mirror, mirror, n);
    Arrays.setAll(vector, i -> vector[i] - scale * mirror[i]);
    return vector;
  }

  /** A derivative of each cubic B-spline but the first, by the recursion of Cox and de Boor. */
  private double[] bSplines(double at, int derivative) {
    double[] b = new double[padded.length - 1];
    int span = DEGREE;
    while (span < DEGREE + knots.length - 2 && at >= padded[span + 1]) {
      span++;
    }
    b[span] = 1;
    for (int degree = 1; degree <= DEGREE; degree++) {
      for (int i = 0; i < b.length - degree; i++) {
        double left = b[i] == 0 ? 0 : b[i] / (padded[i + degree] - padded[i]);
        double right = b[i + 1] == 0 ? 0 : b[i + 1] / (padded[i + degree + 1] - padded[i + 1]);
        b[i] =
            degree > DEGREE - derivative
                ? degree * (left - right)
                : (at - padded[i]) * left + (padded[i + degree + 1] - at) * right;
      }
    }
    return Arrays.copyOfRange(b, 1, b.length - DEGREE);
  }
}
