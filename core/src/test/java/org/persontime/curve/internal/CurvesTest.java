package org.persontime.curve.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Properties of the curves on random spells with many ties. */
class CurvesTest {
  private static final double[] TIMES = {0.5, 1, 2, 3, 5, 8, 12};

  static LongStream seeds() {
    return LongStream.range(0, 40);
  }

  private static Spells firstEvents(long seed, double censored, double competing) {
    Random random = new Random(seed);
    Spells spells = new Spells();
    for (int person = 0; person < 30; person++) {
      boolean ends = random.nextDouble() >= censored;
      boolean competes = ends && random.nextDouble() < competing;
      spells.add(
          false, 0, 1 + random.nextInt(12), ends && !competes ? 0 : Spells.NO_EVENT, competes);
    }
    return spells;
  }

  private static long count(Spells spells, IntPredicate which) {
    return IntStream.range(0, spells.size()).filter(which).count();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void risksOfAllCausesAndSurvivalMakeOne(long seed) {
    Spells spells = firstEvents(seed, 0.3, 0.4);
    Spells swapped = new Spells();
    for (int i = 0; i < spells.size(); i++) {
      swapped.add(
          false, 0, spells.end(i), spells.competes(i) ? 0 : Spells.NO_EVENT, spells.hasEvent(i));
    }
    for (double time : TIMES) {
      RiskCurve.Point point = new RiskCurve(new RiskSet(spells)).at(time);

      assertThat(
              point.risk() + new RiskCurve(new RiskSet(swapped)).at(time).risk() + point.survival())
          .isCloseTo(1, within(1e-12));
      assertThat(point.naiveRisk()).isGreaterThanOrEqualTo(point.risk() - 1e-12);
      if (point.risk() > 0 && point.risk() < 1) {
        assertThat(point.limits(1.96).lower()).isBetween(0.0, point.risk());
        assertThat(point.limits(1.96).upper()).isBetween(point.risk(), 1.0);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withNothingCompetingRiskIsOneMinusKaplanMeier(long seed) {
    Spells spells = firstEvents(seed, 0.4, 0);
    RiskCurve curve = new RiskCurve(new RiskSet(spells));
    double survival = 1;
    double greenwood = 0;
    for (int time = 1; time <= 9; time++) {
      int now = time;
      double atRisk = count(spells, i -> spells.end(i) >= now);
      double events = count(spells, i -> spells.end(i) == now && spells.hasEvent(i));
      survival *= 1 - events / atRisk;
      greenwood += events / (atRisk * (atRisk - events));

      assertThat(curve.at(time).risk()).isCloseTo(1 - survival, within(1e-12));
      assertThat(curve.at(time).se()).isCloseTo(survival * Math.sqrt(greenwood), within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withoutCensoringRiskIsThePlainProportion(long seed) {
    Spells spells = firstEvents(seed, 0, 0.4);
    for (double time : TIMES) {
      double share = count(spells, i -> spells.hasEvent(i) && spells.end(i) <= time) / 30.0;
      RiskCurve.Point point = new RiskCurve(new RiskSet(spells)).at(time);

      assertThat(point.risk()).isCloseTo(share, within(1e-12));
      assertThat(point.se()).isCloseTo(Math.sqrt(share * (1 - share) / 30), within(1e-9));
    }
  }

  /** Each person's influence is the derivative of the estimate by that person's weight. */
  @ParameterizedTest
  @MethodSource("seeds")
  void varianceOfMeanEventsIsTheSumOfSquaredInfluences(long seed) {
    Random random = new Random(seed);
    Spells spells = new Spells();
    for (int person = 0; person < 15; person++) {
      int start = random.nextInt(3);
      for (int spell = 0, last = random.nextInt(4); spell <= last; spell++) {
        int end = start + 1 + random.nextInt(3);
        spells.add(
            spell > 0,
            start,
            end,
            random.nextInt(3) == 0 ? Spells.NO_EVENT : 0,
            spell == last && random.nextInt(3) == 0);
        start = end + random.nextInt(2);
      }
    }
    MeanEvents curve = new MeanEvents(spells, new RiskSet(spells));
    for (double time : TIMES) {
      double variance = 0;
      for (int person = 0; person < 15; person++) {
        variance +=
            Math.pow(
                (weightedMean(spells, time, person, 1e-5)
                        - weightedMean(spells, time, person, -1e-5))
                    / 2e-5,
                2);
      }

      assertThat(curve.mean(time)).isCloseTo(weightedMean(spells, time, 0, 0), within(1e-12));
      assertThat(curve.se(time)).isCloseTo(Math.sqrt(variance), within(1e-7));
    }
  }

  private static double weightedMean(Spells spells, double until, int person, double extraWeight) {
    ToDoubleFunction<IntPredicate> weight =
        which ->
            IntStream.range(0, spells.size())
                .filter(which)
                .mapToDouble(i -> spells.person(i) == person ? 1 + extraWeight : 1)
                .sum();
    double mean = 0;
    double survival = 1;
    for (int time = 1; time <= until; time++) {
      int now = time;
      double atRisk = weight.applyAsDouble(i -> spells.start(i) < now && now <= spells.end(i));
      if (atRisk > 0) {
        mean +=
            survival
                * weight.applyAsDouble(i -> spells.end(i) == now && spells.hasEvent(i))
                / atRisk;
        survival *=
            1 - weight.applyAsDouble(i -> spells.end(i) == now && spells.competes(i)) / atRisk;
      }
    }
    return mean;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void occupanciesMakeOneAndTimeSpentMakesTheTime(long seed) {
    Random random = new Random(seed);
    Map<Integer, Spells> spells = new HashMap<>();
    for (int person = 0; person < 20; person++) {
      int state = random.nextInt(2);
      for (int start = 0; state >= 0 && state < 3; ) {
        int end = start + 1 + random.nextInt(3);
        int next = random.nextInt(5) == 0 ? Spells.NO_EVENT : (state + 1 + random.nextInt(3)) % 4;
        spells.computeIfAbsent(state, any -> new Spells()).add(false, start, end, next, false);
        start = end;
        state = next;
      }
    }
    Occupancy occupancy = new Occupancy(4, spells, new int[] {0, 1, 2, 3});
    for (int i = 0; i < TIMES.length; i++) {
      Occupancy.Model model = occupancy.modelled(TIMES[i]);

      assertThat(DoubleStream.of(occupancy.observed(TIMES)[i]).sum()).isCloseTo(1, within(1e-12));
      assertThat(DoubleStream.of(model.probabilities()).sum()).isCloseTo(1, within(1e-12));
      assertThat(DoubleStream.of(model.timeSpent()).sum()).isCloseTo(TIMES[i], within(1e-11));
    }
  }
}
