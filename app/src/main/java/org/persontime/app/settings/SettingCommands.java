package org.persontime.app.settings;

import java.util.List;
import org.persontime.app.command.Analysis;

/** The commands that serve settings with records of their own. */
public final class SettingCommands {
  private SettingCommands() {}

  public static List<Analysis> all() {
    return List.of(
        new CensusCommand(),
        new HospitalCommand(),
        new SpatialCommand(),
        new HotspotsCommand(),
        new EpidemicSimulate(),
        new EpidemicFitCommand());
  }
}
