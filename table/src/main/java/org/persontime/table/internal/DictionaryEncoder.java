package org.persontime.table.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.persontime.DataException;

/**
 * Turns the values of some columns into a code. It asks once for each distinct spelling, and from
 * then on goes by the bytes, making no object. Each thread has its own.
 */
public final class DictionaryEncoder {
  /** Beyond so many spellings it forgets them and starts again, which bounds its memory. */
  private static final int MOST_KEPT = 1 << 18;

  /** The code of a row that is not kept. */
  public static final int NOT_KEPT = -1;

  private static final int UNKNOWN = Integer.MIN_VALUE;

  private final Field[] fields;
  private final int[] readOrCited;
  private final ToIntFunction<Row> slowly;

  /** The current row's values: for each, seven bytes to a word, and last how many there are. */
  private long[] key = new long[8];

  private int keyLength;

  /** Entries, each its code and length in a word, and then its key. Position 0 is unused. */
  private long[] entries;

  private int entriesEnd = 1;
  private int[] slots = new int[2048];
  private int kept;

  /** For each value of a batch: its one word, or -1 if it takes several. */
  private final long[][] words;

  private long[] hashes = new long[0];

  /** The rows of a batch whose entry was not in the first slot. */
  private int[] missed = new int[0];

  /** The dictionary that the one column came from last, if it has come from any. */
  private @Nullable Column dictionary;

  /** The code of a missing value, and then that of each entry of that dictionary. */
  private int[] codesInDictionary = new int[0];

  /**
   * The function gives the code of a new spelling, or throws {@link BadRow}. It may read only these
   * fields of its row.
   */
  public DictionaryEncoder(List<Field> fields, ToIntFunction<Row> slowly) {
    this.fields = fields.toArray(new Field[0]);
    readOrCited =
        Stream.concat(fields.stream(), fields.stream().map(Field::unbanded))
            .mapToInt(Field::index)
            .distinct()
            .toArray();
    this.slowly = slowly;
    words = new long[fields.size()][0];
    entries = new long[64 + fields.size()];
  }

  /** Codes the kept rows of a batch, and rejects those for which the function fails. */
  public void encode(ColumnBatch batch, int[] into) {
    encode(batch, false, into);
  }

  /** The same for rejected and excluded rows too: all but those that are dropped. */
  public void encodeSupplied(ColumnBatch batch, int[] into) {
    encode(batch, true, into);
  }

  private void encode(ColumnBatch batch, boolean supplied, int[] into) {
    int size = batch.size();
    if (fields.length == 1 && batch.columns[fields[0].index()] instanceof DictionaryColumn coded) {
      encodeByDictionary(batch, coded, supplied, into);
    } else {
      TextColumn[] texts = new TextColumn[fields.length];
      for (int field = 0; field < fields.length; field++) {
        texts[field] = batch.text(fields[field].index());
      }
      searchMissed(batch, supplied, lookUp(texts, size, into), into);
    }
    if (!batch.allKept()) {
      blankOthers(batch, supplied, into);
    }
  }

  private void encodeByDictionary(
      ColumnBatch batch, DictionaryColumn coded, boolean supplied, int[] into) {
    if (!coded.dictionary.equals(dictionary)) {
      dictionary = coded.dictionary;
      lookUpEntries(TypedColumn.asText(coded.dictionary), coded.entries);
    }
    reserve(batch.size());
    int count = translate(coded.positions, batch.size(), into);
    searchMissed(batch, supplied, count, into);
    for (int i = 0; i < count; i++) {
      int row = missed[i];
      codesInDictionary[coded.positions[row] + 1] = into[row] == NOT_KEPT ? UNKNOWN : into[row];
    }
  }

  /** A spelling is only learnt from a row that has it, and may be rejected for it. */
  private void lookUpEntries(TextColumn spellings, int size) {
    int[] codes = new int[size + 1];
    for (int i = lookUp(new TextColumn[] {spellings}, size, codes) - 1; i >= 0; i--) {
      keyLength = 0;
      append(spellings, missed[i]);
      int entry = find();
      codes[missed[i]] = entry == 0 ? UNKNOWN : codeOf(entry);
    }
    System.arraycopy(codes, 0, codes, 1, size);
    codes[0] = UNKNOWN;
    codesInDictionary = codes;
  }

  /** Returns how many rows are left in {@link #missed}. */
  private int translate(int[] positions, int size, int[] codes) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      codes[row] = codesInDictionary[positions[row] + 1];
      if (codes[row] == UNKNOWN) {
        missed[count++] = row;
      }
    }
    return count;
  }

  private void reserve(int size) {
    if (hashes.length < size) {
      hashes = new long[2 * size];
      missed = new int[2 * size];
      Arrays.setAll(words, field -> new long[2 * size]);
    }
  }

  /**
   * Most keys have one word for each value, and are in the first slot that is tried. This codes
   * those, and returns how many rows are left in {@link #missed}.
   */
  private int lookUp(TextColumn[] texts, int size, int[] into) {
    reserve(size);
    Arrays.fill(hashes, 0, size, 0);
    for (int field = 0; field < texts.length; field++) {
      pack(texts[field], size, words[field]);
    }
    guess(size, into);
    for (int field = 0; field < texts.length; field++) {
      confirm(size, into, words[field], 1 + field);
    }
    return settle(size, into);
  }

  private void pack(TextColumn column, int size, long[] packed) {
    byte[] bytes = column.bytes;
    int[] starts = column.starts;
    int[] ends = column.ends;
    for (int row = 0; row < size; row++) {
      int start = starts[row];
      int length = ends[row] - start;
      packed[row] = length <= 7 ? Swar.withLength(bytes, start, length) : -1;
      hashes[row] = mix(hashes[row], packed[row]);
    }
  }

  private void guess(int size, int[] guesses) {
    int mask = slots.length - 1;
    for (int row = 0; row < size; row++) {
      guesses[row] = slots[spread(hashes[row]) & mask];
    }
  }

  private void confirm(int size, int[] guesses, long[] packed, int word) {
    for (int row = 0; row < size; row++) {
      if (packed[row] < 0 || entries[guesses[row] + word] != packed[row]) {
        guesses[row] = 0;
      }
    }
  }

  /** Turns confirmed guesses into codes. */
  private int settle(int size, int[] codes) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (codes[row] == 0) {
        missed[count++] = row;
      } else {
        codes[row] = codeOf(codes[row]);
      }
    }
    return count;
  }

  private void searchMissed(ColumnBatch batch, boolean supplied, int count, int[] codes) {
    for (int i = 0; i < count; i++) {
      int row = missed[i];
      if (supplied ? !batch.isDropped(row) : batch.isKept(row)) {
        keyLength = 0;
        for (Field field : fields) {
          append(batch.text(field.index()), row);
        }
        int entry = find();
        codes[row] = entry == 0 ? learnOrReject(batch, row) : codeOf(entry);
      }
    }
  }

  private int learnOrReject(ColumnBatch batch, int row) {
    try {
      return learn(batch.cells(row, readOrCited));
    } catch (BadRow fault) {
      batch.reject(row, fault);
    } catch (DataException fatal) {
      batch.stopAt(row, fatal);
    }
    return NOT_KEPT;
  }

  private static void blankOthers(ColumnBatch batch, boolean supplied, int[] codes) {
    for (int row = 0, size = batch.size(); row < size; row++) {
      boolean coded = supplied ? !batch.isDropped(row) : batch.isKept(row);
      codes[row] = coded ? codes[row] : NOT_KEPT;
    }
  }

  private int codeOf(int entry) {
    return (int) (entries[entry] >> 32);
  }

  /** The entry of the current key; 0 if there is none. */
  private int find() {
    int mask = slots.length - 1;
    int slot = hash(key, 0, keyLength) & mask;
    while (slots[slot] != 0 && !isKeyOf(slots[slot])) {
      slot = (slot + 1) & mask;
    }
    return slots[slot];
  }

  private void append(TextColumn column, int row) {
    byte[] bytes = column.bytes;
    int end = column.ends[row];
    int at = column.starts[row];
    for (; end - at > 7; at += 7) {
      append(Swar.at(bytes, at) | (0xFFL << 56));
    }
    append(Swar.withLength(bytes, at, end - at));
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
      hash = mix(hash, words[start + i]);
    }
    return spread(hash);
  }

  private static long mix(long hash, long word) {
    return (hash + (hash >>> 29) + word) * 0x9E3779B97F4A7C15L;
  }

  private static int spread(long hash) {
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
