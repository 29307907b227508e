package org.persontime.table.internal.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.persontime.table.internal.Column;
import org.persontime.table.internal.Row;
import org.persontime.table.internal.Swar;
import org.persontime.table.internal.TextColumn;
import org.persontime.table.internal.TypedColumn;
import org.persontime.table.internal.TypedValues;

/**
 * The values of a joined table as it holds them: a byte for the length and the kind, and then a
 * text, or the number of a day that came typed. A value is known by where it starts. Each thread
 * has its own buffer.
 */
final class ValueBuffer {
  /** In place of a value, for a row that has no match. */
  static final int NONE = -1;

  private static final Row.Kind[] KINDS = Row.Kind.values();
  private static final int DAY = KINDS.length;
  private static final int KIND_BITS = 2;

  /** In place of a longer length, which then follows in four bytes. */
  private static final int LONG = 0xFF >>> KIND_BITS;

  byte[] bytes = new byte[Row.PADDING];
  int used;

  /** Makes room for so many more bytes, and returns where they start. */
  int reserve(int length) {
    if (used + length + Row.PADDING > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (used + length + Row.PADDING));
    }
    used += length;
    return used - length;
  }

  /** Adds a value from a column of text, or from one that {@link TypedColumn#holdsDates}. */
  void add(Column column, int row) {
    if (column instanceof TypedColumn days) {
      int length = Double.isNaN(days.value(row)) ? 0 : Integer.BYTES;
      int at = reserve(1 + length);
      Swar.put(bytes, at, (length << KIND_BITS) | DAY | ((long) days.value(row) << Byte.SIZE));
    } else {
      addText((TextColumn) column, row);
    }
  }

  private void addText(TextColumn column, int row) {
    int length = column.length(row);
    int at = reserve((length < LONG ? 1 : 1 + Integer.BYTES) + length);
    int head = (Math.min(length, LONG) << KIND_BITS) | column.kind(row).ordinal();
    Swar.put(bytes, at, head | ((long) length << Byte.SIZE));
    if (length <= Long.BYTES) {
      Swar.put(bytes, used - length, Swar.at(column.bytes(), column.start(row)));
    } else {
      System.arraycopy(column.bytes(), column.start(row), bytes, used - length, length);
    }
  }

  private int kind(int value) {
    return bytes[value] & ((1 << KIND_BITS) - 1);
  }

  int length(int value) {
    int length = (bytes[value] & 0xFF) >>> KIND_BITS;
    return length < LONG ? length : (int) Swar.at(bytes, value + 1);
  }

  /** Where a value's own bytes start. */
  int start(int value) {
    return value + 1 + ((bytes[value] & 0xFF) >>> KIND_BITS < LONG ? 0 : Integer.BYTES);
  }

  /** The value that comes after one. */
  int next(int value) {
    return start(value) + length(value);
  }

  private double day(int value) {
    return length(value) == 0 ? Double.NaN : (int) Swar.at(bytes, value + 1);
  }

  String text(int value) {
    return kind(value) == DAY
        ? TypedValues.date(day(value))
        : new String(bytes, start(value), length(value), UTF_8);
  }

  /** Whether a value is the same as one that {@link #add} could take, had it come as text. */
  boolean holds(int value, Column column, int row) {
    if (column instanceof TypedColumn days) {
      return kind(value) == DAY
          ? Double.compare(day(value), days.value(row)) == 0
          : text(value).equals(TypedValues.date(days.value(row)));
    }
    TextColumn texts = (TextColumn) column;
    return kind(value) == DAY
        ? text(value).equals(new String(texts.bytes(), texts.start(row), texts.length(row), UTF_8))
        : holdsBytes(value, texts, row);
  }

  boolean holdsBytes(int value, TextColumn column, int row) {
    return length(value) == column.length(row)
        && Swar.equal(bytes, start(value), column.bytes(), column.start(row), length(value));
  }

  /** Some values as one of two columns. Days stay typed, unless other files gave them as text. */
  Column show(int[] values, TypedColumn days, TextColumn texts) {
    int kinds = 0;
    for (int value : values) {
      kinds |= value == NONE ? 0 : 1 << kind(value);
    }
    if (kinds == 1 << DAY) {
      showDays(values, days);
      return days;
    }
    if (kinds > 1 << DAY) {
      spell(values, texts);
    } else {
      showTexts(values, texts);
    }
    return texts;
  }

  private void showDays(int[] values, TypedColumn into) {
    into.begin(values.length);
    for (int row = 0; row < values.length; row++) {
      into.set(row, values[row] == NONE ? Double.NaN : day(values[row]));
    }
  }

  private void showTexts(int[] values, TextColumn into) {
    into.over(bytes, values.length);
    for (int row = 0; row < values.length; row++) {
      int value = values[row];
      if (value == NONE) {
        into.slice(row, 0, 0);
      } else {
        into.slice(row, start(value), next(value), KINDS[kind(value)]);
      }
    }
  }

  private void spell(int[] values, TextColumn into) {
    into.clear();
    for (int value : values) {
      boolean typed = value == NONE || kind(value) == DAY;
      into.add(value == NONE ? "" : text(value), typed ? Row.Kind.TYPED : KINDS[kind(value)]);
    }
  }
}
