package org.persontime.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.persontime.DataException;
import org.persontime.estimate.Count;
import org.persontime.followup.Counts;
import org.persontime.followup.Design;
import org.persontime.io.Columns;
import org.persontime.time.Unit;

class SparkCohortTest {
  private final SparkSession spark = Engines.spark();

  @Test
  void followsPeopleThroughFourDatasets() {
    Counts counts =
        SparkCohort.of(
                spark.sql(
                    "SELECT * FROM VALUES (1, 0.0, 10.0), (2, 0.0, 4.5) AS t(`p.id`, doe, dox)"))
            .columns(Columns.defaults().id("p.id").entry("doe").exit("dox"))
            .events(
                spark.sql("SELECT * FROM VALUES ('1', 3D), ('1', 8D), ('2', 1.5D) AS t(id, time)"))
            .exposure(spark.sql("SELECT 1D AS id, 6 AS start, NULL AS end"))
            .gaps(spark.sql("SELECT 2L AS id, 1 AS start, 2 AS end"))
            .tabulate(Design.recurrent());
    // Person 1 has 6 years unexposed and 4 exposed, with an event in each. Person 2 has 4.5 years
    // less a gap of 1, in which the event falls.
    assertThat(
            counts.cells().stream()
                .map(cell -> Map.entry(cell.keys().get("exposure"), cell.count())))
        .containsExactly(
            Map.entry("exposed", new Count(1, 4, Unit.YEARS)),
            Map.entry("unexposed", new Count(1, 9.5, Unit.YEARS)));
    assertThat(counts.ledger().supplied().personTime()).isEqualTo(14.5);
    assertThat(counts.warnings()).isEmpty();
  }

  @Test
  void rowsAreNumberedThroughAllPartitions() {
    // The only date that tells the order lies beyond the rows that the driver keeps.
    Dataset<Row> rows =
        spark
            .range(1, 10_101, 1, 3)
            .selectExpr(
                "id",
                "'01/01/2020' AS entry",
                "CASE id WHEN 10050 THEN '13/01/2020' WHEN 7000 THEN 'never' ELSE '01/02/2020' END"
                    + " AS exit",
                "false AS event");
    assertThatThrownBy(() -> SparkCohort.of(rows).tabulate(Design.firstEvents()))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith(
            "the cohort dataset, row 7000: never (column \"exit\") is not a date.");
    Counts counts = SparkCohort.of(rows).skipInvalid().tabulate(Design.firstEvents());
    assertThat(counts.total().in(Unit.DAYS).personTime()).isEqualTo(10_098 * 31 + 12);
    assertThat(counts.warnings()).singleElement().asString().contains("row 7000");
  }

  @Test
  void aTimeOfDayIsDroppedOnlyWhenAsked() {
    SparkCohort cohort =
        SparkCohort.of(
            spark.sql(
                "SELECT DATE '2020-01-01' AS entry, TIMESTAMP '2020-01-03 23:30:00' AS exit, 1 AS"
                    + " event"));
    assertThatThrownBy(() -> cohort.tabulate(Design.firstEvents()))
        .hasMessageContaining("has a time of day");
    assertThat(cohort.ignoreTime().tabulate(Design.firstEvents()).total())
        .isEqualTo(new Count(1, 2, Unit.DAYS));
  }

  @Test
  void sparksLenientReaderIsWarnedOf(@TempDir Path folder) throws IOException {
    String file = new Engines(folder).file("c.csv", "id,exit,event", "1,2,1").path("c.csv");
    assertThat(
            SparkCohort.of(spark.read().option("header", true).csv(file))
                .tabulate(Design.firstEvents())
                .warnings())
        .singleElement()
        .asString()
        .contains("FAILFAST");
    assertThat(SparkCohort.of(spark, file).tabulate(Design.firstEvents()).warnings()).isEmpty();
  }
}
