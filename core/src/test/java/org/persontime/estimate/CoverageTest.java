package org.persontime.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.persontime.estimate.regression.Family;
import org.persontime.estimate.regression.RateRegression;
import org.persontime.time.Unit;

/**
 * Simulates studies with a known truth, and counts the 95% intervals that hold it. Over 2,000
 * studies a coverage of 95% has a standard error of 0.5%.
 */
class CoverageTest {
  private static final int STUDIES = 2000;
  private static final Per ONE = new Per(1, Unit.YEARS);
  private static final List<AgeBand> AGES =
      List.of(new AgeBand(0, 40), new AgeBand(40, 65), AgeBand.andOver(65));
  private static final double[] RATES = {0.002, 0.01, 0.04};

  private final Random random = new Random(1662);
  private final StandardPopulation standard =
      StandardPopulation.of(Map.of(AGES.get(0), 5, AGES.get(1), 3, AGES.get(2), 2));

  private Count draw(double rate, double time) {
    return new Count(
        PoissonDistribution.of(rate * time).createSampler(random::nextLong).sample(), time);
  }

  private static double coverage(double truth, Supplier<Estimate> study) {
    int held = 0;
    for (int i = 0; i < STUDIES; i++) {
      Estimate estimate = study.get();
      held += estimate.lower() <= truth && truth <= estimate.upper() ? 1 : 0;
    }
    return (double) held / STUDIES;
  }

  private static void check(
      Object method, boolean conservative, double truth, Supplier<Estimate> study) {
    assertThat(coverage(truth, study))
        .as(method.toString())
        .isBetween(conservative ? 0.95 : 0.93, conservative ? 0.99 : 0.975);
  }

  /** One count needs no simulation: its coverage is a sum of Poisson probabilities. */
  @Test
  void ratesAndSirs() {
    for (PoissonLimits method : PoissonLimits.values()) {
      List<Estimate> limits =
          IntStream.range(0, 120).mapToObj(count -> method.of(count, 0.95)).toList();
      DoubleSummaryStatistics coverage = new DoubleSummaryStatistics();
      for (int tenths = 1; tenths <= 500; tenths++) {
        double mean = tenths / 10.0;
        coverage.accept(
            IntStream.range(0, limits.size())
                .filter(
                    count -> limits.get(count).lower() <= mean && mean <= limits.get(count).upper())
                .mapToDouble(PoissonDistribution.of(mean)::probability)
                .sum());
      }
      assertThat(coverage.getAverage()).as(method.toString()).isBetween(0.945, 0.97);
      if (method == PoissonLimits.EXACT) {
        assertThat(coverage.getMin()).isGreaterThanOrEqualTo(0.95);
      }
    }
  }

  private Comparison twoGroups() {
    return new Comparison(draw(0.02, 1000), draw(0.01, 1500));
  }

  @Test
  void crudeComparisons() {
    for (RatioLimits method : RatioLimits.values()) {
      check(method, method == RatioLimits.EXACT, 2, () -> twoGroups().ratio(method, 0.95));
    }
    check("difference", false, 0.01, () -> twoGroups().difference(ONE));
    // Of the 35 events expected, 10 are in excess; a third level adds 25 more events.
    check(
        "fraction",
        true,
        10 / 35.0,
        () -> twoGroups().attributablePopulation(RatioLimits.EXACT, 0.95));
    check(
        "part",
        false,
        10 / 60.0,
        () -> twoGroups().attributablePopulation(draw(1, 25).events(), RatioLimits.EXACT, 0.95));
  }

  private StratifiedComparison strata(DoubleUnaryOperator effect) {
    return new StratifiedComparison(
        IntStream.range(0, RATES.length)
            .mapToObj(
                i ->
                    new Comparison(
                        draw(effect.applyAsDouble(RATES[i]), 300.0 * (i + 1)),
                        draw(RATES[i], 2000.0 / (i + 1))))
            .toList());
  }

  @Test
  void mantelHaenszel() {
    check("ratio", false, 2, () -> strata(rate -> 2 * rate).ratio(0.95));
    check("difference", false, 0.01, () -> strata(rate -> rate + 0.01).difference(ONE, 0.95));
  }

  private StandardizedRate standardised(double factor, double... times) {
    Map<AgeBand, Count> counts = new HashMap<>();
    for (int i = 0; i < times.length; i++) {
      counts.put(AGES.get(i), draw(factor * RATES[i], times[i]));
    }
    return standard.standardize(counts);
  }

  @Test
  void standardisedRatesAndTheirRatio() {
    double truth = 0.5 * RATES[0] + 0.3 * RATES[1] + 0.2 * RATES[2];
    for (StandardizedLimits method : StandardizedLimits.values()) {
      boolean gamma = method == StandardizedLimits.GAMMA;
      check(method, gamma, truth, () -> standardised(1, 3000, 900, 300).rate(ONE, method, 0.95));
      if (method != StandardizedLimits.DOBSON) {
        check(
            method + " ratio",
            gamma,
            1.5,
            () ->
                standardised(1.5, 3000, 900, 300)
                    .ratioTo(standardised(1, 1500, 1500, 900), method, 0.95));
      }
    }
  }

  @Test
  void proportions() {
    check(
        "wilson",
        false,
        0.2,
        () -> new Proportion(random.doubles(60).filter(u -> u < 0.2).count(), 60).estimate(0.95));
  }

  private RateRegression model(double extraVariation) {
    double[] x = IntStream.range(0, 120).mapToDouble(i -> i % 2).toArray();
    // The mean of four exponentials is a gamma variable with mean 1 and theta 4.
    DoubleSupplier frailty =
        () -> 1 + extraVariation * (random.doubles(4).map(u -> -Math.log(u) / 4).sum() - 1);
    return RateRegression.of(
            Arrays.stream(x).mapToObj(v -> draw((1 + v) * frailty.getAsDouble(), 4)).toList())
        .linear("x", x);
  }

  @Test
  void regression() {
    Function<RateRegression, Estimate> ratio =
        model -> model.fit().coefficient("x", "").ratio(0.95);

    check("poisson", false, 2, () -> ratio.apply(model(0)));
    check("robust", false, 2, () -> ratio.apply(model(1).robust()));
    check("quasi", false, 2, () -> ratio.apply(model(1).family(Family.QUASIPOISSON)));
    check("negbin", false, 2, () -> ratio.apply(model(1).family(Family.NEGBIN)));
    assertThat(coverage(2, () -> ratio.apply(model(1))))
        .as("Poisson on overdispersed counts")
        .isLessThan(0.9);
  }
}
