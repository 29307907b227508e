package org.persontime.io.internal.cohort;

import org.persontime.io.internal.store.RecordFormat;

/**
 * The kinds of stored record, and the slots of their values. The code in a record's header is its
 * file, as {@link Origins} numbers it.
 */
final class RecordKind {
  /** A row of the cohort. Its code is 0, or one more than the cause of its event at exit. */
  static final int ROW = 0;

  /** A row of a side table. Its code stands for a {@link Meaning}. */
  static final int SPAN = 1;

  /** The same without an end. */
  static final int POINT = 2;

  /** What is left of a faulty row: its time in place of the start, and its events as the code. */
  static final int INVALID = 3;

  /** The same of a row that a condition drops. */
  static final int EXCLUDED = 4;

  static final int START = 0;
  static final int CODE = 1;
  static final int END = 2;

  /** Only in a row. Further slots are laid out by {@link CohortColumns}. */
  static final int GROUP = 3;

  private RecordKind() {}

  static RecordFormat format(CohortTables tables) {
    CohortColumns columns = tables.columns;
    boolean wholeDays =
        columns.plan.axis.dated() && !columns.statesAges() && columns.measurements.isEmpty();
    return new RecordFormat(
        wholeDays,
        kind ->
            kind == ROW
                || tables.sides.stream()
                    .anyMatch(side -> side.kind() == kind && mayContradict(side, columns)),
        columns.slots,
        END + 1,
        CODE + 1,
        CODE + 1,
        CODE + 1);
  }

  /** Whether {@link Contradictions} can come to cite a record of a side table. */
  private static boolean mayContradict(SideColumns side, CohortColumns columns) {
    SideTable.Role role = side.side.role();
    return role == SideTable.Role.EXPOSURE
        || role == SideTable.Role.COVARIATES
        || columns.daysFrom != null;
  }
}
