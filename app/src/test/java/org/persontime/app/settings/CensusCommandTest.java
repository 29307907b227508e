package org.persontime.app.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.persontime.app.Program;

class CensusCommandTest {
  private final Program program;

  CensusCommandTest(@TempDir Path folder) {
    program = new Program(folder);
  }

  @Test
  void countsEachCampFromDates() {
    program.file(
        "c.csv",
        "camp,time,population,events",
        "a,2024-01-11,300,4",
        "a,2024-01-01,100,2",
        "b,2024-01-01,50,",
        "b,2024-01-03,50,1",
        "b,2024-01-04,70,0",
        "c,2024-01-01,9,");
    Program.Outcome outcome = program.run("census @c.csv --by camp --unit days");

    assertThat(outcome.columns("camp", "events", "person_time"))
        .containsExactly("a,4,2000", "b,1,160");
    assertThat(outcome.err())
        .contains("first head count of a (line 3)", "only one head count of c");
    assertThat(
            program
                .run("census @c.csv --by camp --unit days --intervals")
                .columns("period", "period_end", "person_time"))
        .containsExactly(
            "2024-01-01,2024-01-11,2000", "2024-01-01,2024-01-03,100", "2024-01-03,2024-01-04,60");
    assertThat(program.run("census @c.csv").err()).contains("is also the time of line 3", "--by");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2,-5,7", "soon,100,7", "2,100,1.5"})
  void faultyCountTakesTheIntervalsOnBothSidesWithIt(String faulty) {
    program.file(
        "c.csv", "time,population,events", "0,100,", "1,100,1", faulty, "3,100,5", "4,100,2");

    assertThat(program.run("census @c.csv").status()).isEqualTo(3);
    assertThat(program.run("census @c.csv --skip-invalid").columns("events", "person_time"))
        .containsExactly("3,200");
  }

  @Test
  void missingEventsAreNotZero() {
    program.file("c.csv", "time,population,events", "0,100,", "1,100,", "2,100,3");

    assertThat(program.run("census @c.csv").err())
        .contains("line 3: column \"events\" has no value");
    assertThat(program.run("census @c.csv --skip-invalid").columns("events", "person_time"))
        .containsExactly("3,100");
  }
}
