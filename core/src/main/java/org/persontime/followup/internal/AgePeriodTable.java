package org.persontime.followup.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.persontime.internal.ExactSum;
import org.persontime.time.internal.Axis;
import org.persontime.time.internal.Bands;

/**
 * The running sums of the cells that differ only in age and period. A person's time comes in order,
 * so the only cell that they can come back to is the last one they were in. That makes it enough to
 * remember one cell in order to count people once, and to square their sums for a robust variance.
 */
final class AgePeriodTable implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int TIME = 0;
  private static final int PEOPLE = 1;
  private static final int TIME_SQUARED = 2;

  /**
   * The people who pass through the whole of a cell, less those who do so in the cell before. With
   * it only the two ends of a stretch are noted, so weeks cost no more than years.
   */
  private static final int MORE_THROUGH = 3;

  private static final int EVENTS = 0;
  private static final int CASES = 1;
  private static final int EVENTS_SQUARED = 2;
  private static final int EVENTS_TIMES_TIME = 3;

  /** Takes a cell that has some time. */
  interface CellAction {
    void accept(int ageBand, int period, CellSums sums);
  }

  private final TableSize size;
  private final Grid time;
  private @Nullable Grid[] eventsByCause = new Grid[1];
  private long lastPerson;
  private double weight;
  private int lastBand;
  private int lastPeriod;
  private double timeInLastCell;

  /** Pairs of a cause, and the last person's events of that cause in the last cell. */
  private int[] ownEvents = {};

  private int ownLength;

  AgePeriodTable(int ageBands, TableSize size) {
    this.size = size;
    time = new Grid(ageBands, size);
  }

  int ageBands() {
    return time.ageBands();
  }

  /** Starts on time in a cell. {@code person} is a number from 1 that no other person has. */
  double timeSoFar(long person, int personWeight, int band, int period) {
    if (person == lastPerson && period == lastPeriod && band == lastBand) {
      return timeInLastCell;
    }
    lastPerson = person;
    weight = personWeight;
    return 0;
  }

  /** Adds time within one cell, in which the person has had some {@code earlier} time, or 0. */
  void addWithin(int band, int period, double earlier, double length) {
    add(time.row(band, period, period), band, period, earlier, length);
    leave(band, period, earlier, length);
  }

  /** Adds time in the first and the last of some periods, and the whole of those between. */
  void addAcross(
      int band, int first, double earlier, double firstLength, int last, double lastLength) {
    long[] row = time.row(band, first, last);
    add(row, band, first, earlier, firstLength);
    ExactSum.add(row, time.at(band, first + 1, MORE_THROUGH), weight);
    ExactSum.add(row, time.at(band, last, MORE_THROUGH), -weight);
    add(row, band, last, 0, lastLength);
    leave(band, last, 0, lastLength);
  }

  private void add(long[] row, int band, int period, double earlier, double length) {
    ExactSum.add(row, time.at(band, period, TIME), weight * length);
    ExactSum.add(
        row, time.at(band, period, TIME_SQUARED), weight * length * (2 * earlier + length));
    if (earlier == 0) {
      ExactSum.add(row, time.at(band, period, PEOPLE), weight);
      return;
    }
    for (int own = 0; own < ownLength; own += 2) {
      events(ownEvents[own])
          .add(band, period, EVENTS_TIMES_TIME, weight * ownEvents[own + 1] * length);
    }
  }

  private void leave(int band, int period, double earlier, double length) {
    lastBand = band;
    lastPeriod = period;
    timeInLastCell = earlier + length;
    ownLength = earlier == 0 ? 0 : ownLength;
  }

  /** Adds an event at the end of the time that was added last. */
  void addEvent(int cause) {
    int earlier = countOwn(cause);
    Grid events = events(cause);
    events.add(lastBand, lastPeriod, EVENTS, weight);
    events.add(lastBand, lastPeriod, CASES, earlier == 0 ? weight : 0);
    events.add(lastBand, lastPeriod, EVENTS_SQUARED, weight * (2.0 * earlier + 1));
    events.add(lastBand, lastPeriod, EVENTS_TIMES_TIME, weight * timeInLastCell);
  }

  /**
   * Notes one more event of the last person in the last cell, and returns how many came before it.
   */
  private int countOwn(int cause) {
    int own = 0;
    while (own < ownLength && ownEvents[own] != cause) {
      own += 2;
    }
    if (own == ownLength) {
      if (own == ownEvents.length) {
        ownEvents = Arrays.copyOf(ownEvents, 2 * own + 2);
      }
      ownEvents[own] = cause;
      ownEvents[own + 1] = 0;
      ownLength += 2;
    }
    return ownEvents[own + 1]++;
  }

  private Grid events(int cause) {
    if (cause >= eventsByCause.length) {
      eventsByCause = Arrays.copyOf(eventsByCause, cause + 1);
    }
    Grid events = eventsByCause[cause];
    if (events == null) {
      // The first cause's cells are those of the time, which have been counted.
      events = new Grid(time.ageBands(), cause == 0 ? null : size);
      eventsByCause[cause] = events;
    }
    return events;
  }

  /**
   * Makes room for a band's time from one period through another, which spares growing in steps.
   */
  void makeRoom(int band, int first, int last) {
    time.row(band, first, last);
  }

  /** Adds the sums of people who have no other time in this cell. */
  void addPeople(int band, int period, long people, long days, long daysSquared) {
    time.add(band, period, PEOPLE, (double) people);
    time.add(band, period, TIME, (double) days);
    time.add(band, period, TIME_SQUARED, (double) daysSquared);
  }

  /** Adds those of them who have one event each, and their days in the cell. */
  void addCases(int band, int period, int cause, long cases, long days) {
    Grid events = events(cause);
    if (cause == 0) {
      events.row(band, time.firstPeriod(band), time.endPeriod(band) - 1);
    }
    events.add(band, period, EVENTS, (double) cases);
    events.add(band, period, CASES, (double) cases);
    events.add(band, period, EVENTS_SQUARED, (double) cases);
    events.add(band, period, EVENTS_TIMES_TIME, (double) days);
  }

  /** Takes in the sums of other people, with the code here of each of their causes. */
  void merge(AgePeriodTable other, int[] causes) {
    time.merge(other.time);
    for (int cause = 0; cause < other.eventsByCause.length; cause++) {
      Grid more = other.eventsByCause[cause];
      if (more != null) {
        events(causes[cause]).merge(more);
      }
    }
  }

  void forEachCell(@Nullable Bands periods, CellAction action) {
    for (int band = 0; band < time.ageBands(); band++) {
      double through = 0;
      for (int period = time.firstPeriod(band); period < time.endPeriod(band); period++) {
        through += time.get(band, period, MORE_THROUGH);
        double width =
            periods == null || through == 0 ? 0 : periods.end(period) - periods.end(period - 1);
        double people = time.get(band, period, PEOPLE) + (width > Axis.TOLERANCE ? through : 0);
        if (people > 0) {
          action.accept(
              band,
              period,
              new CellSums(
                  (long) people,
                  time.get(band, period, TIME) + through * width,
                  time.get(band, period, TIME_SQUARED) + through * width * width,
                  eventsIn(band, period)));
        }
      }
    }
  }

  private Map<Integer, CellSums.Events> eventsIn(int band, int period) {
    if (eventsByCause.length == 1) {
      CellSums.Events only = eventsIn(band, period, 0);
      return only == null ? Map.of() : Map.of(0, only);
    }
    Map<Integer, CellSums.Events> found = new HashMap<>();
    for (int cause = 0; cause < eventsByCause.length; cause++) {
      CellSums.Events own = eventsIn(band, period, cause);
      if (own != null) {
        found.put(cause, own);
      }
    }
    return Map.copyOf(found);
  }

  private CellSums.@Nullable Events eventsIn(int band, int period, int cause) {
    Grid grid = eventsByCause[cause];
    return grid == null || grid.get(band, period, EVENTS) <= 0
        ? null
        : new CellSums.Events(
            (long) grid.get(band, period, EVENTS),
            (long) grid.get(band, period, CASES),
            grid.get(band, period, EVENTS_SQUARED),
            grid.get(band, period, EVENTS_TIMES_TIME));
  }
}
