package org.persontime.time.internal;

import java.io.Serializable;
import org.persontime.DataException;

/**
 * The time after a start, through an end: (start, end]. It is empty when the two are equal, and its
 * end may be infinite.
 */
public record Span(double start, double end) implements Serializable {
  /** Checks that the end is not before the start. */
  public Span {
    if (!(start <= end)) {
      throw new DataException("A span cannot end (" + end + ") before it starts (" + start + ").");
    }
  }

  public double length() {
    return end - start;
  }

  /** Whether a moment is after the start and not after the end. */
  public boolean contains(double moment) {
    return start < moment && moment <= end;
  }

  /** Whether the other span lies wholly within this one. */
  public boolean encloses(Span other) {
    return start <= other.start && other.end <= end;
  }

  /** Whether the two spans share any time. */
  public boolean overlaps(Span other) {
    return Math.max(start, other.start) < Math.min(end, other.end);
  }

  /** Whether one span starts just where the other ends. */
  public boolean abuts(Span other) {
    return end == other.start || other.end == start;
  }
}
