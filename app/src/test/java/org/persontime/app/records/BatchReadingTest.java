package org.persontime.app.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.persontime.app.Program;

/**
 * Plain chunks of a file are read a column at a time. That must give what reading by rows gives.
 */
class BatchReadingTest {
  @TempDir Path folder;

  private static String pick(Random random, String usual, String... odd) {
    return random.nextInt(40) == 0 ? odd[random.nextInt(odd.length)] : usual;
  }

  private static String time(Random random, boolean dated, int tick) {
    String plain = dated ? LocalDate.ofEpochDay(tick).toString() : Double.toString(tick / 8.0);
    return pick(random, plain, "", "NA", ".", " " + plain, "soon", plain + " ");
  }

  /**
   * Rows of a cohort that is its own event, exposure and gap file, with some odd value in every
   * column.
   */
  private static List<List<String>> rows(Random random, boolean dated) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "id,site,birth,age,entry,exit,status,onset,death,moved,drug,time,start,end,level,cause"
                .split(",")));
    for (int i = 0; i < 2500; i++) {
      int entry = 15_000 + random.nextInt(900);
      List<String> row = new ArrayList<>();
      row.add(pick(random, "p" + i, "", " p" + i, "p" + i / 2, "'=" + i, "Total"));
      row.add(
          pick(
              random,
              "N" + i % 3,
              "",
              " N1",
              "a name of more than seven bytes",
              "Zürich",
              "seven_7",
              "eight__8"));
      row.add(time(random, dated, entry + 5 - random.nextInt(900)));
      row.add(pick(random, "" + random.nextInt(90), "-1", "", "40.5"));
      row.add(time(random, dated, entry));
      row.add(time(random, dated, entry - 5 + random.nextInt(500)));
      row.add(pick(random, List.of("ill", "dead", "censored").get(i % 3), "", " ill"));
      for (int column = 0; column < 7; column++) {
        row.add(time(random, dated, entry + random.nextInt(400) + (column == 6 ? 300 : 0)));
      }
      row.add(pick(random, "low", "high", ""));
      row.add(pick(random, "x", "a long cause", ""));
      rows.add(row);
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true | rates --event status=ill,dead --by-cause --by site --split age=1,2 --to 2014-01-01",
        "true | risk --event-time onset --competing status=dead --competing-time death --censor"
            + " moved,time --at 90d",
        "true | rates --age-at-entry age --ages 20:60 --event-file @c.csv --by-cause --gap-file"
            + " @c.csv --recurrent --inclusive",
        "false | rates --event status=ill --exposed-from drug --exposure-file @c.csv --by"
            + " site,status",
        "false | prevalence --event-file @c.csv --at 1900,1950"
      })
  void batchesEqualRows(boolean dated, String command) {
    List<List<String>> rows = rows(new Random(command.hashCode()), dated);
    String line = command.replaceFirst(" ", " @c.csv --skip-invalid --threads 1 ");
    Program program = new Program(folder);
    // A line with an empty value too many is allowed, and makes its chunk no plain grid.
    Program.Outcome byRows =
        write(program, rows, index -> index % 50 == 1 ? "," : "", "").run(line);

    assertThat(byRows.rows()).isNotEmpty();
    assertThat(write(program, rows, index -> "", "").run(line)).isEqualTo(byRows);
    assertThat(write(program, rows, index -> "\r", "").run(line)).isEqualTo(byRows);
    assertThat(write(program, rows, index -> "\r", "\"").run(line)).isEqualTo(byRows);
  }

  @Test
  void quotesThatHoldSeparatorsAreNotTakenForAGrid() {
    List<String> lines = new ArrayList<>(List.of("a,b,exit,event"));
    lines.addAll(Collections.nCopies(9000, "\"x\",\"y\",1,0"));
    // Cut at every comma and line end, these two lines would have four values each.
    lines.addAll(List.of("\"p,q,1,0", "r\",s,2,1"));

    assertThat(
            new Program(folder)
                .file("c.csv", lines.toArray(String[]::new))
                .run("rates @c.csv --by b")
                .columns("b", "person_time"))
        .containsExactly("s,2", "y,9000");
  }

  private static Program write(
      Program program, List<List<String>> rows, IntFunction<String> ending, String quote) {
    String[] lines = new String[rows.size()];
    Arrays.setAll(
        lines,
        i -> quote + String.join(quote + "," + quote, rows.get(i)) + quote + ending.apply(i));
    return program.file("c.csv", lines);
  }
}
