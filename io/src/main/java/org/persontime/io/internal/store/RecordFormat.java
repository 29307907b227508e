package org.persontime.io.internal.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.IntPredicate;
import org.persontime.table.internal.Swar;

/**
 * The layout of a record: two bytes for its kind and the length of its id, the id, as many values
 * as its kind has, and last its origin. That is a code and the line that the record came from, and
 * is left off where no message can come to cite it. A header is the first and the last in one word.
 */
public final class RecordFormat {
  /** The longest id, in bytes. */
  public static final int ID_LIMIT = 1000;

  /** Codes are below this. */
  public static final int CODE_LIMIT = 1 << 18;

  /** Kinds are below this. */
  static final int KINDS = 7;

  /** Where a record's id starts. */
  static final int ID = 2;

  private static final int ORIGIN = Long.BYTES - ID;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int ID_SHIFT = 3;
  private static final int CODE_SHIFT = 13;
  private static final int LINE_SHIFT = 31;

  private final int[] valueCounts;
  private final boolean narrow;

  /** For each kind, the bytes of its values, and those of all but the id. */
  private final int[] valueBytes;

  private final int[] fixedBytes;

  /**
   * A format for some kinds of record, each with a value at least.
   *
   * @param narrow whether values are whole numbers below 2²⁴, as days are, which a float holds
   *     exactly in half the room
   */
  public RecordFormat(boolean narrow, int... valueCounts) {
    this(narrow, kind -> true, valueCounts);
  }

  /** The same, where only some kinds keep their origins. */
  public RecordFormat(boolean narrow, IntPredicate keepsOrigin, int... valueCounts) {
    this.narrow = narrow;
    this.valueCounts = valueCounts.clone();
    valueBytes = new int[valueCounts.length];
    fixedBytes = new int[valueCounts.length];
    for (int kind = 0; kind < valueCounts.length; kind++) {
      valueBytes[kind] = valueCounts[kind] * (narrow ? Float.BYTES : Double.BYTES);
      fixedBytes[kind] = ID + valueBytes[kind] + (keepsOrigin.test(kind) ? ORIGIN : 0);
    }
  }

  /** The header of a record. */
  public static long header(int kind, int idLength, int code, long line) {
    return kind
        | ((long) idLength << ID_SHIFT)
        | ((long) code << CODE_SHIFT)
        | (line << LINE_SHIFT);
  }

  public static int kind(long header) {
    return (int) header & ((1 << ID_SHIFT) - 1);
  }

  public static int idLength(long header) {
    return ((int) header & ((1 << CODE_SHIFT) - 1)) >>> ID_SHIFT;
  }

  public static int code(long header) {
    return ((int) header & Integer.MAX_VALUE) >>> CODE_SHIFT;
  }

  public static long line(long header) {
    return header >>> LINE_SHIFT;
  }

  int size(long header) {
    return idLength(header) + fixedBytes[kind(header)];
  }

  /** The header of the record at a place, which must be of a kind that keeps its origin. */
  long header(byte[] bytes, int at) {
    long start = Swar.at(bytes, at) & ((1 << (ID * Byte.SIZE)) - 1);
    int origin = ID + idLength(start) + valueBytes[kind(start)];
    if (origin == size(start)) {
      throw new IllegalStateException("A record of this kind does not keep its origin.");
    }
    return start | (Swar.at(bytes, at + origin) << (ID * Byte.SIZE));
  }

  /** Writes a record, and may overwrite the eight bytes after it. */
  void write(byte[] to, int at, long header, byte[] id, int idStart, double[][] values, int row) {
    LONGS.set(to, at, header);
    int length = idLength(header);
    int i = 0;
    do {
      LONGS.set(to, at + ID + i, Swar.at(id, idStart + i));
      i += Long.BYTES;
    } while (i < length);
    int first = at + ID + length;
    int count = valueCounts[kind(header)];
    for (int slot = 0; slot < count; slot++) {
      if (narrow) {
        INTS.set(
            to, first + slot * Float.BYTES, Float.floatToRawIntBits((float) values[slot][row]));
      } else {
        LONGS.set(to, first + slot * Double.BYTES, Double.doubleToRawLongBits(values[slot][row]));
      }
    }
    LONGS.set(to, first + valueBytes[kind(header)], header >>> (ID * Byte.SIZE));
  }

  double value(byte[] bytes, int first, int slot) {
    return narrow
        ? Float.intBitsToFloat((int) INTS.get(bytes, first + slot * Float.BYTES))
        : Double.longBitsToDouble((long) LONGS.get(bytes, first + slot * Double.BYTES));
  }
}
