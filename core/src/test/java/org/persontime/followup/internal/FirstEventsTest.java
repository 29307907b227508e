package org.persontime.followup.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.persontime.estimate.Per;
import org.persontime.time.Breaks;
import org.persontime.time.Length;
import org.persontime.time.Scale;
import org.persontime.time.Unit;

/**
 * The quick route for first events must equal the plain one. A washout that outlasts everyone means
 * the same as none, and takes the plain route.
 */
class FirstEventsTest {
  private static final int OUTCOMES = 4;
  private static final int DAY_ZERO = (int) LocalDate.of(2011, 12, 30).toEpochDay();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 150));
  }

  /** Times come from a small pool, so that they keep meeting each other and the ends of cells. */
  private static final class Study implements Population {
    private final Plan plan;
    private final int seed;
    private final List<Object> findings = new ArrayList<>();
    private Random random;

    Study(Rules rules, int seed) {
      plan = new Plan(rules, true);
      this.seed = seed;
    }

    @Override
    public Plan plan() {
      return plan;
    }

    @Override
    public <S extends Sums<S>> void fold(
        AccumulatorFactory<S> factory, Consumer<Outcome<S>> action) {
      random = new Random(seed);
      Labels labels = new Labels();
      IntStream.range(0, OUTCOMES).forEach(outcome -> labels.outcomes.code("o" + outcome));
      OutcomeSums<S> sums = walk(factory, labels).merge(walk(factory, labels));
      for (String name : OutcomeSums.inOrder(plan, labels.outcomes.values())) {
        Outcome<S> outcome = sums.take(name);
        findings.add(List.of(name, outcome.ledger(), outcome.leaving()));
        action.accept(outcome);
      }
      findings.add(sums.warnings().texts(plan.axis));
    }

    private <S extends Sums<S>> OutcomeSums<S> walk(AccumulatorFactory<S> factory, Labels labels) {
      OutcomeWalker<S> walker =
          new OutcomeWalker<>(plan, labels, factory, OutcomeWalker.ALL_OUTCOMES);
      PersonRecords person = new PersonRecords(plan);
      for (int id = 0; id < 300; id++) {
        person.clear(("" + id)::toString);
        addRows(person, labels.groups.code(plan.by.isEmpty() ? List.of() : List.of("" + id / 70)));
        addEvents(person);
        person.sort();
        walker.follow(person);
      }
      return walker.sums();
    }

    private double day() {
      return DAY_ZERO + 61 * random.nextInt(30) + random.nextInt(3);
    }

    private void addRows(PersonRecords person, int group) {
      double birth = day() - 365 * (5 + random.nextInt(3));
      for (int rows = (random.nextInt(8) + 2) / 3; rows > 0; rows--) {
        double entry = day();
        person.observed(entry, entry + 61 * random.nextInt(rows > 1 ? 4 : 20), group, birth, 0);
      }
      person.censored(random.nextInt(4) == 0 ? day() : Double.NaN);
      person.indexAt(random.nextInt(4) == 0 ? Double.NaN : day(), Labels.NO_LIST);
      if (random.nextInt(5) == 0) {
        double start = day();
        person.gap(start, start + random.nextInt(500));
      }
      if (random.nextInt(20) == 0) {
        person.invalid.add(10, 0);
      }
    }

    private void addEvents(PersonRecords person) {
      for (int left = random.nextInt(7); left > 0; left--) {
        double time = day();
        int kind = random.nextInt(20);
        int cause = kind == 0 ? PersonRecords.FAULTY : kind < 4 ? PersonRecords.HISTORY : 0;
        int outcome = 1 + random.nextInt(OUTCOMES);
        for (int copies = random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
          person.event(time, time + random.nextInt(2), cause, outcome);
          if (plan.has(Rules.Feature.TOTALS)) {
            person.event(time, time, cause, Labels.ANY_OUTCOME);
          }
        }
      }
    }

    List<Object> results(boolean robust) {
      for (Tabulation.Line line : new Tabulation(this, robust).lines()) {
        findings.add(List.of(line.values(), line.people(), line.cases(), line.count()));
        if (robust) {
          findings.add(line.robustRate(Per.thousand(Unit.DAYS), 0.95));
        }
      }
      return findings;
    }
  }

  private static Rules rules(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Rules rules =
        new Rules(false)
            .with(Rules.Feature.OUTCOMES, true)
            .with(Rules.Feature.INDEX, random.nextInt(4) == 0);
    rules = random.nextBoolean() ? rules.inclusive() : rules;
    rules = random.nextBoolean() ? rules.runIn(Length.days(61)) : rules;
    rules = random.nextBoolean() ? rules.from(LocalDate.of(2013, 1, 1)) : rules;
    rules = random.nextBoolean() ? rules.to(LocalDate.of(2015, 12, 31)) : rules;
    rules = random.nextInt(4) == 0 ? rules.ages(5, 9) : rules;
    if (seed % 10 == 0) {
      return rules.with(Rules.Feature.TOTALS, true);
    }
    rules = random.nextBoolean() ? rules.by("site") : rules;
    if (random.nextInt(4) > 0) {
      rules = rules.split(Scale.age(Breaks.of(0, 3, 4, 4.001, 4.002, 4.5, 5, 6, 7, 8, 10)));
    }
    String period = List.of("year", "year", "month", "").get(random.nextInt(4));
    return period.isEmpty() ? rules : rules.split(Scale.parse("period=" + period));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void givesTheCellsLedgersAndWarningsOfThePlainRoute(int seed) {
    Study quick = new Study(rules(seed), seed);
    Study plain = new Study(rules(seed).washout(Length.days(100_000)), seed);
    boolean robust = seed % 2 == 0;

    assertThat(List.of(FirstEvents.suits(quick.plan), FirstEvents.suits(plain.plan)))
        .containsExactly(true, false);
    assertThat(quick.results(robust))
        .hasSizeGreaterThan(2 * OUTCOMES)
        .isEqualTo(plain.results(robust));
  }

  @Test
  void aTableCountedWithoutSquaresGivesNoRobustLimits() {
    Tabulation.Line line = new Tabulation(new Study(rules(1), 1), false).lines().get(0);

    assertThatThrownBy(() -> line.robustRate(Per.thousand(Unit.DAYS), 0.95))
        .isInstanceOf(IllegalStateException.class);
  }
}
