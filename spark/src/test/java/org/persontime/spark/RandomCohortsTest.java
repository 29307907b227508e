package org.persontime.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Spark against the embedded engine. Times come from a small pool, so that they keep coinciding.
 */
class RandomCohortsTest {
  private static final int PEOPLE = 150;

  @TempDir Path folder;
  private Random random;
  private boolean dated;
  private boolean faulty;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void givesTheSameTableLedgerAndMessages(int seed) throws IOException {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    dated = seed % 3 != 0;
    faulty = seed % 2 == 0;
    Engines engines =
        new Engines(folder)
            .file(
                "c.csv",
                rows(
                    "id,entry,exit,birth,death,site",
                    person ->
                        ","
                            + time(-40 - person % 9)
                            + ","
                            + (chance(0.1) ? time(tick()) : "")
                            + ","
                            + (faulty && chance(0.2) ? "C" : person % 2 == 0 ? "A" : "B")))
            .file("e.csv", rows("id,time,end,cause", person -> chance(0.5) ? ",x" : ",y"))
            .file(
                "x.csv",
                rows(
                    "id,start,end,level",
                    person -> (faulty ? chance(0.5) : person % 2 == 0) ? ",low" : ",high"))
            .file("g.csv", rows("id,start,end", person -> ""));
    String line = flags();
    // Many parts take the way with two rounds of merging.
    Engines.spark().conf().set("spark.sql.shuffle.partitions", seed == 4 ? 11 : 1 + seed % 4);
    try {
      if (faulty) {
        assertThat(engines.same(line).status()).isEqualTo(3);
      }
      Engines.Outcome outcome = engines.same(line + (faulty ? " --skip-invalid" : ""));
      assertThat(outcome.status()).as(outcome.messages()).isZero();
      assertThat(outcome.table().lines().count()).isGreaterThan(1);
      assertThat(outcome.ledger()).contains("supplied");
    } finally {
      Engines.spark().conf().set("spark.sql.shuffle.partitions", 3);
    }
  }

  private boolean chance(double p) {
    return random.nextDouble() < p;
  }

  private int tick() {
    return random.nextInt(16);
  }

  /** Quarters of a year add up exactly in any order. */
  private String time(int tick) {
    return dated
        ? LocalDate.of(2018, 3, 1).plusMonths(3L * tick).minusDays(1).toString()
        : Double.toString(2018 + tick / 4.0);
  }

  private List<String> rows(String header, Function<Integer, String> rest) {
    List<String> lines = new ArrayList<>();
    for (int person = 0; person < PEOPLE; person++) {
      for (int left = random.nextInt(3); left > 0; left--) {
        int start = tick();
        // The ids 7 and 07 are two people, and spaces around an id mean nothing.
        String id = (chance(0.2) ? " " : "") + (person % 2 == 0 ? "0" : "") + person / 2;
        String span = "," + time(start) + "," + time(start + random.nextInt(8));
        if (faulty && chance(0.1)) {
          id = chance(0.3) ? "" : id;
          span =
              List.of(
                      "," + time(start),
                      "," + time(start) + ",soon",
                      "," + time(start) + "," + time(start - 1))
                  .get(random.nextInt(3));
        }
        lines.add(id + span + rest.apply(person));
      }
    }
    Collections.shuffle(lines, random);
    lines.add(0, header);
    return lines;
  }

  private String flags() {
    List<String> options =
        new ArrayList<>(
            List.of(
                "--recurrent",
                "--by site",
                "--by-cause",
                "--censor death",
                "--gap-file @g.csv",
                "--ci robust",
                "--washout 0.5y",
                "--run-in 0.25y",
                "--max-followup 2y",
                "--ages 11:14",
                "--from " + time(2),
                "--to " + time(17),
                "--split age=10:16:2",
                "--split followup=0,1,2y",
                dated ? "--split period=year" : "--split period=2018:2025:1",
                dated ? "--inclusive" : "--unit days"));
    if (chance(0.7)) {
      options.addAll(List.of("--past", "--grace 0.25y", "--lag 0.5y", "--split cumulative=0,1y"));
    }
    boolean exposed = options.contains("--past");
    options.removeIf(option -> chance(0.6));
    return "@c.csv --event-file @e.csv "
        + (exposed ? "--exposure-file @x.csv " : "")
        + String.join(" ", options);
  }
}
