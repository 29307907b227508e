package org.persontime.io.internal.cohort;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.persontime.DataException;
import org.persontime.followup.internal.AccumulatorFactory;
import org.persontime.followup.internal.Attrition;
import org.persontime.followup.internal.DataWarnings;
import org.persontime.followup.internal.Kernel;
import org.persontime.followup.internal.Labels;
import org.persontime.followup.internal.Outcome;
import org.persontime.followup.internal.OutcomeSums;
import org.persontime.followup.internal.OutcomeWalker;
import org.persontime.followup.internal.Plan;
import org.persontime.followup.internal.Population;
import org.persontime.followup.internal.Sink;
import org.persontime.followup.internal.Sums;
import org.persontime.io.internal.run.Workspace;
import org.persontime.io.internal.store.Store;
import org.persontime.table.internal.Faults;

/**
 * The people of a cohort's tables. They are read and checked when first needed, and can be folded
 * any number of times.
 */
public final class Cohort implements Population {
  private final Workspace workspace;
  private final CohortTables tables;
  private final Faults faults;
  private final Store store;
  private boolean stored;

  /**
   * Finds the columns. The cohort stays open as long as the workspace, which gets its notes and
   * warnings.
   */
  public Cohort(CohortDefinition definition, Workspace workspace) {
    this.workspace = workspace;
    faults = workspace.faults();
    tables = new CohortTables(definition, faults);
    store = newStore();
    workspace.onClose(store::close);
    tables.columns.notes.forEach(workspace::note);
  }

  private Store newStore() {
    return new Store(RecordKind.format(tables), workspace.resources());
  }

  /** Reads and stores the rows of all the tables, unless it has done so. */
  public void read() {
    if (!stored) {
      stored = true;
      tables.read(faults, store.shards());
    }
  }

  @Override
  public Plan plan() {
    return tables.columns.plan;
  }

  public Labels labels() {
    return tables.labels;
  }

  public boolean knowsBirths() {
    return tables.columns.birth != null;
  }

  /**
   * The position of the ids among the columns of the cohort's table, and of each side table;
   * negative for none.
   */
  public List<Integer> idColumns() {
    return Stream.concat(
            Stream.of(tables.columns.id == null ? CohortColumns.ABSENT : tables.columns.id.index()),
            tables.sides.stream().map(side -> side.id.index()))
        .toList();
  }

  /** What has been met in the rows that were read. */
  public ValuesMet valuesMet() {
    return tables.met();
  }

  @Override
  public <S extends Sums<S>> void fold(AccumulatorFactory<S> factory, Consumer<Outcome<S>> action) {
    if (factory.subtracts()) {
      OutcomeSums<S> shared = sum(factory);
      handOver(outcome -> shared, action, workspace);
    } else {
      read();
      handOver(
          outcome ->
              merged(walkStored(store, () -> walker(factory, labels().outcomes.code(outcome)))),
          action,
          workspace);
    }
  }

  /** Ends a fold whose people were read and followed elsewhere. */
  public <S extends Sums<S>> void finish(
      OutcomeSums<S> sums, ValuesMet met, Consumer<Outcome<S>> action, Workspace told) {
    tables.assume(met);
    handOver(outcome -> sums, action, told);
  }

  private <S extends Sums<S>> void handOver(
      Function<String, OutcomeSums<S>> sumsOf, Consumer<Outcome<S>> action, Workspace told) {
    tables.notes().forEach(told::note);
    Map<String, Map<String, Long>> leaving = new HashMap<>();
    told.detail(new Attrition(leaving));
    DataWarnings found = null;
    for (String outcome : outcomes()) {
      OutcomeSums<S> sums = sumsOf.apply(outcome);
      Outcome<S> taken = sums.take(outcome);
      leaving.put(taken.name(), taken.leaving());
      action.accept(taken);
      found = found == null ? sums.warnings() : found.addOutcome(sums.warnings());
    }
    if (found == null) {
      throw new DataException(
          "The event files have no rows left, so they name no outcome. Check them, and their"
              + " --keep.");
    }
    found.texts(plan().axis).forEach(told::warn);
  }

  /** The outcomes in order, once the tables have been read. Any outcome has the empty name. */
  public List<String> outcomes() {
    return OutcomeSums.inOrder(plan(), labels().outcomes.values());
  }

  /** The sums of all outcomes, by accumulators that subtract. */
  public <S extends Sums<S>> OutcomeSums<S> sum(AccumulatorFactory<S> factory) {
    Supplier<OutcomeWalker<S>> newWalker = () -> walker(factory, OutcomeWalker.ALL_OUTCOMES);
    if (!stored && tables.sides.isEmpty() && tables.columns.table.scansQuickly()) {
      Faults found = new Faults(faults.skipping());
      try (Store repeated = newStore()) {
        List<OutcomeWalker<S>> walkers =
            new Shortcut<>(tables, workspace.resources(), newWalker).follow(found, repeated);
        if (!walkers.isEmpty()) {
          faults.merge(found);
          return merged(walkers).merge(merged(walkStored(repeated, newWalker)));
        }
      }
    }
    read();
    return merged(walkStored(store, newWalker));
  }

  private <S extends Sums<S>> OutcomeWalker<S> walker(AccumulatorFactory<S> factory, int outcome) {
    return new OutcomeWalker<>(plan(), labels(), factory, outcome);
  }

  private <S extends Sums<S>> List<OutcomeWalker<S>> walkStored(
      Store people, Supplier<OutcomeWalker<S>> newWalker) {
    List<OutcomeWalker<S>> walkers = Collections.synchronizedList(new ArrayList<>());
    people.forEach(
        people.shards().size(),
        () -> {
          OutcomeWalker<S> walker = newWalker.get();
          walkers.add(walker);
          return new Unpacker(tables, faults, walker);
        });
    faults.check();
    return walkers;
  }

  private static <S extends Sums<S>> OutcomeSums<S> merged(List<OutcomeWalker<S>> walkers) {
    return walkers.stream().map(OutcomeWalker::sums).reduce(OutcomeSums::merge).orElseThrow();
  }

  /**
   * Takes everyone through the kernel again after {@link #fold}, for one of its outcomes, in the
   * order of their ids, on the caller's thread.
   */
  public void followInOrder(String outcome, Sink sink) {
    Kernel kernel = new Kernel(plan(), labels());
    int code = labels().outcomes.code(outcome);
    store.forEachInOrder(
        new Unpacker(
            tables,
            new Faults(true),
            person -> {
              kernel.prepare(person);
              kernel.follow(person, code, sink);
            }));
  }

  /** Takes the person with an id through the kernel again after {@link #fold}, for each outcome. */
  public void followPerson(String id, Function<String, Sink> sinkOfOutcome) {
    Kernel kernel = new Kernel(plan(), labels());
    Unpacker unpacker =
        new Unpacker(
            tables,
            new Faults(true),
            person -> {
              kernel.prepare(person);
              for (String outcome : outcomes()) {
                kernel.follow(
                    person, labels().outcomes.code(outcome), sinkOfOutcome.apply(outcome));
              }
            });
    store.forEach(
        1,
        () ->
            (partition, first) -> {
              if (partition.id(first).equals(id)) {
                unpacker.visit(partition, first);
              }
            });
  }
}
