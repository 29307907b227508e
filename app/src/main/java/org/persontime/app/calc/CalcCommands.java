package org.persontime.app.calc;

import java.util.List;
import org.persontime.app.command.Analysis;

/** The {@code calc} commands. */
public final class CalcCommands {
  private CalcCommands() {}

  public static List<Analysis> all() {
    return List.of(
        new CalcRate(),
        new CalcCompare(),
        new CalcSir(),
        new CalcRisk(),
        new CalcAttack(),
        new CalcPrevalence());
  }
}
