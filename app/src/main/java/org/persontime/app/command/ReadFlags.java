package org.persontime.app.command;

import org.persontime.io.internal.table.ReadOptions;

/** The options that say how input files are written. They hold for every input of a command. */
public final class ReadFlags {
  /** The section that every command with input files has. */
  public static final Definition.Section SECTION =
      Definition.Section.of("Reading files", Flags.SKIP_INVALID);

  private ReadFlags() {}

  static ReadOptions options(Arguments arguments) {
    return ReadOptions.DETECT;
  }
}
