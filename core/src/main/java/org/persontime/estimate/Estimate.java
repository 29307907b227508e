package org.persontime.estimate;

import java.io.Serializable;

/**
 * A point estimate with its confidence limits. Any of the three is {@code NaN} where the data do
 * not define it, and may be infinite.
 */
public record Estimate(double value, double lower, double upper) implements Serializable {
  /** No estimate and no limits. */
  public static final Estimate UNDEFINED = new Estimate(Double.NaN, Double.NaN, Double.NaN);

  /** The estimate and its limits, multiplied by a positive factor. */
  public Estimate times(double factor) {
    return new Estimate(value * factor, lower * factor, upper * factor);
  }
}
