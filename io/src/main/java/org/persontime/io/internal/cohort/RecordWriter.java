package org.persontime.io.internal.cohort;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.persontime.io.internal.store.Keeper;
import org.persontime.io.internal.store.RecordFormat;
import org.persontime.table.internal.BadRow;
import org.persontime.table.internal.BatchHandler;
import org.persontime.table.internal.ColumnBatch;
import org.persontime.table.internal.Field;
import org.persontime.table.internal.IdKeys;
import org.persontime.table.internal.Row;
import org.persontime.table.internal.TextColumn;

/** What the readers of all tables share: ids, and what is kept of a row that is left out. */
abstract class RecordWriter implements BatchHandler {
  private static final int DIGITS = 32;

  /** By slot, and then by the row of a batch. */
  final double[][] values;

  private final Keeper keeper;
  private final int kind;
  private final int firstFile;
  private final @Nullable Field id;
  private final @Nullable IdKeys keys;
  private final byte[] madeId = new byte[DIGITS + Row.PADDING];

  /** The first file is the table's, as {@link Origins} numbers it. */
  RecordWriter(Keeper keeper, int kind, int firstFile, @Nullable Field id, int slots) {
    this.firstFile = firstFile;
    this.kind = kind;
    this.keeper = keeper;
    this.id = id;
    keys = id == null ? null : new IdKeys(id);
    values = new double[slots][1];
  }

  /** Reads a batch into {@link #values} , and rejects its faulty rows. */
  abstract void decode(ColumnBatch batch);

  /**
   * Changes the values of a row that is rejected or excluded into what the ledger needs, as far as
   * that can be read, and returns the kind of that record.
   */
  abstract int leaveOut(ColumnBatch batch, int row);

  static void copy(int[] codes, int size, double[] slot) {
    for (int row = 0; row < size; row++) {
      slot[row] = codes[row];
    }
  }

  @Override
  public void accept(ColumnBatch batch) {
    store(batch);
  }

  /** Stores each row under its id; without an id column, under its line number. */
  final void store(ColumnBatch batch) {
    if (values[0].length < batch.size()) {
      Arrays.setAll(values, slot -> new double[2 * batch.size()]);
    }
    decode(batch);
    TextColumn ids = null;
    if (id == null || keys == null) {
      storeByLines(batch);
    } else {
      ids = keys.of(batch);
      if (!keys.wereAllNumbers()) {
        checkIds(batch, id, ids);
        id.checkIds(ids);
      }
      keeper.addAll(batch, ids, kind, firstFile + batch.part(), values);
    }
    if (!batch.allKept()) {
      storeLeftOut(batch, ids);
    }
  }

  private static void checkIds(ColumnBatch batch, Field field, TextColumn ids) {
    for (int row = 0, size = batch.size(); row < size; row++) {
      if (!isId(ids.length(row)) && batch.isKept(row)) {
        batch.reject(row, ids.length(row) == 0 ? field.noValue() : tooLong(field, batch.row(row)));
      }
    }
  }

  private static boolean isId(int length) {
    return length > 0 && length <= RecordFormat.ID_LIMIT;
  }

  private static BadRow tooLong(Field field, Row row) {
    return new BadRow(
        "the id "
            + field.cite(row)
            + " is longer than the limit of "
            + RecordFormat.ID_LIMIT
            + " bytes");
  }

  private void storeByLines(ColumnBatch batch) {
    for (int row = 0; row < batch.size(); row++) {
      if (batch.isKept(row)) {
        storeByLine(batch, row, kind);
      }
    }
  }

  private void storeByLine(ColumnBatch batch, int row, int asKind) {
    long line = batch.line(row);
    int start = putDigits(line, DIGITS);
    if (batch.part() > 0) {
      madeId[--start] = ':';
      start = putDigits(batch.part() + 1L, start);
    }
    if (id != null) {
      madeId[--start] = ' '; // No id that was read starts with a space.
    }
    keeper.add(
        RecordFormat.header(asKind, DIGITS - start, firstFile + batch.part(), line),
        madeId,
        start,
        values,
        row);
  }

  /** Writes a number so that it ends at a position, and returns where it starts. */
  private int putDigits(long number, int end) {
    int start = end;
    for (long rest = number; rest > 0 || start == end; rest /= 10) {
      madeId[--start] = (byte) ('0' + rest % 10);
    }
    return start;
  }

  private void storeLeftOut(ColumnBatch batch, @Nullable TextColumn ids) {
    for (int row = 0; row < batch.size(); row++) {
      if (batch.isKept(row) || batch.isDropped(row)) {
        continue;
      }
      int asKind = leaveOut(batch, row);
      if (ids == null || !isId(ids.length(row))) {
        storeByLine(batch, row, asKind);
      } else {
        long header =
            RecordFormat.header(asKind, ids.length(row), firstFile + batch.part(), batch.line(row));
        keeper.add(header, ids.bytes(), ids.start(row), values, row);
      }
    }
  }
}
