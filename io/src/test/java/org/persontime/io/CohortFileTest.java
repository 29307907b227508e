package org.persontime.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.persontime.DataException;
import org.persontime.estimate.AgeBand;
import org.persontime.estimate.Count;
import org.persontime.estimate.Per;
import org.persontime.estimate.StandardPopulation;
import org.persontime.followup.Counts;
import org.persontime.followup.Design;
import org.persontime.time.Breaks;
import org.persontime.time.Scale;
import org.persontime.time.Unit;

class CohortFileTest {
  @TempDir Path folder;

  private Path file(String name, String... lines) throws IOException {
    return Files.write(folder.resolve(name), List.of(lines));
  }

  @Test
  void goesFromAFileToAStandardisedRate() throws IOException {
    // Under 50: 1 event in 2 + 1 years. From 50: 1 event in 4 years. Equal weights give 7/24.
    Path cohort =
        file("c.csv", "who,born,in,out,status", "A,1952,2000,2006,dead", "B,1960,2000,2001,dead");
    Columns columns =
        Columns.defaults().id("who").birth("born").entry("in").exit("out").event("status", "dead");
    Counts counts =
        CohortFile.of(cohort)
            .columns(columns)
            .tabulate(Design.firstEvents().split(Scale.age(Breaks.of(50))));
    StandardPopulation standard =
        StandardPopulation.of(Map.of(new AgeBand(0, 50), 1, AgeBand.andOver(50), 1));

    assertThat(standard.standardize(counts.byAge()).rate(new Per(1, Unit.YEARS)).value())
        .isCloseTo(7 / 24.0, within(1e-12));
  }

  @Test
  void readsSideFilesAndSaysWhatItLeftOut() throws IOException {
    CohortFile cohort =
        CohortFile.of(file("c.csv", "id,exit", "A,10", "B,soon"))
            .events(file("e.csv", "id,time", "A,8"))
            .exposure(file("x.csv", "id,start,end", "A,5,"))
            .gaps(file("g.csv", "id,start,end", "A,1,2"));
    Counts counts = cohort.skipInvalid().tabulate(Design.firstEvents().timeUnit(Unit.DAYS));

    assertThat(counts.total(Map.of("exposure", "exposed"))).isEqualTo(new Count(1, 3, Unit.DAYS));
    assertThat(counts.total(Map.of("exposure", "unexposed"))).isEqualTo(new Count(0, 4, Unit.DAYS));
    assertThat(counts.warnings()).singleElement().asString().contains("c.csv, line 3");
    assertThatThrownBy(() -> cohort.tabulate(Design.firstEvents()))
        .isInstanceOf(DataException.class);
    assertThatThrownBy(() -> counts.total(Map.of("exposure", "exposd")))
        .hasMessageContaining("Did you mean \"exposed\"");
  }

  @Test
  void timeThatCausesShareIsSummedOnce() throws IOException {
    Counts counts =
        CohortFile.of(file("c.csv", "exit,icd", "1,a", "2,b"))
            .columns(Columns.defaults().event("icd", "a", "b"))
            .tabulate(Design.firstEvents().byCause());

    assertThat(counts.total(Map.of())).isEqualTo(new Count(2, 3));
    assertThat(counts.total(Map.of("cause", "b"))).isEqualTo(new Count(1, 3));
  }
}
