package org.persontime.result.internal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Something that the reader of a result should know.
 *
 * @param warning whether it points at a likely mistake
 * @param safe whether a protected run may show it: it tells no count, not even that one is zero,
 *     and quotes nothing from the data but the names of columns and the keys of the result's rows
 */
public record Note(String text, boolean warning, boolean safe) implements Serializable {
  /** A note or a warning that a protected run withholds. */
  public Note(String text, boolean warning) {
    this(text, warning, false);
  }

  /** Written out, since the JVM takes some 20 ms to make a record's own at its first use. */
  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Note that
        && text.equals(that.text)
        && warning == that.warning
        && safe == that.safe;
  }

  /** A note that a protected run shows too. */
  public static Note safeNote(String text) {
    return new Note(text, false, true);
  }

  /** A warning that a protected run shows too. */
  public static Note safeWarning(String text) {
    return new Note(text, true, true);
  }
}
