package org.persontime.table.internal.shape;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.persontime.DataException;
import org.persontime.internal.Numbers;
import org.persontime.table.internal.BadRow;
import org.persontime.table.internal.Column;
import org.persontime.table.internal.ColumnBatch;
import org.persontime.table.internal.Faults;
import org.persontime.table.internal.Field;
import org.persontime.table.internal.Position;
import org.persontime.table.internal.Row;
import org.persontime.table.internal.Scratch;
import org.persontime.table.internal.Table;
import org.persontime.table.internal.TextColumn;
import org.persontime.table.internal.TypedColumn;

/** The table that is joined, by key. It holds only the columns that have been asked for. */
final class Lookup {
  private static final int EXAMPLES = 20;

  /** The share of Java's heap that one table may take, before the rest of it goes to disk. */
  private static final int SHARE_OF_HEAP = 8;

  /** The rows, with the values of some columns. */
  record Loaded(List<Field> columns, RowsByKey rows) {}

  private final Table table;
  private final List<Field> keys;
  private final JoinKeys writer;
  private final Faults faults;
  private final Scratch scratch;
  private @Nullable Loaded loaded;

  Lookup(Table table, List<Field> keys, List<Field> mainKeys, Faults faults, Scratch scratch) {
    this.table = table;
    this.keys = keys;
    this.faults = faults;
    this.scratch = scratch;
    writer = new JoinKeys(keys, mainKeys);
  }

  /** Reads the table, unless it has been read with all of these columns. */
  synchronized Loaded load(List<Field> wanted) {
    if (loaded == null || !loaded.columns.containsAll(wanted)) {
      RowsByKey rows =
          new RowsByKey(new Pages(Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP, scratch));
      RowsByKey.Cursor cursor = rows.new Cursor();
      table.scan(
          faults,
          List.of(
              batch -> {
                checkRoom(rows, batch);
                store(batch, wanted, cursor);
              }));
      faults.check();
      loaded = new Loaded(wanted, rows);
    }
    return loaded;
  }

  private void store(ColumnBatch batch, List<Field> columns, RowsByKey.Cursor cursor) {
    TextColumn written = writer.of(batch);
    Column[] values = columns.stream().map(field -> valuesOf(field, batch)).toArray(Column[]::new);
    cursor.begin(written, batch.size());
    for (int row = 0; row < batch.size(); row++) {
      if (written.length(row) == 0 || batch.isDropped(row)) {
        continue;
      }
      int match = cursor.find(row);
      if (match == RowsByKey.ABSENT) {
        cursor.add(row, Position.of(batch.part(), batch.line(row)), values);
      } else {
        checkAgreement(batch, row, columns, cursor, match, values);
      }
      // The values of a key that has a faulty row are not known.
      if (batch.isRejected(row) && cursor.find(row) != RowsByKey.ABSENT) {
        cursor.doubtLastFound();
      }
    }
  }

  private static Column valuesOf(Field field, ColumnBatch batch) {
    return batch.column(field.index()) instanceof TypedColumn typed && typed.holdsDates()
        ? typed
        : field.text(batch);
  }

  private void checkAgreement(
      ColumnBatch batch,
      int row,
      List<Field> columns,
      RowsByKey.Cursor cursor,
      int match,
      Column[] values) {
    for (int i = 0; i < values.length && batch.isKept(row); i++) {
      int earlier = cursor.value(match, i);
      if (!cursor.buffer.holds(earlier, values[i], row)) {
        batch.reject(
            row,
            conflict(
                batch.row(row),
                columns.get(i),
                cursor.buffer.text(earlier),
                cursor.position(match)));
      }
    }
  }

  private BadRow conflict(Row row, Field field, String earlier, long position) {
    return new BadRow(
        "%s has %s, but %s in %s"
            .formatted(
                keys.stream().map(key -> key.cite(row)).collect(Collectors.joining(" with ")),
                field.cite(field.code(row).isEmpty() ? "no value" : field.text(row)),
                earlier.isEmpty() ? "no value" : field.label(earlier),
                table.lineName(position)),
        "A joined file needs one row for each key. Correct it, choose among its rows with --keep,"
            + " or match on more columns with --on.");
  }

  private void checkRoom(RowsByKey rows, ColumnBatch batch) {
    if (rows.lacksRoomFor(batch.size())) {
      throw new DataException(
          table.name()
              + " is too large to join: the limit is "
              + Numbers.rounded(RowsByKey.MOST_ROWS)
              + " keys, and 64 GB in the columns that are used. Leave out rows that are not needed,"
              + " with --keep.");
    }
  }

  /** A file and a line, as in "patients.csv, line 7". */
  String place(long position) {
    return "%s, %s %d"
        .formatted(
            table.partName(Position.part(position)), table.rowWord(), Position.line(position));
  }

  /** Whether to keep another key that matched nothing, to look for the cause. */
  static boolean wantsMore(Collection<String> examples) {
    return examples.size() < EXAMPLES;
  }

  /** How some keys that matched nothing differ from ones that are here, if only in spelling. */
  synchronized Optional<Set<Spelling>> difference(Collection<String> unmatched) {
    Set<Spelling> any = EnumSet.allOf(Spelling.class);
    Map<String, String> byPlain = new HashMap<>();
    unmatched.forEach(key -> byPlain.put(levelled(key, any), key));
    Iterator<String> all =
        loaded == null ? Collections.emptyIterator() : loaded.rows.keys().iterator();
    while (!byPlain.isEmpty() && all.hasNext()) {
      String here = all.next();
      String there = byPlain.get(levelled(here, any));
      if (there != null) {
        return Spelling.combinations().stream()
            .filter(set -> levelled(here, set).equals(levelled(there, set)))
            .findFirst();
      }
    }
    return Optional.empty();
  }

  private String levelled(String key, Set<Spelling> differences) {
    return keys.size() == 1
        ? Spelling.levelled(key, differences)
        : Stream.of(key.split(JoinKeys.SEPARATOR, -1))
            .map(value -> Spelling.levelled(value, differences))
            .collect(Collectors.joining(JoinKeys.SEPARATOR));
  }
}
