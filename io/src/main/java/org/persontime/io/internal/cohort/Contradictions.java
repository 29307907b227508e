package org.persontime.io.internal.cohort;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.persontime.followup.internal.Conflicts;
import org.persontime.followup.internal.Labels;
import org.persontime.followup.internal.PersonRecords;
import org.persontime.internal.Numbers;
import org.persontime.io.internal.store.Partition;
import org.persontime.table.internal.BadRow;
import org.persontime.table.internal.Faults;

/**
 * Reports the records of a person that contradict each other, by their files and lines. One for
 * each thread.
 */
final class Contradictions {
  private final CohortTables tables;
  private final CohortColumns columns;
  private final Faults faults;
  private final @Nullable StateSequence states;
  private final Conflicts.Listener listener = this::conflict;
  private Set<Integer> faulty = new HashSet<>();
  private @Nullable Partition current;

  /** To be made once all rows have been read. */
  Contradictions(CohortTables tables, Faults faults) {
    this.tables = tables;
    this.faults = faults;
    columns = tables.columns;
    states = columns.states == null ? null : new StateSequence(tables);
  }

  /** Starts on a person. */
  @SuppressWarnings("ReferenceEquality") // Storing a reference costs more than comparing it.
  void begin(Partition partition) {
    if (current != partition) {
      current = partition;
    }
    if (!faulty.isEmpty()) {
      faulty = new HashSet<>();
    }
  }

  boolean isFaulty(int record) {
    return !faulty.isEmpty() && faulty.contains(record);
  }

  /**
   * Looks through sorted records whose tags are their places in the partition. Returns whether it
   * found faults.
   */
  boolean find(PersonRecords person) {
    int known = faulty.size();
    Conflicts.find(person, columns.plan, listener);
    if (faulty.size() == known && states != null) {
      states
          .firstBreak(person.rows, partition())
          .ifPresent(
              broken -> {
                report(broken.record(), broken.problem(), "");
                // The rest of a history that breaks cannot be trusted either.
                IntStream.range(0, person.rows.size()).map(person.rows::tag).forEach(faulty::add);
              });
    }
    return faulty.size() > known;
  }

  /**
   * The date that a person's numbers of days count from. Records that it cannot place are faulty.
   */
  double dayZero(int first) {
    Set<Double> dates = new HashSet<>();
    boolean hasRows = false;
    for (int record = first; record != Partition.NONE; record = partition().next(record)) {
      if (kind(record) == RecordKind.ROW) {
        hasRows = true;
        dates.add(value(record, columns.daysFromSlot));
      }
    }
    dates.remove(Double.NaN);
    double dayZero = dates.size() == 1 ? dates.iterator().next() : 0;
    for (int record = first;
        hasRows && record != Partition.NONE;
        record = partition().next(record)) {
      if (kind(record) != RecordKind.SPAN && kind(record) != RecordKind.POINT) {
        continue;
      }
      double start = value(record, RecordKind.START);
      double end = kind(record) == RecordKind.SPAN ? value(record, RecordKind.END) : Double.NaN;
      if (dates.size() != 1 && (TimeColumn.isRelative(start) || TimeColumn.isRelative(end))) {
        report(
            record,
            "has a number of days here, and "
                + (dates.isEmpty() ? "no date" : "several dates")
                + " in the column of --days-from",
            "");
      } else if (TimeColumn.areMixed(start, end)
          && TimeColumn.resolve(end, dayZero) < TimeColumn.resolve(start, dayZero)) {
        report(
            record,
            "has a record that ends before it starts, with day 0 on "
                + columns.plan.axis.format(dayZero),
            "");
      }
    }
    return dayZero;
  }

  private void conflict(Conflicts.Kind kind, int record, int other) {
    if (isFaulty(record)) {
      return;
    }
    String there =
        " on " + tables.origins.place(partition().header(other), partition().header(record));
    String problem =
        switch (kind) {
          case BIRTHS ->
              "has "
                  + (columns.statesAges()
                      ? "ages that do not fit one birth: "
                      : "two different births: ")
                  + Objects.requireNonNull(columns.birth).column.field.cite(birth(record))
                  + " here, and "
                  + birth(other)
                  + there;
          case GROUPS -> overlap(record, other) + there;
          case LEVELS, COVARIATE ->
              "has two levels of "
                  + (kind == Conflicts.Kind.LEVELS ? "exposure" : "a covariate")
                  + " that start together: "
                  + levels(record)
                  + " here"
                  + (record == other ? "" : ", and " + levels(other) + there);
        };
    report(
        record,
        problem,
        kind == Conflicts.Kind.LEVELS
            ? "Correct the row, count time under both levels with --combine, or leave such rows out"
                + " with --skip-invalid."
            : "");
  }

  private String birth(int record) {
    double value = value(record, columns.birthSlot);
    return columns.statesAges() ? Numbers.full(value) : columns.plan.axis.format(value);
  }

  private String levels(int record) {
    Labels labels = tables.labels;
    if (kind(record) == RecordKind.ROW) {
      return quoted(labels.levels.value(Labels.EXPOSED));
    }
    Meaning meaning = tables.meanings.value((int) value(record, RecordKind.CODE));
    return IntStream.range(0, meaning.effects())
        .mapToObj(
            effect ->
                meaning.role == SideTable.Role.EXPOSURE
                    ? quoted(labels.levels.value(meaning.level(effect)))
                    : columns.plan.covariates.get(meaning.subject(effect)).name()
                        + " "
                        + quoted(labels.covariateLevels.value(meaning.level(effect)).get(0)))
        .collect(Collectors.joining(" and "));
  }

  private String overlap(int record, int other) {
    String start = "has rows that overlap with different values: ";
    for (int i = 0, slot = columns.measurementSlot; i < columns.measurements.size(); i++, slot++) {
      if (value(record, slot) != value(other, slot)) {
        return start
            + columns.measurements.get(i).cite(Numbers.full(value(record, slot)))
            + " here, and "
            + Numbers.full(value(other, slot));
      }
    }
    List<String> here = tables.labels.groups.value((int) value(record, RecordKind.GROUP));
    List<String> there = tables.labels.groups.value((int) value(other, RecordKind.GROUP));
    int column = 0;
    while (here.get(column).equals(there.get(column))) {
      column++;
    }
    return start
        + Objects.requireNonNull(columns.groups.get(column)).cite(quoted(here.get(column)))
        + " here, and "
        + quoted(there.get(column));
  }

  private void report(int record, String problem, String remedy) {
    faulty.add(record);
    tables.origins.report(
        partition().header(record),
        new BadRow("person " + quoted(partition().id(record)) + " " + problem, remedy),
        faults);
  }

  private int kind(int record) {
    return partition().kind(record);
  }

  private double value(int record, int slot) {
    return partition().value(partition().valuesOf(record), slot);
  }

  private Partition partition() {
    return Objects.requireNonNull(current);
  }

  private static String quoted(String value) {
    return "\"" + value + "\"";
  }
}
