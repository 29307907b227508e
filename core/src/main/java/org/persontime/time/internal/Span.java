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
}
