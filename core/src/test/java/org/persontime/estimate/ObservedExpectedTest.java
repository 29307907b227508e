package org.persontime.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.persontime.time.Unit;

class ObservedExpectedTest {
  @Test
  void ratioAndPAreThoseOfR() {
    ObservedExpected both = new ObservedExpected(21, 18.1);

    // poisson.test(21, 18.1)$conf.int; 2 * ppois(20, 18.1, FALSE), less dpois(21, 18.1) for mid-P
    Near.check(both.ratio(), 1.160220994, 0.718195082, 1.773521035);
    Near.check(both.ratioP(PoissonLimits.EXACT), 0.5546078435);
    Near.check(both.ratioP(PoissonLimits.MIDP), 0.4850772337);
    Near.check(new ObservedExpected(0, 3).ratioP(PoissonLimits.EXACT), 2 * Math.exp(-3));
  }

  @Test
  void pIsFivePercentAtEachLimit() {
    for (PoissonLimits method : PoissonLimits.values()) {
      Estimate limits = method.of(7, 0.95);

      Near.check(new ObservedExpected(7, limits.lower()).ratioP(method), 0.05);
      Near.check(new ObservedExpected(7, limits.upper()).ratioP(method), 0.05);
    }
  }

  @Test
  void singleYearsMeetFiveYearRates() {
    ReferenceRates rates =
        new ReferenceRates(Per.thousand(Unit.YEARS))
            .add(List.of("f", AgeBand.parse("60-64")), 2)
            .add(List.of("f", AgeBand.parse("65+")), 5);

    ObservedExpected both =
        rates
            .compare(List.of("f", new AgeBand(64, 65)), new Count(3, 500))
            .plus(
                rates.compare(List.of("f", new AgeBand(90, 91)), new Count(1, 2400, Unit.MONTHS)));

    Near.check(both.expected(), 0.002 * 500 + 0.005 * 200);
    Near.check(both.excess(Per.thousand(Unit.YEARS)), (4 - 2) / 0.7);
    assertThat(rates.covers(List.of("f", new AgeBand(64, 66)))).isFalse();
    assertThat(rates.covers(List.of("m", new AgeBand(64, 65)))).isFalse();
    assertThatThrownBy(() -> rates.add(List.of("f", new AgeBand(55, 61)), 1))
        .hasMessageContaining("overlap");
  }
}
