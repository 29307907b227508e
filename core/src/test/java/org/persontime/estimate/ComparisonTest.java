package org.persontime.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.persontime.time.Unit;

class ComparisonTest {
  private static final Per THOUSAND = Per.thousand(Unit.YEARS);

  // Breast cancer after fluoroscopy (Boice and Monson 1977).
  private final Comparison fluoroscopy = new Comparison(new Count(41, 28010), new Count(15, 19017));

  @Test
  void exactRatioIsThatOfR() {
    // poisson.test(c(41, 15), c(28010, 19017)); 2 * pbinom(40, 56, 28010 / 47027, FALSE)
    Near.check(fluoroscopy.ratio(), 1.855758658, 1.005684063, 3.609300311);
    Near.check(fluoroscopy.ratioP(RatioLimits.EXACT), 0.04766024675);
  }

  @Test
  void midPRatioHalvesTheObservedCount() {
    // uniroot(function(p) pbinom(41, 56, p, FALSE) + dbinom(41, 56, p) / 2 - 0.025), and 0.975
    Near.check(fluoroscopy.ratio(RatioLimits.MIDP, 0.95), 1.855758658, 1.041075243, 3.44942276);
    Near.check(fluoroscopy.ratioP(RatioLimits.MIDP), 0.03545742177);
  }

  @Test
  void differenceAndFractions() {
    // 1000 * (41 / 28010 - 15 / 19017 + c(0, -1, 1) * qnorm(.975) * sqrt(41 / 28010^2 + 15 /
    // 19017^2))
    Near.check(fluoroscopy.difference(THOUSAND), 0.6749949973, 0.07492720677, 1.275062788);
    Near.check(
        fluoroscopy.attributableExposed(RatioLimits.EXACT, 0.95).value(), 1 - 1 / 1.855758658);
    // One less the unexposed rate over the rate of all.
    Near.check(
        fluoroscopy.attributablePopulation(RatioLimits.EXACT, 0.95).value(),
        1 - (15 / 19017.0) / (56 / 47027.0));
  }

  @Test
  void noReferenceEventsLeaveALowerLimit() {
    // One event of one: the share's lower limit is 0.025 (mid-P: 0.05), and T0 / T1 is 4.
    Comparison one = new Comparison(new Count(1, 1), new Count(0, 4));
    double infinite = Double.POSITIVE_INFINITY;

    Near.check(one.ratio(), infinite, 4 * 0.025 / 0.975, infinite);
    Near.check(one.ratio(RatioLimits.MIDP, 0.95), infinite, 4 * 0.05 / 0.95, infinite);
    assertThat(one.ratio(RatioLimits.WALD, 0.95)).isEqualTo(one.ratio());
  }

  @Test
  void noEventsOrNoTimeDefineNoRatio() {
    Comparison quiet = new Comparison(new Count(0, 1), new Count(0, 4));
    Comparison empty = new Comparison(new Count(3, 1), new Count(0, 0));

    assertThat(quiet.ratio()).isEqualTo(Estimate.UNDEFINED);
    assertThat(quiet.difference(THOUSAND)).isEqualTo(new Estimate(0, Double.NaN, Double.NaN));
    assertThat(empty.ratio()).isEqualTo(Estimate.UNDEFINED);
    assertThat(empty.difference(THOUSAND)).isEqualTo(Estimate.UNDEFINED);
  }

  @Test
  void unitsAreConverted() {
    Comparison mixed = new Comparison(new Count(6, 24, Unit.MONTHS), new Count(3, 2));

    Near.check(mixed.ratio().value(), 2);
    Near.check(mixed.difference(THOUSAND).value(), 3000 - 1500);
  }

  @Test
  void exactLimitsMeetWaldLimitsAtHugeCounts() {
    Comparison huge = new Comparison(new Count(3_000_000_000L, 1e12), new Count(900_000_000, 1e12));
    Estimate wald = huge.ratio(RatioLimits.WALD, 0.95);

    Near.check(huge.ratio(), wald.value(), wald.lower(), wald.upper());
    Near.check(huge.ratio(RatioLimits.MIDP, 0.95), wald.value(), wald.lower(), wald.upper());
  }
}
