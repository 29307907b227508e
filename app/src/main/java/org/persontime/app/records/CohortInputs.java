package org.persontime.app.records;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.persontime.app.command.Arguments;
import org.persontime.app.command.Definition;
import org.persontime.app.command.Flags;
import org.persontime.app.command.Option;
import org.persontime.app.command.ReadFlags;
import org.persontime.app.command.ResourceFlags;
import org.persontime.app.command.Run;
import org.persontime.followup.Design;
import org.persontime.followup.Ledger;
import org.persontime.followup.internal.Accounts;
import org.persontime.followup.internal.Plan;
import org.persontime.followup.internal.Rules;
import org.persontime.io.internal.cohort.Cohort;
import org.persontime.io.internal.cohort.CohortTables;
import org.persontime.io.internal.cohort.Layout;
import org.persontime.io.internal.result.ResultRow;
import org.persontime.io.internal.table.Table;
import org.persontime.time.Scale;
import org.persontime.time.Unit;

/** Where a command's cohort comes from: its tables, which columns hold what, and the design. */
record CohortInputs(CohortTables tables, Layout layout, Design design) {
  /** The options that say where the tables are and how to read them. */
  static List<Definition.Section> sections() {
    return List.of(ReadFlags.SECTION, ResourceFlags.SECTION);
  }

  /** Opens the tables that the options name. */
  static CohortInputs of(Run run) {
    Arguments arguments = run.arguments();
    Design design = CohortFlags.design(arguments);
    CohortTables tables =
        new CohortTables(
            run.inputs().table(Flags.INPUT),
            optional(run, CohortFlags.EVENT_FILE),
            optional(run, CohortFlags.EXPOSURE_FILE),
            optional(run, CohortFlags.GAP_FILE));
    return new CohortInputs(tables, CohortFlags.layout(arguments), design);
  }

  private static @Nullable Table optional(Run run, Option option) {
    return run.arguments().has(option) ? run.inputs().table(option) : null;
  }

  CohortInputs with(Layout other) {
    return new CohortInputs(tables, other, design);
  }

  CohortInputs with(Design other) {
    return new CohortInputs(tables, layout, other);
  }

  /**
   * Lays the design out on the cohort's times. With {@code ageIsUsed}, births are needed anyway.
   */
  Plan plan(boolean ageIsUsed) {
    Rules rules = Rules.of(design);
    return new Plan(rules, Cohort.holdsDates(tables.cohort(), layout, rules), ageIsUsed);
  }

  /** Reads the cohort, which stays open as long as the run. */
  Cohort read(Run run, Plan plan) {
    Cohort cohort = run.keep(new Cohort(tables, layout, plan, run.faults(), run.resources()));
    cohort.notes().forEach(run::note);
    cohort.warnings().forEach(run::warn);
    return cohort;
  }

  /** Warns of what the accounts suspect, and gives their ledger in a unit. */
  static Ledger ledger(Run run, Plan plan, Accounts accounts, Unit unit) {
    accounts.warnings(plan.axis).forEach(run::warn);
    return accounts.ledger(plan.axis).in(unit);
  }

  /**
   * The values of keys as a result holds them: the bands of scales as numbers, the rest as text.
   */
  static List<@Nullable Object> keyCells(Plan plan, List<String> values) {
    int first = plan.by.size() + (plan.byExposure ? 1 : 0);
    List<@Nullable Object> cells = new ArrayList<>(values);
    for (Scale scale : plan.scales) {
      for (int i = scale.breaks().isPresent() ? 2 : 1; i > 0; i--, first++) {
        cells.set(first, ResultRow.numberOrText(values.get(first)));
      }
    }
    return cells;
  }
}
