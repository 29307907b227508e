package org.persontime.app.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.persontime.UsageException;
import org.persontime.app.command.Arguments;
import org.persontime.app.command.Definition;
import org.persontime.app.command.Flags;
import org.persontime.app.command.Option;
import org.persontime.internal.Suggestions;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A definition in picocli's terms, built by hand: its annotations would double the start-up time.
 */
final class Grammar {
  private Grammar() {}

  static CommandSpec of(String name, Definition definition) {
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    spec.parser().expandAtFiles(false).posixClusteredShortOptionsAllowed(false);
    for (Option option : definition.options()) {
      if (option.name().equals(Flags.INPUT.name())) {
        spec.addPositional(
            PositionalParamSpec.builder()
                .index("0")
                .arity("0..1")
                .paramLabel(option.label())
                .type(String.class)
                .build());
      } else {
        spec.addOption(of(option));
      }
    }
    return spec;
  }

  private static OptionSpec of(Option option) {
    OptionSpec.Builder builder =
        option.name().equals("output")
            ? OptionSpec.builder("-o", option.flag())
            : OptionSpec.builder(option.flag());
    if (option.kind() == Option.Kind.FLAG) {
      return builder.type(boolean.class).build();
    }
    if (option.kind() == Option.Kind.CHOICE) {
      builder.completionCandidates(option.choices());
    }
    return builder.paramLabel(option.label()).arity("1").type(String[].class).build();
  }

  /** Reads the words after a command's name. */
  static Arguments parse(String name, Definition definition, List<String> words) {
    CommandSpec spec = of(name, definition);
    CommandLine.ParseResult parsed;
    try {
      parsed = new CommandLine(spec).parseArgs(words.toArray(new String[0]));
    } catch (CommandLine.UnmatchedArgumentException e) {
      String word = e.getUnmatched().get(0);
      String flag = word.split("=", 2)[0];
      throw new UsageException(
          word.startsWith("-")
              ? name
                  + " has no flag "
                  + flag
                  + "."
                  + Suggestions.didYouMean(flag, spec.optionsMap().keySet())
              : name
                  + " does not know what to do with \""
                  + word
                  + "\". Write lists with commas and no spaces.");
    } catch (CommandLine.ParameterException e) {
      throw new UsageException(e.getMessage() + ".");
    }
    Map<String, List<String>> given = new LinkedHashMap<>();
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      given.put(
          option.longestName().substring(2),
          option.type() == boolean.class
              ? List.of(String.valueOf(option.<Boolean>getValue()))
              : option.stringValues());
    }
    if (parsed.hasMatchedPositional(0)) {
      given.put(Flags.INPUT.name(), parsed.matchedPositional(0).stringValues());
    }
    return new Arguments(definition, given);
  }
}
