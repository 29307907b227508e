package org.persontime.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.persontime.app.terminal.CommandLineProgram;
import org.persontime.cli.internal.command.Terminal;
import org.persontime.internal.Progress;
import org.persontime.table.internal.Scratch;

/**
 * Runs the common commands once on a tiny cohort. The launcher has the JVM keep the classes that
 * they load in an archive, which later runs map into memory instead of loading them again.
 */
public final class ClassArchiveTraining {
  /** Enough for more than one chunk, since the first is read in another way. */
  private static final int PEOPLE = 4000;

  private static final String COUNTS = "age,sex,events,person_time\n0,F,1,20\n0,M,3,30\n";

  private ClassArchiveTraining() {}

  public static void main(String[] arguments) {
    run("", "calc rate --events 50 --time 4250");
    run("", "calc compare --events 41,15 --time 28010,19017 --format table");
    run("", "--help");
    StringBuilder cohort = new StringBuilder("id,sex,birth,entry,exit,event\n");
    for (int id = 0; id < PEOPLE; id++) {
      cohort.append(id).append(",F,1950-01-01,2010-01-01,2015-06-01,").append(id % 2).append('\n');
    }
    run(cohort.toString(), "rates - --by sex --split age=0:85:5 --split period=year");
    run(cohort.toString(), "risk - --at 1,5y --format table");
    run(COUNTS, "compare - --exposure sex --strata age");
    run(COUNTS, "summarize - --by sex");
    try (Scratch scratch = new Scratch()) {
      runOnFiles(scratch, cohort.toString());
    } catch (IOException noFolder) {
      System.err.println("The archive will lack the classes for files: " + noFolder.getMessage());
    }
    Main.run("--version");
  }

  private static void runOnFiles(Scratch scratch, String cohort) throws IOException {
    Path people = Files.writeString(scratch.newFile(".csv"), "id,arm\n1,a\n");
    Path records =
        Files.writeString(
            scratch.newFile(".csv"),
            "id,time,code\n1,2012-01-01,A1\n1,2012-01-01,B\nx,2012-01-01,A1\n");
    Path codes = Files.writeString(scratch.newFile(".csv"), "name,code\na,A*\n");
    Path counts = scratch.newFile(".parquet");
    run(
        cohort.replace("event", "other"),
        "rates - --by arm --from 2011-01-01 --to 2020-12-31 --run-in 1y --split period=year --join"
            + " @ --event-file @ --codes @ -o @",
        people,
        records,
        codes,
        counts);
    run("", "summarize @", counts);
  }

  /** Runs a command, with a file for each @ in it. */
  private static void run(String input, String line, Path... files) {
    Iterator<Path> next = List.of(files).iterator();
    String[] words =
        Stream.of(line.split(" ", 0))
            .map(word -> word.equals("@") ? next.next().toString() : word)
            .toArray(String[]::new);
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            nowhere,
            new PrintStream(nowhere, false, UTF_8),
            false,
            Progress.NONE);
    if (new CommandLineProgram(Catalog.commands(), terminal).run(words) != 0) {
      throw new IllegalStateException("The rehearsal of " + line + " failed.");
    }
  }
}
