package org.persontime.followup.internal;

import java.util.function.IntFunction;

/**
 * The sums of {@link Lifelines} by group, age band and period, in whole days.
 *
 * <p>Within an age band, a line is taken to cover the whole of each period that it touches. Only
 * its two ends are noted: that it came or went, and the days c that it misses of that period. For n
 * lines in a period of w days, the time is then nw − Σc, and its squares add up to nw² − 2wΣc +
 * Σc².
 */
final class LifelineSums {
  private static final int FIRST_DAY = PeriodsByDay.FIRST_DAY;
  private static final int CACHE_LINE = 64 / Long.BYTES;

  // The places of a cell's sums. The starts less the ends give Σc, with the period's own bounds.
  private static final int CAME = 0;
  private static final int STARTS_LESS_ENDS = 1;
  private static final int WENT = 2;
  private static final int CELL = 3;

  // The same for the events of a cause.
  private static final int EVENTS = 0;
  private static final int TIME_OF_CASES = 1;

  private final int bands;
  private final int groups;
  private final PeriodsByDay calendar;
  private final int firstPeriod;
  private final int periods;
  private final int[] periodOfDay;
  private final int[] bounds;
  private final long[] sums;

  /** Σc² of each cell; empty where it is not wanted. */
  private final long[] squares;

  private final long[][] eventsByCause = new long[Segment.CAUSES][0];

  /** It keeps the compiler from leaving out the reads of {@link #fetch}. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  /** Sums for so many periods of the calendar, from one of them on. */
  LifelineSums(
      int groups, int bands, PeriodsByDay calendar, int firstPeriod, int periods, boolean squared) {
    this.groups = groups;
    this.bands = bands;
    this.calendar = calendar;
    this.firstPeriod = firstPeriod;
    this.periods = periods;
    periodOfDay = calendar.periodOfDay;
    bounds = calendar.bounds;
    sums = new long[groups * bands * periods * CELL];
    squares = new long[squared ? groups * bands * periods : 0];
  }

  /** Starts from the sums for fewer groups or periods. */
  void takeOver(LifelineSums smaller) {
    copyRows(smaller, smaller.sums, sums, CELL);
    if (squares.length > 0) {
      copyRows(smaller, smaller.squares, squares, 1);
    }
    for (int cause = 0; cause < eventsByCause.length; cause++) {
      if (smaller.eventsByCause[cause].length > 0) {
        copyRows(smaller, smaller.eventsByCause[cause], events(cause), 2);
      }
    }
  }

  private void copyRows(LifelineSums smaller, long[] from, long[] to, int width) {
    for (int row = 0; row < smaller.groups * bands; row++) {
      int cell = row * periods + smaller.firstPeriod - firstPeriod;
      System.arraycopy(
          from, row * smaller.periods * width, to, cell * width, smaller.periods * width);
    }
  }

  /** Adds the segments before one place, and the events at the ends of those from another on. */
  void add(long[] segments, int count, int firstEvent) {
    if (sums.length < CACHE_LINE * count) {
      fetch(sums);
      fetch(squares);
      fetch(eventsByCause[0]);
    }
    addTime(segments, count);
    if (squares.length > 0) {
      addSquares(segments, count);
    }
    addEvents(segments, firstEvent);
  }

  /**
   * Reads through some sums. With many outcomes they have left the cache since their last turn, and
   * they come back several times faster in order than a cell at a time.
   */
  private void fetch(long[] cells) {
    long any = 0;
    for (int at = 0; at < cells.length; at += CACHE_LINE) {
      any |= cells[at];
    }
    fetched = any;
  }

  private int firstPeriodOf(long segment) {
    return periodOfDay[Segment.start(segment) - FIRST_DAY];
  }

  private int lastPeriodOf(long segment) {
    return periodOfDay[Segment.end(segment) - FIRST_DAY - 1];
  }

  private int cell(long segment, int period) {
    return Segment.row(segment) * periods - firstPeriod + period;
  }

  private void addTime(long[] segments, int count) {
    for (int i = 0; i < count; i++) {
      long segment = segments[i];
      long weight = Segment.weight(segment);
      int came = cell(segment, firstPeriodOf(segment)) * CELL;
      int went = cell(segment, lastPeriodOf(segment)) * CELL;
      sums[came + CAME] += weight;
      sums[came + STARTS_LESS_ENDS] += weight * Segment.start(segment);
      sums[went + STARTS_LESS_ENDS] -= weight * Segment.end(segment);
      sums[went + WENT] += weight;
    }
  }

  private void addSquares(long[] segments, int count) {
    for (int i = 0; i < count; i++) {
      long segment = segments[i];
      int first = firstPeriodOf(segment);
      int last = lastPeriodOf(segment);
      long before = (long) Segment.start(segment) - bounds[first];
      long after = (long) bounds[last + 1] - Segment.end(segment);
      // Where both ends are in one period, c is their sum. A mask is faster than a branch.
      long both = (2 * before) & ((last - first - 1) >> 31);
      squares[cell(segment, first)] += Segment.weight(segment) * before * before;
      squares[cell(segment, last)] += Segment.weight(segment) * after * (both + after);
    }
  }

  private void addEvents(long[] segments, int from) {
    for (int i = from; i < segments.length; i++) {
      long segment = segments[i];
      int last = lastPeriodOf(segment);
      int days = Segment.end(segment) - Math.max(Segment.start(segment), bounds[last]);
      long[] events = events(Segment.cause(segment));
      events[2 * cell(segment, last) + EVENTS] += Segment.weight(segment);
      events[2 * cell(segment, last) + TIME_OF_CASES] += Segment.weight(segment) * days;
    }
  }

  private long[] events(int cause) {
    if (eventsByCause[cause].length == 0) {
      eventsByCause[cause] = new long[2 * sums.length / CELL];
    }
    return eventsByCause[cause];
  }

  /** Adds the sums to the table of each group. */
  void addTo(IntFunction<AgePeriodTable> tables) {
    for (int row = 0; row < groups * bands; row++) {
      int first = row * periods;
      int last = first + periods - 1;
      while (first <= last && isEmpty(first)) {
        first++;
      }
      while (first <= last && isEmpty(last)) {
        last--;
      }
      if (first <= last) {
        AgePeriodTable table = tables.apply(row / bands);
        addTimeTo(table, row, first, last);
        addEventsTo(table, row, first, last);
      }
    }
  }

  /** Where people were taken out as well as put in, any one sum may be 0 while another is not. */
  private boolean isEmpty(int cell) {
    int at = cell * CELL;
    long bits = sums[at + CAME] | sums[at + STARTS_LESS_ENDS] | sums[at + WENT] | squared(cell);
    for (long[] events : eventsByCause) {
      bits |= events.length == 0 ? 0 : events[2 * cell + EVENTS] | events[2 * cell + TIME_OF_CASES];
    }
    return bits == 0;
  }

  private long squared(int cell) {
    return squares.length == 0 ? 0 : squares[cell];
  }

  /** The band of the calendar that a cell is in. */
  private int bandOf(int cell) {
    return calendar.firstBand + firstPeriod + cell % periods;
  }

  /** Adds the cells of a row from one through another. */
  private void addTimeTo(AgePeriodTable table, int row, int first, int last) {
    table.makeRoom(row % bands, bandOf(first), bandOf(last));
    long people = 0;
    for (int cell = first; cell <= last; cell++) {
      long start = bounds[firstPeriod + cell % periods];
      long end = bounds[firstPeriod + cell % periods + 1];
      long came = sums[cell * CELL + CAME];
      long went = sums[cell * CELL + WENT];
      long missed = sums[cell * CELL + STARTS_LESS_ENDS] - came * start + went * end;
      people += came;
      if (end > start) {
        long time = people * (end - start) - missed;
        long timeSquared = (time - missed) * (end - start) + squared(cell);
        table.addPeople(row % bands, bandOf(cell), people, time, timeSquared);
      }
      people -= went;
    }
  }

  private void addEventsTo(AgePeriodTable table, int row, int first, int last) {
    for (int cause = 0; cause < eventsByCause.length; cause++) {
      long[] events = eventsByCause[cause];
      for (int cell = first; events.length > 0 && cell <= last; cell++) {
        long cases = events[2 * cell + EVENTS];
        long days = events[2 * cell + TIME_OF_CASES];
        if ((cases | days) != 0) {
          table.addCases(row % bands, bandOf(cell), cause, cases, days);
        }
      }
    }
  }
}
