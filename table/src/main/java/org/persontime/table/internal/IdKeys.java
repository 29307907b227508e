package org.persontime.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/**
 * Turns ids into the keys under which records are stored. Two ids have one key if and only if they
 * are the same text. Most are plain whole numbers of up to 16 digits, with no sign or leading zero.
 * Such a key is a byte that UTF-8 lacks, and then the number in binary: half the room, and one word
 * to hash and compare. Any other id is its own key. Each thread has its own instance.
 */
public final class IdKeys {
  private static final byte NUMBER = (byte) 0xFF;
  private static final long LIMIT = 10_000_000_000_000_000L;
  private static final long ZEROS = Swar.repeat((byte) '0');
  private static final long NO_NUMBER = -1;

  private final Field field;
  private final TextColumn keys = new TextColumn();
  private byte[] bytes = new byte[0];
  private boolean allNumbers;

  public IdKeys(Field field) {
    this.field = field;
  }

  /** The id that a key stands for. */
  public static String text(byte[] key, int start, int length) {
    return length > 0 && key[start] == NUMBER
        ? Long.toString(Swar.lowBytes(Swar.at(key, start + 1), length - 1))
        : new String(key, start, length, UTF_8);
  }

  /** The keys of a batch, which the next call overwrites. That of a missing id is empty. */
  public TextColumn of(ColumnBatch batch) {
    int size = batch.size();
    if (bytes.length < size * Long.BYTES + Row.PADDING) {
      bytes = new byte[2 * size * Long.BYTES + Row.PADDING];
    }
    keys.over(bytes, size);
    Column column = batch.column(field.index());
    allNumbers =
        (column instanceof TypedColumn typed && typed.type() == TypedColumn.Type.WHOLE)
            ? packWholes(typed, size)
            : packDigits(batch.text(field.index()), size);
    if (allNumbers) {
      return keys;
    }
    TextColumn ids = field.text(batch);

    return anyToRewrite(ids, size) ? mixed(ids, size) : ids;
  }

  /** Whether the last ids were all plain numbers, so that none is missing or long. */
  public boolean wereAllNumbers() {
    return allNumbers;
  }

  private boolean packWholes(TypedColumn ids, int size) {
    for (int row = 0; row < size; row++) {
      long number = ids.isBlank(row) ? NO_NUMBER : ids.whole(row);
      if (number < 0 || number >= LIMIT) {
        return false;
      }
      put(row, number);
    }
    return true;
  }

  private boolean packDigits(TextColumn ids, int size) {
    for (int row = 0; row < size; row++) {
      long number = number(ids.bytes, ids.starts[row], ids.ends[row]);
      if (number == NO_NUMBER) {
        return false;
      }
      put(row, number);
    }
    return true;
  }

  private void put(int row, long number) {
    keys.slice(row, row * Long.BYTES, write(number, row * Long.BYTES));
  }

  /** Writes the key of a number, and returns where it ends. */
  private int write(long number, int start) {
    long key = (number << Byte.SIZE) | (NUMBER & 0xFF);
    Swar.put(bytes, start, key);
    return start + Long.BYTES - (Long.numberOfLeadingZeros(key) >>> 3);
  }

  private static boolean anyToRewrite(TextColumn ids, int size) {
    for (int row = 0; row < size; row++) {
      if (ids.bytes[ids.starts[row]] <= '9'
          && (mimicsKey(ids, row)
              || number(ids.bytes, ids.starts[row], ids.ends[row]) != NO_NUMBER)) {
        return true;
      }
    }
    return false;
  }

  /** Such bytes are no UTF-8. Should a source pass them on, they must not stand for a number. */
  private static boolean mimicsKey(TextColumn ids, int row) {
    return ids.bytes[ids.starts[row]] == NUMBER && ids.length(row) > 0;
  }

  private TextColumn mixed(TextColumn ids, int size) {
    keys.clear();
    for (int row = 0; row < size; row++) {
      long number = number(ids.bytes, ids.starts[row], ids.ends[row]);
      if (mimicsKey(ids, row)) {
        keys.add(
            TypedValues.binary(ByteBuffer.wrap(ids.bytes, ids.starts[row], ids.length(row))),
            Row.Kind.TEXT);
      } else if (number == NO_NUMBER) {
        keys.add(ids.bytes, ids.starts[row], ids.ends[row], Row.Kind.TEXT);
      } else {
        keys.add(bytes, 0, write(number, 0), Row.Kind.TEXT);
      }
    }
    return keys;
  }

  /** The value of a plain number's digits, read eight at a time; else {@link #NO_NUMBER}. */
  private static long number(byte[] text, int start, int end) {
    int length = end - start;
    long first = Swar.at(text, start) ^ ZEROS;
    if (length < 1 || length > 2 * Long.BYTES || ((byte) first == 0 && length > 1)) {
      return NO_NUMBER;
    }
    // Zeros come in before the digits. Of a shift, only the lowest six bits count.
    long leading = first << (-length * Byte.SIZE);
    long high = length > Long.BYTES ? leading : 0;
    long low = length > Long.BYTES ? Swar.at(text, end - Long.BYTES) ^ ZEROS : leading;
    return (beyondNine(high) | beyondNine(low)) == 0
        ? value(high) * 100_000_000 + value(low)
        : NO_NUMBER;
  }

  private static long beyondNine(long digits) {
    return (digits | (digits + 0x7676767676767676L)) & 0x8080808080808080L;
  }

  /** Joins eight digits into twos, fours and one number (Lemire 2021). */
  private static long value(long digits) {
    long twos = ((digits * (1 + (10 << 8))) >>> 8) & 0x00FF00FF00FF00FFL;
    long fours = ((twos * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
    return (fours * (1 + (10_000L << 32))) >>> 32;
  }
}
