package org.persontime.estimate.internal;

import org.persontime.UsageException;
import org.persontime.internal.Numbers;

/** Checks on the plain numbers that the conversions take. */
public final class Ranges {
  private Ranges() {}

  public static double notNegative(double value, String what) {
    return check(value >= 0 && Double.isFinite(value), value, what + " must be zero or more");
  }

  public static double positive(double value, String what) {
    return check(value > 0 && Double.isFinite(value), value, what + " must be above 0");
  }

  public static double share(double value, String what) {
    return check(value >= 0 && value <= 1, value, what + " must lie between 0 and 1, like 0.25");
  }

  private static double check(boolean sound, double value, String rule) {
    if (!sound) {
      throw new UsageException(rule + ", not " + Numbers.full(value) + ".");
    }
    return value;
  }
}
