package org.persontime.io.internal.cohort;

import org.persontime.followup.internal.Walker;
import org.persontime.io.internal.store.Keeper;
import org.persontime.io.internal.store.RecordFormat;
import org.persontime.table.internal.ColumnBatch;
import org.persontime.table.internal.IdKeys;
import org.persontime.table.internal.TextColumn;

/** Follows each row as a person of its own while it is read, on one thread. */
final class LoneRows implements Keeper {
  private final Follower follower;
  private final int birthSlot;
  private byte[] idBytes = new byte[0];
  private int idStart;
  private int idLength;

  LoneRows(CohortTables tables, Walker walker) {
    follower = new Follower(tables, walker, this::id);
    birthSlot = tables.columns.birthSlot;
  }

  private String id() {
    return IdKeys.text(idBytes, idStart, idLength);
  }

  @Override
  public void add(long header, byte[] id, int start, double[][] values, int row) {
    idBytes = id;
    idStart = start;
    idLength = RecordFormat.idLength(header);
    int kind = RecordFormat.kind(header);
    if (kind == RecordKind.ROW) {
      follow(values, row);
    } else {
      follower.startPerson();
      follower.addLeftOut(kind, values[RecordKind.START][row], values[RecordKind.CODE][row]);
      follower.walker.follow(follower.person);
    }
  }

  @Override
  public void addAll(ColumnBatch batch, TextColumn ids, int kind, int file, double[][] values) {
    idBytes = ids.bytes();
    double[] groups = values[RecordKind.GROUP];
    double[] births = birthSlot == CohortColumns.ABSENT ? null : values[birthSlot];
    double[] entries = values[RecordKind.START];
    double[] exits = values[RecordKind.END];
    double[] statuses = values[RecordKind.CODE];
    for (int row = 0, size = batch.size(); row < size; row++) {
      double birth = births == null ? Double.NaN : births[row];
      if (batch.isKept(row)
          && !follower.followQuickly(groups[row], birth, entries[row], exits[row], statuses[row])) {
        idStart = ids.start(row);
        idLength = ids.length(row);
        follow(values, row);
      }
    }
  }

  private void follow(double[][] values, int row) {
    for (int slot = 0; slot < values.length; slot++) {
      follower.slots[slot] = values[slot][row];
    }
    follower.followAlone();
  }
}
