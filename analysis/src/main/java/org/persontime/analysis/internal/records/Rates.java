package org.persontime.analysis.internal.records;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.persontime.analysis.internal.Sentences;
import org.persontime.estimate.Count;
import org.persontime.estimate.Estimate;
import org.persontime.estimate.Per;
import org.persontime.estimate.PoissonLimits;
import org.persontime.followup.Reason;
import org.persontime.followup.internal.Margin;
import org.persontime.followup.internal.Plan;
import org.persontime.followup.internal.Population;
import org.persontime.followup.internal.Tabulation;
import org.persontime.internal.Numbers;
import org.persontime.result.internal.Recalculation;
import org.persontime.result.internal.Result;
import org.persontime.result.internal.ResultBuilder;
import org.persontime.result.internal.ResultRow;
import org.persontime.time.Breaks;
import org.persontime.time.Scale;

/**
 * A counts table from records of people.
 *
 * @param method for the limits of a rate
 * @param robust whether limits allow for repeated events in one person, where they can
 */
public record Rates(Per per, PoissonLimits method, boolean robust, double level) {
  /**
   * Counts the people. Keys that clash with the table's own columns are refused before any work is
   * done.
   */
  public Result run(Population population) {
    Plan plan = population.plan();
    ResultBuilder result = columns(plan);
    Tabulation counts = new Tabulation(population, robust);
    List<Tabulation.Line> lines = counts.lines();
    Map<Long, Estimate> limits = new HashMap<>();
    if (lines.size() == 1) {
      result.safeSentence(
          Sentences.rate(
              lines.get(0).count().in(per.unit()), estimate(lines.get(0), limits), per, level));
    }
    if (!robust) {
      result.whenRounded(Recalculation.ofRates(per, method, level));
    }
    noteLimits(plan, lines, result);
    noteRules(plan, counts, result);
    plan.scale(Scale.Kind.AGE)
        .flatMap(Scale::breaks)
        .ifPresent(ages -> noteCuts(plan, ages, result));
    KeyCells keys = new KeyCells(plan, plan.shownKeys());
    return result
        .ledgers(counts.allLedgers(), per.unit())
        .streaming(action -> lines.forEach(line -> action.accept(row(plan, keys, line, limits))));
  }

  private static ResultBuilder columns(Plan plan) {
    ResultBuilder result = new ResultBuilder().keys(plan.shownKeys()).counts("people", "events");
    if (plan.recurrent) {
      result.counts("cases");
    }
    result.rateColumns();
    return plan.byOutcome ? result.texts("apart") : result;
  }

  private ResultRow row(
      Plan plan, KeyCells keys, Tabulation.Line line, Map<Long, Estimate> limits) {
    Count count = line.count().in(per.unit());
    return ResultRow.of(
        keys.of(line.values()),
        plan.recurrent
            ? List.of(line.people(), count.events(), line.cases())
            : List.of(line.people(), count.events()),
        count.personTime(),
        estimate(line, limits),
        per.amount(),
        per.unit(),
        hasRobustLimits(line) ? "robust" : method.usedFor(count.events()),
        plan.byOutcome ? List.of(Plan.OUTCOME) : List.of());
  }

  private boolean hasRobustLimits(Tabulation.Line line) {
    return robust && !Double.isNaN(line.robustRate(per, level).lower());
  }

  /**
   * Many cells have the same number of events, and limits take far longer than all else in a row.
   */
  private Estimate estimate(Tabulation.Line line, Map<Long, Estimate> limits) {
    if (hasRobustLimits(line)) {
      return line.robustRate(per, level);
    }
    Count count = line.count().in(per.unit());
    Estimate events = limits.computeIfAbsent(count.events(), known -> method.of(known, level));
    double time = count.personTime() / per.amount();
    return new Estimate(events.value() / time, events.lower() / time, events.upper() / time);
  }

  private void noteLimits(Plan plan, List<Tabulation.Line> lines, ResultBuilder result) {
    if (robust) {
      if (!lines.stream().allMatch(this::hasRobustLimits)) {
        result.note(
            "Robust limits need events, and people who differ. Rows without them have exact"
                + " limits.");
      }
      return;
    }
    if (method.usedFor(0) != method
        && lines.stream().anyMatch(line -> line.count().events() == 0)) {
      result.note("Log limits need an event. Rows without one have exact limits.");
    }
    if (plan.recurrent && lines.stream().anyMatch(line -> line.cases() < line.count().events())) {
      result.note(
          "These limits take events to be independent, and some people have several. --ci robust"
              + " allows for that.");
    }
  }

  /** The table cannot show that a band lacks some ages, so no later command can warn of it. */
  private static void noteCuts(Plan plan, Breaks ages, ResultBuilder result) {
    for (double limit : new double[] {plan.youngest, plan.oldest}) {
      if (limit > 0 && Double.isFinite(limit) && Arrays.binarySearch(ages.values(), limit) < 0) {
        result.note(
            "--ages cuts a band at %s, so that band holds only some of the ages that it is named for, and standardize and sir would take it for all of them. Make %1$s a break of --split age."
                .formatted(Numbers.full(limit)));
      }
    }
  }

  /** Says what a reader could take the table for, and it is not. */
  private static void noteRules(Plan plan, Tabulation counts, ResultBuilder result) {
    if (plan.byCause && !plan.recurrent) {
      result.warn(
          "With --by-cause, risk ends at a person's first event of any cause, and later events of"
              + " other causes go to after_event. Add --recurrent to count them, or give each cause"
              + " its own time at risk with --columns outcome=COL after an event file.");
    }
    int cumulative = plan.shownKeys().indexOf(Scale.Kind.CUMULATIVE.toString());
    int exposure = plan.shownKeys().indexOf("exposure");
    if (plan.scale(Scale.Kind.CUMULATIVE).isPresent()
        && !plan.past
        && counts.lines().stream()
            .anyMatch(
                line ->
                    line.values().get(cumulative).equals("0")
                        && line.values().get(exposure).equals("unexposed"))) {
      result.warn(
          "The first band of --split cumulative also holds the never exposed, in the same rows as"
              + " those who stopped early. Add --past to tell them apart, and keep the key exposure"
              + " when you add up rows.");
    }
    long merged =
        counts.allLedgers().entrySet().stream()
            .filter(own -> !own.getKey().equals(Margin.TOTAL))
            .mapToLong(own -> own.getValue().get(Reason.OVERLAP).events())
            .sum();
    if (plan.recurrent && merged > 0) {
      result.note(
          Numbers.counted(merged, "event was", "events were")
              + " merged with another of the same person at the same time. To count each, add"
              + " --keep-ties.");
    }
  }
}
