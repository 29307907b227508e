package org.persontime.table.internal;

import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Numbers or days of a typed format. They become text only if text is asked for. */
public final class TypedColumn extends Column {
  /** What the values are. */
  public enum Type {
    NUMBER,
    /** Whole numbers of 64 bits, which keep every digit as text. */
    WHOLE,
    /** Days since 1970. */
    DAY
  }

  private final Type type;
  private final TextColumn text = new TextColumn();

  /** NaN is missing, whatever the type. */
  double[] values = new double[0];

  private long[] wholes = new long[0];
  private byte[] digits = new byte[0];
  private int size;
  private boolean written;

  /** Spells the ticks of a timestamp; null in other columns. */
  private @Nullable LongFunction<String> moments;

  /** The column that this was picked from, and where; it has the texts. */
  private @Nullable TypedColumn source;

  private int[] positions = new int[0];

  public TypedColumn(Type type) {
    this.type = type;
  }

  /** A column of days that may have a time, and are spelled from the ticks of some clock. */
  public TypedColumn(LongFunction<String> moments) {
    this(Type.DAY);
    this.moments = moments;
  }

  /** Starts a column of so many rows, each of which must then be set. */
  public void begin(int rows) {
    if (values.length < rows) {
      values = new double[2 * rows];
      wholes = new long[type == Type.WHOLE || moments != null ? 2 * rows : 0];
    }
    size = rows;
    written = false;
    source = null;
  }

  /** Sets a number or a day. In a column of any type, NaN makes the value missing. */
  public void set(int row, double value) {
    values[row] = value;
  }

  /** Sets a value of the type {@link Type#WHOLE}. */
  public void setWhole(int row, long value) {
    values[row] = (double) value;
    wholes[row] = value;
  }

  /** Sets a timestamp. Any time of day counts as half a day, so that none is lost to rounding. */
  public void setMoment(int row, long day, boolean timed, long ticks) {
    values[row] = (double) day + (timed ? 0.5 : 0);
    wholes[row] = ticks;
  }

  @Override
  public TypedColumn pick(int[] from, int rows, @Nullable Column reused) {
    TypedColumn picked =
        reused instanceof TypedColumn typed && typed.type == type ? typed : new TypedColumn(type);
    picked.begin(rows);
    picked.source = this;
    picked.positions = from;
    double[] pickedValues = picked.values;
    for (int row = 0; row < rows; row++) {
      pickedValues[row] = from[row] < 0 ? Double.NaN : values[from[row]];
    }
    return picked;
  }

  /** Whole numbers are copied, so that only those that are wanted are ever written as text. */
  @Override
  TypedColumn select(int[] from, int rows, @Nullable Column reused) {
    TypedColumn selected = pick(from, rows, reused);
    if (type == Type.WHOLE && source == null) {
      selected.source = null;
      for (int row = 0; row < rows; row++) {
        selected.wholes[row] = wholes[from[row]];
      }
    }
    return selected;
  }

  /** A value of the type {@link Type#WHOLE} that is not missing, with every digit. */
  long whole(int row) {
    return source == null ? wholes[row] : source.whole(positions[row]);
  }

  /** A number or a day; NaN if it is missing. */
  public double value(int row) {
    return values[row];
  }

  /** Whether each value is missing or a whole day, which is spelled as a date with no time. */
  public boolean holdsDates() {
    boolean dates = type == Type.DAY && !hasMoments();
    for (int row = 0; dates && row < size; row++) {
      dates = Double.isNaN(values[row]) || values[row] == (int) values[row];
    }
    return dates;
  }

  private boolean hasMoments() {
    return source == null ? moments != null : source.hasMoments();
  }

  public Type type() {
    return type;
  }

  /**
   * Any column as a clean CSV file would hold it. Typed values are written out when first asked.
   */
  public static TextColumn asText(Column column) {
    return column instanceof TypedColumn typed ? typed.text() : (TextColumn) column;
  }

  public TextColumn text() {
    if (written) {
      return text;
    }
    written = true;
    if (source != null) {
      asText(source).pick(positions, size, text);
    } else if (type == Type.WHOLE) {
      writeWholes();

    } else {
      text.clear();
      for (int row = 0; row < size; row++) {
        text.add(spelled(row), Row.Kind.TYPED);
      }
    }
    return text;
  }

  /** Ids are whole numbers, so these are written without an object for each. */
  private void writeWholes() {
    if (digits.length < size * Digits.ROOM + Row.PADDING) {
      digits = new byte[size * Digits.ROOM + Row.PADDING];
    }
    text.over(digits, size, Row.Kind.TYPED);
    for (int row = 0; row < size; row++) {
      int end = (row + 1) * Digits.ROOM;
      text.slice(
          row, Double.isNaN(values[row]) ? end : Digits.write(wholes[row], digits, end), end);
    }
  }

  private String spelled(int row) {
    if (Double.isNaN(values[row])) {
      return "";
    }
    if (source != null) {
      return source.spelled(positions[row]);
    }
    return switch (type) {
      case NUMBER -> TypedValues.number(values[row]);
      case WHOLE -> Long.toString(wholes[row]);
      case DAY -> moments == null ? TypedValues.date(values[row]) : moments.apply(wholes[row]);
    };
  }

  @Override
  void copy(int row, Row into, int column) {
    into.set(column, spelled(row), Row.Kind.TYPED);
  }

  @Override
  boolean isPlainlyMissing(int row) {
    return Double.isNaN(values[row]);
  }

  @Override
  boolean isBlank(int row) {
    return Double.isNaN(values[row]);
  }
}
