package org.persontime.app.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.persontime.app.Program;

/** Which rows the values of {@code --event COL=V1,V2} count. Each row has one year. */
class StatusValuesTest {
  @TempDir Path folder;

  private Program statuses(String... values) {
    return new Program(folder)
        .file(
            "c.csv",
            Stream.concat(Stream.of("exit;s"), Stream.of(values).map(value -> "1;" + value))
                .toArray(String[]::new));
  }

  private static Program.Outcome byCause(Program program, String event) {
    return program.runWords("rates", "@c.csv", "--by-cause", "--event", event);
  }

  @Test
  void aWholeNumberMatchesItsZeroDecimalsUnderOneCause() {
    Program.Outcome outcome = byCause(statuses("1.0", "1,00", "0.0", "2.0", "1.5"), "s=1,2");

    assertThat(outcome.columns("cause", "events")).containsExactly("1,2", "2,1");
    assertThat(outcome.err())
        .contains("1.0 (column \"s\") is taken for the 1 that --event lists")
        .doesNotContain("No row has", "not counted");
  }

  @Test
  void theExactTextAnywhereKeepsCodesApart() {
    Program.Outcome outcome = byCause(statuses("162.0", "162.0", "162.9", "162"), "s=162");

    assertThat(outcome.columns("cause", "events")).containsExactly("162,1");
    assertThat(outcome.err()).containsOnlyOnce("162.0 (column \"s\") is not counted");
  }

  @Test
  void aSpellingThatCompetesIsNoEvent() {
    Program.Outcome outcome =
        statuses("162.0", "0").run("risk @c.csv --event s=162 --competing s=162.0 --at 1");

    assertThat(outcome.number(0, "risk")).isZero();
    assertThat(outcome.err()).contains("No row has the value 162 that --event lists");
  }

  @Test
  void likeValuesAreWarnedOf() {
    Program.Outcome outcome = byCause(statuses("dead", "Dead", "01", "1", "alive"), "s=dead,1");

    assertThat(outcome.columns("cause", "events")).containsExactly("1,1", "dead,1");
    assertThat(outcome.err())
        .contains("Dead (column \"s\") is not counted", "01 (column \"s\") is not counted")
        .doesNotContain("alive");
  }

  @Test
  void aValueMayHoldAComma() {
    Program program = statuses("Cancer, lung", "Cancer, lung", "Stroke", "none");

    Program.Outcome whole = byCause(program, "s=Cancer, lung");
    assertThat(whole.columns("cause", "events")).containsExactly("Cancer, lung,2");
    assertThat(whole.err()).doesNotContain("No row has");
    assertThat(byCause(program, "s=Stroke,Cancer\\, lung").columns("cause", "events"))
        .containsExactly("Cancer, lung,2", "Stroke,1");
  }

  @Test
  void aDecimalCommaInTheTextDoesNotListZero() {
    assertThat(byCause(statuses("0,0", "1,0", "0,0"), "s=1,0").columns("cause", "events"))
        .containsExactly("1,0,1");
  }

  @Test
  void aTextThatIsBothAValueAndAListIsRefused() {
    Program program = statuses("1", "2", "1,2");

    Program.Outcome outcome = byCause(program, "s=1,2");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("write 's=1\\,2'");
    assertThat(byCause(program, "s=2,1").columns("events")).containsExactly("1", "1");
  }

  @Test
  void groupsThatDifferByCaseAreWarnedOfOnce() {
    Program.Outcome outcome = statuses("f", "F", "m", "M").run("rates @c.csv --event s=f,F --by s");

    assertThat(outcome.rows()).hasSize(4);
    assertThat(outcome.err()).containsOnlyOnce("only by case").contains("F and f (column \"s\")");
  }
}
