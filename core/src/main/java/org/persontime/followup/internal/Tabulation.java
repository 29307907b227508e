package org.persontime.followup.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.persontime.UsageException;
import org.persontime.estimate.AgeBand;
import org.persontime.estimate.Count;
import org.persontime.estimate.Estimate;
import org.persontime.estimate.Per;
import org.persontime.estimate.internal.Confidence;
import org.persontime.followup.Cell;
import org.persontime.followup.Counts;
import org.persontime.followup.Ledger;
import org.persontime.followup.Reason;
import org.persontime.internal.KeyOrder;
import org.persontime.internal.Suggestions;
import org.persontime.time.Unit;

/**
 * A finished counts table: sorted, with a row for each cause, and with the ledger of each outcome.
 */
public final class Tabulation implements Counts {
  private static final long serialVersionUID = 1L;

  /** A variance this far below its terms is the rounding error of a variance of 0. */
  private static final double CANCELLED = 1e-12;

  /** What the lines of an outcome have in common. */
  private record Heading(List<String> keys, String outcome, Unit unit, boolean robust)
      implements Serializable {}

  /** A cell, with its keys also as a plain list. */
  public static final class Line implements Cell, Serializable {
    private static final long serialVersionUID = 1L;

    // A table may have millions of lines, so a line holds its sums itself, and the outcomes share
    // their other keys.
    private final Heading heading;
    private final List<String> ownKeys;

    /** The same for the lines that share a cell's time, and differ only in their cause. */
    private final int cell;

    private final long people;
    private final double time;
    private final double timeSquared;
    private final long events;
    private final long cases;
    private final double eventsSquared;
    private final double eventsTimesTime;

    private Line(Heading heading, List<String> ownKeys, int cell, CellSums sums, int cause) {
      this.heading = heading;
      this.ownKeys = ownKeys;
      this.cell = cell;
      people = sums.people();
      time = sums.time();
      timeSquared = sums.timeSquared();
      CellSums.Events own = sums.byCause().getOrDefault(cause, CellSums.Events.NONE);
      events = own.count();
      cases = own.cases();
      eventsSquared = own.squared();
      eventsTimesTime = own.timesTime();
    }

    public List<String> values() {
      return Outcome.shown(heading.outcome, ownKeys);
    }

    @Override
    public Map<String, String> keys() {
      List<String> names = heading.keys;
      List<String> values = values();
      Map<String, String> keys = new LinkedHashMap<>();
      for (int i = 0; i < names.size(); i++) {
        keys.put(names.get(i), values.get(i));
      }
      return Collections.unmodifiableMap(keys);
    }

    @Override
    public Count count() {
      return new Count(events, time, heading.unit);
    }

    @Override
    public long people() {
      return people;
    }

    @Override
    public long cases() {
      return cases;
    }

    @Override
    public Estimate robustRate(Per per, double level) {
      if (!heading.robust) {
        throw new IllegalStateException(
            "The table was counted without the sums for robust limits.");
      }
      double count = (double) events;
      double rate = count / time;
      double squares = eventsSquared + rate * rate * timeSquared;
      double residuals = squares - 2 * rate * eventsTimesTime;
      double se = residuals > CANCELLED * squares ? Math.sqrt(residuals) / count : Double.NaN;
      return Confidence.onLogScale(
          count * per.amount() / heading.unit.convert(time, per.unit()), se, level);
    }

    @Override
    public String toString() {
      return keys() + " " + count();
    }
  }

  private final List<String> keys;
  private final Unit unit;
  private final boolean hasTotals;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Ledger> ledgers = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** Counts a population. */
  public Tabulation(Population population) {
    this(population, true);
  }

  /** The same, but faster if no cell will be asked for {@link Cell#robustRate}. */
  public Tabulation(Population population, boolean robust) {
    Plan plan = population.plan();
    keys = plan.shownKeys();
    unit = plan.axis.unit();
    hasTotals = plan.has(Rules.Feature.TOTALS);
    Map<List<String>, BandNames> names = new HashMap<>();
    String last = hasTotals ? Margin.TOTAL : null;
    SharedKeys known = new SharedKeys(last);
    UnaryOperator<List<String>> sharing = plan.byOutcome ? known::share : List::copyOf;
    population.fold(
        robust ? CountsAccumulator.Factory.ROBUST : CountsAccumulator.Factory.PLAIN,
        outcome -> {
          ledgers.put(outcome.name(), outcome.ledger());
          List<Line> found = new ArrayList<>();
          outcome
              .tables()
              .forEach(
                  (margin, sums) ->
                      addLines(
                          new Heading(keys, outcome.name(), unit, robust),
                          sharing,
                          margin,
                          sums,
                          names.computeIfAbsent(
                              margin.plan().keys(), any -> new BandNames(margin.plan())),
                          found));
          lines.addAll(
              plan.byOutcome
                  ? known.sorted(found, line -> line.ownKeys)
                  : KeyOrder.sorted(found, line -> line.ownKeys, last));
        });
  }

  private void addLines(
      Heading heading,
      UnaryOperator<List<String>> sharing,
      Margin margin,
      CountsSums sums,
      BandNames names,
      List<Line> found) {
    Plan plan = margin.plan();
    // With no event at all there is no cause, and the time must still be shown.
    List<String> causes = sums.causes.isEmpty() ? List.of("") : sums.causes;
    sums.forEachCell(
        plan,
        names,
        (cell, cellSums) -> {
          int first = lines.size() + found.size();
          TableSize.check((long) first + causes.size());
          for (int cause = 0; cause < causes.size(); cause++) {
            List<String> own =
                plan.byCause
                    ? Stream.concat(cell.stream(), Stream.of(causes.get(cause))).toList()
                    : cell;
            found.add(new Line(heading, sharing.apply(margin.widen(own)), first, cellSums, cause));
          }
        });
  }

  /** Adds warnings for {@link #warnings} to give, and returns this. */
  public Tabulation warning(List<String> more) {
    warnings.addAll(more);
    return this;
  }

  /** The ledger of each outcome. Where none is named, there is one under the empty name. */
  public Map<String, Ledger> allLedgers() {
    return Collections.unmodifiableMap(ledgers);
  }

  /** The cells, as their own class. */
  public List<Line> lines() {
    return Collections.unmodifiableList(lines);
  }

  @Override
  public List<String> keys() {
    return keys;
  }

  @Override
  public List<Cell> cells() {
    return Collections.unmodifiableList(lines);
  }

  @Override
  public Count total() {
    Ledger.Entry atRisk = ledger().get(Reason.AT_RISK);
    return new Count(atRisk.events(), atRisk.personTime(), unit);
  }

  @Override
  public Count total(Map<String, String> where) {
    return sums(where, line -> "").getOrDefault("", new Count(0, 0, unit));
  }

  @Override
  public Map<AgeBand, Count> byAge(Map<String, String> where) {
    int start = keys.indexOf("age");
    int end = keys.indexOf("age_end");
    if (start < 0 || end < 0) {
      throw new UsageException("Time is not split by age. Add Scale.age to the design.");
    }
    return sums(where, line -> AgeBand.of(line.values().get(start), line.values().get(end)));
  }

  private <K> Map<K, Count> sums(Map<String, String> where, Function<Line, K> keyOf) {
    if (!ledgers.containsKey("") && !where.containsKey(Plan.OUTCOME)) {
      throw new UsageException(
          "Each outcome has its own time at risk, so they do not add up. Choose one by the key"
              + " \"outcome\".");
    }
    int[] addedUp =
        IntStream.range(0, keys.size())
            .filter(key -> hasTotals && !where.containsKey(keys.get(key)))
            .toArray();
    Stream<Line> chosen =
        lines.stream()
            .filter(
                line ->
                    IntStream.of(addedUp)
                        .noneMatch(key -> line.values().get(key).equals(Margin.TOTAL)));
    for (Map.Entry<String, String> condition : where.entrySet()) {
      int key = keys.indexOf(condition.getKey());
      List<String> values =
          key < 0 ? keys : lines.stream().map(line -> line.values().get(key)).distinct().toList();
      String wanted = key < 0 ? condition.getKey() : condition.getValue();
      if (!values.contains(wanted)) {
        throw new UsageException(
            "No cell has the "
                + (key < 0 ? "key" : condition.getKey())
                + " \""
                + wanted
                + "\"."
                + Suggestions.didYouMean(wanted, values));
      }
      chosen = chosen.filter(line -> line.values().get(key).equals(wanted));
    }
    Map<K, Count> sums = new TreeMap<>();
    Set<Integer> timed = new HashSet<>();
    for (Line line : chosen.toList()) {
      Count count = new Count(line.events, timed.add(line.cell) ? line.time : 0, unit);
      sums.merge(keyOf.apply(line), count, Count::plus);
    }
    return sums;
  }

  @Override
  public Ledger ledger() {
    Ledger only = ledgers.get("");
    if (only == null) {
      throw new UsageException(
          "Each outcome has its own time at risk, and its own ledger. See ledgers(), or choose one"
              + " by the key \"outcome\".");
    }
    return only;
  }

  @Override
  public Map<String, Ledger> ledgers() {
    return ledgers.containsKey("") ? Map.of() : allLedgers();
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
