package org.persontime.census.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.persontime.DataException;
import org.persontime.estimate.Count;
import org.persontime.time.Unit;

class CensusTest {
  @Test
  void addsTrapezoidsInOrderOfTime() {
    // (100 + 200)/2 × 1 + (200 + 50)/2 × 4 = 650. The 9 events came before any person-time.
    List<HeadCount> counts =
        List.of(new HeadCount(5, 50, 4), new HeadCount(0, 100, 9), new HeadCount(1, 200, 3));

    assertThat(Census.total(counts, Unit.WEEKS)).isEqualTo(new Count(7, 650, Unit.WEEKS));
  }

  @Test
  void refusesTwoCountsAtOneTime() {
    assertThatThrownBy(
            () -> Census.total(List.of(new HeadCount(1, 5, 0), new HeadCount(1, 6, 0)), Unit.DAYS))
        .isInstanceOf(DataException.class);
  }
}
