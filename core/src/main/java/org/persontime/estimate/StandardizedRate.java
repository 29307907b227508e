package org.persontime.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.persontime.UsageException;
import org.persontime.estimate.internal.BinomialOdds;
import org.persontime.estimate.internal.Confidence;
import org.persontime.time.Unit;

/**
 * A directly age-standardised rate, made by {@link StandardPopulation#standardize}. It is undefined
 * when a band of the standard has weight but no person-time.
 */
public final class StandardizedRate {
  /** A weighted sum of Poisson counts, taken as a gamma variable. */
  private record Moments(double mean, double variance) {
    double shape() {
      return mean / variance * mean;
    }

    GammaDistribution gamma() {
      return GammaDistribution.of(shape(), variance / mean);
    }
  }

  private final SortedMap<AgeBand, Double> standard;
  private final List<AgeBand> bandsWithoutTime = new ArrayList<>();
  private final Count total;
  private final Moments sum;

  /** What one event in each band adds to the rate per person-year. */
  private final double[] weights;

  StandardizedRate(
      SortedMap<AgeBand, Double> standard, SortedMap<AgeBand, Count> counts, Unit unit) {
    this.standard = standard;
    total = counts.values().stream().reduce(new Count(0, 0, unit), Count::plus);
    double population = standard.values().stream().mapToDouble(Double::doubleValue).sum();
    DoubleStream.Builder perEvent = DoubleStream.builder();
    double mean = 0;
    double variance = 0;
    for (Map.Entry<AgeBand, Count> band : counts.entrySet()) {
      double share = standard.getOrDefault(band.getKey(), 0.0) / population;
      Count count = band.getValue().in(Unit.YEARS);
      if (share > 0 && count.personTime() == 0) {
        bandsWithoutTime.add(band.getKey());
      } else if (share > 0) {
        double weight = share / count.personTime();
        perEvent.add(weight);
        mean += weight * (double) count.events();
        variance += weight * weight * (double) count.events();
      }
    }
    weights = perEvent.build().toArray();
    sum = new Moments(mean, variance);
  }

  /** The events and person-time at the ages of the standard, which give the crude rate. */
  public Count total() {
    return total;
  }

  /** The bands that leave the rate undefined; empty if it is defined. */
  public List<AgeBand> bandsWithoutTime() {
    return List.copyOf(bandsWithoutTime);
  }

  /** The rate with 95% gamma limits. */
  public Estimate rate(Per per) {
    return rate(per, StandardizedLimits.GAMMA, 0.95);
  }

  /** The mean of the age-specific rates, weighted by the standard. */
  public Estimate rate(Per per, StandardizedLimits method, double level) {
    double tail = Confidence.tail(level);
    if (!bandsWithoutTime.isEmpty()) {
      return Estimate.UNDEFINED;
    }
    double y = sum.mean;
    Estimate perYear =
        method == StandardizedLimits.DOBSON && y > 0
            ? dobson(level)
            : new Estimate(
                y,
                y == 0 ? 0 : sum.gamma().inverseCumulativeProbability(tail),
                withOneMore(method).gamma().inverseSurvivalProbability(tail));
    return perYear.times(per.unit().convert(per.amount(), Unit.YEARS));
  }

  /**
   * This rate over another, with the F interval of Fay (1999): the ratio of the two gamma variables
   * behind the gamma limits. {@code TIWARI} gives its modification by Tiwari, Clegg and Zou (2006).
   * With one band it is the exact interval of a crude ratio. The ratio is 0 or infinite when one
   * rate is 0, and undefined when both are.
   *
   * @throws UsageException unless both rates have the same standard in the same bands; see {@link
   *     StandardPopulation#mergedTo}
   */
  public Estimate ratioTo(StandardizedRate reference, StandardizedLimits method, double level) {
    double tail = Confidence.tail(level);
    if (!bandsWithoutTime.isEmpty()
        || !reference.bandsWithoutTime.isEmpty()
        || sum.mean + reference.sum.mean == 0) {
      return Estimate.UNDEFINED;
    }
    if (!standard.equals(reference.standard)) {
      throw new UsageException(
          "The two rates have different standards or bands. Merge one standard to the bands of"
              + " both groups, and standardise both with it.");
    }
    return new Estimate(
        sum.mean / reference.sum.mean,
        lowerRatio(sum, reference.withOneMore(method), tail),
        1 / lowerRatio(reference.sum, withOneMore(method), tail));
  }

  private static double lowerRatio(Moments top, Moments bottom, double tail) {
    if (top.mean == 0) {
      return 0;
    }
    double scales = (top.variance / top.mean) / (bottom.variance / bottom.mean);
    return scales * BinomialOdds.quantileOdds(top.shape(), bottom.shape(), tail);
  }

  private Moments withOneMore(StandardizedLimits method) {
    if (method == StandardizedLimits.TIWARI) {
      return new Moments(
          sum.mean + Arrays.stream(weights).average().orElseThrow(),
          sum.variance + Arrays.stream(weights).map(w -> w * w).average().orElseThrow());
    }
    double largest = Arrays.stream(weights).max().orElseThrow();
    return new Moments(sum.mean + largest, sum.variance + largest * largest);
  }

  private Estimate dobson(double level) {
    Estimate count = PoissonLimits.BYAR.of(total.events(), level);
    double scale = Math.sqrt(sum.variance / count.value());
    return new Estimate(
        sum.mean,
        Math.max(0, sum.mean + scale * (count.lower() - count.value())),
        sum.mean + scale * (count.upper() - count.value()));
  }
}
