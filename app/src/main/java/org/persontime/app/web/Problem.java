package org.persontime.app.web;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.persontime.app.study.StepFailure;

/**
 * What went wrong, and where the page should show it.
 *
 * @param analysis the analysis that failed, if one did
 * @param setting the setting that the message is about, if it names one
 * @param rows the faulty rows that the message names
 */
record Problem(
    String message, @Nullable String analysis, @Nullable String setting, List<FaultyRow> rows) {
  private static final Pattern ROW = Pattern.compile("(?m)^(.+?), (?:line|row) (\\d{1,18}): (.+)$");

  record FaultyRow(String file, long line, String problem) {}

  static Problem of(String message) {
    return new Problem(message, null, null, List.of());
  }

  static Problem of(Exception exception) {
    String message = String.valueOf(exception.getMessage());
    if (!(exception instanceof StepFailure failure)) {
      return of(message);
    }
    List<FaultyRow> rows =
        ROW.matcher(failure.badData() ? message : "")
            .results()
            .map(row -> new FaultyRow(row.group(1), Long.parseLong(row.group(2)), row.group(3)))
            .toList();
    return new Problem(message, failure.step(), failure.setting().orElse(null), rows);
  }
}
