package org.persontime.table.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SpellingTest {
  @Test
  void onlyAWholeNumberLosesItsDecimals() {
    Random random = new Random(2);
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(6), 0, 7).forEach(i -> text.append("-001.,A".charAt(i)));

      assertThat(Spelling.withoutZeroDecimals(text.toString()))
          .isEqualTo(text.toString().replaceFirst("^(-?[0-9]+)[.,]0+$", "$1"));
    }
  }
}
