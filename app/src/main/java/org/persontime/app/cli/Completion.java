package org.persontime.app.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.persontime.app.command.Command;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Completion of commands and flags in bash and zsh. */
public final class Completion {
  private Completion() {}

  /** The script to source. */
  public static String script(List<Command> commands) {
    CommandSpec root = CommandSpec.create().name("persontime").mixinStandardHelpOptions(true);
    for (Command command : commands) {
      String[] words = command.name().split(" ", 0);
      CommandSpec parent = root;
      if (words.length > 1) {
        if (!root.subcommands().containsKey(words[0])) {
          root.addSubcommand(words[0], CommandSpec.create());
        }
        parent = requireNonNull(root.subcommands().get(words[0])).getCommandSpec();
      }
      String name = words[words.length - 1];
      parent.addSubcommand(name, Grammar.of(name, CommandLineProgram.definitionOf(command)));
    }
    return AutoComplete.bash("persontime", new CommandLine(root));
  }
}
