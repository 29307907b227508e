package org.persontime.followup.internal;

import java.util.Arrays;
import org.persontime.time.internal.Axis;

/**
 * A list of spans without an object for each. A span has a code, and a tag that says whence it
 * came.
 */
public final class Spans {
  private static final int WIDTH = 4;
  private static final int FEW = 4;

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

  /** The code, where it is a time or a measurement, and no whole number. */
  double value(int index) {
    return values[index * WIDTH + 2];
  }

  /** Whether a span has no length to speak of. */
  public boolean isEmpty(int index) {
    return end(index) - start(index) <= Axis.TOLERANCE;
  }

  public void add(double start, double end, double code, int tag) {
    if (size * WIDTH == values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    set(size++, start, end, code, tag);
  }

  public void set(int index, double start, double end, double code, int tag) {
    int at = index * WIDTH;
    values[at] = start;
    values[at + 1] = end;
    values[at + 2] = code;
    values[at + 3] = tag;
  }

  /** Adds a span, or lengthens the last one if this goes on from it with the same code. */
  void extend(double start, double end, int code) {
    if (size > 0 && code(size - 1) == code && end(size - 1) == start) {
      values[(size - 1) * WIDTH + 1] = end;
    } else {
      add(start, end, code, 0);
    }
  }

  /** Takes the spans of another list in place of its own. */
  void copy(Spans other) {
    size = 0;
    for (int i = 0; i < other.size; i++) {
      add(other.start(i), other.end(i), other.value(i), other.tag(i));
    }
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  /**
   * Sorts by start, end and code. Shell's method needs no memory, and for the few spans that most
   * people have it is a plain insertion sort. The gaps shrink by 2.2, as Gonnet and Baeza-Yates
   * (1991) advise.
   */
  public void sort() {
    for (int gap = size / 8; gap > 1; gap = (int) (gap * 5L / 11)) {
      insertEach(gap | 1);
    }
    insertEach(1);
  }

  /** Sorts the spans, and makes one of those that share time. Those that only touch stay apart. */
  public void mergeOverlapping() {
    sort();
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (kept > 0 && start(i) < end(kept - 1)) {
        set(kept - 1, start(kept - 1), Math.max(end(kept - 1), end(i)), 0, 0);
      } else {
        set(kept++, start(i), end(i), 0, 0);
      }
    }
    size = kept;
  }

  private void insertEach(int gap) {
    for (int i = gap; i < size; i++) {
      double start = start(i);
      double end = end(i);
      double code = value(i);
      int tag = tag(i);
      int place = i;
      for (; place >= gap && comesAfter(place - gap, start, end, code); place -= gap) {
        set(place, start(place - gap), end(place - gap), value(place - gap), tag(place - gap));
      }
      set(place, start, end, code, tag);
    }
  }

  private boolean comesAfter(int index, double start, double end, double code) {
    if (start(index) != start) {
      return start(index) > start;
    }
    return end(index) != end ? end(index) > end : value(index) > code;
  }

  /** Whether one of the sorted spans starts at a moment. */
  boolean anyStartsAt(double moment) {
    // The steps of a search cannot be foreseen, so a few spans are all looked at.
    int first = size > FEW ? firstFrom(moment) : 0;
    for (int i = first; i < Math.min(size, first + FEW); i++) {
      if (Math.abs(start(i) - moment) <= Axis.TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  /** Whether a moment is in one of the spans, which are sorted and do not overlap. */
  public boolean holds(double moment) {
    int before = firstFrom(moment) - 1;
    return before >= 0 && end(before) >= moment - Axis.TOLERANCE;
  }

  /** The first of the sorted spans that starts at a moment or later. */
  public int firstFrom(double moment) {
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
    return low;
  }
}
