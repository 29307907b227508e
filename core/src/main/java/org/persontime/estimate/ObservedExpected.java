package org.persontime.estimate;

import java.io.Serializable;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.persontime.DataException;
import org.persontime.estimate.internal.Normal;
import org.persontime.internal.Numbers;

/**
 * Observed events O against the number E expected at reference rates, which is taken as known: the
 * standardised incidence or mortality ratio (Breslow and Day 1987, chapter 2).
 *
 * @param observed the events, and the person-time in which they were observed; only {@link #excess}
 *     needs the time
 * @param expected zero or more; NaN where it is not known
 */
public record ObservedExpected(Count observed, double expected) implements Serializable {
  /** Checks the expected number. */
  public ObservedExpected {
    if (expected < 0 || Double.isInfinite(expected)) {
      throw new DataException(
          "The expected events must be finite and zero or more, not "
              + Numbers.full(expected)
              + ".");
    }
  }

  /** Events whose person-time is not known. */
  public ObservedExpected(long observed, double expected) {
    this(new Count(observed, 0), expected);
  }

  /** The sum over two strata. */
  public ObservedExpected plus(ObservedExpected other) {
    return new ObservedExpected(observed.plus(other.observed), expected + other.expected);
  }

  /** O/E with exact 95% limits. */
  public Estimate ratio() {
    return ratio(PoissonLimits.EXACT, 0.95);
  }

  /** O/E, with the limits of O divided by E; undefined when E is 0. */
  public Estimate ratio(PoissonLimits method, double level) {
    Estimate count = method.of(observed.events(), level);
    return expected > 0
        ? new Estimate(count.value() / expected, count.lower() / expected, count.upper() / expected)
        : Estimate.UNDEFINED;
  }

  /**
   * The two-sided p-value for a ratio of 1: twice the smaller tail, by the same method as the
   * limits, and at most 1. It is undefined when E is 0.
   */
  public double ratioP(PoissonLimits method) {
    if (!(expected > 0)) {
      return Double.NaN;
    }
    double o = (double) observed.events();
    double tail =
        switch (method.usedFor(observed.events())) {
          case EXACT -> Math.min(atLeast(o), atMost(o));
          case MIDP -> Math.min(atLeast(o) + atLeast(o + 1), atMost(o) + atMost(o - 1)) / 2;
          case BYAR -> byarTail(o);
          case LOG -> Normal.p(Math.log(o / expected) * Math.sqrt(o)) / 2;
        };
    return Math.min(1, 2 * tail);
  }

  /** The excess rate (O − E) / person-time; NaN without person-time. */
  public double excess(Per per) {
    double time = observed.in(per.unit()).personTime();
    return time == 0 ? Double.NaN : ((double) observed.events() - expected) / time * per.amount();
  }

  private double atLeast(double count) {
    return count == 0 ? 1 : GammaDistribution.of(count, 1).cumulativeProbability(expected);
  }

  private double atMost(double count) {
    return count < 0 ? 0 : GammaDistribution.of(count + 1, 1).survivalProbability(expected);
  }

  private double byarTail(double o) {
    double d = o > expected ? o : o + 1;
    double z = 3 * Math.sqrt(d) * (1 - 1 / (9 * d) - Math.cbrt(expected / d));
    double beyond = Normal.p(z) / 2;
    return (z > 0) == (o > expected) ? beyond : 1 - beyond;
  }
}
