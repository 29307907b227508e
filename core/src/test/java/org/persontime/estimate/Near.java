package org.persontime.estimate;

import static org.assertj.core.api.Assertions.assertThat;

/** Compares with reference values, which are given to eight digits or more. */
public final class Near {
  private Near() {}

  public static void check(double actual, double expected) {
    if (Double.isFinite(expected) && expected != 0) {
      assertThat(actual / expected)
          .as("%s against %s", actual, expected)
          .isBetween(1 - 2e-7, 1 + 2e-7);
    } else {
      assertThat(actual).isEqualTo(expected);
    }
  }

  public static void check(Estimate actual, double value, double lower, double upper) {
    check(actual.value(), value);
    check(actual.lower(), lower);
    check(actual.upper(), upper);
  }
}
