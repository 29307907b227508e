package org.persontime.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.persontime.time.Unit;

class StratifiedComparisonTest {
  private static final Per THOUSAND = Per.thousand(Unit.YEARS);

  private static Comparison stratum(long a, double t1, long b, double t0) {
    return new Comparison(new Count(a, t1), new Count(b, t0));
  }

  @Test
  void britishDoctors() {
    // Doll and Hill (1966). Modern Epidemiology gives 1.42, 11.4 per 10,000 and 10.4.
    StratifiedComparison doctors =
        new StratifiedComparison(
            List.of(
                stratum(32, 52407, 2, 18790),
                stratum(104, 43248, 12, 10673),
                stratum(206, 28612, 28, 5710),
                stratum(186, 12663, 28, 2585),
                stratum(102, 5317, 31, 1462)));

    Near.check(doctors.ratio(0.95), 1.424682017, 1.154703101, 1.757784185);
    Near.check(doctors.difference(THOUSAND, 0.95), 1.143918826, 0.5374776835, 1.750359968);
    Near.check(doctors.homogeneity().chiSquare(), 10.41165939);
    Near.check(doctors.homogeneity().p(), 0.0340358611);
    // pchisq(sum(a - (a + b) * T1 / T)^2 / sum((a + b) * T1 * T0 / T^2), 1, lower = FALSE)
    Near.check(doctors.ratioP(), 0.00090319292203);
  }

  @Test
  void aStratumWithOneGroupOnlyCarriesNoWeight() {
    Comparison only = stratum(8, 100, 5, 250);
    StratifiedComparison strata = new StratifiedComparison(List.of(only, stratum(90, 10, 0, 0)));
    Estimate crude = only.difference(THOUSAND);

    Near.check(strata.ratio(0.95).value(), 4);
    Near.check(strata.difference(THOUSAND, 0.95), crude.value(), crude.lower(), crude.upper());
    assertThat(strata.homogeneity().p()).isNaN();
  }

  @Test
  void zerosLeaveNoLimits() {
    assertThat(new StratifiedComparison(List.of(stratum(0, 1, 3, 1))).ratio(0.95))
        .isEqualTo(new Estimate(0, Double.NaN, Double.NaN));
    assertThat(new StratifiedComparison(List.of()).difference(THOUSAND, 0.95))
        .isEqualTo(Estimate.UNDEFINED);
  }
}
