package org.persontime.curve.internal;

import java.util.Arrays;
import org.persontime.time.CalendarPeriod;
import org.persontime.time.Scale;
import org.persontime.time.internal.Axis;
import org.persontime.time.internal.Bands;
import org.persontime.time.internal.Span;

/** The numbered times or periods at which prevalence is measured, in order and without overlap. */
public interface Occasions {
  /** The first occasion that ends after a moment. */
  int firstAfter(double moment);

  /** The moment after which an occasion starts; infinite beyond the last one. */
  double start(int occasion);

  double end(int occasion);

  /** Rising moments; on dates, days. */
  static Occasions at(double[] moments) {
    // Just wide enough to hold its own moment, and no other.
    return listed(
        Arrays.stream(moments).map(moment -> moment - 2 * Axis.TOLERANCE).toArray(),
        moments.clone());
  }

  static Occasions during(Span span) {
    return listed(new double[] {span.start()}, new double[] {span.end()});
  }

  private static Occasions listed(double[] starts, double[] ends) {
    return new Occasions() {
      @Override
      public int firstAfter(double moment) {
        return Moments.upTo(ends, moment);
      }

      @Override
      public double start(int occasion) {
        return occasion < starts.length ? starts[occasion] : Double.POSITIVE_INFINITY;
      }

      @Override
      public double end(int occasion) {
        return ends[occasion];
      }
    };
  }

  /** Each period of the calendar, by its running number. For one thread. */
  static Occasions every(CalendarPeriod period) {
    Bands bands = Bands.of(Scale.period(period), Axis.dates());
    return new Occasions() {
      @Override
      public int firstAfter(double moment) {
        return bands.after(moment);
      }

      @Override
      public double start(int occasion) {
        return bands.end(occasion - 1);
      }

      @Override
      public double end(int occasion) {
        return bands.end(occasion);
      }
    };
  }
}
