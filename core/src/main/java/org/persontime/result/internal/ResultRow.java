package org.persontime.result.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.persontime.estimate.Estimate;
import org.persontime.internal.Numbers;

/**
 * A row of a result.
 *
 * @param cells each a String, a Long, a Double other than NaN, or null for undefined
 * @param basis counts that the row does not show, but that its derived values could give away
 */
public record ResultRow(List<@Nullable Object> cells, List<Long> basis) {
  /** A row from its values. Lists and estimates are spread over several cells; NaN is undefined. */
  public static ResultRow of(@Nullable Object... values) {
    List<@Nullable Object> cells = new ArrayList<>(2 * values.length);
    for (Object value : values) {
      spread(value, cells);
    }
    return new ResultRow(Collections.unmodifiableList(cells), List.of());
  }

  /** Text that stands for a number, such as a band's start, as that number; empty as undefined. */
  public static @Nullable Object numberOrText(String text) {
    double number = text.equals("-Inf") ? Double.NEGATIVE_INFINITY : Numbers.parse(text);
    return text.isEmpty() ? null : Double.isNaN(number) ? text : (Object) number;
  }

  /** Classes are tested before the interface, which the JVM is slow to rule out. */
  private static void spread(@Nullable Object value, List<@Nullable Object> cells) {
    if (value == null || value instanceof String || value instanceof Long) {
      cells.add(value);
    } else if (value instanceof Double number) {
      cells.add(number.isNaN() ? null : number);
    } else if (value instanceof Number whole) {
      cells.add(whole.longValue());
    } else if (value instanceof Estimate estimate) {
      spread(estimate.value(), cells);
      spread(estimate.lower(), cells);
      spread(estimate.upper(), cells);
    } else if (!(value instanceof Enum) && value instanceof List<?> list) {
      for (Object item : list) {
        spread(item, cells);
      }
    } else {
      cells.add(value.toString());
    }
  }

  /** The same row, knowing the counts behind it. */
  public ResultRow restingOn(long... counts) {
    return new ResultRow(cells, Arrays.stream(counts).boxed().toList());
  }

  /** A cell in full precision; empty if it is undefined. */
  public String text(int column) {
    Object cell = cells.get(column);
    return cell instanceof Double number
        ? Numbers.full(number)
        : cell == null ? "" : cell.toString();
  }

  /** A cell as a number; NaN if it is undefined or text. */
  public double number(int column) {
    return cells.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
