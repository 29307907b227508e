package org.persontime.app.records;

import java.util.List;
import java.util.function.Supplier;
import org.persontime.app.command.Arguments;
import org.persontime.app.command.Definition;
import org.persontime.app.command.Flags;
import org.persontime.app.command.Option;
import org.persontime.followup.Design;
import org.persontime.followup.internal.Plan;
import org.persontime.followup.internal.Tabulation;
import org.persontime.io.internal.cohort.Layout;
import org.persontime.io.internal.result.Result;
import org.persontime.io.internal.result.ResultBuilder;

/** What the flags of {@code rates} ask for, for an engine that reads and counts elsewhere. */
public final class RatesRequest {
  /** The options that name the cohort, its events, its exposure and its gaps. */
  public static final List<Option> TABLES =
      List.of(Flags.INPUT, CohortFlags.EVENT_FILE, CohortFlags.EXPOSURE_FILE, CohortFlags.GAP_FILE);

  private final RateTable table;
  private final Design design;
  private final Layout layout;

  /** Refuses flags that are wrong in themselves. */
  public RatesRequest(Arguments arguments) {
    table = RateTable.of(arguments, Rates.LIMITS);
    design = CohortFlags.design(arguments);
    layout = CohortFlags.layout(arguments);
  }

  public static Definition definition() {
    return new Rates().definition();
  }

  public Design design() {
    return design;
  }

  public Layout layout() {
    return layout;
  }

  /** The result. The counts are not asked for if the plan's keys cannot be shown. */
  public Result result(Plan plan, Supplier<Tabulation> counts) {
    ResultBuilder result = table.columns(plan);
    return table.fill(result, plan, counts.get());
  }
}
