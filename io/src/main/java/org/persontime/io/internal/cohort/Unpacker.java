package org.persontime.io.internal.cohort;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.persontime.followup.internal.Accounts;
import org.persontime.followup.internal.History;
import org.persontime.followup.internal.Kernel;
import org.persontime.followup.internal.Labels;
import org.persontime.followup.internal.Sink;
import org.persontime.io.internal.store.Partition;
import org.persontime.io.internal.store.RecordFormat;
import org.persontime.io.internal.store.Store;

/**
 * Turns the stored records of one person after another into a history, and has the kernel follow
 * it.
 */
final class Unpacker implements Store.Visitor {
  private final CohortColumns columns;
  private final Contradictions contradictions;
  private final Kernel kernel;
  private final History history;
  private final boolean eventsLast;
  private final boolean hasOtherTimes;
  private final int causeOfEventTime;
  private final Supplier<String> id = this::id;
  private @Nullable Partition current;
  private int firstRecord;
  private double invalidTime;
  private int invalidEvents;
  private boolean anyInvalid;

  Unpacker(
      CohortColumns columns,
      Layout layout,
      Labels labels,
      Contradictions contradictions,
      Sink sink) {
    this.columns = columns;
    this.contradictions = contradictions;
    kernel = new Kernel(columns.plan, sink);
    history = new History(columns.plan.axis, columns.statesAges);
    eventsLast = layout.eventsLast();
    hasOtherTimes = columns.slots > Math.max(Kind.GROUP, columns.birthSlot) + 1;
    causeOfEventTime =
        columns.plan.byCause && columns.eventTime != null
            ? labels.causes.code(columns.eventTime.name())
            : 0;
  }

  Accounts accounts() {
    return kernel.accounts();
  }

  private String id() {
    return requireNonNull(current).id(firstRecord);
  }

  @Override
  @SuppressWarnings(
      "ReferenceEquality") // Storing a reference for each person would slow the collector.
  public void visit(Partition partition, int first) {
    if (current != partition) {
      current = partition;
    }
    firstRecord = first;
    long header = partition.header(first);
    if (partition.next(first) == Partition.NONE && RecordFormat.kind(header) == Kind.ROW) {
      history.clear(id);
      addRow(partition, first, partition.valuesOf(first), RecordFormat.code(header));
      history.sort();
    } else {
      unpackAndCheck(partition);
    }
    kernel.follow(history);
  }

  private void unpackAndCheck(Partition partition) {
    unpack(partition, null);
    Set<Integer> faulty = contradictions.find(history, partition);
    if (!faulty.isEmpty()) {
      unpack(partition, faulty);
    }
    if (anyInvalid) {
      kernel
          .accounts()
          .invalid(invalidTime, invalidEvents, history.rows.size() + history.events.size() > 0);
    }
  }

  private void unpack(Partition partition, @Nullable Set<Integer> faulty) {
    history.clear(id);
    anyInvalid = false;
    invalidTime = 0;
    invalidEvents = 0;
    for (int record = firstRecord; record != Partition.NONE; record = partition.next(record)) {
      long header = partition.header(record);
      int kind = RecordFormat.kind(header);
      int code = RecordFormat.code(header);
      int values = partition.valuesOf(record);
      double start = partition.value(values, Kind.START);
      if (kind == Kind.INVALID) {
        leaveOut(start, code);
      } else if (faulty != null && faulty.contains(record)) {
        leaveOut(partition, record);
      } else if (kind == Kind.ROW) {
        addRow(partition, record, values, code);
      } else if (kind == Kind.EVENT) {
        history.event(start, partition.value(values, Kind.END), code, record);
      } else if (kind == Kind.EPISODE) {
        history.exposed(start, partition.value(values, Kind.END), code, record);
      } else {
        history.gap(start, partition.value(values, Kind.END));
      }
    }
    history.sort();
  }

  private void addRow(Partition partition, int record, int values, int outcome) {
    double exit = partition.value(values, Kind.END);
    history.observed(
        partition.value(values, Kind.START),
        exit,
        (int) partition.value(values, Kind.GROUP),
        optional(partition, values, columns.birthSlot),
        record);
    if (outcome != 0) {
      addEvent(exit, outcome - 1, record);
    }
    if (hasOtherTimes) {
      addOtherTimes(partition, record, values);
    }
  }

  private void addOtherTimes(Partition partition, int record, int values) {
    double eventTime = optional(partition, values, columns.eventTimeSlot);
    if (!Double.isNaN(eventTime)) {
      addEvent(eventTime, causeOfEventTime, record);
    }
    double exposedFrom = optional(partition, values, columns.exposedSlot);
    if (!Double.isNaN(exposedFrom)) {
      history.exposed(exposedFrom, Double.POSITIVE_INFINITY, Labels.EXPOSED, record);
    }
    history.censored(optional(partition, values, columns.censorSlot));
    history.competing(optional(partition, values, columns.competingSlot));
  }

  private void addEvent(double time, int cause, int record) {
    history.event(time, eventsLast ? Double.POSITIVE_INFINITY : time, cause, record);
  }

  private static double optional(Partition partition, int values, int slot) {
    return slot == CohortColumns.ABSENT ? Double.NaN : partition.value(values, slot);
  }

  private void leaveOut(Partition partition, int record) {
    long header = partition.header(record);
    if (RecordFormat.kind(header) != Kind.ROW) {
      leaveOut(0, 0);
      return;
    }
    int values = partition.valuesOf(record);
    leaveOut(
        partition.value(values, Kind.END)
            - columns.plan.axis.spanStart(partition.value(values, Kind.START)),
        (RecordFormat.code(header) == 0 ? 0 : 1)
            + (Double.isNaN(optional(partition, values, columns.eventTimeSlot)) ? 0 : 1));
  }

  private void leaveOut(double time, int events) {
    anyInvalid = true;
    invalidTime += time;
    invalidEvents += events;
  }
}
