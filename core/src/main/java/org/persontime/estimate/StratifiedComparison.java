package org.persontime.estimate;

import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.persontime.estimate.internal.Confidence;
import org.persontime.estimate.internal.Normal;
import org.persontime.time.Unit;

/**
 * Two rates compared within strata, by the methods of Mantel and Haenszel with the variances of
 * Greenland and Robins (Biometrics 1985). In a stratum a and b are the events of the exposed and of
 * the reference, T₁ and T₀ their person-time, and T = T₁ + T₀. A stratum in which either group has
 * no person-time carries no weight.
 */
public final class StratifiedComparison {
  /**
   * A test that the ratio is the same in all strata.
   *
   * @param strata how many strata took part: one more than the degrees of freedom
   */
  public record Homogeneity(double chiSquare, int strata, double p) {}

  /** A stratum, with its time in years. */
  private record Cell(double a, double b, double t1, double t0) {
    double share() {
      return t1 / (t1 + t0);
    }

    double rest() {
      return t0 / (t1 + t0);
    }

    double variance() {
      return (a + b) * share() * rest();
    }
  }

  private final List<Cell> cells;

  /** Takes the comparison within each stratum. */
  public StratifiedComparison(Collection<Comparison> strata) {
    cells =
        strata.stream()
            .filter(Comparison::hasTime)
            .map(
                stratum ->
                    new Cell(
                        (double) stratum.exposed().events(),
                        (double) stratum.reference().events(),
                        stratum.exposed().in(Unit.YEARS).personTime(),
                        stratum.reference().in(Unit.YEARS).personTime()))
            .toList();
  }

  /** The number of strata in which both groups have person-time. */
  public int strataUsed() {
    return cells.size();
  }

  /**
   * R/S, where R = Σ a·T₀/T and S = Σ b·T₁/T. Its logarithm has the variance Σ (a + b)·T₁·T₀/T² /
   * (R·S). It is 0 or infinite, without limits, when one group has no event.
   */
  public Estimate ratio(double level) {
    double r = sum(cell -> cell.a * cell.rest());
    double s = sum(cell -> cell.b * cell.share());
    double se = r * s > 0 ? Math.sqrt(sum(Cell::variance) / (r * s)) : Double.NaN;
    return Confidence.onLogScale(r / s, se, level);
  }

  /** The two-sided p-value of the Mantel-Haenszel test, without continuity correction. */
  public double ratioP() {
    return Normal.p(weightedDifference() / Math.sqrt(sum(Cell::variance)));
  }

  /**
   * The mean of the differences with weights w = T₁·T₀/T. Its variance is Σ w²·(a/T₁² + b/T₀²) / (Σ
   * w)². Without any event it is 0 and has no limits.
   */
  public Estimate difference(Per per, double level) {
    return Normal.limits(weightedDifference(), weightedSe(), level)
        .times(per.unit().convert(per.amount(), Unit.YEARS) / sum(cell -> cell.t0 * cell.share()));
  }

  /** The two-sided Wald p-value for a difference of 0. */
  public double differenceP() {
    return Normal.p(weightedDifference() / weightedSe());
  }

  /**
   * The Wald chi-square Σ (ln ratioᵢ − ln ratio)² / (1/a + 1/b) about the Mantel-Haenszel ratio,
   * over the strata with events in both groups. It is undefined with fewer than two of them.
   */
  public Homogeneity homogeneity() {
    double pooled = ratio(0.95).value();
    List<Cell> used = cells.stream().filter(cell -> cell.a > 0 && cell.b > 0).toList();
    if (used.size() < 2) {
      return new Homogeneity(Double.NaN, used.size(), Double.NaN);
    }
    double chiSquare = 0;
    for (Cell cell : used) {
      double away = Math.log(cell.a / cell.t1 / (cell.b / cell.t0) / pooled);
      chiSquare += away * away / (1 / cell.a + 1 / cell.b);
    }
    double p = ChiSquaredDistribution.of(used.size() - 1).survivalProbability(chiSquare);
    return new Homogeneity(chiSquare, used.size(), p);
  }

  private double weightedDifference() {
    return sum(cell -> cell.a * cell.rest() - cell.b * cell.share());
  }

  private double weightedSe() {
    return Math.sqrt(
        sum(cell -> cell.a * Math.pow(cell.rest(), 2) + cell.b * Math.pow(cell.share(), 2)));
  }

  private double sum(ToDoubleFunction<Cell> term) {
    return cells.stream().mapToDouble(term).sum();
  }
}
