package org.persontime.app.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.persontime.app.Program;

class ComparingTest {
  @TempDir Path folder;

  private Program.Outcome run(String line, String... lines) {
    return new Program(folder).file("t.csv", lines).run(line);
  }

  @Test
  void eachLevelIsComparedWithTheUnexposed() {
    Program.Outcome outcome =
        run(
            "compare @t.csv",
            "exposure,events,person_time",
            "past,12,400",
            "unexposed,10,1000",
            "exposed,30,1000");

    assertThat(outcome.columns("exposure", "measure"))
        .hasSize(8)
        .startsWith("exposed,ratio")
        .endsWith("past,attributable_population");
    // poisson.test(c(30, 10), c(1000, 1000)) and poisson.test(c(12, 10), c(400, 1000))
    assertThat(outcome.number(0, "lower")).isCloseTo(1.4274084702, within(1e-8));
    assertThat(outcome.number(4, "upper")).isCloseTo(7.7517053683, within(1e-8));
    // At the unexposed rate 24 of the 52 events would remain: 20 are due to one level, 8 to the
    // other.
    assertThat(outcome.number(3, "estimate")).isCloseTo(20 / 52.0, within(1e-12));
    assertThat(outcome.number(7, "estimate")).isCloseTo(8 / 52.0, within(1e-12));
    // The delta method in R, with a numerical gradient of log((2 * b + c) / (a + b + c)).
    assertThat(outcome.number(3, "lower")).isCloseTo(0.12835242595, within(1e-7));
  }

  @Test
  void aGroupWithoutTheReferenceIsUndefinedAlone() {
    Program.Outcome outcome =
        run(
            "compare @t.csv --exposure x --by g --strata s",
            "g,s,x,events,person_time",
            "a,1,0,2,10",
            "a,1,1,4,10",
            "b,1,1,4,10");

    assertThat(outcome.columns("g", "measure", "estimate"))
        .contains("a,ratio,2", "a,mh_ratio,2", "a,homogeneity,", "b,ratio,", "b,mh_ratio,");
    assertThat(outcome.err()).contains("For g b: There is no person-time in x \"0\"");
  }

  @Test
  void anUnknownReferenceListsTheLevels() {
    Program.Outcome outcome =
        run("compare @t.csv --exposure x --reference c", "x,events,person_time", "a,1,1", "b,1,1");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("Its levels are: a, b.");
  }

  @Test
  void aYearOfBaselineHoldsItsMonths() {
    Program.Outcome outcome =
        run(
            "monitor @t.csv --period month --baseline 2020:2020",
            "month,events,person_time",
            "2021-10,30,100",
            "2019-12,99,100",
            "2020-01,4,100",
            "2020-12,6,100",
            "2021-02,5,100",
            "2021-03,0,0");

    assertThat(outcome.columns("month", "baseline_rate", "expected", "ratio", "alert"))
        .containsExactly("2021-02,50,5,1,no", "2021-03,50,0,,", "2021-10,50,5,6,yes");
  }

  @Test
  void periodsThatAreNumbersSortAsNumbers() {
    String[] weeks = {"period,events,person_time", "8,0,100", "9,0,100", "10,9,100"};

    assertThat(run("monitor @t.csv --baseline 8:9", weeks).columns("period", "ratio", "alert"))
        .containsExactly("10,Inf,yes");
    assertThat(run("monitor @t.csv --baseline 1:2", weeks).err()).contains("holds none");
    assertThat(run("monitor @t.csv --baseline 2020-01:2020-03", weeks).status()).isEqualTo(2);
  }
}
