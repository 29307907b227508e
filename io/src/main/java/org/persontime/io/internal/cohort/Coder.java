package org.persontime.io.internal.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.persontime.io.internal.table.Field;
import org.persontime.io.internal.table.Row;
import org.persontime.io.internal.table.Words;

/**
 * Turns the values of some columns into a code. It asks once for each distinct spelling, and from
 * then on goes by the bytes, making no object. Each thread has its own.
 */
final class Coder {
  /** Beyond so many spellings it forgets them and starts again, which bounds its memory. */
  private static final int MOST_KEPT = 1 << 18;

  private final Field[] fields;
  private final ToIntFunction<Row> slowly;

  /** The current row's values: for each, seven bytes to a word, and last how many there are. */
  private long[] key = new long[8];

  private int keyLength;

  /** Entries, each its code and length in a word, and then its key. Position 0 is unused. */
  private long[] entries = new long[64];

  private int entriesEnd = 1;
  private int[] slots = new int[256];
  private int kept;

  Coder(List<Field> fields, ToIntFunction<Row> slowly) {
    this.fields = fields.toArray(new Field[0]);
    this.slowly = slowly;
  }

  int code(Row row) {
    keyLength = 0;
    byte[] bytes = row.bytes();
    for (Field field : fields) {
      int at = field.rawStart(row);
      int left = field.rawEnd(row) - at;
      for (; left > 7; left -= 7, at += 7) {
        append(Words.at(bytes, at) | (0xFFL << 56));
      }
      append((Words.at(bytes, at) & ((1L << (Byte.SIZE * left)) - 1)) | ((long) left << 56));
    }
    int mask = slots.length - 1;
    for (int slot = hash(key, 0, keyLength) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      if (isKeyOf(slots[slot])) {
        return (int) (entries[slots[slot]] >> 32);
      }
    }
    return learn(row);
  }

  private void append(long word) {
    if (keyLength == key.length) {
      key = Arrays.copyOf(key, 2 * keyLength);
    }
    key[keyLength++] = word;
  }

  private static int hash(long[] words, int start, int length) {
    long hash = 0;
    for (int i = 0; i < length; i++) {
      hash = (hash + (hash >>> 29) + words[start + i]) * 0x9E3779B97F4A7C15L;
    }
    return (int) (((hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L) >>> 40);
  }

  private boolean isKeyOf(int entry) {
    if ((int) entries[entry] != keyLength) {
      return false;
    }
    for (int i = 0; i < keyLength; i++) {
      if (entries[entry + 1 + i] != key[i]) {
        return false;
      }
    }
    return true;
  }

  private int learn(Row row) {
    int code = slowly.applyAsInt(row);
    if (kept == MOST_KEPT) {
      kept = 0;
      entriesEnd = 1;
      Arrays.fill(slots, 0);
    }
    if (entriesEnd + 1 + keyLength > entries.length) {
      entries = Arrays.copyOf(entries, 2 * (entriesEnd + 1 + keyLength));
    }
    int entry = entriesEnd;
    entries[entry] = ((long) code << 32) | keyLength;
    System.arraycopy(key, 0, entries, entry + 1, keyLength);
    entriesEnd += 1 + keyLength;
    if (++kept * 4 > slots.length) {
      slots = new int[2 * slots.length];
      entry = 1;
    }
    for (; entry < entriesEnd; entry += 1 + (int) entries[entry]) {
      int slot = hash(entries, entry + 1, (int) entries[entry]) & (slots.length - 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = entry;
    }
    return code;
  }
}
