package org.persontime.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void dotsStandForAnyLinesAndNothingElseDoes() {
    List<String> printed = List.of("a", "b", "c");

    assertThat(Manual.matches(List.of("a", "...", "c", "..."), printed)).isTrue();
    assertThat(Manual.matches(List.of("a", "b"), printed)).isFalse();
    assertThat(Manual.matches(List.of("...", "b"), printed)).isFalse();
    assertThat(Manual.matches(List.of(), printed)).isFalse();
  }
}
