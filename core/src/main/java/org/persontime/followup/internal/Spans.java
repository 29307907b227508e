package org.persontime.followup.internal;

import java.util.Arrays;
import org.persontime.time.internal.Axis;

/**
 * A list of spans without an object for each. A span has a code, and a tag that says whence it
 * came.
 */
public final class Spans {
  private static final int WIDTH = 4;
  private static final int FEW = 24;

  private double[] values = new double[8 * WIDTH];
  private int size;

  public int size() {
    return size;
  }

  public double start(int index) {
    return values[index * WIDTH];
  }

  public double end(int index) {
    return values[index * WIDTH + 1];
  }

  public int code(int index) {
    return (int) values[index * WIDTH + 2];
  }

  public int tag(int index) {
    return (int) values[index * WIDTH + 3];
  }

  /** Whether a span has no length to speak of. */
  public boolean isEmpty(int index) {
    return end(index) - start(index) <= Axis.TOLERANCE;
  }

  void add(double start, double end, int code, int tag) {
    if (size * WIDTH == values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    set(size++, start, end, code, tag);
  }

  void set(int index, double start, double end, int code, int tag) {
    int at = index * WIDTH;
    values[at] = start;
    values[at + 1] = end;
    values[at + 2] = code;
    values[at + 3] = tag;
  }

  void truncate(int newSize) {
    size = newSize;
  }

  /** Sorts by start, then by end. */
  void sort() {
    if (size > FEW) {
      sortMany();
      return;
    }
    for (int i = 1; i < size; i++) {
      double start = start(i);
      double end = end(i);
      int code = code(i);
      int tag = tag(i);
      int place = i;
      while (place > 0
          && (start(place - 1) > start || (start(place - 1) == start && end(place - 1) > end))) {
        set(place, start(place - 1), end(place - 1), code(place - 1), tag(place - 1));
        place--;
      }
      set(place, start, end, code, tag);
    }
  }

  private void sortMany() {
    double[][] spans = new double[size][];
    Arrays.setAll(spans, i -> Arrays.copyOfRange(values, i * WIDTH, (i + 1) * WIDTH));
    Arrays.sort(spans, Arrays::compare);
    for (int i = 0; i < size; i++) {
      System.arraycopy(spans[i], 0, values, i * WIDTH, WIDTH);
    }
  }

  /** Whether one of the sorted spans starts at a moment. */
  boolean anyStartsAt(double moment) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (start(middle) < moment - Axis.TOLERANCE) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < size && start(low) <= moment + Axis.TOLERANCE;
  }
}
