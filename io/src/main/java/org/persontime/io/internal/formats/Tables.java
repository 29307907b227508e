package org.persontime.io.internal.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.persontime.io.internal.csv.DelimitedSource;
import org.persontime.io.internal.table.Progress;
import org.persontime.io.internal.table.ReadOptions;
import org.persontime.io.internal.table.Table;

/** Opens a file of any supported format as a table. */
public final class Tables {
  private Tables() {}

  /** Opens a regular file. The name is the one that errors show. */
  public static Table open(Path path, String name, ReadOptions options, Progress progress) {
    try {
      return new Table(name, new DelimitedSource(path, name, progress), options);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + name + ": " + e.getMessage(), e);
    }
  }
}
