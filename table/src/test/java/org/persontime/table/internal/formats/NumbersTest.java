package org.persontime.table.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.persontime.internal.Numbers;
import org.persontime.table.internal.ReadOptions;

class NumbersTest {
  @TempDir Path folder;

  private Sample column(String separator, String... numbers) {
    return new Sample(
        folder,
        Stream.concat(
                Stream.of("id" + separator + "x"),
                Stream.of(numbers).map(number -> "A" + separator + '"' + number + '"'))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1234.5",
        "1234,5",
        "1,234.5",
        "1.234,5",
        "1 234,5",
        "1\u00A0234,5",
        "1\u202F234.5",
        "1'234.5",
        "1’234.5",
        "+1234.50",
        " 1234.5\u00A0",
        "1.2345e3",
        "1,2345E+03",
        "１２３４.５",
        "1234.50000000000000000"
      })
  void readsEverySpelling(String written) {
    assertThat(column(",", written).numbers("x")).containsExactly(1234.5);
    assertThat(column(";", written).numbers("x")).containsExactly(1234.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NaN",
        "Inf",
        "#DIV/0!",
        "about 5",
        "1d",
        "0x10",
        "1,2,3",
        "12 34",
        "1.23.456",
        "1,234,56",
        "-",
        "1e",
        "1e999",
        "5%",
        "<5",
        "--1"
      })
  void rejectsWhatIsNoNumber(String written) {
    assertThatThrownBy(() -> column(",", written).numbers("x"))
        .hasMessageContaining("line 2: " + written + " (column \"x\") is not a number");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.234|0,5|1234",
        "1.234|0.5|1.234",
        "1,234|0,5|1.234",
        "1,234|0.5|1234",
        "1.234|1.234.567|1234",
        "1,234|1,23,456|1234"
      })
  void otherValuesSettleAnAmbiguousOne(String ambiguous, String other, double expected) {
    for (String separator : List.of(",", ";", "\t")) {
      assertThat(column(separator, ambiguous, other).numbers("x").get(0)).isEqualTo(expected);
    }
  }

  @Test
  void anotherColumnSettlesIt() {
    assertThat(new Sample(folder, "x;rate", "52.407;0,61").numbers("x")).containsExactly(52_407.0);
  }

  @Test
  void anUnusedListDoesNotUnsettleACleanFile() {
    assertThat(new Sample(folder, "x,codes", "1.234,\"1,2\"").numbers("x")).containsExactly(1.234);
  }

  @Test
  void theSeparatorSettlesItAndANoteSaysSo() {
    Sample english = column(",", "52,407");
    assertThat(english.numbers("x")).containsExactly(52_407.0);
    assertThat(english.notes()).contains("--decimal comma");
    Sample european = column(";", "52,407");
    assertThat(european.numbers("x")).containsExactly(52.407);
    assertThat(european.notes()).contains("--decimal point");
  }

  @Test
  void whatNothingSettlesIsAskedFor() {
    assertThatThrownBy(() -> column(";", "52.407").numbers("x"))
        .hasMessageContainingAll("line 2", "52.407 or 52407", "--decimal");
    assertThatThrownBy(() -> new Sample(folder, "x,codes", "\"52,407\",\"1,2\"").numbers("x"))
        .hasMessageContaining("--decimal");
    assertThatThrownBy(() -> column("\t", "52,407").numbers("x")).hasMessageContaining("--decimal");
    assertThat(
            column(";", "52.407").with(new ReadOptions(null, null, ",", null, null)).numbers("x"))
        .containsExactly(52_407.0);
  }

  @Test
  void aValueWithTheOtherMarkIsAFault() {
    assertThatThrownBy(() -> column(";", "1,5", "2,5", "3.5").numbers("x"))
        .hasMessageContainingAll("line 4", "decimal comma");
  }

  @Test
  void agreesWithTheJdkToTheLastBit() {
    Random random = new Random(1);
    List<String> written =
        Stream.generate(
                () ->
                    String.format(
                        Locale.ROOT, "%." + random.nextInt(16) + "f", random.nextGaussian() * 1e5))
            .limit(3000)
            .toList();
    List<Double> expected = written.stream().map(Double::valueOf).toList();

    assertThat(column(",", written.toArray(String[]::new)).numbers("x")).isEqualTo(expected);
    assertThat(
            column(";", written.stream().map(text -> text.replace('.', ',')).toArray(String[]::new))
                .numbers("x"))
        .isEqualTo(expected);
  }

  @Test
  void aSignStandsFirstOrInTheExponent() {
    assertThat(Stream.of("-1.5e-3", "+2E+2", " -.5").map(Numbers::parse))
        .containsExactly(-0.0015, 200.0, -0.5);
    assertThat(Stream.of("2020-12-31", "1+1", "--1", "1e", "1e--2", "e-2").map(Numbers::parse))
        .allMatch(value -> value.isNaN());
  }
}
