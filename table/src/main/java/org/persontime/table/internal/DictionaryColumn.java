package org.persontime.table.internal;

import org.jspecify.annotations.Nullable;

/**
 * Values that a file holds as positions in a dictionary. They are looked up only if they are asked
 * for, since a {@link DictionaryEncoder} does without, and most rows may be left out before that.
 */
public final class DictionaryColumn extends Column {
  /** A new dictionary is a new object, so what is known of its entries can be kept. */
  Column dictionary = new TextColumn();

  int entries;

  /** The position −1 is a missing value. */
  int[] positions = new int[0];

  private int size;
  private int[] selected = new int[0];
  private @Nullable Column values;
  private boolean lookedUp;

  /** Starts on so many rows. The dictionary never changes, and the positions not while in use. */
  public void begin(Column newDictionary, int entryCount, int[] newPositions, int rows) {
    dictionary = newDictionary;
    entries = entryCount;
    positions = newPositions;
    size = rows;
    lookedUp = false;
  }

  /** The values as a column of the dictionary's kind. */
  Column values() {
    if (values == null || !lookedUp) {
      values = dictionary.pick(positions, size, values);
      lookedUp = true;
    }
    return values;
  }

  @Override
  public Column pick(int[] from, int rows, @Nullable Column reused) {
    DictionaryColumn picked =
        reused instanceof DictionaryColumn same ? same : new DictionaryColumn();
    int[] own = picked.selected.length < rows ? new int[2 * rows] : picked.selected;
    for (int row = 0; row < rows; row++) {
      own[row] = from[row] < 0 ? -1 : positions[from[row]];
    }
    picked.selected = own;
    picked.begin(dictionary, entries, own, rows);
    return picked;
  }

  @Override
  void copy(int row, Row into, int column) {
    values().copy(row, into, column);
  }

  @Override
  boolean isPlainlyMissing(int row) {
    return values().isPlainlyMissing(row);
  }

  @Override
  boolean isBlank(int row) {
    return values().isBlank(row);
  }
}
