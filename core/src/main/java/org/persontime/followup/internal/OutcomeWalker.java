package org.persontime.followup.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes one thread's people through the kernel, for one outcome or for all at once.
 *
 * <p>For all at once, a person is walked without events, into sums that the outcomes share. For
 * each outcome that they have, that walk is taken out of the outcome's own sums, and the walk with
 * its events is put in. So the cost follows the records, and not people times outcomes. {@link
 * FirstEvents} takes the commonest case in fewer steps.
 */
public final class OutcomeWalker<S extends Sums<S>> implements Walker {
  /** In place of one outcome to follow. */
  public static final int ALL_OUTCOMES = -1;

  /** A ledger, and an accumulator for each margin. */
  private final class Tally implements Sink, OutcomeSums.Difference<S> {
    final LedgerBuilder ledger = new LedgerBuilder();
    final List<Accumulator<S>> accumulators = new ArrayList<>();
    final Sink[] sinks = new Sink[margins.size()];
    final Sink sink;
    final @Nullable Lifelines lifelines;

    Tally() {
      for (int i = 0; i < sinks.length; i++) {
        accumulators.add(factory.create(margins.get(i).plan(), labels));
        sinks[i] = margins.get(i).narrowing(labels, accumulators.get(i));
      }
      sink = sinks.length == 1 ? sinks[0] : this;
      lifelines = sink instanceof CountsAccumulator counts ? counts.lifelines : null;
    }

    @Override
    public void begin(PersonRecords person) {
      for (Sink each : sinks) {
        each.begin(person);
      }
    }

    @Override
    public void accept(Piece piece) {
      for (Sink each : sinks) {
        each.accept(piece);
      }
    }

    @Override
    public void end() {
      for (Sink each : sinks) {
        each.end();
      }
    }

    @Override
    public OutcomeSums.Tables<S> tables() {
      return new OutcomeSums.Tables<>(
          ledger, new ArrayList<>(accumulators.stream().map(Accumulator::sums).toList()));
    }
  }

  private final Plan plan;
  private final Labels labels;
  private final AccumulatorFactory<S> factory;
  private final int only;
  private final boolean onlyTimeAtRisk;
  private final List<Margin> margins;
  private final Kernel kernel;
  private final Tally shared;
  private final @Nullable FirstEvents firstEvents;

  private final List<@Nullable Tally> differences = new ArrayList<>();

  private final EventsByOutcome events = new EventsByOutcome();

  /** Follows one outcome, by its code, or with a factory that subtracts, {@link #ALL_OUTCOMES}. */
  public OutcomeWalker(Plan plan, Labels labels, AccumulatorFactory<S> factory, int outcome) {
    this.plan = plan;
    this.labels = labels;
    this.factory = factory;
    only = plan.byOutcome ? outcome : Labels.ANY_OUTCOME;
    margins = Margin.of(plan);
    onlyTimeAtRisk = factory.seesOnlyTimeAtRisk();
    kernel = new Kernel(plan, labels);
    shared = new Tally();
    firstEvents =
        shared.lifelines != null && FirstEvents.suits(plan)
            ? new FirstEvents(shared.lifelines, code -> requireNonNull(difference(code).lifelines))
            : null;
  }

  @Override
  public boolean followRow(int group, double birth, double entry, double exit, int status) {
    return kernel.followRow(group, birth, entry, exit, status, shared.sink, shared.ledger);
  }

  @Override
  public void follow(PersonRecords person) {
    kernel.prepare(person);
    if (only != ALL_OUTCOMES) {
      EventsByOutcome.selectOnly(person, only);
      walkWhole(person, 1);
      return;
    }
    if (firstEvents != null && firstEvents.begin(person, kernel.course)) {
      followToFirstEvents(person, firstEvents);
    } else {
      walkEachOutcome(person);
    }
  }

  private void followToFirstEvents(PersonRecords person, FirstEvents route) {
    int accounted = account(person, 1);
    route.addWithoutEvents(shared.ledger);
    shared.ledger.close(0);

    for (int i = events.sort(person) - 1; i >= 0; i--) {
      int outcome = events.outcome(i);
      int sole = events.takeSole(person, outcome);
      if (sole == EventsByOutcome.NONE) {
        addSeveralRecords(person, route, outcome, accounted);
      } else {
        route.addSole(person.allEvents.start(sole), outcome, accounted);
        if (warnsOf(outcome)) {
          kernel.warnIfAtStart(person, person.allEvents, sole);
        }
      }
    }
  }

  private void addSeveralRecords(
      PersonRecords person, FirstEvents route, int outcome, int accounted) {
    events.select(person, outcome);
    if (person.faultyEvents > 0) {
      walkAgain(person, outcome, accounted);
      return;
    }
    route.add(person, outcome, accounted);
    if (warnsOf(outcome)) {
      kernel.warnOfEventsAtStart(person);
    }
  }

  private void walkEachOutcome(PersonRecords person) {
    EventsByOutcome.selectNone(person);
    int accounted = walkWhole(person, 1);
    for (int i = events.sort(person) - 1; i >= 0; i--) {
      int outcome = events.outcome(i);
      events.select(person, outcome);
      if (onlyTimeAtRisk && !kernel.eventsComeInTime(person)) {
        addLateEvents(person, outcome, accounted | kernel.linesAtRisk());
      } else {
        walkAgain(person, outcome, accounted);
      }
    }
  }

  /** Events that come after all the time at risk change nothing but the ledger. */
  private void addLateEvents(PersonRecords person, int outcome, int linesWithout) {
    LedgerBuilder ledger = difference(outcome).ledger;
    ledger.open(1);
    kernel.accountForLateEvents(person, ledger, warnsOf(outcome));
    ledger.close(linesWithout);
    ledger.open(-1);
    ledger.close(linesWithout);
  }

  private void walkAgain(PersonRecords person, int outcome, int accounted) {
    Tally difference = difference(outcome);
    LedgerBuilder ledger = difference.ledger;
    open(person, ledger, 1);
    kernel.walk(person, difference.sink, ledger, warnsOf(outcome));
    ledger.close(accounted);
    open(person, ledger, -1);
    if (onlyTimeAtRisk) {
      kernel.walkTimeAtRisk(person, difference.sink, ledger);
    } else {
      EventsByOutcome.selectNone(person);
      kernel.walk(person, difference.sink, ledger, false);
    }
    ledger.close(accounted);
  }

  /** Takes a person without events of named outcomes out of sums that hold them. */
  public void withdraw(PersonRecords person) {
    kernel.prepare(person);
    EventsByOutcome.selectOnly(person, only);
    walkWhole(person, -1);
  }

  public boolean hasWarned() {
    return !kernel.warnings.isEmpty();
  }

  /** Returns the lines of the ledger that the person is in, whatever their events. */
  private int walkWhole(PersonRecords person, int weight) {
    int accounted = account(person, weight);
    kernel.walk(person, shared.sink, shared.ledger, warnsOf(only));
    shared.ledger.close(0);
    return accounted;
  }

  private int account(PersonRecords person, int weight) {
    open(person, shared.ledger, weight);
    kernel.account(person, shared.ledger);
    return shared.ledger.linesOfPerson();
  }

  private static void open(PersonRecords person, LedgerBuilder ledger, int weight) {
    person.weight = weight;
    ledger.open(weight);
  }

  /** The events of any outcome have been warned of under their own. */
  private boolean warnsOf(int outcome) {
    return !plan.byOutcome || outcome != Labels.ANY_OUTCOME;
  }

  private Tally difference(int outcome) {
    while (differences.size() <= outcome) {
      differences.add(null);
    }
    Tally tally = differences.get(outcome);
    if (tally == null) {
      tally = new Tally();
      differences.set(outcome, tally);
    }
    return tally;
  }

  /** The sums of everyone so far. The walker is not to be used again. */
  public OutcomeSums<S> sums() {
    Map<String, List<OutcomeSums.Difference<S>>> byName = new HashMap<>();
    for (int outcome = 0; outcome < differences.size(); outcome++) {
      Tally tally = differences.set(outcome, null);
      if (tally != null) {
        if (firstEvents != null) {
          firstEvents.settle(outcome, tally.ledger);
        }
        byName.put(labels.outcomes.value(outcome), new ArrayList<>(List.of(tally)));
      }
    }
    return new OutcomeSums<>(plan, shared.tables(), byName, kernel.warnings);
  }
}
