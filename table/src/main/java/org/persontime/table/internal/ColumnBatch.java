package org.persontime.table.internal;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.persontime.DataException;

/**
 * Some thousand rows of one file, held by column. A loop over one column is several times faster
 * than going row by row, and is soon compiled. A source refills one instance for each thread.
 *
 * <p>A row is kept until it is rejected, excluded or dropped. Each of these overrides those before
 * it, so the order in which conditions and checks are applied does not matter.
 */
public final class ColumnBatch {
  final @Nullable Column[] columns;
  private final Row wholeRow;
  private final Row someCells;
  RowStates rows = new RowStates();

  /** The batch that this one is a view of, or itself. */
  ColumnBatch viewed = this;

  /** The positions of the columns that are there; null after a change. */
  private int @Nullable [] supplied;

  /** An empty batch for a table of so many columns. */
  public ColumnBatch(int width) {
    columns = new Column[width];
    wholeRow = new Row(width);
    someCells = new Row(width);
  }

  /** Starts a batch of rows on consecutive lines. */
  public void begin(int part, long firstLine, int size) {
    rows.clear(part);
    rows.setConsecutive(firstLine, size);
  }

  /** Starts a batch whose rows are given by {@link #addRow}. */
  public void begin(int part) {
    rows.clear(part);
  }

  /** Adds a row, and returns its position. */
  public int addRow(long line) {
    return rows.add(line);
  }

  /**
   * Makes this a view of another batch, for a source that wraps another. It has the same rows, and
   * what becomes of a row in one holds in both. It has the other's columns too, as far as it is
   * wide enough, until some are {@link #set}.
   */
  public void wrap(ColumnBatch inner) {
    rows = inner.rows;
    viewed = inner;
    int shared = Math.min(columns.length, inner.columns.length);
    System.arraycopy(inner.columns, 0, columns, 0, shared);
    Arrays.fill(columns, shared, columns.length, null);
    supplied = null;
  }

  /** As {@link #wrap}, but with none of the other's columns. */
  public void wrapRows(ColumnBatch inner) {
    wrap(inner);
    Arrays.fill(columns, null);
  }

  /** Adds or replaces a column, or with null leaves it out. */
  public void set(int index, @Nullable Column column) {
    columns[index] = column;
    supplied = null;
  }

  /** Says which file of its table the batch comes from, for a source that joins several. */
  public void setPart(int part) {
    rows.part = part;
  }

  /** Rejects a row as faulty in itself, such as "the row has 3 fields, and the header 5". */
  public void markDefect(int row, String what) {
    rows.markDefect(row, what);
  }

  /**
   * Hands the batch from the source that filled it to a receiver, and then stops the run if a row
   * calls for that. A source that wraps another calls its receiver directly.
   *
   * @return whether the receiver wants more
   */
  public boolean deliverTo(Predicate<ColumnBatch> receiver) {
    boolean more = size() == 0 || receiver.test(this);
    for (int row = 0; !allKept() && row < size(); row++) {
      if (rows.cause(row) instanceof DataException fatal) {
        rows.inHand = row;
        throw fatal;
      }
    }
    return more;
  }

  /** A column as text, whatever its type. */
  public TextColumn text(int column) {
    return TypedColumn.asText(column(column));
  }

  public int size() {
    return rows.size;
  }

  /** Which file of the table the rows come from, counted from 0. */
  public int part() {
    return rows.part;
  }

  /** The line or row number that the user sees in that file. */
  public long line(int row) {
    return rows.line(row);
  }

  /** Whether a column is there. Those that were asked for always are. */
  public boolean has(int index) {
    return index < columns.length && columns[index] != null;
  }

  /** A column as a {@link TextColumn} or a {@link TypedColumn}. */
  public Column column(int index) {
    Column column = columns[index];
    if (column == null) {
      throw new IllegalStateException("Column " + index + " was not asked for before the scan.");
    }
    return column instanceof DictionaryColumn coded ? coded.values() : column;
  }

  /** One row, to cite its values or read them one by one. It is valid until the next call. */
  public Row row(int row) {
    if (supplied == null) {
      supplied = new int[columns.length];
      int count = 0;
      for (int index = 0; index < columns.length; index++) {
        if (has(index)) {
          supplied[count++] = index;
        }
      }
      supplied = Arrays.copyOf(supplied, count);
      wholeRow.begin(0);
    }
    lookAt(row, wholeRow);
    for (int index : supplied) {
      column(index).copy(row, wholeRow, index);
    }
    return wholeRow;
  }

  /** A row of which only one column may be read. */
  Row cell(int row, int index) {
    lookAt(row, someCells);
    column(index).copy(row, someCells, index);
    return someCells;
  }

  /** A row of which only some columns may be read. Those that are not there are passed over. */
  Row cells(int row, int[] indexes) {
    lookAt(row, someCells);
    for (int index : indexes) {
      if (has(index)) {
        column(index).copy(row, someCells, index);
      }
    }
    return someCells;
  }

  private void lookAt(int row, Row view) {
    rows.inHand = row;
    view.refill(rows.part, rows.line(row), rows.defect(row));
  }

  /** Drops the rows that have nothing but white space in every column. All must be there. */
  public void dropBlankRows() {
    Column first = column(0);
    for (int row = 0, size = size(); row < size; row++) {
      if (first.isBlank(row) && isBlank(row)) {
        drop(row);
      }
    }
  }

  private boolean isBlank(int row) {
    for (int index = 1; index < columns.length; index++) {
      if (!column(index).isBlank(row)) {
        return false;
      }
    }
    return true;
  }

  /** Takes a row for one that was never supplied. It need not be decoded. */
  public void drop(int row) {
    rows.raise(row, RowStates.DROPPED, null);
  }

  /**
   * Leaves out a row that fails a condition. It is still decoded, but nothing in it is an error.
   */
  public void exclude(int row) {
    rows.raise(row, RowStates.EXCLUDED, null);
  }

  /** Rejects a row, if it is still kept. */
  public void reject(int row, BadRow fault) {
    rows.raise(row, RowStates.REJECTED, fault);
  }

  /**
   * Rejects a row, if it is still kept, for a reason that is no fault of one row and cannot be
   * skipped. The first such row stops the run once the batch has been handled.
   */
  public void stopAt(int row, DataException reason) {
    rows.raise(row, RowStates.REJECTED, reason);
  }

  public boolean allKept() {
    return rows.allKept;
  }

  public boolean isKept(int row) {
    return rows.states[row] == RowStates.KEPT;
  }

  public boolean isRejected(int row) {
    return rows.states[row] == RowStates.REJECTED;
  }

  public boolean isExcluded(int row) {
    return rows.states[row] == RowStates.EXCLUDED;
  }

  public boolean isDropped(int row) {
    return rows.states[row] == RowStates.DROPPED;
  }

  /** Whether a row is faulty in itself, so that its values may be in the wrong columns. */
  public boolean hasDefect(int row) {
    return rows.defect(row) != null;
  }

  /** The fault that a row was rejected for, if it has one. */
  @Nullable BadRow fault(int row) {
    return rows.cause(row) instanceof BadRow fault ? fault : null;
  }
}
