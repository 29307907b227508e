package org.persontime.followup.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.persontime.UsageException;
import org.persontime.followup.Reason;
import org.persontime.internal.Numbers;
import org.persontime.time.Axis;
import org.persontime.time.Scale;
import org.persontime.time.internal.Bands;

/**
 * The sink that makes a counts table. Follow-up crosses far more calendar breaks than others, so
 * cells that differ only in period lie side by side in a {@link Strip}, and need one look-up.
 */
public final class Tally implements Sink {
  private static final int MOST_CELLS = 5_000_000;
  private static final int HEAP_BYTES_FOR_A_CELL = 1000;
  private static final int BITS_FOR_A_BAND = 20;

  private final Plan plan;
  private final Labels labels;
  private final Splitter splitter;

  /** The position of period among the plan's scales, or -1. */
  private final int periodAt;

  private final @Nullable Bands periods;
  private @Nullable Strip[] strips = new Strip[1024];
  private int stripCount;
  private long cellCount;
  private History person;
  private long serial;

  public Tally(Plan plan, Labels labels) {
    this.plan = plan;
    this.labels = labels;
    List<Scale> others = new ArrayList<>(plan.scales);
    periodAt = others.stream().map(Scale::kind).toList().indexOf(Scale.Kind.PERIOD);
    periods = periodAt < 0 ? null : Bands.of(others.remove(periodAt), plan.axis);
    splitter = new Splitter(others, plan.axis);
    person = new History(plan.axis, false);
  }

  /** The most cells that a table may have: a fixed number, or fewer where the heap is small. */
  static int cellLimit() {
    return (int) Math.min(MOST_CELLS, Runtime.getRuntime().maxMemory() / HEAP_BYTES_FOR_A_CELL);
  }

  /** Refuses a table of too many cells. */
  public static void checkSize(long cells) {
    if (cells > cellLimit()) {
      throw new UsageException(
          "The table would have more than "
              + Numbers.rounded(cellLimit())
              + " cells, which is the limit"
              + (cellLimit() < MOST_CELLS ? " with this much memory" : "")
              + ". Use fewer groups or wider bands.");
    }
  }

  @Override
  public void begin(History next) {
    person = next;
    serial++;
    splitter.begin(next);
  }

  @Override
  public void accept(Piece piece) {
    if (piece.reason != Reason.AT_RISK) {
      return;
    }
    splitter.start(piece);
    long who = ((long) piece.group << 32) | piece.exposure;
    int period = periods == null ? 0 : periods.after(piece.start);
    double now = piece.start;
    Strip strip;
    do {
      double end = splitter.next(piece, now);
      long when = 0;
      for (int band : splitter.bands) {
        when = (when << BITS_FOR_A_BAND) | band;
      }
      strip = strip(who, when, period);
      if (periods == null) {
        strip.addTime(serial, 0, end - now);
      } else {
        period = addByPeriod(strip, periods, period, now, end);
      }
      now = end;
    } while (now < piece.end);
    for (int i = 0; i < piece.events; i++) {
      strip.addEvent(person.events.code(piece.firstEvent + i));
    }
  }

  /** Adds (start, end], which begins in a period or just after it, and returns its last period. */
  private int addByPeriod(Strip strip, Bands bands, int earliest, double start, double end) {
    int first = bands.end(earliest) > start + Axis.TOLERANCE ? earliest : bands.after(start);
    int last = bands.holding(end);
    if (last <= first) {
      strip.addTime(serial, first, end - start);
      return first;
    }
    strip.addTime(serial, first, bands.end(first) - start);
    strip.carryOn(last, end - bands.end(last - 1));
    return last;
  }

  private Strip strip(long who, long when, int period) {
    int slot = slot(who, when);
    Strip strip = strips[slot];
    return strip != null ? strip : insert(slot, new Strip(who, when, period, this::grewBy));
  }

  private int slot(long who, long when) {
    int mask = strips.length - 1;
    int slot = (int) (((who * 0xC2B2AE3D27D4EB4FL + when) * 0x9E3779B97F4A7C15L) >>> 36) & mask;
    for (Strip there = strips[slot];
        there != null && (there.who != who || there.when != when);
        there = strips[slot]) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private Strip insert(int slot, Strip strip) {
    strips[slot] = strip;
    if (++stripCount * 4 > strips.length) {
      @Nullable Strip[] old = strips;
      strips = new Strip[2 * old.length];
      for (Strip moved : old) {
        if (moved != null) {
          strips[slot(moved.who, moved.when)] = moved;
        }
      }
    }
    return strip;
  }

  private void grewBy(int cells) {
    cellCount += cells;
    checkSize(cellCount / Strip.MOST_SLACK);
  }

  /** The sums of all the sinks. */
  public static Totals merge(List<Tally> sinks) {
    return sinks.stream().map(Tally::totals).reduce(Totals::merge).orElseThrow();
  }

  /** The sums so far, under the names of their cells. */
  public Totals totals() {
    List<String> causes = plan.byCause ? labels.causes.values() : List.of("");
    Totals totals = new Totals(causes);
    CellNames names = new CellNames(plan, labels);
    int[] bands = new int[plan.scales.size()];
    for (Strip strip : strips) {
      if (strip == null) {
        continue;
      }
      strip.forEachCell(
          periods,
          causes,
          (period, sums) -> {
            long when = strip.when;
            for (int i = bands.length - 1; i >= 0; i--) {
              bands[i] = i == periodAt ? period : (int) (when & ((1 << BITS_FOR_A_BAND) - 1));
              when >>>= i == periodAt ? 0 : BITS_FOR_A_BAND;
            }
            totals.add(names.of((int) (strip.who >>> 32), (int) strip.who, bands), sums);
          });
    }
    return totals;
  }
}
