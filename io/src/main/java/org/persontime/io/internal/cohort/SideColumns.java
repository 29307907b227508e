package org.persontime.io.internal.cohort;

import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.persontime.DataException;
import org.persontime.table.internal.Field;
import org.persontime.table.internal.Table;
import org.persontime.time.Length;
import org.persontime.time.internal.Axis;

/** The columns of a side table in their roles. */
final class SideColumns {
  private static final String DAYS = "days";
  private static final String END = "end";

  final SideTable side;
  final Axis axis;
  final Field id;
  final TimeColumn start;
  final @Nullable TimeColumn end;
  final @Nullable Field days;
  final SideLabels labels;

  /** The length of a span that has no end; NaN if none was given. */
  final double lasting;

  /** The number of the table's first file. */
  final int firstFile;

  /** How many rows have a code that is in no list. */
  final LongAdder unlisted;

  SideColumns(SideTable side, CohortColumns cohort, SideLabels labels, int firstFile) {
    this.side = side;
    this.labels = labels;
    this.firstFile = firstFile;
    axis = cohort.plan.axis;
    Table table = side.table();
    SideTable.Role role = side.role();
    unlisted = table.findings().count("unlisted codes");
    String cohortId = cohort.id == null ? "id" : cohort.id.name();
    id = table.field(!table.has("id") && table.has(cohortId) ? cohortId : "id");
    boolean points = role == SideTable.Role.INDEX || role == SideTable.Role.CENSORING;
    start = cohort.times(table.field(points || role == SideTable.Role.EVENTS ? "time" : "start"));
    Length length = side.settings().lasting();
    lasting = length == null ? Double.NaN : cohort.plan.measure("--lasting", length);
    days = !points && table.roles().isStated(DAYS) ? table.field(DAYS) : null;
    boolean hasEnd = !points && (days == null || table.roles().isStated(END)) && table.has(END);
    end = hasEnd ? cohort.times(table.field(END)) : null;
    if (!hasEnds()
        && (role == SideTable.Role.EXPOSURE
            || role == SideTable.Role.GAPS
            || role == SideTable.Role.OBSERVATION)) {
      throw new DataException(
          table.name()
              + " has no column \"end\".\nIts columns are: "
              + String.join(", ", table.columns())
              + ".\n"
              + "After the file, name the ends with --columns end=COL or the lengths with --columns"
              + " days=COL, or give one length with --lasting D.");
    }
  }

  /** The {@link RecordKind} of its sound rows. */
  int kind() {
    return hasEnds() ? RecordKind.SPAN : RecordKind.POINT;
  }

  /** Whether any record can have an end. */
  boolean hasEnds() {
    return end != null || days != null || !Double.isNaN(lasting);
  }
}
