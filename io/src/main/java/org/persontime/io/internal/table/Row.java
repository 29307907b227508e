package org.persontime.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The current row of a scan, as slices of UTF-8 bytes. A reader refills one instance for each row.
 */
public final class Row {
  byte[] bytes = new byte[256];
  final int[] starts;
  final int[] ends;
  private int used;
  private long line;
  private @Nullable String defect;

  /** Bytes that are kept free behind the last field, so that it can be read a word at a time. */
  public static final int PADDING = 16;

  public Row(int columns) {
    starts = new int[columns];
    ends = new int[columns];
  }

  /** Starts an empty row, to be filled by {@link #set}. */
  public void begin(long newLine) {
    line = newLine;
    defect = null;
    used = 0;
    Arrays.fill(starts, 0);
    Arrays.fill(ends, 0);
  }

  /** Copies a value into the row. */
  public void set(int column, String value) {
    byte[] encoded = value.getBytes(UTF_8);
    if (used + encoded.length + PADDING > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (used + encoded.length + PADDING));
    }
    System.arraycopy(encoded, 0, bytes, used, encoded.length);
    slice(column, used, used + encoded.length);
    used += encoded.length;
  }

  /** Makes the rows from now on slices of a buffer that ends in {@link #PADDING} spare bytes. */
  public void over(byte[] buffer) {
    bytes = buffer;
  }

  /** Starts a row whose every column will be given by {@link #slice}. */
  public void beginSliced(long newLine) {
    line = newLine;
    defect = null;
  }

  /** Points a column at a part of the buffer. */
  public void slice(int column, int start, int end) {
    starts[column] = start;
    ends[column] = end;
  }

  /** Marks the row as faulty in itself, such as "the row has 3 fields, and the header 5". */
  public void markDefect(String what) {
    defect = what;
  }

  /** Whether every column is empty or white space. */
  public boolean isBlank() {
    for (int column = 0; column < starts.length; column++) {
      for (int i = starts[column]; i < ends[column]; i++) {
        if (bytes[i] < 0 || bytes[i] > ' ') {
          return false;
        }
      }
    }
    return true;
  }

  /** The line or row number that the user sees in the file. */
  public long line() {
    return line;
  }

  /** The bytes that {@link Field#start} and {@link Field#end} point into. */
  public byte[] bytes() {
    return bytes;
  }

  @Nullable String defect() {
    return defect;
  }
}
