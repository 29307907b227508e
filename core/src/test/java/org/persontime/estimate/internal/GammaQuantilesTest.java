package org.persontime.estimate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GammaQuantilesTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.4999, 0.25, 0.025, 0.0005, 1e-12})
  void equalTheLibrarysInverse(double tail) {
    for (double shape = 1; shape < 1e10; shape = Math.ceil(shape * 1.3)) {
      GammaDistribution gamma = GammaDistribution.of(shape, 1);

      assertThat(GammaQuantiles.lower(shape, tail))
          .isCloseTo(gamma.inverseCumulativeProbability(tail), withinPercentage(1e-10));
      assertThat(GammaQuantiles.upper(shape, tail))
          .isCloseTo(gamma.inverseSurvivalProbability(tail), withinPercentage(1e-10));
    }
  }
}
