package org.persontime.io.internal.table;

import org.jspecify.annotations.Nullable;

/** What the user states about the input files. Whatever is null is detected. */
public record ReadOptions(
    @Nullable String encoding,
    @Nullable String delimiter,
    @Nullable String decimal,
    @Nullable String sheet,
    @Nullable String dateFormat) {
  /** Everything is detected. */
  public static final ReadOptions DETECT = new ReadOptions(null, null, null, null, null);
}
