package org.persontime.followup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.persontime.estimate.Count;
import org.persontime.estimate.Estimate;
import org.persontime.estimate.Per;
import org.persontime.internal.Numbers;
import org.persontime.time.Breaks;
import org.persontime.time.Scale;
import org.persontime.time.Unit;

/**
 * People with one stretch at risk are added up by a method of their own. It must equal a count of
 * days by {@code java.time}, also for those whom it leaves to the general method.
 */
class LifelinesTest {
  private static final int CAUSES = 11;
  private static final Per PER_DAY = Per.thousand(Unit.DAYS);

  /** Two of these end on the same day, which leaves a band without any. */
  private static final double[] AGES = {0, 0.001, 0.002, 0.5, 1, 4, 5.25, 6, 100, 600};

  private static final double[] YEARS = {1700, 1900, 1900.001, 1901.5, 2000, 2001, 2199, 2201};

  private record Life(String site, LocalDate birth, LocalDate entry, LocalDate exit, int cause) {
    Person person(int id) {
      Person person = Person.of("" + id).with("site", site).born(birth).observed(entry, exit);
      return cause < 0 ? person : person.event(exit, exit, "" + cause);
    }
  }

  /** Lives around the turns of centuries, with births, entries and exits crowding at leap days. */
  private static Life life(Random random, int[] centuries) {
    int year = centuries[random.nextInt(centuries.length)] - 4 + random.nextInt(6);
    LocalDate birth = day(random, year);
    LocalDate entry = random.nextInt(5) == 0 ? birth : day(random, year + 1 + random.nextInt(5));
    LocalDate exit =
        random.nextBoolean()
            ? entry.plusDays(1 + random.nextInt(400))
            : day(random, entry.getYear() + 2 + random.nextInt(3));
    return new Life(
        "" + random.nextInt(5),
        birth,
        entry,
        exit,
        random.nextBoolean() ? -1 : random.nextInt(CAUSES));
  }

  private static LocalDate day(Random random, int year) {
    return switch (random.nextInt(3)) {
      case 0 -> LocalDate.of(year, 2, 27).plusDays(random.nextInt(4));
      case 1 -> LocalDate.of(year, 12, 30).plusDays(random.nextInt(4));
      default -> LocalDate.ofYearDay(year, 1 + random.nextInt(365));
    };
  }

  private static String ageBand(Life life, LocalDate day) {
    double band = 0;
    for (double age : AGES) {
      // Counting days from the first of the month takes 29 February to 1 March in common years.
      LocalDate birthday =
          life.birth
              .withDayOfMonth(1)
              .plusYears((int) age)
              .plusDays(life.birth.getDayOfMonth() - 1);
      band = day.isBefore(birthday.plusDays((int) (age % 1 * 365.25))) ? band : age;
    }
    return Numbers.full(band);
  }

  private static String period(String split, LocalDate day) {
    if (split.equals("year")) {
      return "" + day.getYear();
    }
    if (split.equals("week")) {
      return "%d-W%02d"
          .formatted(
              day.get(IsoFields.WEEK_BASED_YEAR), day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
    }
    String band = "-Inf";
    for (double year : YEARS) {
      LocalDate newYear = LocalDate.of((int) year, 1, 1);
      LocalDate first = newYear.plusDays((int) (year % 1 * newYear.lengthOfYear()));
      band = day.isBefore(first) ? band : Numbers.full(year);
    }
    return band;
  }

  @ParameterizedTest
  @CsvSource({
    "true, year, false, 2000",
    "true, year, true, 1700 1900 2000 2200",
    "true, week, false, 1900 2000",
    "false, week, true, 2000",
    "true, breaks, true, 1700 1900 2000 2200",
    "true, none, false, 1700 2100 2200",
    "false, none, true, 1600 1700 2000 2200 2400"
  })
  void equalsACountOfDays(boolean byAge, String split, boolean inclusive, String around) {
    Random random = new Random((split + around).hashCode());
    int[] centuries = Arrays.stream(around.split(" ")).mapToInt(Integer::parseInt).toArray();
    List<Life> lives =
        Stream.generate(() -> life(random, centuries))
            .limit(split.equals("week") ? 150 : 1100)
            .toList();
    Design design = Design.firstEvents().by("site").byCause();
    design = inclusive ? design.inclusive() : design;
    design = byAge ? design.split(Scale.age(Breaks.of(AGES))) : design;
    if (!split.equals("none")) {
      design =
          design.split(
              split.equals("breaks")
                  ? Scale.period(Breaks.of(YEARS))
                  : Scale.parse("period=" + split));
    }
    // For each cell and person: the days, and the cause of an event or -1.
    Map<List<String>, Map<Integer, int[]>> expected = new HashMap<>();
    for (int id = 0; id < lives.size(); id++) {
      Life life = lives.get(id);
      for (LocalDate day = life.entry.plusDays(inclusive ? 0 : 1);
          !day.isAfter(life.exit);
          day = day.plusDays(1)) {
        List<String> keys =
            List.of(
                life.site,
                byAge ? ageBand(life, day) : "",
                split.equals("none") ? "" : period(split, day));
        int[] own =
            expected
                .computeIfAbsent(keys, cell -> new HashMap<>())
                .computeIfAbsent(id, person -> new int[2]);
        own[0]++;
        own[1] = day.equals(life.exit) ? life.cause : -1;
      }
    }

    List<Cell> cells =
        design
            .tabulate(
                IntStream.range(0, lives.size()).mapToObj(id -> lives.get(id).person(id)).toList())
            .cells();

    assertThat(cells).hasSize(expected.size() * CAUSES);
    for (Cell cell : cells) {
      Map<String, String> keys = cell.keys();
      check(
          cell,
          expected
              .get(
                  List.of(
                      keys.get("site"),
                      keys.getOrDefault("age", ""),
                      keys.getOrDefault("period", "")))
              .values());
    }
  }

  private static void check(Cell cell, Collection<int[]> people) {
    int cause = Integer.parseInt(cell.keys().get("cause"));
    long events = people.stream().filter(own -> own[1] == cause).count();
    double days = people.stream().mapToInt(own -> own[0]).sum();
    assertThat(List.of(cell.people(), cell.cases(), cell.count()))
        .as("%s", cell)
        .isEqualTo(List.of((long) people.size(), events, new Count(events, days, Unit.DAYS)));
    double residuals =
        people.stream()
            .mapToDouble(own -> Math.pow((own[1] == cause ? 1 : 0) - events / days * own[0], 2))
            .sum();
    if (residuals > 1e-9) {
      Estimate robust = cell.robustRate(PER_DAY, 0.95);
      assertThat(Math.log(robust.upper() / robust.value()))
          .isCloseTo(1.959963984540054 * Math.sqrt(residuals) / events, within(1e-9));
    }
  }
}
