package org.persontime.time;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.persontime.UsageException;
import org.persontime.internal.Numbers;
import org.persontime.time.internal.Axis;
import org.persontime.time.internal.Bands;

/**
 * The rising points at which a scale is cut: numbers, perhaps with a unit, or dates. There may be
 * 100,000.
 */
public final class Breaks implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] values;
  private final @Nullable Unit unit;
  private final boolean dated;

  private Breaks(double[] values, @Nullable Unit unit, boolean dated) {
    if (values.length == 0 || values.length > Bands.MOST_BREAKS) {
      throw wrongNumber();
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i]) || (i > 0 && values[i] <= values[i - 1])) {
        throw new UsageException("List the values in rising order, each of them once.");
      }
    }
    this.values = values;
    this.unit = unit;
    this.dated = dated;
  }

  /** The listed numbers. */
  public static Breaks of(double... values) {
    return new Breaks(values.clone(), null, false);
  }

  /** The listed dates, each the first day of a band. */
  public static Breaks of(LocalDate... dates) {
    return new Breaks(
        Arrays.stream(dates).mapToDouble(date -> (double) date.toEpochDay()).toArray(), null, true);
  }

  /** From {@code first} in equal steps, up to and including {@code last} if a step lands on it. */
  public static Breaks every(double step, double first, double last) {
    if (!(step > 0 && last >= first)) {
      throw new UsageException(
          "A range is FIRST:LAST:STEP, rising and with a step above 0, like 0:85:5.");
    }
    double steps = Math.floor((last - first) / step + Axis.TOLERANCE);
    if (!(steps < Bands.MOST_BREAKS)) {
      throw wrongNumber();
    }
    double[] values = new double[(int) steps + 1];
    for (int i = 0; i < values.length; i++) {
      // In decimal, so that three steps of 0.1 are 0.3.
      BigDecimal offset = BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(i));
      values[i] = BigDecimal.valueOf(first).add(offset).doubleValue();
    }
    return new Breaks(values, null, false);
  }

  /** Reads {@code 40,50,60}, {@code 0:85:5}, {@code 0,1,5:85:5}, {@code 0,30,90d} or ISO dates. */
  public static Breaks parse(String text) {
    if (text.strip().matches("\\d{4}-\\d.*")) {
      return new Breaks(
          Arrays.stream(text.split(",", -1)).mapToDouble(Axis.dates()::parse).toArray(),
          null,
          true);
    }
    Suffixed suffixed = Suffixed.of(text);
    DoubleStream.Builder values = DoubleStream.builder();
    for (String item : suffixed.numbers().split(",", -1)) {
      double[] parts = Arrays.stream(item.split(":", -1)).mapToDouble(Numbers::parse).toArray();
      if ((parts.length != 1 && parts.length != 3)
          || Arrays.stream(parts).anyMatch(Double::isNaN)) {
        throw new UsageException(
            "Cannot read \""
                + text
                + "\". Write a list like 40,50,60 or a range like 0:85:5, with any unit once, at"
                + " the end: 0,30,90d.");
      }
      Arrays.stream(parts.length == 1 ? parts : every(parts[2], parts[0], parts[1]).values)
          .forEach(values);
    }
    return new Breaks(values.build().toArray(), suffixed.unit(), false);
  }

  /** The same numbers, in a stated unit. */
  public Breaks in(Unit newUnit) {
    if (dated) {
      throw new UsageException("Dates take no unit.");
    }
    return new Breaks(values, newUnit, false);
  }

  /** The numbers; for dates, their epoch days. */
  public double[] values() {
    return values.clone();
  }

  /** The stated unit, or null for bare numbers and dates. */
  public @Nullable Unit unit() {
    return unit;
  }

  /** Whether the breaks are dates. */
  public boolean dated() {
    return dated;
  }

  private static UsageException wrongNumber() {
    return new UsageException(
        "Give between 1 and " + Numbers.rounded(Bands.MOST_BREAKS) + " values.");
  }
}
