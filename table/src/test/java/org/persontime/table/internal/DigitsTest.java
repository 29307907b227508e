package org.persontime.table.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DigitsTest {
  @Test
  void agreesWithTheJdk() {
    Random random = new Random(8);
    byte[] bytes = new byte[Digits.ROOM];
    Stream.of(
            LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE),
            LongStream.range(-1, 10_000).map(four -> four * 10_001),
            LongStream.iterate(1, power -> 10 * power)
                .limit(19)
                .flatMap(power -> LongStream.of(power - 1, power, -power)),
            random.longs(5_000).map(value -> value >> random.nextInt(Long.SIZE)))
        .flatMapToLong(values -> values)
        .forEach(
            value -> {
              int start = Digits.write(value, bytes, bytes.length);
              assertThat(new String(bytes, start, bytes.length - start, US_ASCII))
                  .isEqualTo(Long.toString(value));
            });
  }
}
