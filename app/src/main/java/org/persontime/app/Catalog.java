package org.persontime.app;

import java.util.ArrayList;
import java.util.List;
import org.persontime.app.calc.CalcCommands;
import org.persontime.app.command.Analysis;
import org.persontime.app.command.Command;
import org.persontime.app.counts.CountsCommands;
import org.persontime.app.records.RecordCommands;
import org.persontime.app.settings.SettingCommands;
import org.persontime.app.study.RunCommand;
import org.persontime.app.web.ServeCommand;

/** Every command, in the order in which help lists them. */
public final class Catalog {
  private Catalog() {}

  /** The commands that give a result. */
  public static List<Analysis> analyses() {
    List<Analysis> analyses = new ArrayList<>();
    analyses.addAll(RecordCommands.all());
    analyses.addAll(CountsCommands.all());
    analyses.addAll(SettingCommands.all());
    analyses.addAll(CalcCommands.all());
    return analyses;
  }

  /** All commands. */
  public static List<Command> commands() {
    List<Analysis> analyses = analyses();
    List<Command> commands = new ArrayList<>(analyses);
    commands.add(new RunCommand(analyses));
    commands.add(new ServeCommand(analyses));
    return commands;
  }
}
