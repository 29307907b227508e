package org.persontime.app.counts;

import java.util.List;
import org.persontime.app.command.Analysis;

/** The commands that start from a counts table. */
public final class CountsCommands {
  private CountsCommands() {}

  public static List<Analysis> all() {
    return List.of(
        new Summarize(),
        new Compare(),
        new Standardize(),
        new Standards(),
        new Sir(),
        new Regress(),
        new Monitor());
  }
}
