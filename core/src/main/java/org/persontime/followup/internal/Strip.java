package org.persontime.followup.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.persontime.time.internal.Axis;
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
  private static final double[] NONE = {};

  private static final int EVENTS = 0;
  private static final int CASES = 1;
  private static final int EVENTS_SQUARED = 2;
  private static final int EVENTS_TIMES_TIME = 3;

  private final IntConsumer growth;
  private int firstPeriod;
  private double[] sums = new double[WIDTH];

  /** By cause, each laid out like the sums of time; empty for a cause without events. */
  private double[][] eventSums = {};

  private long lastPerson;
  private int lastPeriod;
  private double timeInLastCell;

  /** The causes of the last person's events in the last cell, and how many each has. */
  private int[] ownEvents = {};

  private int ownCauses;

  Strip(int period, IntConsumer growth) {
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
      comeBack(at, length);
    } else {
      sums[at + PEOPLE]++;
      sums[at + TIME_SQUARED] += length * length;
      lastPerson = person;
      moveTo(period, length);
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
    moveTo(period, length);
  }

  private void moveTo(int period, double length) {
    lastPeriod = period;
    timeInLastCell = length;
    ownCauses = 0;
  }

  private void comeBack(int at, double length) {
    sums[at + TIME_SQUARED] += length * (2 * timeInLastCell + length);
    timeInLastCell += length;
    for (int own = 0; own < 2 * ownCauses; own += 2) {
      eventSums[ownEvents[own]][at + EVENTS_TIMES_TIME] += ownEvents[own + 1] * length;
    }
  }

  /** Adds an event at the end of the time that was added last. */
  void addEvent(int cause) {
    int earlier = countOwn(cause);
    double[] ofCause = sumsOf(cause);
    int at = (lastPeriod - firstPeriod) * WIDTH;
    ofCause[at + EVENTS]++;
    ofCause[at + CASES] += earlier == 0 ? 1 : 0;
    ofCause[at + EVENTS_SQUARED] += 2.0 * earlier + 1;
    ofCause[at + EVENTS_TIMES_TIME] += timeInLastCell;
  }

  /**
   * Notes one more event of the last person in the last cell, and returns how many came before it.
   */
  private int countOwn(int cause) {
    int own = 0;
    while (own < 2 * ownCauses && ownEvents[own] != cause) {
      own += 2;
    }
    if (own == 2 * ownCauses) {
      if (own == ownEvents.length) {
        ownEvents = Arrays.copyOf(ownEvents, 2 * own + 2);
      }
      ownEvents[own] = cause;
      ownEvents[own + 1] = 0;
      ownCauses++;
    }
    return ownEvents[own + 1]++;
  }

  private double[] addCause(int cause) {
    int had = eventSums.length;
    if (cause >= had) {
      eventSums = Arrays.copyOf(eventSums, cause + 1);
      Arrays.fill(eventSums, had, cause + 1, NONE);
    }
    growth.accept(cause == 0 ? 0 : sums.length / WIDTH);
    eventSums[cause] = new double[sums.length];
    return eventSums[cause];
  }

  private int cell(int period) {
    int cell = period - firstPeriod;
    return cell >= 0 && cell * WIDTH < sums.length ? cell : grow(cell);
  }

  private int grow(int cell) {
    int had = sums.length / WIDTH;
    int more = Math.max(had / 2, cell < 0 ? -cell : cell + 1 - had);
    int shift = cell < 0 ? more : 0;
    growth.accept(more);
    sums = widened(sums, more, shift);
    for (int cause = 0; cause < eventSums.length; cause++) {
      if (eventSums[cause].length > 0) {
        growth.accept(cause == 0 ? 0 : more);
        eventSums[cause] = widened(eventSums[cause], more, shift);
      }
    }
    firstPeriod -= shift;
    return cell + shift;
  }

  private static double[] widened(double[] cells, int more, int shift) {
    double[] wider = new double[cells.length + more * WIDTH];
    System.arraycopy(cells, 0, wider, shift * WIDTH, cells.length);
    return wider;
  }

  /** Takes in the sums of other people in the same cells. */
  void merge(Strip other) {
    int cells = other.sums.length / WIDTH;
    cell(other.firstPeriod + cells - 1);
    int at = cell(other.firstPeriod) * WIDTH;
    add(other.sums, sums, at);
    for (int cause = 0; cause < other.eventSums.length; cause++) {
      if (other.eventSums[cause].length > 0) {
        add(other.eventSums[cause], sumsOf(cause), at);
      }
    }
  }

  private static void add(double[] from, double[] to, int at) {
    for (int i = 0; i < from.length; i++) {
      to[at + i] += from[i];
    }
  }

  private double[] sumsOf(int cause) {
    return cause < eventSums.length && eventSums[cause].length > 0
        ? eventSums[cause]
        : addCause(cause);
  }

  int firstPeriod() {
    return firstPeriod;
  }

  /** Hands over the period and a copy of the sums of each cell that has any time. */
  void forEachCell(
      @Nullable Bands periods, List<String> causeNames, BiConsumer<Integer, Totals.Sums> action) {
    double through = 0;
    for (int cell = 0; cell < sums.length / WIDTH; cell++) {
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
        for (int cause = 0; cause < eventSums.length; cause++) {
          if (eventSums[cause].length > 0 && eventSums[cause][at + EVENTS] > 0) {
            copy.byCause.put(causeNames.get(cause), events(eventSums[cause], at));
          }
        }
        action.accept(firstPeriod + cell, copy);
      }
    }
  }

  private static Totals.Events events(double[] ofCause, int at) {
    Totals.Events events = new Totals.Events();
    events.count = (long) ofCause[at + EVENTS];
    events.cases = (long) ofCause[at + CASES];
    events.squared = (long) ofCause[at + EVENTS_SQUARED];
    events.timesTime = ofCause[at + EVENTS_TIMES_TIME];
    return events;
  }
}
