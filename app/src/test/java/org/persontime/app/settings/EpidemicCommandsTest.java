package org.persontime.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.persontime.app.Program;

class EpidemicCommandsTest {
  private static final String SIMULATE = "epidemic simulate --population 1000 --gamma 0.2 ";
  private final Program program;

  EpidemicCommandsTest(@TempDir Path folder) {
    program = new Program(folder);
  }

  @Test
  void writesEveryStepAndTheLastDay() {
    Program.Outcome outcome =
        program.run(SIMULATE + "--infectious 0 --force 0.05 --sigma 1 --days 10 --step 4");

    assertThat(outcome.columns("time")).containsExactly("0", "4", "8", "10");
    assertThat(outcome.columns("latent", "cases", "rate").get(0)).isEqualTo("0,0,");
    assertThat(outcome.number(3, "rate")).isCloseTo(50, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--infectious 1 --days 9", "--infectious 1 --days 9 --beta 1 --force 1",
            "--infectious 1001 --days 9 --beta 1",
        "--infectious 1 --days 0 --beta 1", "--infectious 1 --days 9 --beta -1",
            "--infectious 1 --days 9 --beta 1 --sigma 0"
      })
  void refusesImpossibleSettings(String flags) {
    assertThat(program.run(SIMULATE + flags).status()).isEqualTo(2);
  }

  @Test
  void datesFitAsDaysDo() {
    String fit = "epidemic fit --population 1000 --gamma 0.3 ";
    program.file("days.csv", "time,cases", "0,0", "7,20", "14,130", "21,310", "28,190");
    program.file(
        "dates.csv",
        "time,cases",
        "2024-01-08,20",
        "2024-01-15,130",
        "2024-01-22,310",
        "2024-01-29,190");
    Program.Outcome dated = program.run(fit + "@dates.csv");

    assertThat(dated.columns("measure")).containsExactly("beta", "infectious", "r0");
    assertThat(dated.rows()).isEqualTo(program.run(fit + "@days.csv").rows());
    assertThat(dated.err()).contains("Time 0 is 2024-01-01");
  }

  @Test
  void casesAtTimeZeroAreAFault() {
    program.file("c.csv", "time,cases", "0,3", "1,5", "2,9");
    Program.Outcome outcome = program.run("epidemic fit @c.csv --population 1000 --gamma 0.3");

    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.err()).contains("line 2", "not after time 0");
  }
}
