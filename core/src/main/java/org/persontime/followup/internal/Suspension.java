package org.persontime.followup.internal;

import org.persontime.followup.Reason;
import org.persontime.time.internal.Axis;

/**
 * How a person's events suspend risk, read from early to late. Every event, counted or not, does so
 * from just after its time through its end plus the washout.
 */
final class Suspension {
  private static final double TOLERANCE = Axis.TOLERANCE;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Plan plan;
  private final boolean keepsTies;
  private final Piece piece = new Piece();
  private int nextHistory;

  /** The first event that has not been passed. */
  private int nextEvent;

  /** Whether some time so far was at risk, or would have been but for an event. */
  private boolean couldHaveBeenAtRisk;

  /** Until when events from before that time suspend risk. */
  private double prevalentUntil;

  /** Until when later events do. */
  private double suspendedUntil;

  Suspension(Plan plan) {
    this.plan = plan;
    keepsTies = plan.has(Rules.Feature.KEEP_TIES);
  }

  /**
   * Cuts a course where events happen and suspensions end, and accounts for the events and for the
   * time that could be at risk. Pieces before the first that is named are passed over.
   */
  void walk(PersonRecords person, Course course, int firstPiece, Sink sink, LedgerBuilder ledger) {
    begin(person, ledger);
    sink.begin(person);
    double next = nextTime(person);
    for (int i = firstPiece; i < course.size(); i++) {
      Piece whole = course.get(i);
      if (next <= whole.start + TOLERANCE) {
        passUnobserved(person, whole.start, ledger);
        next = nextTime(person);
      }
      if (whole.reason != Reason.AT_RISK && next > whole.end + TOLERANCE) {
        sink.accept(whole);
        continue;
      }
      piece.copy(whole);
      for (double now = whole.start; now < whole.end - TOLERANCE; now = piece.end) {
        cut(whole, now, next);
        piece.firstEvent = nextEvent;
        piece.events = 0;
        if (next <= piece.end + TOLERANCE) {
          piece.events = pass(person, piece.end, piece.reason == Reason.AT_RISK);
          next = nextTime(person);
        }
        if (whole.reason == Reason.AT_RISK || piece.events > 0) {
          ledger.add(
              piece.reason, whole.reason == Reason.AT_RISK ? piece.end - now : 0, piece.events);
        }
        sink.accept(piece);
      }
    }
    passUnobserved(person, NEVER, ledger);
    sink.end();
  }

  /**
   * Makes the part of a piece that starts now, and ends at the next event or where a suspension
   * does.
   */
  private void cut(Piece whole, double now, double nextEventTime) {
    piece.start = now;
    double end = whole.end;
    if (whole.reason == Reason.AT_RISK) {
      couldHaveBeenAtRisk = true;
      boolean prevalent = now + TOLERANCE < prevalentUntil;
      double until = prevalent ? prevalentUntil : suspendedUntil;
      boolean suspended = now + TOLERANCE < until;
      piece.reason = prevalent ? Reason.PREVALENT : suspended ? Reason.AFTER_EVENT : Reason.AT_RISK;
      end = suspended && until < end - TOLERANCE ? until : end;
    }
    piece.end = nextEventTime < end - TOLERANCE ? nextEventTime : end;
  }

  private void passUnobserved(PersonRecords person, double until, LedgerBuilder ledger) {
    int events = pass(person, until, false);
    if (events > 0) {
      ledger.add(Reason.UNOBSERVED, 0, events);
    }
  }

  private void begin(PersonRecords person, LedgerBuilder ledger) {
    nextEvent = 0;
    nextHistory = 0;
    prevalentUntil = -NEVER;
    suspendedUntil = -NEVER;
    couldHaveBeenAtRisk = false;
    int merged = person.events.size() > 1 && !keepsTies ? mergeTies(person.events) : 0;
    if (merged > 0) {
      ledger.add(Reason.OVERLAP, 0, merged);
    }
  }

  /** Keeps one event for each time and cause, with the latest end. Returns how many go. */
  static int mergeTies(Spans events) {
    int kept = 0;
    int sameTime = 0;
    for (int i = 0; i < events.size(); i++) {
      if (events.start(i) > events.start(sameTime) + TOLERANCE) {
        sameTime = kept;
      }
      int twin = sameTime;
      while (twin < kept && events.code(twin) != events.code(i)) {
        twin++;
      }
      double time = events.start(sameTime == kept ? i : sameTime);
      double end = events.end(i);
      if (twin == kept) {
        kept++;
      } else {

        end = Math.max(end, events.end(twin));
      }
      events.set(twin, time, end, events.code(i), 0);
    }
    int merged = events.size() - kept;
    events.truncate(kept);
    return merged;
  }

  /** When the next event or record of history happens. */
  private double nextTime(PersonRecords person) {
    double event = nextEvent < person.events.size() ? person.events.start(nextEvent) : NEVER;
    return nextHistory < person.history.size()
        ? Math.min(event, person.history.start(nextHistory))
        : event;
  }

  /** Lets all that happens up to a moment suspend risk, and returns how many events that is. */
  private int pass(PersonRecords person, double moment, boolean counted) {
    int first = nextEvent;
    for (;
        nextEvent < person.events.size() && person.events.start(nextEvent) <= moment + TOLERANCE;
        nextEvent++) {
      suspend(counted && !plan.recurrent ? NEVER : person.events.end(nextEvent));
    }
    for (;
        nextHistory < person.history.size()
            && person.history.start(nextHistory) <= moment + TOLERANCE;
        nextHistory++) {
      suspend(person.history.end(nextHistory));
    }
    return nextEvent - first;
  }

  private void suspend(double end) {
    if (couldHaveBeenAtRisk) {
      suspendedUntil = Math.max(suspendedUntil, end + plan.washout);
    } else {
      prevalentUntil = Math.max(prevalentUntil, end + plan.washout);
    }
  }
}
