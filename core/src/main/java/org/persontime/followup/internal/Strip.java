package org.persontime.followup.internal;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.persontime.time.Axis;
import org.persontime.time.internal.Bands;

/**
 * The running sums of cells that differ only in period. A person's time comes in order, so the only
 * cell that they can come back to is the last one they were in. That makes it enough to remember
 * one cell in order to count people once, and to square their sums for a robust variance.
 */
final class Strip {
  /** A strip doubles as it grows, so it may have this many times the cells that it spans. */
  static final int MOST_SLACK = 2;

  private static final int TIME = 0;
  private static final int PEOPLE = 1;
  private static final int TIME_SQUARED = 2;

  /** The people who pass through the whole of a cell, less those who do so in the cell before. */
  private static final int MORE_THROUGH = 3;

  private static final int WIDTH = 4;

  /** The events of one cause in one cell. */
  private static final class Cause {
    private final int code;
    private final @Nullable Cause next;
    private final Totals.Events sums = new Totals.Events();
    private long lastCase;
    private long eventsOfLastCase;

    Cause(int code, @Nullable Cause next) {
      this.code = code;
      this.next = next;
    }
  }

  /** Group and exposure. */
  final long who;

  /** The bands of every scale but period. */
  final long when;

  private final IntConsumer growth;
  private int firstPeriod;
  private double[] sums = new double[WIDTH];
  private @Nullable Cause[] causes = new Cause[1];

  private long lastPerson;
  private int lastPeriod;
  private double timeInLastCell;

  Strip(long who, long when, int period, IntConsumer growth) {
    this.who = who;
    this.when = when;
    this.growth = growth;
    firstPeriod = period;
    growth.accept(1);
  }

  /**
   * Adds a person's time that lies in one period.
   *
   * @param person a number from 1 that no other person has
   */
  void addTime(long person, int period, double length) {
    int at = cell(period) * WIDTH;
    sums[at + TIME] += length;
    if (person == lastPerson && period == lastPeriod) {
      comeBack(at, person, length);
      timeInLastCell += length;
    } else {
      sums[at + PEOPLE]++;
      sums[at + TIME_SQUARED] += length * length;
      lastPerson = person;
      lastPeriod = period;
      timeInLastCell = length;
    }
  }

  /**
   * Carries the time that was added last on through whole periods, and for some length into a later
   * one. Only its two ends are noted, so weeks cost no more than years.
   */
  void carryOn(int period, double length) {
    int at = cell(period) * WIDTH;
    sums[(lastPeriod + 1 - firstPeriod) * WIDTH + MORE_THROUGH]++;
    sums[at + MORE_THROUGH]--;
    sums[at + TIME] += length;
    sums[at + PEOPLE]++;
    sums[at + TIME_SQUARED] += length * length;
    lastPeriod = period;
    timeInLastCell = length;
  }

  private void comeBack(int at, long person, double length) {
    sums[at + TIME_SQUARED] += length * (2 * timeInLastCell + length);
    for (Cause cause = causes[at / WIDTH]; cause != null; cause = cause.next) {
      if (cause.lastCase == person) {
        cause.sums.timesTime += (double) cause.eventsOfLastCase * length;
      }
    }
  }

  /** Adds an event at the end of the time that was added last. */
  void addEvent(int code) {
    int cell = lastPeriod - firstPeriod;
    Cause cause = causes[cell];
    while (cause != null && cause.code != code) {
      cause = cause.next;
    }
    if (cause == null) {
      cause = new Cause(code, causes[cell]);
      causes[cell] = cause;
    }
    if (cause.lastCase != lastPerson) {
      cause.lastCase = lastPerson;
      cause.eventsOfLastCase = 0;
      cause.sums.cases++;
    }
    cause.sums.count++;
    cause.sums.squared += 2 * cause.eventsOfLastCase + 1;
    cause.sums.timesTime += timeInLastCell;
    cause.eventsOfLastCase++;
  }

  private int cell(int period) {
    int cell = period - firstPeriod;
    return cell >= 0 && cell < causes.length ? cell : grow(cell);
  }

  private int grow(int cell) {
    int had = causes.length;
    int more = Math.max(had / 2, cell < 0 ? -cell : cell + 1 - had);
    growth.accept(more);
    int shift = cell < 0 ? more : 0;
    double[] wider = new double[(had + more) * WIDTH];
    System.arraycopy(sums, 0, wider, shift * WIDTH, sums.length);
    sums = wider;
    @Nullable Cause[] moved = new Cause[had + more];
    System.arraycopy(causes, 0, moved, shift, had);
    causes = moved;
    firstPeriod -= shift;
    return cell + shift;
  }

  /** Hands over the period and a copy of the sums of each cell that has any time. */
  void forEachCell(
      @Nullable Bands periods, List<String> causeNames, BiConsumer<Integer, Totals.Sums> action) {
    double through = 0;
    for (int cell = 0; cell < causes.length; cell++) {
      int at = cell * WIDTH;
      through += sums[at + MORE_THROUGH];
      double width =
          periods == null || through == 0
              ? 0
              : periods.end(firstPeriod + cell) - periods.end(firstPeriod + cell - 1);
      double people = sums[at + PEOPLE] + (width > Axis.TOLERANCE ? through : 0);
      if (people > 0) {
        Totals.Sums copy = new Totals.Sums();
        copy.people = (long) people;
        copy.time = sums[at + TIME] + through * width;
        copy.timeSquared = sums[at + TIME_SQUARED] + through * width * width;
        for (Cause cause = causes[cell]; cause != null; cause = cause.next) {
          copy.add(causeNames.get(cause.code), cause.sums);
        }
        action.accept(firstPeriod + cell, copy);
      }
    }
  }
}
