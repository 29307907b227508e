package org.persontime.spark.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.persontime.UsageException;
import org.persontime.app.cli.CommandLineProgram;
import org.persontime.app.command.Analysis;
import org.persontime.app.command.Arguments;
import org.persontime.app.command.Definition;
import org.persontime.app.command.Option;
import org.persontime.app.command.ReadFlags;
import org.persontime.app.command.ResourceFlags;
import org.persontime.app.command.Run;
import org.persontime.app.command.Terminal;
import org.persontime.app.records.RatesRequest;
import org.persontime.followup.internal.Tabulation;
import org.persontime.io.internal.result.Note;
import org.persontime.io.internal.result.Result;
import org.persontime.io.internal.table.ReadOptions;

/** {@code rates}, with its tables read and its people followed on Spark. */
public final class SparkRates implements Analysis {
  private final Supplier<SparkSession> session;

  private SparkRates(Supplier<SparkSession> session) {
    this.session = session;
  }

  /** Runs a command line, and returns its exit code. Help and wrong flags start no session. */
  public static int execute(
      Supplier<SparkSession> session, Terminal terminal, String... arguments) {
    SparkRates rates = new SparkRates(session);
    List<String> words = new ArrayList<>(List.of(arguments));
    if (words.isEmpty()) {
      words.add("--help");
    }
    if (!words.get(0).equals(rates.name())) {
      words.add(0, rates.name());
    }
    return new CommandLineProgram(List.of(rates), terminal).run(words.toArray(String[]::new));
  }

  @Override
  public String name() {
    return "rates";
  }

  @Override
  public Definition definition() {
    return RatesRequest.definition();
  }

  @Override
  public Result analyse(Run run) {
    Arguments arguments = run.arguments();
    checkFlags(run);
    RatesRequest request = new RatesRequest(arguments);
    Map<Role, Input> inputs = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      Option option = RatesRequest.TABLES.get(role.ordinal());
      if (role == Role.COHORT || arguments.has(option)) {
        String location = arguments.text(option);
        ReadOptions options = ReadFlags.options(arguments, role == Role.COHORT, null);
        Input input = Locations.open(session.get(), location, options);
        Locations.localFile(session.get(), location)
            .ifPresent(file -> run.inputs().remember(location, file));
        inputs.put(role, input);
      }
    }
    Job job = new Job(session.get(), inputs, request.layout(), request.design());
    job.tables().forEach(run.inputs()::keep);
    return request.result(
        job.plan(),
        () -> {
          Job.Outcome outcome = job.run(run.faults());
          for (Note note : outcome.notes()) {
            if (note.warning()) {
              run.warn(note.text());
            } else {
              run.note(note.text());
            }
          }
          return new Tabulation(job.plan(), outcome.totals(), outcome.accounts(), List.of());
        });
  }

  private void checkFlags(Run run) {
    for (Option option : definition().options()) {
      if (!run.arguments().has(option)) {
        continue;
      }
      if (ResourceFlags.SECTION.options().contains(option)) {
        run.note(
            option.flag()
                + " has no effect here: Spark's own settings give the cores, memory and disk.");
      } else if (option.kind() == Option.Kind.MACHINE
          || List.of("sheet", "sas-catalog").contains(option.name())) {
        throw new UsageException(
            option.flag()
                + " is not available on Spark. Give CSV, Parquet or table:NAME, or use persontime"
                + " rates.");
      }
    }
  }
}
