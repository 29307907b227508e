package org.persontime.followup.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.persontime.estimate.Count;
import org.persontime.followup.Reason;
import org.persontime.internal.ExactSum;
import org.persontime.internal.KeyOrder;
import org.persontime.time.Unit;

/**
 * The accumulator that shows immortal time bias (Suissa 2008). The time at risk of someone who is
 * later exposed must be lived through in order to be exposed. It is unexposed time, and the two
 * biased analyses give it to the exposed or drop it.
 */
public final class ImmortalTime implements Accumulator<ImmortalTime.ByGroup> {
  /** How the time at risk falls, in one group. */
  public record Shares(
      Count neverExposed, Count beforeExposure, Count exposed, Count afterExposure) {}

  /** The events and the time of each share, in each group. */
  public static final class ByGroup implements Sums<ByGroup> {
    private final Map<List<String>, long[]> groups = new TreeMap<>(KeyOrder::compareAll);

    @Override
    public ByGroup merge(ByGroup other) {
      other.groups.forEach(
          (group, more) ->
              ExactSum.addAll(
                  groups.computeIfAbsent(group, any -> new long[more.length]),
                  0,
                  more,
                  0,
                  more.length));
      return this;
    }

    /** The shares of each group in order, with their time in the unit of the axis. */
    public Map<List<String>, Shares> shares(Unit unit) {
      Map<List<String>, Shares> shares = new LinkedHashMap<>();
      groups.forEach(
          (group, sums) -> {
            IntFunction<Count> count =
                share ->
                    new Count(
                        (long) ExactSum.value(sums, eventsAt(share)),
                        ExactSum.value(sums, eventsAt(share) + ExactSum.WIDTH),
                        unit);
            shares.put(
                group,
                new Shares(
                    count.apply(NEVER),
                    count.apply(BEFORE),
                    count.apply(EXPOSED),
                    count.apply(AFTER)));
          });
      return shares;
    }
  }

  private static final int NEVER = 0;
  private static final int BEFORE = 1;
  private static final int EXPOSED = 2;
  private static final int AFTER = 3;

  private final Labels labels;

  /** For each group, the events and the time of each share. */
  private final Map<Integer, long[]> groups = new HashMap<>();

  /** The person's pieces so far, coded by group and tagged with their events, while unexposed. */
  private final Spans undecided = new Spans();

  private boolean hasBeenExposed;

  public ImmortalTime(Labels labels) {
    this.labels = labels;
  }

  @Override
  public void begin(PersonRecords person) {
    hasBeenExposed = false;
  }

  @Override
  public void accept(Piece piece) {
    if (piece.reason != Reason.AT_RISK) {
      return;
    }
    if (piece.isExposed()) {
      decide(BEFORE);
      hasBeenExposed = true;
    }
    if (hasBeenExposed) {
      add(piece.group, piece.isExposed() ? EXPOSED : AFTER, piece.events, piece.end - piece.start);
    } else {
      undecided.add(piece.start, piece.end, piece.group, piece.events);
    }
  }

  @Override
  public void end() {
    decide(NEVER);
  }

  private void decide(int share) {
    for (int i = 0; i < undecided.size(); i++) {
      add(undecided.code(i), share, undecided.tag(i), undecided.end(i) - undecided.start(i));
    }
    undecided.truncate(0);
  }

  private void add(int group, int share, int events, double time) {
    long[] sums = groups.computeIfAbsent(group, code -> new long[eventsAt(AFTER + 1)]);
    ExactSum.add(sums, eventsAt(share), events);
    ExactSum.add(sums, eventsAt(share) + ExactSum.WIDTH, time);
  }

  /** Where the events of a share are among a group's sums. Its time comes next. */
  private static int eventsAt(int share) {
    return 2 * share * ExactSum.WIDTH;
  }

  @Override
  public ByGroup sums() {
    ByGroup sums = new ByGroup();
    groups.forEach((group, own) -> sums.groups.put(labels.groups.value(group), own));
    return sums;
  }
}
