package org.persontime.time.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpanTest {
  private final Span span = new Span(2, 5);

  @ParameterizedTest
  @CsvSource({
    "0, 1, false, false, false",
    "0, 2, false, false, true",
    "0, 3, false, true, false",
    "2, 5, true, true, false",
    "3, 3, true, false, false",
    "3, 6, false, true, false",
    "5, 6, false, false, true",
  })
  void boundaries(double start, double end, boolean encloses, boolean overlaps, boolean abuts) {
    Span other = new Span(start, end);

    assertThat(List.of(span.encloses(other), span.overlaps(other), span.abuts(other)))
        .containsExactly(encloses, overlaps, abuts);
  }

  @Test
  void holdsItsEndButNotItsStart() {
    assertThat(span.contains(2)).isFalse();
    assertThat(span.contains(5)).isTrue();
  }
}
