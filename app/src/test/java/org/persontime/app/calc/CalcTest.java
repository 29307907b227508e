package org.persontime.app.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.persontime.app.Program;

class CalcTest {
  @TempDir Path folder;

  private Program.Outcome calc(String line) {
    return new Program(folder).run("calc " + line);
  }

  private void check(String line, double... estimates) {
    Program.Outcome outcome = calc(line);
    for (int i = 0; i < estimates.length; i++) {
      assertThat(outcome.number(i, "estimate")).as(line).isCloseTo(estimates[i], within(1e-9));
    }
  }

  @Test
  void comparesCountsOrRates() {
    check("compare --events 40,10 --time 4800,4800m", 4, 75, 0.75, 0.6);
    check("compare --rate 5/1000,0.0025", 2, 2.5, 0.5);
    // exp(log(41 / 28010 / (15 / 19017)) - qnorm(0.975) * sqrt(1 / 41 + 1 / 15))
    assertThat(calc("compare --events 41,15 --time 28010,19017 --ci wald").number(0, "lower"))
        .isCloseTo(1.0272259976, within(1e-9));
  }

  @Test
  void riskFromRates() {
    // A fifth of those who leave have the event.
    check(
        "risk --rate 0.02 --competing-rate 0.08 --over 10",
        0.2 * (1 - Math.exp(-1)),
        1 - Math.exp(-0.2),
        20);
    double time = (1 - Math.exp(-0.5)) / 0.5 + Math.exp(-0.5) * (1 - Math.exp(-0.4)) / 0.1;
    double risk = 1 - Math.exp(-0.9);
    check("risk --rate 0.5,0.1 --over 12,48m", risk, risk, 1000 * risk / time);
    check("risk --rate 0 --over 5", 0, 0, 0);
  }

  @Test
  void riskFromCases() {
    Program.Outcome outcome = calc("risk --cases 40 --people 100");

    // prop.test(40, 100, correct = FALSE)
    assertThat(outcome.number(0, "lower")).isCloseTo(0.30940128643, within(1e-10));
    assertThat(outcome.number(0, "upper")).isCloseTo(0.49799741321, within(1e-10));
  }

  @Test
  void attackRate() {
    check(
        "attack --risk 25% --over 2w --unit days", 250 / (14 * 0.875), -1000 * Math.log(0.75) / 14);
  }

  @Test
  void anyTwoOfRateDurationAndPrevalenceGiveTheThird() {
    check("prevalence --rate 5/100 --duration 5", 0.2, 0.25);
    check("prevalence --prevalence 0.2 --duration 60m", 50, 40);
    check("prevalence --prevalence 1/5 --rate 0.05", 5, 4);
  }

  @Test
  void theSentenceSaysHowARateWasReadAndABareLargeOneIsWarnedOf() {
    Program.Outcome outcome = new Program(folder).onTerminal().run("calc risk --rate 5 --over 1");

    assertThat(outcome.err())
        .contains("At 5,000 per 1,000 person-years for 1 year", "Warning", "5/1000");
    assertThat(calc("risk --rate 5/1 --over 1").err()).isEmpty();
  }

  @Test
  void impossibleNumbersAreWrongUsage() {
    for (String line :
        List.of(
            "compare --events 1,2,3 --time 1,1",
            "compare --events 1,-2 --time 1,1",
            "compare --events 1,2 --time 1,0",
            "compare --rate 0.1,0.2 --events 1,2",
            "sir --observed 1.5 --expected 1",
            "sir --observed 1 --expected 0",
            "risk --cases 5 --people 4",
            "risk --rate 0.1,0.2 --over 1",
            "risk --rate 1/0 --over 1",
            "attack --risk 25 --over 1",
            "prevalence --rate 0.1",
            "prevalence --prevalence 1 --duration 2")) {
      assertThat(calc(line).status()).as(line).isEqualTo(2);
    }
  }
}
