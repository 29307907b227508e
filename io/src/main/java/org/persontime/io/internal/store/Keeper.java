package org.persontime.io.internal.store;

import org.persontime.table.internal.ColumnBatch;
import org.persontime.table.internal.TextColumn;

/** What becomes of the records that one thread reads. */
public interface Keeper {
  /**
   * Takes a record. Its id is a text or one of {@link IdKeys}, is not empty, and is followed by
   * eight readable bytes.
   *
   * @param values by slot, and then by row
   */
  void add(long header, byte[] id, int idStart, double[][] values, int row);

  /** Takes the kept rows of a batch, which all get one kind and one code. */
  default void addAll(ColumnBatch batch, TextColumn ids, int kind, int code, double[][] values) {
    byte[] bytes = ids.bytes();
    for (int row = 0, size = batch.size(); row < size; row++) {
      if (batch.isKept(row)) {
        long header = RecordFormat.header(kind, ids.length(row), code, batch.line(row));
        add(header, bytes, ids.start(row), values, row);
      }
    }
  }
}
