package org.persontime.io.internal.cohort;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.persontime.followup.internal.PersonRecords;
import org.persontime.followup.internal.Walker;
import org.persontime.io.internal.store.Partition;
import org.persontime.io.internal.store.Store;
import org.persontime.table.internal.Faults;

/** Gathers the stored records of one person after another, and has the kernel follow them. */
final class Unpacker implements Store.Visitor {
  private final Contradictions contradictions;
  private final Follower follower;
  private final Meaning[] meanings;
  private final boolean countsDays;
  private @Nullable Partition current;
  private int firstRecord;
  private double dayZero;

  /** To be made once all rows have been read. */
  Unpacker(CohortTables tables, Faults faults, Walker walker) {
    meanings = tables.meanings.values().toArray(new Meaning[0]);
    contradictions = new Contradictions(tables, faults);
    follower = new Follower(tables, walker, this::id);
    countsDays = tables.columns.daysFrom != null;
  }

  private String id() {
    return Objects.requireNonNull(current).id(firstRecord);
  }

  @Override
  @SuppressWarnings(
      "ReferenceEquality") // Storing a reference for each person would slow the collector.
  public void visit(Partition partition, int first) {
    if (current != partition) {
      current = partition;
    }
    firstRecord = first;
    if (partition.next(first) == Partition.NONE && partition.kind(first) == RecordKind.ROW) {
      load(partition, partition.valuesOf(first));
      follower.followAlone();
      return;
    }
    contradictions.begin(partition);
    if (countsDays) {
      dayZero = contradictions.dayZero(first);
    }
    unpack(partition);
    if (contradictions.find(follower.person)) {
      unpack(partition);
    }
    follower.walker.follow(follower.person);
  }

  private void unpack(Partition partition) {
    follower.startPerson();
    for (int record = firstRecord; record != Partition.NONE; record = partition.next(record)) {
      int kind = partition.kind(record);
      int values = partition.valuesOf(record);
      if (kind == RecordKind.SPAN || kind == RecordKind.POINT) {
        addSideRecord(partition, record, values, kind == RecordKind.SPAN);
      } else if (kind != RecordKind.ROW) {
        follower.addLeftOut(
            kind,
            partition.value(values, RecordKind.START),
            partition.value(values, RecordKind.CODE));
      } else {
        load(partition, values);
        if (contradictions.isFaulty(record)) {
          follower.addFaultyRow();
        } else {
          follower.addRow(record);
        }
      }
    }
    follower.person.sort();
  }

  private void addSideRecord(Partition partition, int record, int values, boolean hasEnd) {
    Meaning meaning = meanings[(int) partition.value(values, RecordKind.CODE)];
    double start = partition.value(values, RecordKind.START);
    double end = hasEnd ? partition.value(values, RecordKind.END) : Double.NaN;
    if (!contradictions.isFaulty(record)) {
      meaning.addTo(
          follower.person,
          countsDays ? TimeColumn.resolve(start, dayZero) : start,
          countsDays ? TimeColumn.resolve(end, dayZero) : end,
          record);
    } else if (meaning.role == SideTable.Role.EVENTS && meaning.level(0) != PersonRecords.HISTORY) {
      meaning.faulty().addTo(follower.person, 0, 0, record);
    } else {
      follower.person.invalid.add(0, 0);
    }
  }

  private void load(Partition partition, int values) {
    for (int slot = 0; slot < follower.slots.length; slot++) {
      follower.slots[slot] = partition.value(values, slot);
    }
  }
}
