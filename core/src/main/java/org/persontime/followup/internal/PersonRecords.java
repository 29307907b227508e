package org.persontime.followup.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.persontime.time.Scale;
import org.persontime.time.Unit;
import org.persontime.time.internal.Axis;

/**
 * One person's records. Times come in as they were written, and from here on every span is (start,
 * end], whatever the axis.
 */
public final class PersonRecords {
  /** In place of a cause: a record that suspends risk as an event does, and is no event. */
  public static final int HISTORY = -1;

  /** In place of a cause: an event in a faulty row. */
  public static final int FAULTY = -2;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** What the rows that were left out for one reason hold. */
  public static final class LeftOut {
    boolean any;
    long events;

    /** The time of each row is the end of a span from 0. */
    final Spans times = new Spans();

    public void add(double time, int moreEvents) {
      any = true;
      events += moreEvents;
      times.add(0, time, 0, 0);
    }

    private void clear() {
      any = false;
      events = 0;
      times.truncate(0);
    }
  }

  /** Stretches of observation, coded by group. */
  public final Spans rows = new Spans();

  /** The events of the outcome at hand, from their times through their ends, coded by cause. */
  public final Spans events = new Spans();

  public final LeftOut invalid = new LeftOut();
  public final LeftOut excluded = new LeftOut();

  /** The events of all outcomes, in no order. Each is tagged with its outcome. */
  final Spans allEvents = new Spans();

  /** The records of the outcome at hand that only suspend risk. */
  final Spans history = new Spans();

  /** The events of the outcome at hand that are in faulty rows. */
  int faultyEvents;

  final Spans gaps = new Spans();

  /** Episodes of exposure, coded by level. */
  final Spans episodes = new Spans();

  /** The level of exposure over time, which the kernel works out from the episodes. */
  final Spans exposure = new Spans();

  /** The records of each covariate, coded by level. */
  final Spans[] covariates;

  /** For each measurement, the rows with its number as their value. */
  final Spans[] measurements;

  /** The periods of observation, where they are listed apart from the rows. */
  final Spans observation = new Spans();

  /** For each row that tells of the birth: its entry, and the birth or the age that it states. */
  final Spans births = new Spans();

  final Axis axis;
  final boolean statesAges;
  double censored;
  double notBefore;

  /**
   * The moment after which follow-up from the earliest index date starts; infinite if there is
   * none.
   */
  double index;

  int indexList;

  /** Whether the earliest index date is in two lists. */
  boolean indexIsAmbiguous;

  /** The moment at which the follow-up clock starts, which the kernel works out. */
  double origin;

  /** 1, or −1 while the person is taken out of sums that hold them. */
  public int weight = 1;

  private final List<String> clockKeys;
  private final Spans[] clocks;
  private double competing;
  private double earliestEvent;
  private Supplier<String> id = () -> "";

  public PersonRecords(Plan plan) {
    this(plan, false);
  }

  /** With {@code statesAges}, rows give an age at entry in place of a birth. */
  public PersonRecords(Plan plan, boolean statesAges) {
    axis = plan.axis;
    this.statesAges = statesAges;
    covariates = new Spans[plan.covariates.size()];
    Arrays.setAll(covariates, i -> new Spans());
    measurements = new Spans[plan.measurements.size()];
    Arrays.setAll(measurements, i -> new Spans());
    clockKeys = plan.clockScales().stream().map(Scale::key).toList();
    clocks = new Spans[clockKeys.size()];
    Arrays.setAll(clocks, i -> new Spans());
  }

  /** Starts on another person, whose id is only spelt out if somebody asks. */
  @SuppressWarnings("ReferenceEquality") // Storing a reference costs more than comparing it.
  public void clear(Supplier<String> newId) {
    if (id != newId) {
      id = newId;
    }
    rows.truncate(0);
    allEvents.truncate(0);
    gaps.truncate(0);
    episodes.truncate(0);
    observation.truncate(0);
    births.truncate(0);
    for (Spans covariate : covariates) {
      covariate.truncate(0);
    }
    for (Spans clock : clocks) {
      clock.truncate(0);
    }
    for (Spans measurement : measurements) {
      measurement.truncate(0);
    }
    invalid.clear();
    excluded.clear();
    censored = NEVER;
    earliestEvent = NEVER;
    competing = NEVER;
    notBefore = -NEVER;
    index = NEVER;
  }

  public String id() {
    return id.get();
  }

  /** Adds a row. Its birth, or age at entry, may be NaN. */
  public void observed(double entry, double exit, int group, double birthOrAge, int tag) {
    rows.add(axis.spanStart(entry), exit, group, tag);
    if (!Double.isNaN(birthOrAge)) {
      births.add(entry, birthOrAge, 0, tag);
    }
  }

  /**
   * Gives the row that was added last its time for one of {@link Plan#clockScales}. NaN is none.
   */
  public void clockStarts(int clock, double time) {
    int row = rows.size() - 1;
    clocks[clock].add(
        rows.start(row), rows.end(row), Double.isNaN(time) ? NEVER : axis.spanStart(time), 0);
  }

  /** Gives the row that was added last its number for one of {@link Plan#measurements}. */
  public void measured(int measurement, double value) {
    int row = rows.size() - 1;
    // Adding 0 turns −0 into 0.
    measurements[measurement].add(rows.start(row), rows.end(row), value + 0.0, rows.tag(row));
  }

  /** The rows, each with the moment at which a scale's clock starts for it as its value. */
  Spans clock(String key) {
    return clocks[clockKeys.indexOf(key)];
  }

  /** Adds an event of an outcome. Its cause may be {@link #HISTORY} or {@link #FAULTY}. */
  public void event(double time, double end, int cause, int outcome) {
    allEvents.add(time, end, cause, outcome);
    earliestEvent = Math.min(earliestEvent, time);
  }

  public void gap(double start, double end) {
    gaps.add(axis.spanStart(start), end, 0, 0);
  }

  public void exposed(double start, double end, int level, int tag) {
    episodes.add(axis.spanStart(start), end, level, tag);
  }

  /** Adds a record of one of {@link Plan#covariates}. */
  public void covariate(int covariate, double start, double end, int level, int tag) {
    covariates[covariate].add(axis.spanStart(start), end, level, tag);
  }

  public void observationPeriod(double start, double end) {
    observation.add(axis.spanStart(start), end, 0, 0);
  }

  /** Ends risk at a time, unless it ends earlier. NaN is no time. */
  public void censored(double time) {
    if (time < censored) {
      censored = time;
    }
  }

  /** Starts risk at a time, unless it starts later. NaN is no time. */
  public void notBefore(double time) {
    if (axis.spanStart(time) > notBefore) {
      notBefore = axis.spanStart(time);
    }
  }

  /** Starts follow-up at a time from some list, unless there is an earlier one. NaN is no time. */
  public void indexAt(double time, int list) {
    double start = axis.spanStart(time);
    if (start < index - Axis.TOLERANCE) {
      index = start;
      indexList = list;
      indexIsAmbiguous = false;
    } else if (start <= index + Axis.TOLERANCE) {
      index = Math.min(index, start);
      indexIsAmbiguous |= list != indexList;
    }
  }

  /** Ends risk by a competing event. NaN is none. */
  public void competing(double time) {
    censored(time);
    if (time < competing) {
      competing = time;
    }
  }

  /** The time of the first competing event; infinite if there is none. */
  public double competing() {
    return competing;
  }

  /** Puts everything but the events in order of time, as all that reads the records expects. */
  public void sort() {
    if (rows.size() > 1) {
      rows.sort();
      births.sort();
      for (Spans clock : clocks) {
        clock.sort();
      }
      for (Spans measurement : measurements) {
        measurement.sort();
      }
    }
    if (gaps.size() + episodes.size() + observation.size() > 1) {
      gaps.sort();
      episodes.sort();
      observation.sort();
    }
    for (Spans covariate : covariates) {
      covariate.sort();
    }
  }

  /** The birth, going by the earliest row that tells of it; NaN if none does. */
  public double birth() {
    return births.size() == 0 ? Double.NaN : birthBy(0);
  }

  /** The time of the first event, censoring or exposure, once sorted; infinite if there is none. */
  double earliestRecord() {
    double earliest = Math.min(censored, earliestEvent);
    return episodes.size() == 0
        ? earliest
        : Math.min(earliest, episodes.start(0) - axis.spanStart(0));
  }

  double birthBy(int row) {
    return statesAges
        ? births.start(row) - Unit.YEARS.convert(births.end(row), axis.unit())
        : birthBefore(births.start(row), births.end(row));
  }

  /**
   * The middle of a year of birth may come after the first entry, which then stands for the birth.
   */
  static double birthBefore(double entry, double birth) {
    return birth > entry ? entry : birth;
  }
}
