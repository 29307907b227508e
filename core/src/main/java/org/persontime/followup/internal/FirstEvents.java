package org.persontime.followup.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.persontime.followup.Reason;

/**
 * A quicker route for many outcomes, where any event ends risk for good. An outcome then only cuts
 * a person's time at risk off at one moment. So that time is cut into {@link Segment}s once, and
 * each outcome takes out those from its moment on. The sums equal those by {@link Suspension}.
 */
final class FirstEvents {
  private final Lifelines shared;
  private final IntFunction<Lifelines> ofOutcome;
  private final LedgerChanges ledgers = new LedgerChanges();

  /** Those of each outcome that has been met. */
  private @Nullable Lifelines[] lifelines = {};

  // The person's time at risk: its segments in order, and its span.
  private long[] segments = {};
  private int size;
  private double start;
  private double end;

  /** The days at which the reason changes, and the reason up to each of them and after the last. */
  private int[] changes = {};

  private Reason[] reasons = {};
  private int changeCount;

  /** Takes the lifelines that all outcomes share, and a way to those of each. */
  FirstEvents(Lifelines shared, IntFunction<Lifelines> ofOutcome) {
    this.ofOutcome = ofOutcome;
    this.shared = shared;
  }

  static boolean suits(Plan plan) {
    return !plan.recurrent && plan.washout == Double.POSITIVE_INFINITY && !plan.byCause;
  }

  /** Starts on a person. Returns false unless their time at risk is lines that share no cell. */
  boolean begin(PersonRecords person, Course course) {
    size = 0;

    start = Double.NEGATIVE_INFINITY;
    end = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < course.atRiskSize(); i++) {
      if (!addLine(person, course.atRisk(i))) {
        return false;
      }
    }
    noteChanges(course);
    return course.size() > 0;
  }

  private boolean addLine(PersonRecords person, Piece piece) {
    if (!shared.suits(person, piece) || (size > 0 && !shared.liesInLaterPeriod(piece.start, end))) {
      return false;
    }
    if (segments.length <= size + shared.mostSegments()) {
      segments = Arrays.copyOf(segments, 2 * (size + shared.mostSegments()));
    }
    start = size == 0 ? piece.start : start;
    end = piece.end;

    size = shared.cut(piece.group, person.birth(), piece.start, piece.end, segments, size);
    return size > 0;
  }

  private void noteChanges(Course course) {
    if (reasons.length <= 2 * course.size()) {
      changes = new int[4 * course.size() + 1];
      reasons = new Reason[changes.length];
    }
    int count = 0;
    for (int i = 0; i < course.size(); i++) {
      Piece piece = course.get(i);
      if (count == 0 || changes[count - 1] < piece.start) {
        reasons[count] = Reason.UNOBSERVED;
        changes[count++] = (int) piece.start;
      }
      reasons[count] = piece.reason;
      changes[count++] = (int) piece.end;
    }
    reasons[count] = Reason.UNOBSERVED;
    changeCount = count;
  }

  /** Adds the person's time at risk, as it is without events, to the sums that all share. */
  void addWithoutEvents(LedgerBuilder ledger) {
    if (size > 0) {
      ledger.add(Reason.AT_RISK, addFrom(0, 1, shared), 0);
    }
  }

  /** Returns the days in the segments from one on. */
  private int addFrom(int first, int weight, Lifelines sums) {
    int days = 0;
    for (int i = first; i < size; i++) {
      sums.add(Segment.weighted(segments[i], weight));
      days += Segment.end(segments[i]) - Segment.start(segments[i]);
    }
    return days;
  }

  /**
   * Adds the difference that the selected events make to the sums of their outcome. None of them is
   * in a faulty row.
   *
   * @param lines those of the ledger that the person is in, whatever their events
   */
  void add(PersonRecords person, int outcome, int lines) {
    Lifelines own = lifelinesOf(outcome);
    Spans events = person.events;
    int touched = 0;
    int merged = events.size() > 1 ? Suspension.mergeTies(events) : 0;
    if (merged > 0) {
      ledgers.addEvents(outcome, Reason.OVERLAP, merged);
      touched = LedgerBuilder.line(Reason.OVERLAP);
    }
    double first = events.size() > 0 ? events.start(0) : Double.POSITIVE_INFINITY;
    if (person.history.size() > 0) {
      first = Math.min(first, person.history.start(0));
    }
    boolean counted = false;
    for (int i = 0; i < events.size(); i++) {
      Reason reason = reasonOn((int) events.start(i));
      if (events.start(i) == first) {
        counted = reason == Reason.AT_RISK;
      } else if (reason == Reason.AT_RISK) {
        reason = first <= start ? Reason.PREVALENT : Reason.AFTER_EVENT;
      }
      ledgers.addEvents(outcome, reason, 1);
      touched |= LedgerBuilder.line(reason);
    }
    ledgers.addPerson(outcome, touched & ~lines);
    endRisk(outcome, own, first, counted);
  }

  /** The same for an outcome with one event, and no other record. */
  void addSole(double time, int outcome, int lines) {
    Lifelines own = lifelinesOf(outcome);
    Reason reason = reasonOn((int) time);
    ledgers.addEvents(outcome, reason, 1);
    ledgers.addPerson(outcome, LedgerBuilder.line(reason) & ~lines);
    endRisk(outcome, own, time, reason == Reason.AT_RISK);
  }

  private void endRisk(int outcome, Lifelines own, double time, boolean counted) {
    int lost = time <= end ? cutOff((int) time, counted, own) : 0;
    if (lost > 0) {
      ledgers.takeTime(outcome, time <= start, lost);
    }
  }

  private Lifelines lifelinesOf(int outcome) {
    if (outcome >= lifelines.length) {
      lifelines = Arrays.copyOf(lifelines, 2 * outcome + 1);
    }
    Lifelines own = lifelines[outcome];
    if (own == null) {
      own = ofOutcome.apply(outcome);
      lifelines[outcome] = own;
      ledgers.makeRoom(outcome);
    }
    return own;
  }

  /** Adds what everyone so far has changed to the ledger of an outcome. It is asked once. */
  void settle(int outcome, LedgerBuilder ledger) {
    if (outcome < lifelines.length && lifelines[outcome] != null) {
      lifelines[outcome] = null;
      ledgers.addTo(ledger, outcome);
    }
  }

  /** The reason that holds on a day without events. Sign bits count the changes before it. */
  private Reason reasonOn(int day) {
    int before = 0;
    for (int i = 0; i < changeCount; i++) {
      before += (int) (((long) changes[i] - day) >>> (Long.SIZE - 1));
    }
    return reasons[before];
  }

  /** Takes out the time at risk after a day up to its last, and returns how many days that is. */
  private int cutOff(int day, boolean counted, Lifelines own) {
    int first = 0;
    while (Segment.end(segments[first]) < day) {
      first++;
    }
    own.makeRoomLike(shared);
    int lost = addFrom(first, -1, own);
    int from = Segment.start(segments[first]);
    if (from >= day) {
      return lost;
    }
    long kept = Segment.of(Segment.row(segments[first]), from, day);
    if (counted) {
      own.addWithEvent(kept);
    } else {
      own.add(kept);
    }
    return lost - (day - from);
  }
}
