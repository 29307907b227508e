package org.persontime.table.internal.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.persontime.table.internal.ColumnBatch;
import org.persontime.table.internal.Field;
import org.persontime.table.internal.IdKeys;
import org.persontime.table.internal.Row;
import org.persontime.table.internal.TextColumn;

/** Writes the key of each row of a batch as one text or as {@link IdKeys} does, on one thread. */
final class JoinKeys {
  /** Between the values of a key with several columns. */
  static final String SEPARATOR = "\0";

  private final List<Field> own;
  private final List<Field> other;
  private final IdKeys ids;
  private final TextColumn joined = new TextColumn();

  /** The other fields are the same columns in the other table. */
  JoinKeys(List<Field> own, List<Field> other) {
    this.own = own;
    this.other = other;
    ids = new IdKeys(own.get(0));
  }

  /** A key is empty if any of its values is. */
  TextColumn of(ColumnBatch batch) {
    if (own.size() == 1 && !own.get(0).hasLabels() && !other.get(0).hasLabels()) {
      return ids.of(batch);
    }
    List<TextColumn> columns = own.stream().map(field -> field.text(batch)).toList();
    String[] values = new String[own.size()];
    joined.clear();
    for (int row = 0; row < batch.size(); row++) {
      boolean whole = true;
      for (int i = 0; i < values.length; i++) {
        TextColumn column = columns.get(i);
        String code = new String(column.bytes(), column.start(row), column.length(row), UTF_8);
        // A file without labels may hold the other's codes or its labels.
        values[i] = (own.get(i).hasLabels() ? own : other).get(i).label(code);
        whole &= !code.isEmpty();
      }
      joined.add(whole ? String.join(SEPARATOR, values) : "", Row.Kind.TEXT);
    }
    return joined;
  }
}
