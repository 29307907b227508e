package org.persontime.io.internal.cohort;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.persontime.io.internal.store.RecordFormat;
import org.persontime.io.internal.store.Shard;
import org.persontime.io.internal.table.BadRow;
import org.persontime.io.internal.table.Field;
import org.persontime.io.internal.table.Row;
import org.persontime.io.internal.table.RowHandler;

/** What the readers of all four tables share: ids, and what is kept of a faulty row. */
abstract class RecordWriter implements RowHandler {
  private static final int DIGITS = 20;

  final double[] values;
  private final Shard shard;
  private final @Nullable Field id;
  private final byte[] madeId = new byte[DIGITS + Row.PADDING];

  RecordWriter(Shard shard, @Nullable Field id, int slots) {
    this.shard = shard;
    this.id = id;
    values = new double[slots];
  }

  /** Stores {@link #values} under the row's id; without an id column, under its line number. */
  final void store(Row row, int kind, int code) {
    if (id == null) {
      storeByLine(row, kind, code, false);
      return;
    }
    int start = id.start(row);
    int length = id.end(row) - start;
    if (length <= 0 || length > RecordFormat.ID_LIMIT) {
      throw new BadRow(
          length <= 0
              ? "column \"" + id.name() + "\" has no value"
              : "the id "
                  + id.cite(row)
                  + " is longer than the limit of "
                  + RecordFormat.ID_LIMIT
                  + " bytes");
    }
    shard.add(RecordFormat.header(kind, length, code, row.line()), row.bytes(), start, values);
  }

  private void storeByLine(Row row, int kind, int code, boolean unlikeAnyId) {
    int start = DIGITS;
    for (long rest = row.line(); rest > 0 || start == DIGITS; rest /= 10) {
      madeId[--start] = (byte) ('0' + rest % 10);
    }
    if (unlikeAnyId) {
      madeId[--start] = ' ';
    }
    shard.add(RecordFormat.header(kind, DIGITS - start, code, row.line()), madeId, start, values);
  }

  /** Stores the time and the events of a faulty row, for the ledger. */
  final void storeInvalid(Row row, double time, int events) {
    values[0] = time;
    try {
      store(row, Kind.INVALID, events);
    } catch (BadRow noId) {
      storeByLine(row, Kind.INVALID, events, true);
    }
  }

  /** What a faulty row still tells of one thing; 0 if that is the faulty thing. */
  static double readable(DoubleSupplier reading) {
    try {
      double value = reading.getAsDouble();
      return value > 0 && Double.isFinite(value) ? value : 0;
    } catch (BadRow unreadable) {
      return 0;
    }
  }
}
