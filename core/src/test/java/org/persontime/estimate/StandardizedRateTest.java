package org.persontime.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.persontime.DataException;
import org.persontime.time.Unit;

class StandardizedRateTest {
  private static final Per THOUSAND = Per.thousand(Unit.YEARS);
  private static final AgeBand YOUNG = new AgeBand(0, 40);
  private static final AgeBand MIDDLE = new AgeBand(40, 65);
  private static final AgeBand OLD = AgeBand.andOver(65);

  private final StandardPopulation standard =
      StandardPopulation.of(Map.of(YOUNG, 5, MIDDLE, 3, OLD, 2));
  private final StandardizedRate town =
      standard.standardize(
          Map.of(YOUNG, new Count(4, 2000), MIDDLE, new Count(15, 1500), OLD, new Count(40, 900)));
  private final StandardizedRate country =
      standard.standardize(
          Map.of(YOUNG, new Count(9, 6000), MIDDLE, new Count(11, 2500), OLD, new Count(13, 500)));

  @Test
  void limitsAreThoseOfR() {
    // epitools::ageadjust.direct(c(4, 15, 40), c(2000, 1500, 900), stdpop = c(5, 3, 2))
    Near.check(town.rate(THOUSAND), 12.8888888889, 9.8067173631, 16.6726160233);
    // m <- y + mean(w); s <- v + mean(w^2); qgamma(0.975, m^2 / s, m / s)
    Near.check(town.rate(THOUSAND, StandardizedLimits.TIWARI, 0.95).upper(), 16.639401938);
    // y + sqrt(v / 59) * (byar - 59), with Byar's limits of 59
    Near.check(
        town.rate(THOUSAND, StandardizedLimits.DOBSON, 0.95),
        12.8888888889,
        9.8057805863,
        16.6324226467);
  }

  @Test
  void ratioHasTheFInterval() {
    // m <- y0 + f(w0); y1 / m * qf(0.025, 2 * y1^2 / v1, 2 * m^2 / (v0 + f(w0^2))), and its mirror
    // image, with f as max and then as mean.
    Near.check(
        town.ratioTo(country, StandardizedLimits.GAMMA, 0.95),
        1.7728870549,
        1.0656766799,
        3.0168078998);
    Near.check(
        town.ratioTo(country, StandardizedLimits.TIWARI, 0.95),
        1.7728870549,
        1.0924010060,
        3.0108289300);
  }

  @Test
  void withOneBandTheRatioIsTheExactCrudeOne() {
    AgeBand all = AgeBand.andOver(0);
    for (long events : new long[] {0, 1, 41}) {
      Count exposed = new Count(events, 280);
      Count reference = new Count(15, 190);
      Estimate crude = new Comparison(exposed, reference).ratio();

      Estimate ratio =
          standard
              .standardize(Map.of(all, exposed))
              .ratioTo(
                  standard.standardize(Map.of(all, reference)), StandardizedLimits.GAMMA, 0.95);

      Near.check(ratio, crude.value(), crude.lower(), crude.upper());
    }
  }

  @Test
  void bothSidesAreMergedToSharedBands() {
    // 0-64 has weight 8 and rate 1/100. 65+ has weight 2 and rate (2 + 3)/(60 + 40).
    StandardizedRate merged =
        standard.standardize(
            Map.of(
                new AgeBand(0, 65),
                new Count(1, 100),
                new AgeBand(65, 70),
                new Count(2, 60),
                AgeBand.andOver(70),
                new Count(3, 480, Unit.MONTHS)));

    Near.check(merged.rate(THOUSAND).value(), 0.8 * 10 + 0.2 * 50);
    assertThatThrownBy(() -> merged.ratioTo(town, StandardizedLimits.GAMMA, 0.95))
        .hasMessageContaining("different standards or bands");
  }

  @Test
  void aBandWithoutTimeLeavesTheRateUndefinedUntilItIsTruncated() {
    Map<AgeBand, Count> counts = Map.of(MIDDLE, new Count(15, 1500), OLD, new Count(40, 900));

    assertThat(standard.standardize(counts).rate(THOUSAND)).isEqualTo(Estimate.UNDEFINED);
    assertThat(standard.standardize(counts).bandsWithoutTime()).containsExactly(YOUNG);
    Near.check(standard.truncated(40, 65).standardize(counts).rate(THOUSAND).value(), 10);
    assertThatThrownBy(() -> standard.truncated(40, 60)).hasMessageContaining("40-64");
  }

  @Test
  void noEventsStillGiveAnUpperLimit() {
    StandardizedRate none =
        standard.standardize(
            Map.of(YOUNG, new Count(0, 100), AgeBand.andOver(40), new Count(0, 200)));

    // The largest weight is 0.5/100, and the limit of no events −ln 0.025.
    Near.check(none.rate(THOUSAND, StandardizedLimits.DOBSON, 0.95), 0, 0, -5 * Math.log(0.025));
  }

  @Test
  void overlappingBandsAreRefused() {
    assertThatThrownBy(
            () ->
                standard.standardize(
                    Map.of(YOUNG, new Count(1, 1), AgeBand.andOver(0), new Count(1, 1))))
        .hasMessage("The bands 0-39 and 0+ overlap.");
  }

  @Test
  void publishedStandardsAddUpToTheirPublishedTotals() {
    Map<String, Double> totals = new HashMap<>();
    for (String name : StandardPopulation.names()) {
      totals.put(
          name,
          StandardPopulation.named(name).weights().values().stream().mapToDouble(w -> w).sum());
    }

    assertThat(totals)
        .containsEntry("who2000", 1e6)
        .containsEntry("who2000_21", 1e6)
        .containsEntry("segi1960", 1e5)
        .containsEntry("esp1976", 1e5)
        .containsEntry("esp2013", 1e5)
        .containsEntry("esp2013_21", 1e5)
        .containsEntry("us2000", 274_633_642.0)
        .containsEntry("us2000_million", 1e6)
        .containsEntry("canada2011", 34_342_780.0)
        .containsEntry("australia2001", 19_413_240.0)
        .containsEntry("nordic2000", 1e5);
  }

  @Test
  void labelsAreReadByValue() {
    for (String label :
        List.of(
            "40-44", "40 – 44", "40 to 44 years", "[40,45)", "(40,45]", "40 to <45", "Age 40_44")) {
      assertThat(AgeBand.parse(label)).as(label).isEqualTo(new AgeBand(40, 45));
    }
    for (String label :
        List.of("85+", ">=85", ">84", "85 years and over", "85 or older", "[85,Inf)")) {
      assertThat(AgeBand.parse(label)).as(label).isEqualTo(AgeBand.andOver(85));
    }
    for (String label : List.of("<1", "Under 1 year", "<=0", "0-0")) {
      assertThat(AgeBand.parse(label)).as(label).isEqualTo(new AgeBand(0, 1));
    }
    for (String label : List.of("40", "44-40", "05-Sep", "1-11 months", "Total", "")) {
      assertThatThrownBy(() -> AgeBand.parse(label)).as(label).isInstanceOf(DataException.class);
    }
  }
}
