package org.persontime.followup.internal;

import org.persontime.followup.Reason;
import org.persontime.time.Unit;
import org.persontime.time.internal.Axis;

/**
 * Walks a person's time from boundary to boundary, and gives each piece the first reason that
 * applies. The reasons that need no event give their {@link Course}. A {@link Suspension} then lays
 * the events of an outcome over that. It takes time linear in the person's records, once they are
 * sorted.
 */
public final class Kernel {
  private static final double TOLERANCE = Axis.TOLERANCE;
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double IMPLAUSIBLE_AGE = 120;

  /** The likely mistakes in everyone so far. */
  final DataWarnings warnings = new DataWarnings();

  /** That of the person who was prepared last. */
  final Course course = new Course();

  private final Plan plan;
  private final LedgerBuilder unkept = new LedgerBuilder();
  private final Piece piece = new Piece();

  private final Observation observation;
  private final Exposure exposure;
  private final TimeVariable exposureLevel =
      new StepVariable(person -> person.exposure, Labels.UNEXPOSED);
  private final Grouping grouping;
  private final Suspension suspension;
  private final AgeClock age;
  private final AgeClock.Age youngest;
  private final AgeClock.Age oldest;
  private final boolean limitsAge;
  private final boolean indexed;
  private final boolean mayBeWhole;
  private final double implausibleLife;

  // These hold for a person.
  private double oldEnough = -NEVER;
  private double tooOld = NEVER;
  private double censored;

  // These change while the course is laid out.
  private double runInEnd;
  private int nextGap;

  public Kernel(Plan plan, Labels labels) {
    this.plan = plan;
    observation = new Observation(plan);
    exposure = new Exposure(plan, labels);
    grouping = new Grouping(plan, labels);
    suspension = new Suspension(plan);
    age = new AgeClock(plan.axis);
    youngest = age.age(plan.youngest);
    oldest = age.age(plan.oldest);
    limitsAge = plan.youngest > 0 || plan.oldest < NEVER;
    indexed = plan.has(Rules.Feature.INDEX);
    mayBeWhole =
        !limitsAge
            && !plan.byExposure
            && plan.runIn == 0
            && !indexed
            && !grouping.isNeeded()
            && !plan.has(Rules.Feature.OBSERVATION);
    implausibleLife = Unit.YEARS.convert(IMPLAUSIBLE_AGE, plan.axis.unit());
  }

  /**
   * Spares the walk for the commonest kind of person: one row and no other record, which no rule
   * comes near. For anyone else, or if the sink cannot take them so, it does nothing and returns
   * false.
   */
  boolean followRow(
      int group,
      double birth,
      double entry,
      double exit,
      int status,
      Sink sink,
      LedgerBuilder ledger) {
    double start = plan.axis.spanStart(entry);
    if (mayBeWhole
        && exit - start > TOLERANCE
        && start >= plan.from
        && exit <= plan.to
        && exit - start <= plan.maxFollowup
        && !(exit - birth > implausibleLife)
        && sink.acceptWhole(group, PersonRecords.birthBefore(entry, birth), start, exit, status)) {
      ledger.atRiskThroughout(exit - start, Math.min(status, 1));
      return true;
    }
    return false;
  }

  /**
   * Walks the person who was prepared last, with the events of one outcome, and keeps no ledger.
   */
  public void follow(PersonRecords person, int outcome, Sink sink) {
    EventsByOutcome.selectOnly(person, outcome);
    walk(person, sink, unkept, false);
  }

  /**
   * Works out what is the same for all of a person's outcomes. Their records are sorted, and free
   * of {@link Conflicts}.
   */
  public void prepare(PersonRecords person) {
    course.clear();
    if (person.rows.size() == 0) {
      warnOfUnknownId(person);
      return;
    }
    observation.set(person);
    Spans covered = observation.covered;
    person.origin = indexed ? indexOrNever(person) : covered.size() > 0 ? covered.start(0) : NEVER;
    double longest = person.origin + plan.maxFollowup;
    censored = person.censored < longest ? person.censored : longest;
    if (limitsAge) {
      age.set(person);
      oldEnough = age.reaching(youngest);
      tooOld = age.reaching(oldest);
    }
    if (plan.byExposure) {
      exposure.set(person);
    }
    if (grouping.isNeeded()) {
      grouping.set(person, indexed && person.origin < NEVER ? person.indexList : Labels.NO_LIST);
    }
    warnOfRows(person, covered);
    layOut(person, covered);
  }

  /** An index date stands if the first moment after it is observed, and past any run-in. */
  private double indexOrNever(PersonRecords person) {
    double index = person.index;
    return index < NEVER
            && !person.indexIsAmbiguous
            && runInEnd(person, observation.stretchAfter(index)) <= index + TOLERANCE
        ? index
        : NEVER;
  }

  private double runInEnd(PersonRecords person, double stretchStart) {
    return Math.max(stretchStart + plan.runIn, person.notBefore);
  }

  /**
   * Accounts for all that no event changes of the person who was prepared last: everything but the
   * time at risk.
   */
  void account(PersonRecords person, LedgerBuilder ledger) {
    leaveOut(person.invalid, Reason.INVALID, ledger);
    leaveOut(person.excluded, Reason.EXCLUDED, ledger);
    if (person.rows.size() == 0) {
      return;
    }
    for (int i = 0; i < person.rows.size(); i++) {
      ledger.supply(person.rows.end(i) - person.rows.start(i), 0);
    }
    for (int i = 0; i < observation.repeated.size(); i++) {
      ledger.add(Reason.OVERLAP, observation.repeated.end(i) - observation.repeated.start(i), 0);
    }
    for (int i = 0; i < observation.unobserved.size(); i++) {
      ledger.add(
          Reason.UNOBSERVED, observation.unobserved.end(i) - observation.unobserved.start(i), 0);
    }
    for (int i = 0; i < course.size(); i++) {
      Piece own = course.get(i);
      if (own.reason != Reason.AT_RISK) {
        ledger.add(own.reason, own.end - own.start, 0);
      }
    }
  }

  private static void leaveOut(PersonRecords.LeftOut rows, Reason reason, LedgerBuilder ledger) {
    for (int i = 0; i < rows.times.size(); i++) {
      ledger.leaveOut(reason, rows.times.end(i), i == 0 ? rows.events : 0);
    }
  }

  /**
   * Walks that person with the events that are selected, and accounts for the rest.
   *
   * @param warn whether to warn of those events
   */
  void walk(PersonRecords person, Sink sink, LedgerBuilder ledger, boolean warn) {
    walkFrom(0, person, sink, ledger, warn);
  }

  /** Accounts for selected events that do not {@link #eventsComeInTime}, and for no time. */
  void accountForLateEvents(PersonRecords person, LedgerBuilder ledger, boolean warn) {
    walkFrom(course.afterRisk(), person, Sink.NONE, ledger, warn);
  }

  private void walkFrom(
      int firstPiece, PersonRecords person, Sink sink, LedgerBuilder ledger, boolean warn) {
    int events = person.events.size();
    if (person.faultyEvents > 0) {
      ledger.leaveOut(Reason.INVALID, 0, person.faultyEvents);
    }
    if (person.rows.size() > 0) {
      ledger.supply(0, events);
      suspension.walk(person, course, firstPiece, sink, ledger);
      if (warn) {
        warnOfEventsAtStart(person);
      }
    } else if (events > 0) {
      ledger.leaveOut(person.excluded.any ? Reason.EXCLUDED : Reason.UNKNOWN_ID, 0, events);
      if (warn && isUnknown(person)) {
        warnings.add(DataWarning.EVENT_OF_NOBODY, person, events);
      }
    }
  }

  /**
   * As {@link #walk} with no events, for a sink that {@link AccumulatorFactory#seesOnlyTimeAtRisk}.
   */
  void walkTimeAtRisk(PersonRecords person, Sink sink, LedgerBuilder ledger) {
    sink.begin(person);
    for (int i = 0; i < course.atRiskSize(); i++) {
      Piece own = course.atRisk(i);
      ledger.add(Reason.AT_RISK, own.end - own.start, 0);
      sink.accept(own);
    }
    sink.end();
  }

  /**
   * Whether any selected event, or record of history, comes before that person's time at risk is
   * over.
   */
  boolean eventsComeInTime(PersonRecords person) {
    double last = course.lastAtRisk() + TOLERANCE;
    return (person.events.size() > 0 && person.events.start(0) <= last)
        || (person.history.size() > 0 && person.history.start(0) <= last);
  }

  /** The line {@code at_risk} of a ledger, if that person is in it when they have no events. */
  int linesAtRisk() {
    return course.atRiskSize() == 0 ? 0 : LedgerBuilder.line(Reason.AT_RISK);
  }

  private void layOut(PersonRecords person, Spans covered) {
    nextGap = 0;
    piece.origin = person.origin;
    if (plan.byExposure) {
      exposureLevel.begin(person);
    }
    if (grouping.isNeeded()) {
      grouping.begin(person);
    }
    for (int i = 0; i < covered.size(); i++) {
      if (covered.tag(i) == Observation.STARTS_STRETCH) {
        runInEnd = runInEnd(person, covered.start(i));
      }
      piece.group = covered.code(i);
      grouping.ofRow = piece.group;
      for (double now = covered.start(i); now < covered.end(i) - TOLERANCE; now = piece.end) {
        cut(person, now, covered.end(i));
        course.add(piece);
      }
    }
  }

  /** Makes the piece that starts now, and ends as soon as anything changes. */
  private void cut(PersonRecords person, double now, double end) {
    piece.start = now;
    piece.end = end;
    piece.reason = reasonAt(now + TOLERANCE, person);
    if (plan.byExposure) {
      piece.exposure = exposureLevel.levelAfter(now);
      endBy(exposureLevel.nextChange(now));
    }
    if (grouping.isNeeded()) {
      piece.group = grouping.levelAfter(now);
      endBy(grouping.nextChange(now));
    }
  }

  /** The first reason that applies. The piece is ended where it stops, or an earlier one starts. */
  private Reason reasonAt(double now, PersonRecords person) {
    if (indexed && isOutside(now, person.origin, NEVER)) {
      return person.origin == NEVER ? Reason.NO_INDEX : Reason.BEFORE_INDEX;
    }
    if (isOutside(now, runInEnd, NEVER)) {
      return Reason.RUN_IN;
    }
    if (isOutside(now, plan.from, plan.to)) {
      return Reason.OUTSIDE_WINDOW;
    }
    if (isOutside(now, oldEnough, tooOld)) {
      return Reason.OUTSIDE_AGES;
    }
    if (isOutside(now, -NEVER, censored)) {
      return Reason.CENSORED;
    }
    if (nextGap < person.gaps.size() && isInGap(now, person.gaps)) {
      return Reason.GAP;
    }
    return isOutside(now, exposure.runStart, exposure.runEnd)
        ? Reason.OFF_TREATMENT
        : Reason.AT_RISK;
  }

  /** Whether a moment is outside (start, end]. The piece is ended where the answer changes. */
  private boolean isOutside(double now, double start, double end) {
    if (now >= end) {
      return true;
    }
    boolean before = now < start;
    endBy(before ? start : end);
    return before;
  }

  private boolean isInGap(double now, Spans gaps) {
    while (nextGap < gaps.size() && gaps.end(nextGap) <= now) {
      nextGap++;
    }
    return nextGap < gaps.size() && !isOutside(now, gaps.start(nextGap), gaps.end(nextGap));
  }

  private void endBy(double moment) {
    if (moment < piece.end - TOLERANCE) {
      piece.end = moment;
    }
  }

  /**
   * Records of people whom a condition drops, or who are outside a target cohort, are no surprise.
   */
  private boolean isUnknown(PersonRecords person) {
    return !person.excluded.any && !plan.has(Rules.Feature.SUBSET);
  }

  private void warnOfUnknownId(PersonRecords person) {
    if (isUnknown(person)) {
      warnings.add(DataWarning.EPISODE_OF_NOBODY, person, person.episodes.size());
      warnings.add(DataWarning.GAP_OF_NOBODY, person, person.gaps.size());
      warnings.add(DataWarning.INDEX_OF_NOBODY, person, person.index < NEVER ? 1 : 0);
      for (Spans covariate : person.covariates) {
        warnings.add(DataWarning.COVARIATE_OF_NOBODY, person, covariate.size());
      }
    }
  }

  private void warnOfRows(PersonRecords person, Spans covered) {
    double last = covered.size() == 0 ? -NEVER : covered.end(covered.size() - 1);
    if (Math.min(last, Math.min(plan.to, censored)) - person.birth() > implausibleLife) {
      warnings.add(DataWarning.VERY_OLD, person, 1);
    }
    // A birth may be known only by its year, and an exposure may start in the womb.
    if (person.earliestRecord() < person.birth() - implausibleLife / IMPLAUSIBLE_AGE) {
      warnings.add(DataWarning.BEFORE_BIRTH, person, plan.axis, person.earliestRecord());
    }
    warnings.add(
        DataWarning.BEYOND_OBSERVATION, person, Math.min(1, observation.unobserved.size()));
    if (plan.axis.inclusive()) {
      return;
    }
    for (int i = 1; i < covered.size() && plan.axis.dated(); i++) {
      warnings.add(
          DataWarning.DAY_BETWEEN_ROWS, person, covered.start(i) - covered.end(i - 1) == 1 ? 1 : 0);
    }
    if (person.competing() < NEVER && isAtEntry(person, person.competing())) {
      warnings.add(DataWarning.COMPETING_AT_ENTRY, person, 1);
    }
  }

  /** Warns of the selected events that are on a start day which does not count. */
  void warnOfEventsAtStart(PersonRecords person) {
    for (int i = 0; i < person.events.size(); i++) {
      warnIfAtStart(person, person.events, i);
    }
  }

  /** The same for one of some events. */
  void warnIfAtStart(PersonRecords person, Spans events, int event) {
    double time = events.start(event);
    // For prevalence, an event that lasts beyond the start does count.
    if (plan.axis.inclusive()
        || (events.end(event) > time + TOLERANCE && plan.has(Rules.Feature.PREVALENCE))) {
      return;
    }
    if (indexed && Math.abs(time - person.origin) <= TOLERANCE) {
      warnings.add(DataWarning.EVENT_AT_INDEX, person, 1);
    } else if (isAtEntry(person, time)) {
      warnings.add(DataWarning.EVENT_AT_ENTRY, person, 1);
    }
  }

  /** Whether a row starts at a moment that no other row covers. */
  private boolean isAtEntry(PersonRecords person, double moment) {
    return person.rows.anyStartsAt(moment) && !observation.covered.holds(moment);
  }
}
