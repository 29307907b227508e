package org.persontime.curve.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.persontime.time.internal.Axis;
import org.persontime.time.internal.Span;

/** Who is at risk over time in one stratum, and the times at which something happens to them. */
public final class RiskSet {
  private final double[] starts;
  private final double[] ends;

  /** The times of events and of competing events, and how many of each there are then. */
  final double[] times;

  final int[] events;
  final int[] competing;

  public RiskSet(Spells spells) {
    starts = spells.sortedStarts();
    ends = spells.sortedEnds(spell -> true);
    times =
        Moments.distinct(
            spells.sortedEnds(spell -> spells.hasEvent(spell) || spells.competes(spell)));
    events = countAtTimes(spells.sortedEnds(spells::hasEvent));
    competing = countAtTimes(spells.sortedEnds(spells::competes));
  }

  private int[] countAtTimes(double[] sorted) {
    int[] counts = new int[times.length];
    int index = 0;
    for (double time : sorted) {
      while (index + 1 < times.length && times[index + 1] <= time) {
        index++;
      }
      counts[index]++;
    }
    return counts;
  }

  /** How many have entered before a time, and are not yet gone. */
  public int atRisk(double time) {
    return Moments.before(starts, time) - Moments.before(ends, time);
  }

  /** The earliest entry. */
  public double first() {
    return starts[0];
  }

  /** The latest exit. */
  public double last() {
    return ends[ends.length - 1];
  }

  /** Whether a time is past the last follow-up. */
  public boolean isPast(double time) {
    return time > last() + Axis.TOLERANCE;
  }

  /** How many of the times at which something happens are at or before a time. */
  int steps(double time) {
    return Moments.upTo(times, time);
  }

  /** The times at which an event happens. */
  public double[] eventTimes() {
    return IntStream.range(0, times.length)
        .filter(i -> events[i] > 0)
        .mapToDouble(i -> times[i])
        .toArray();
  }

  /** The events and the competing events after one time, through another. */
  public long[] happenings(double after, double through) {
    long[] counts = new long[2];
    for (int i = steps(after), last = steps(through); i < last; i++) {
      counts[0] += events[i];
      counts[1] += competing[i];
    }
    return counts;
  }

  double personTime() {
    double time = 0;
    for (int i = 0; i < starts.length; i++) {
      time += ends[i] - starts[i];
    }
    return time;
  }

  /** The first span in which nobody is at risk, although somebody is later. */
  public Optional<Span> firstHole() {
    for (int i = 1; i < starts.length; i++) {
      if (ends[i - 1] < starts[i] - Axis.TOLERANCE) {
        return Optional.of(new Span(ends[i - 1], starts[i]));
      }
    }
    return Optional.empty();
  }

  /** The first time at which something happens with fewer than so many at risk. */
  public OptionalDouble firstWithFewerThan(int people) {
    return Arrays.stream(times).filter(time -> atRisk(time) < people).findFirst();
  }
}
