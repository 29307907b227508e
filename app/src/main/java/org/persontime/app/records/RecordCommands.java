package org.persontime.app.records;

import java.util.List;
import org.persontime.app.command.Analysis;

/** The commands that start from records of people. */
public final class RecordCommands {
  private RecordCommands() {}

  public static List<Analysis> all() {
    return List.of(
        new Rates(), new Explain(), new Immortal(), new Risk(), new Prevalence(), new States());
  }
}
