package org.persontime.table.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.persontime.result.internal.Column;
import org.persontime.result.internal.Result;
import org.persontime.result.internal.ResultRow;
import org.persontime.table.internal.FormulaGuard;

/**
 * CSV (RFC 4180) in full precision. Most cells repeat the one above them, and are spelled only
 * once.
 */
final class CsvOutput {
  /** Half of what a pipe holds, so that writing seldom waits for its reader to wake. */
  private static final int BLOCK = 1 << 15;

  private final OutputStream out;
  private final @Nullable Object[] above;
  private final byte[][] spellings;
  private byte[] buffer = new byte[2 * BLOCK];
  private int filled;

  private CsvOutput(OutputStream out, int columns) {
    this.out = out;
    above = new Object[columns];
    spellings = new byte[columns][0];
  }

  static void write(Result result, OutputStream out) throws IOException {
    CsvOutput csv = new CsvOutput(out, result.columns().size());
    csv.add(ResultRow.of(result.columns().stream().map(Column::name).toList()));
    result.rows().forEach(csv::add);
    csv.drain();
    out.flush();
  }

  private void add(ResultRow row) {
    for (int column = 0; column < above.length; column++) {
      Object cell = row.cells().get(column);
      if (!Objects.equals(cell, above[column])) {
        above[column] = cell;
        spellings[column] =
            (cell instanceof String text ? field(text, column) : row.text(column)).getBytes(UTF_8);
      }
      append(spellings[column], column == above.length - 1 ? '\n' : ',');
    }
    if (filled >= BLOCK) {
      drain();
    }
  }

  /** Some readers take a line that starts with # for a comment. */
  private static String field(String text, int column) {
    String guarded = FormulaGuard.guard(text);
    boolean quoted = column == 0 && text.startsWith("#");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted |= c == ',' || c == '"' || c == '\n' || c == '\r';
    }
    return quoted ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
  }

  private void append(byte[] field, char end) {
    if (filled + field.length >= buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * (filled + field.length));
    }
    System.arraycopy(field, 0, buffer, filled, field.length);
    filled += field.length;
    buffer[filled++] = (byte) end;
  }

  private void drain() {
    try {
      out.write(buffer, 0, filled);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    filled = 0;
  }
}
