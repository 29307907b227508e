package org.persontime.tools;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * The benchmark's table in SQL, on all cores. Age is days / 365.25, and only totals are printed.
 */
public final class DuckDbPeer {
  /**
   * A calendar year meets at most two five-year age bands, so each person-year is cut once at most.
   */
  private static final String QUERY =
      """
      WITH people AS (
        SELECT sex, region, event, (birth - DATE '1970-01-01')::INT AS born,
               (entry - DATE '1970-01-01')::INT AS entered, (exit - DATE '1970-01-01')::INT AS gone,
               year(entry + 1) AS first_year, year(exit) AS last_year
        FROM read_csv(?)),
      years AS (
        SELECT sex, region, event, born, entered, gone, unnest(range(first_year, last_year + 1))::INT AS period
        FROM people),
      spans AS (
        SELECT sex, region, event, born, gone, period,
               greatest(entered, (make_date(period - 1, 12, 31) - DATE '1970-01-01')::INT) AS a,
               least(gone, (make_date(period, 12, 31) - DATE '1970-01-01')::INT) AS b
        FROM years),
      cuts AS (
        SELECT *, floor((a - born) / 1826.25)::INT AS band, least(b, born + (band + 1) * 1826.25::DOUBLE) AS cut
        FROM spans),
      halves AS (
        SELECT sex, region, period, band, sum(cut - a) AS time_before, sum(b - cut) AS time_after,
               sum(CASE WHEN cut = gone THEN event ELSE 0 END) AS events_before,
               sum(CASE WHEN cut < b AND b = gone THEN event ELSE 0 END) AS events_after
        FROM cuts GROUP BY ALL),
      cells AS (
        SELECT sex, region, period, least(band + later, 17) AS age,
               sum(if(later = 0, events_before, events_after)) AS events,
               sum(if(later = 0, time_before, time_after)) / 365.25 AS person_time
        FROM halves, range(2) AS half(later) GROUP BY ALL)
      SELECT sum(events), sum(person_time) FROM cells
      """;

  private DuckDbPeer() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        PreparedStatement query = database.prepareStatement(QUERY)) {
      query.setString(1, arguments[0]);
      try (ResultSet totals = query.executeQuery()) {
        totals.next();
        System.out.println("events,person_time\n" + totals.getLong(1) + "," + totals.getDouble(2));
      }
    }
  }
}
