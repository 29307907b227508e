package org.persontime.app.command;

import java.util.ArrayList;
import java.util.List;
import org.persontime.io.internal.cohort.Cohort;
import org.persontime.io.internal.result.MinCount;
import org.persontime.io.internal.result.Note;
import org.persontime.io.internal.result.Provenance;
import org.persontime.io.internal.result.Result;
import org.persontime.io.internal.store.Resources;
import org.persontime.io.internal.table.Faults;
import org.persontime.io.internal.table.Progress;
import org.persontime.io.internal.table.Scratch;

/** One run of an analysis. Keep it open until the result is written, as rows may be streamed. */
public final class Run implements AutoCloseable {
  private final Arguments arguments;
  private final Scratch scratch;
  private final List<Cohort> cohorts = new ArrayList<>();
  private final Inputs inputs;
  private final Faults faults;
  private final List<Note> notes = new ArrayList<>();

  public Run(Arguments arguments, Locator locator, Progress progress) {
    this.arguments = arguments;
    scratch = ResourceFlags.scratch(arguments);
    inputs = new Inputs(arguments, locator, scratch, progress);
    faults = new Faults(arguments.has(Flags.SKIP_INVALID));
  }

  /** An analysis's own definition, with the options that every analysis takes. */
  public static Definition definitionOf(Analysis analysis) {
    return analysis.definition().with("Privacy", Flags.MIN_COUNT);
  }

  /** Runs an analysis, and completes its result with notes, privacy and provenance. */
  public Result perform(Analysis analysis) {
    long minimum = arguments.has(Flags.MIN_COUNT) ? arguments.whole(Flags.MIN_COUNT, 1) : 1;
    Result result = analysis.analyse(this);
    faults.check();
    notes.addAll(0, inputs.notes());
    faults.skipped().map(text -> minimum > 1 ? withoutValues(text) : text).ifPresent(this::warn);
    Result stamped =
        result.stamped(
            new Provenance(
                analysis.name(), Version.current(), arguments.resolved(), inputs.files()),
            notes);
    return minimum > 1 ? new MinCount(minimum).apply(stamped) : stamped;
  }

  /** Notes travel with a result, and the account of a faulty row quotes its values. */
  private static String withoutValues(String skipped) {
    return skipped.lines().findFirst().orElse("") + " run without --min-count to see which.";
  }

  public Arguments arguments() {
    return arguments;
  }

  public Inputs inputs() {
    return inputs;
  }

  public Faults faults() {
    return faults;
  }

  /** The folder for this run's temporary files. */
  public Scratch scratch() {
    return scratch;
  }

  /** The cores, memory and disk that this run may use. */
  public Resources resources() {
    return ResourceFlags.resources(arguments, scratch);
  }

  /** Keeps a cohort open until the run is closed. */
  public Cohort keep(Cohort cohort) {
    cohorts.add(cohort);
    return cohort;
  }

  /** Adds a note to the result to come. */
  public void note(String text) {
    notes.add(new Note(text, false));
  }

  /** Adds a warning to the result to come. */
  public void warn(String text) {
    notes.add(new Note(text, true));
  }

  @Override
  public void close() {
    try (scratch) {
      cohorts.forEach(Cohort::close);
      inputs.close();
    }
  }
}
