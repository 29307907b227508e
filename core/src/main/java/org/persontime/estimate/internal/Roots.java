package org.persontime.estimate.internal;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Root finding to near machine precision. */
public final class Roots {
  private Roots() {}

  /** The root of a function whose sign differs at the two bounds. */
  public static double between(DoubleUnaryOperator function, double low, double high) {
    return new BrentSolver(1e-14, Double.MIN_NORMAL, 0)
        .solve(2000, function::applyAsDouble, low, high);
  }
}
