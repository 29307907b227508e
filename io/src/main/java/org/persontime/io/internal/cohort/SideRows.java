package org.persontime.io.internal.cohort;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.persontime.followup.internal.Codebook;
import org.persontime.io.internal.store.Keeper;
import org.persontime.table.internal.BadRow;
import org.persontime.table.internal.ColumnBatch;
import org.persontime.table.internal.DictionaryEncoder;
import org.persontime.table.internal.Field;
import org.persontime.table.internal.Row;
import org.persontime.table.internal.RowSelection;
import org.persontime.time.Length;
import org.persontime.time.internal.Axis;

/** Checks and stores the rows of a side table, on one thread. */
final class SideRows extends RecordWriter {
  // In place of the code of a meaning. Both are below that of a row that is not kept.
  private static final int UNLISTED = -3;
  private static final int UNUSED = -2;

  private final SideColumns columns;
  private final Codebook<Meaning> meanings;
  private final DictionaryEncoder encoder;

  private final RowSelection selection = new RowSelection();

  // For each row of a batch.
  private int[] codes = new int[0];
  private int[] wanted = new int[0];
  private double[] lengths = new double[0];

  SideRows(SideColumns columns, Codebook<Meaning> meanings, Keeper keeper) {
    super(keeper, columns.kind(), columns.firstFile, columns.id, RecordKind.END + 1);
    this.columns = columns;
    this.meanings = meanings;
    encoder = new DictionaryEncoder(columns.labels.fields, row -> code(columns.labels.of(row)));
  }

  private int code(@Nullable Meaning meaning) {
    return meaning == null ? UNLISTED : meaning.effects() == 0 ? UNUSED : meanings.code(meaning);
  }

  /** Codes come first, since most rows of a health record are in no list. */
  @Override
  public void accept(ColumnBatch batch) {
    if (codes.length < batch.size()) {
      codes = new int[2 * batch.size()];
      wanted = new int[codes.length];
      lengths = new double[codes.length];
    }
    encoder.encode(batch, codes);
    int count = findWanted(batch.size());
    if (count == batch.size()) {
      store(batch);
    } else {
      selection.handOver(batch, wanted, count, this::store);
    }
  }

  /** Notes the positions of the rows that are wanted, and moves their codes to the front. */
  private int findWanted(int size) {
    int count = 0;
    int unlisted = 0;
    for (int row = 0; row < size; row++) {
      int code = codes[row];
      wanted[count] = row;
      codes[count] = code;
      // Sign bits stand in for branches, which would go wrong for every third row.
      count += (UNUSED - code) >>> 31;
      unlisted += (code - UNUSED) >>> 31;
    }
    columns.unlisted.add(unlisted);
    return count;
  }

  @Override
  void decode(ColumnBatch batch) {
    copy(codes, batch.size(), values[RecordKind.CODE]);
    double[] starts = values[RecordKind.START];
    columns.start.read(batch, starts);
    columns.start.field.require(batch, starts);
    if (columns.hasEnds()) {
      readEnds(batch, starts, values[RecordKind.END]);
    }
  }

  private void readEnds(ColumnBatch batch, double[] starts, double[] ends) {
    if (columns.end == null) {
      Arrays.fill(ends, 0, batch.size(), Double.NaN);
    } else {
      columns.end.read(batch, ends);
      checkEnds(batch, columns.end.field, starts, ends);
    }
    if (columns.days != null) {
      columns.days.numbers(batch, lengths);
    }
    for (int row = 0, size = batch.size(); row < size; row++) {
      if (Double.isNaN(ends[row])) {
        ends[row] = columns.axis.spanStart(starts[row]) + length(batch, row);
      }
    }
  }

  private double length(ColumnBatch batch, int row) {
    if (columns.days == null || Double.isNaN(lengths[row])) {
      return columns.lasting;
    }
    if (lengths[row] < 0 || lengths[row] > TimeColumn.LONGEST) {
      batch.reject(row, new BadRow(columns.days.cite(batch.row(row)) + " is no length in days"));
      return Double.NaN;
    }
    return columns.axis.measure(Length.days(lengths[row]));
  }

  /** A date and a number of days can only be compared once the person's day 0 is known. */
  private void checkEnds(ColumnBatch batch, Field end, double[] starts, double[] ends) {
    Field start = columns.start.field;
    for (int row = 0, size = batch.size(); row < size; row++) {
      if (ends[row] < starts[row]
          && !(columns.axis.dated() && TimeColumn.areMixed(starts[row], ends[row]))) {
        if (ends[row] < starts[row] - Axis.TOLERANCE && batch.isKept(row)) {
          Row faulty = batch.row(row);
          batch.reject(
              row,
              new BadRow(
                  "end "
                      + end.cite(faulty)
                      + " is before "
                      + start.name()
                      + " "
                      + start.text(faulty),
                  end.remedyIfPlaceholder(ends[row], columns.axis)));
        }
        ends[row] = starts[row];
      }
    }
  }

  /**
   * A faulty event goes to the ledger of its own outcomes, or where those cannot be told, of all.
   */
  @Override
  int leaveOut(ColumnBatch batch, int row) {
    boolean event = columns.side.suppliesEvents();
    values[RecordKind.START][row] = 0;
    if (event && codes[row] >= 0) {
      values[RecordKind.CODE][row] = meanings.code(meanings.value(codes[row]).faulty());
      return RecordKind.POINT;
    }
    values[RecordKind.CODE][row] = event ? 1 : 0;
    return RecordKind.INVALID;
  }
}
