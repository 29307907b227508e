package org.persontime.io.internal.cohort;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.persontime.UsageException;
import org.persontime.internal.Numbers;
import org.persontime.io.internal.table.BadRow;
import org.persontime.io.internal.table.Field;
import org.persontime.io.internal.table.Row;
import org.persontime.io.internal.table.Table;

/** A column that tells whether a row ends in an event: {@code COL}, or {@code COL=V1,V2}. */
final class Status {
  private static final int VALUES_SHOWN = 20;
  private static final Set<String> YES = Set.of("true", "yes");
  private static final Set<String> NO = Set.of("false", "no");

  final Field field;

  /** The values that mean an event; none if the column is a plain yes or no. */
  final List<String> values;

  /** The listed values that some row has. */
  final Set<String> met = ConcurrentHashMap.newKeySet();

  private final Table table;
  private final String flag;

  private @Nullable String found;

  Status(Table table, String written, String flag) {
    this.table = table;
    this.flag = flag;
    String[] parts = table.has(written) ? new String[] {written} : written.split("=", 2);
    field = table.field(parts[0], flag);
    values =
        parts.length == 1
            ? List.of()
            : Stream.of(parts[1].split(",", -1)).map(String::strip).distinct().toList();
    if (values.contains("")) {
      throw new UsageException(
          flag + " " + written + ": a value is empty. Write it like " + parts[0] + "=1,2.");
    }
  }

  /** Whether a row ends in an event. */
  boolean isEvent(Row row) {
    String code = field.code(row);
    String label = field.label(code);
    if (!values.isEmpty()) {
      List<String> matched =
          values.stream().filter(value -> value.equals(code) || value.equals(label)).toList();
      met.addAll(matched);
      return !matched.isEmpty();
    }
    // A label such as "no" on the code 1 says what the code means.
    for (String text : List.of(label.toLowerCase(Locale.ROOT), code.toLowerCase(Locale.ROOT))) {
      double number = Numbers.parse(text);
      if (number == 1 || YES.contains(text)) {
        return true;
      }
      if (number == 0 || NO.contains(text)) {
        return false;
      }
    }
    throw new BadRow(
        "the status "
            + field.cite(label.isEmpty() ? "\"\"" : label)
            + " is not 1 or 0, true or false, yes or no",
        valuesFound()
            + " Say which of them are events, as in "
            + flag
            + " "
            + field.name()
            + "=VALUE.");
  }

  /** Whether both would take some value of one column to mean them. */
  boolean clashesWith(Status other) {
    return field.name().equals(other.field.name())
        && (values.equals(other.values) || !Collections.disjoint(causes(), other.causes()));
  }

  /** The causes that the listed values stand for. */
  List<String> causes() {
    return values.stream().map(field::label).toList();
  }

  /** A warning if some listed value is in no row. Ask when all rows have been read. */
  Optional<String> unmet() {
    List<String> unmet = values.stream().filter(value -> !met.contains(value)).toList();
    return unmet.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "No row has the value "
                + String.join(" or ", unmet)
                + " that "
                + flag
                + " lists. "
                + valuesFound());
  }

  private synchronized String valuesFound() {
    if (found == null) {
      List<String> distinct = table.firstValues(field, VALUES_SHOWN + 1);
      found =
          distinct.stream()
              .limit(VALUES_SHOWN)
              .map(value -> value.isEmpty() ? "(empty)" : value)
              .collect(
                  Collectors.joining(
                      ", ",
                      "The values of \"" + field.name() + "\" are: ",
                      distinct.size() > VALUES_SHOWN ? ", and more." : "."));
    }
    return found;
  }
}
