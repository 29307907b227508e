package org.persontime.followup.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.persontime.followup.Reason;
import org.persontime.time.Scale;
import org.persontime.time.internal.Axis;
import org.persontime.time.internal.Bands;
import org.persontime.time.internal.ScaleBands;

/**
 * The accumulator of a counts table. Most cuts are by age and by period, so those two are made here
 * in one loop. The cells that differ only in them form an {@link AgePeriodTable}, which takes one
 * look-up. Pieces that share no cell with another of their person go to {@link Lifelines}, which is
 * faster still.
 */
public final class CountsAccumulator implements Accumulator<CountsSums> {
  /** Makes these accumulators, on any machine. */
  public enum Factory implements AccumulatorFactory<CountsSums> {
    /** Its sums of squared times are not to be used. They are a third of the work on a lifeline. */
    PLAIN,
    /** With all that robust limits need. */
    ROBUST;

    @Override
    public Accumulator<CountsSums> create(Plan plan, Labels labels) {
      return new CountsAccumulator(plan, labels, this == ROBUST);
    }

    @Override
    public boolean subtracts() {
      return true;
    }

    @Override
    public boolean seesOnlyTimeAtRisk() {
      return true;
    }
  }

  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Plan plan;
  private final Labels labels;
  private final Splitter splitter;
  private final @Nullable AgeBands ages;
  private final @Nullable Bands periods;

  /** Null where there are other scales, or times are numbers. */
  final @Nullable Lifelines lifelines;

  private final TableSize size;

  /** A stratum is a group, an exposure and a band of each scale other than age and period. */
  private final PairCodes strata = new PairCodes();

  private @Nullable AgePeriodTable[] tables = {};
  private PersonRecords person;
  private long serial;

  /**
   * The person's last piece at risk. It is held back until it is known whether another shares a
   * cell with it.
   */
  private final Piece held = new Piece();

  private boolean holding;
  private boolean heldMayShareCell;
  private boolean splitting;

  private CountsAccumulator(Plan plan, Labels labels, boolean squared) {
    this.plan = plan;
    this.labels = labels;
    ages = plan.scale(Scale.Kind.AGE).map(scale -> new AgeBands(scale, plan.axis)).orElse(null);
    periods =
        plan.axis.dated()
            ? plan.periodsByDay().bands
            : plan.scale(Scale.Kind.PERIOD)
                .map(scale -> ScaleBands.of(scale, plan.axis))
                .orElse(null);
    List<Scale> others =
        plan.scales.stream()
            .filter(scale -> scale.kind() != Scale.Kind.AGE && scale.kind() != Scale.Kind.PERIOD)
            .toList();
    splitter = new Splitter(others, plan.axis, this::add);
    int outcomes = Math.max(1, labels.outcomes.size() - 1);
    size = new TableSize(outcomes);
    lifelines =
        plan.axis.dated() && others.isEmpty()
            ? new Lifelines(
                plan, ages, group -> table(strata.code(group, Labels.UNEXPOSED)), outcomes, squared)
            : null;
    person = new PersonRecords(plan);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Storing a reference costs more than comparing it.
  public void begin(PersonRecords next) {
    if (person != next) {
      person = next;
    }
    holding = false;
    splitting = false;
  }

  @Override
  public void accept(Piece piece) {
    if (piece.reason != Reason.AT_RISK) {
      return;
    }
    boolean mayShareCell =
        holding && (lifelines == null || !lifelines.liesInLaterPeriod(piece.start, held.end));
    if (holding) {
      addHeld(heldMayShareCell || mayShareCell);
    }
    held.copy(piece);
    holding = true;
    heldMayShareCell = mayShareCell;
  }

  @Override
  public void end() {
    if (holding) {
      addHeld(heldMayShareCell);
    }
  }

  private void addHeld(boolean mayShareCell) {
    if (!mayShareCell && addLifeline()) {
      return;
    }
    if (!splitting) {
      splitting = true;
      serial++;
      if (ages != null) {
        ages.begin(person);
      }
      splitter.begin(person);
    }
    splitter.split(held);
  }

  private boolean addLifeline() {
    return lifelines != null
        && lifelines.suits(person, held)
        && held.events <= 1
        && lifelines.add(
            held.group,
            person.birth(),
            held.start,
            held.end,
            held.events == 0 ? 0 : 1 + cause(held.firstEvent),
            person.weight);
  }

  @Override
  public boolean acceptWhole(int group, double birth, double start, double end, int status) {
    return lifelines != null && lifelines.add(group, birth, start, end, status, 1);
  }

  private int cause(int event) {
    return plan.byCause ? person.events.code(event) : 0;
  }

  private void add(Piece piece, double start, double end) {
    int stratum = strata.code(piece.group, piece.exposure);
    for (int band : splitter.bands) {
      stratum = strata.code(stratum, band);
    }
    AgePeriodTable table = table(stratum);
    addTime(table, start, end);
    if (end == piece.end) {
      for (int i = 0; i < piece.events; i++) {
        table.addEvent(cause(piece.firstEvent + i));
      }
    }
  }

  private AgePeriodTable table(int stratum) {
    if (stratum >= tables.length) {
      tables = Arrays.copyOf(tables, 2 * stratum + 1);
    }
    AgePeriodTable table = tables[stratum];
    if (table == null) {
      table = new AgePeriodTable(ages == null ? 1 : ages.count(), size);
      tables[stratum] = table;
    }
    return table;
  }

  private void addTime(AgePeriodTable table, double start, double end) {
    int band = ages == null ? 0 : ages.levelAfter(start);
    double bandEnd = bandEnd(band);
    int period = periods == null ? 0 : periods.after(start);
    double periodEnd = periods == null ? NEVER : periods.end(period);
    double earlier = table.timeSoFar(serial, person.weight, band, period);
    for (double now = start; ; earlier = 0) {
      boolean last = bandEnd >= end - Axis.TOLERANCE;
      double until = last ? end : bandEnd;
      if (periodEnd >= until - Axis.TOLERANCE || periods == null) {
        table.addWithin(band, period, earlier, until - now);
      } else {
        int lastPeriod = periods.holding(until);
        table.addAcross(
            band,
            period,
            earlier,
            periodEnd - now,
            lastPeriod,
            until - periods.end(lastPeriod - 1));
        period = lastPeriod;
        periodEnd = periods.end(period);
      }
      if (last) {
        return;
      }
      now = until;
      do {
        bandEnd = bandEnd(++band);
      } while (bandEnd <= now + Axis.TOLERANCE);
      while (periodEnd <= now + Axis.TOLERANCE && periods != null) {
        periodEnd = periods.end(++period);
      }
    }
  }

  private double bandEnd(int band) {
    return ages == null ? NEVER : ages.end(band);
  }

  @Override
  public CountsSums sums() {
    if (lifelines != null) {
      lifelines.settle();
    }
    CountsSums sums = new CountsSums(plan.byCause ? labels.causes.values() : List.of(""));
    for (int stratum = 0; stratum < tables.length; stratum++) {
      AgePeriodTable table = tables[stratum];
      if (table != null) {
        List<Integer> bands = new ArrayList<>();
        int rest = stratum;
        for (; bands.size() < splitter.bands.length; rest = strata.first(rest)) {
          bands.add(0, strata.second(rest));
        }
        sums.put(labels.keys(plan, strata.first(rest), strata.second(rest)), bands, table);
      }
    }
    // Were the tables kept here, the collector would take them for long-lived, and move them.
    tables = new AgePeriodTable[0];
    return sums;
  }
}
