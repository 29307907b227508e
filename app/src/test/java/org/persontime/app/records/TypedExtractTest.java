package org.persontime.app.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.persontime.app.Program;

/** Parquet keeps ids and dates typed and codes in dictionaries, and must give what CSV gives. */
class TypedExtractTest {
  private static final String RATES =
      "rates @spells.%s --join @people.%s --censor death --event-file @records.%s --split"
          + " age=0:85:20 --split period=year --ci robust --ledger @ledger.csv ";

  @TempDir Path folder;
  private Program program;

  @BeforeEach
  void writeExtract() throws SQLException {
    program =
        new Program(folder)
            .file("codes.csv", "name,code", "a,1*", "b,12", "b,C7", "c,C1*", "c,7", "a,C12");
    write(
        "people",
        """
        SELECT i * 7919 AS id, ['F', 'M', NULL][i % 3 + 1] AS sex,
          DATE '1950-01-01' + (hash(i) % 300 * 50)::INT AS birth,
          CASE WHEN i % 4 = 0 THEN DATE '2012-01-01' + (i % 900)::INT END AS death
        FROM range(3000) t(i)\
        """);
    write(
        "spells",
        """
        SELECT i * 7919 AS id, DATE '2010-01-01' + (hash(i) % 700)::INT AS entry,
          entry + (hash(i, 1) % 1500)::INT AS exit
        FROM range(3000) t(i)\
        """);
    // Each row group has its own dictionary, and later ones bring new codes.
    write(
        "records",
        """
        SELECT (hash(i) % 3010 * 7919)::BIGINT AS id,
          CASE WHEN i % 997 > 0 THEN DATE '2010-01-01' + (hash(i, 1) % 200 * 9)::INT END AS time,
          CASE WHEN i % 13 > 0 THEN (hash(i, 2) % (10 + i // 100))::INT END AS number,
          'C' || number AS code, 'a rather long ' || code AS words
        FROM range(12000) t(i)\
        """);
  }

  private void write(String name, String query) throws SQLException {
    copy(query, name + ".csv", "");
    copy(query, name + ".parquet", "(ROW_GROUP_SIZE 2048)");
  }

  private void copy(String query, String file, String options) throws SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      sql.execute("COPY (%s) TO '%s' %s".formatted(query, folder.resolve(file), options));
    }
  }

  private String results(String line) throws IOException {
    Program.Outcome outcome = program.run(line);
    assertThat(outcome.rows()).isNotEmpty();
    return outcome.out() + Files.readString(folder.resolve("ledger.csv"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--codes @codes.csv --by sex",
        "--codes @codes.csv --columns code=number",
        "--columns outcome=code",
        "--columns outcome=words --keep number=3,4,90 --where death>2013-01-01",
        "--codes @codes.csv --keep time>2011-01-01 --by birth --where birth<1951-01-01"
      })
  void anyMixOfFormatsGivesOneTable(String flags) throws IOException {
    String line =
        RATES.replace("@records.%s", "@records.%s " + flags.replaceFirst(" --(by|where) .*", ""))
            + flags.replaceFirst("^.*?( --(by|where) |$)", "$1")
            + " --skip-invalid";
    String expected = results(line.formatted("csv", "csv", "csv"));

    assertThat(results(line.formatted("parquet", "parquet", "parquet"))).isEqualTo(expected);
    assertThat(results(line.formatted("csv", "parquet", "csv"))).isEqualTo(expected);
    assertThat(results(line.formatted("parquet", "csv", "parquet"))).isEqualTo(expected);
  }

  @Test
  void aFaultyCodeIsCitedInEachRowThatHasIt() throws SQLException {
    write(
        "records",
        "SELECT 0 AS id, DATE '2011-01-01' AS time, if(i % 3000 = 5, '1.2E+15', 'C1') AS code"
            + " FROM range(7000) t(i)");

    Program.Outcome outcome =
        program.run("rates @spells.csv --event-file @records.parquet --codes @codes.csv");

    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.err()).contains("row 6:", "row 3006:", "row 6006:");
  }

  @Test
  void aJoinedTableMayHaveItsDatesTypedInSomeFilesOnly() throws IOException, SQLException {
    Files.createDirectory(folder.resolve("people.parts"));
    String people = "FROM '%s' WHERE ".formatted(folder.resolve("people.parquet"));
    copy(people + "id % 5 < 3", "people.parts/1.parquet", "");
    copy(people + "id % 5 > 1", "people.parts/2.csv", "");
    copy(people + "id % 5 = 4", "people.parts/3.parquet", "");
    String line = RATES + "--skip-invalid";

    assertThat(results(line.formatted("csv", "parts", "csv")))
        .isEqualTo(results(line.formatted("csv", "csv", "csv")));

    program.file("people.parts/4.csv", "id,sex,birth,death", "0,F,1999-01-01,2012-01-01");
    assertThat(program.run(RATES.formatted("csv", "parts", "csv")).err())
        .containsPattern("has 1999-01-01 .*, but 19\\d\\d-\\d\\d-\\d\\d in .*1.parquet");
  }
}
