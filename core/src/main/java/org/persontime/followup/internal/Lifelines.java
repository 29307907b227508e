package org.persontime.followup.internal;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gathers runs of whole days at risk: lines in a Lexis diagram. Most people have one, or several
 * that share no cell, so {@link LifelineSums} can add them up in a few steps each. The sums grow
 * with the groups and periods that are met, up to a limit.
 */
final class Lifelines {
  // So many segments wait to be added together. Where they keep coming, more are let wait, so that
  // the sums are fetched from memory less often.
  private static final int FIRST_WAITING = 128;
  private static final int MOST_WAITING = 2048;

  /** More cells would not stay in a core's cache, and would mostly be empty. */
  private static final int MOST_CELLS = Segment.ROWS;

  /** The days that the sums reach beyond those met, so that they seldom have to grow. */
  private static final int SPARE_DAYS = 1000;

  private final @Nullable AgeBands ages;

  private final int bands;
  private final Plan plan;
  private final PeriodsByDay calendar;
  private final IntFunction<AgePeriodTable> tables;
  private final int mostCells;
  private final boolean squared;

  /** Segments fill it from the front. Those that end in an event are also put in from the back. */
  private long[] waiting;

  private int front;
  private int back;

  /** Made when first needed, since most outcomes get their segments ready cut. */
  private @Nullable AgeCuts cuts;

  private @Nullable LifelineSums sums;
  private int groups;
  private int from = PeriodsByDay.LAST_DAY;
  private int to = PeriodsByDay.FIRST_DAY;

  /**
   * @param tables where the sums of each group end up
   * @param outcomes how many others of its kind the thread may have
   * @param squared whether the squares of the times are wanted
   */
  Lifelines(
      Plan plan,
      @Nullable AgeBands ages,
      IntFunction<AgePeriodTable> tables,
      int outcomes,
      boolean squared) {

    this.squared = squared;

    this.ages = ages;
    bands = ages == null ? 1 : ages.count();
    this.plan = plan;
    calendar = plan.periodsByDay();
    this.tables = tables;
    mostCells =
        Math.min(
            MOST_CELLS, outcomes == 1 ? TableSize.limit() / 4 : 2 * TableSize.limit() / outcomes);
    waiting = new long[FIRST_WAITING + bands];
    back = waiting.length;
  }

  /**
   * Whether the day after one moment is in a later period than the day that ends at an earlier one.
   */
  boolean liesInLaterPeriod(double start, double earlierEnd) {
    return earlierEnd > PeriodsByDay.FIRST_DAY
        && start < PeriodsByDay.LAST_DAY
        && calendar.holding((int) start + 1) > calendar.holding((int) earlierEnd);
  }

  /** Whether a piece at risk can be told by its group, its days and the birth alone. */
  boolean suits(PersonRecords person, Piece piece) {
    return piece.exposure == Labels.UNEXPOSED && (ages == null || !person.statesAges);
  }

  /**
   * Adds a person who is at risk in (start, end] and at no other time in its cells, if the sums can
   * hold them.
   *
   * @param birth not after the first day at risk
   * @param status 0, or one more than the cause of an event at the end
   */
  boolean add(int group, double birth, double start, double end, int status, int weight) {
    if (status > Segment.CAUSES) {
      return false;
    }
    long[] segments = waiting;
    int after = cut(group, birth, start, end, segments, front);
    if (after < 0) {
      return false;
    }
    for (int at = front; weight < 0 && at < after; at++) {
      segments[at] = Segment.weighted(segments[at], weight);
    }
    front = after;
    // Without an event it is written in vain, which costs less than a branch that often goes wrong.
    segments[back - 1] = Segment.withCause(segments[after - 1], status - 1);
    back += -status >> (Integer.SIZE - 1);
    keepRoom();
    return true;
  }

  /** The most segments that one line is cut into. */
  int mostSegments() {
    return bands;
  }

  /** As {@link AgeCuts#cut}; negative if the sums cannot hold the line. */
  int cut(int group, double birth, double start, double end, long[] into, int at) {
    if (cuts == null) {
      cuts = new AgeCuts(ages);
    }
    double born = ages == null ? start : birth;
    return born > PeriodsByDay.FIRST_DAY && makeRoom(group, start, end)
        ? cuts.cut(group, (int) born, (int) start, (int) end, into, at)
        : -1;
  }

  /** Adds a segment for which room has been made. */
  void add(long segment) {
    waiting[front++] = segment;
    keepRoom();
  }

  /** The same for one that ends in an event. */
  void addWithEvent(long segment) {
    waiting[--back] = segment;
    add(segment);
  }

  /** Makes room for all that the lifelines of another outcome have room for. */
  void makeRoomLike(Lifelines other) {
    if (groups < other.groups || from > other.from || to < other.to) {
      resize(Math.max(groups, other.groups), Math.min(from, other.from), Math.max(to, other.to));
    }
  }

  /** Returns whether the sums can hold the groups up to one, in (start, end]. */
  private boolean makeRoom(int group, double start, double end) {
    return (group < groups && start >= from && end <= to) || grow(group, start, end);
  }

  private boolean grow(int group, double start, double end) {
    if (end > PeriodsByDay.LAST_DAY) {
      return false;
    }
    int moreGroups = group < groups ? groups : group + group / 4 + 1;
    // No time outside the study window is at risk.
    double earliest = Math.max(PeriodsByDay.FIRST_DAY, Math.min(plan.from, start));
    double latest = Math.min(PeriodsByDay.LAST_DAY, Math.max(plan.to, end));
    int earlier = start >= from ? from : (int) Math.max(earliest, start - SPARE_DAYS);
    int later = end <= to ? to : (int) Math.min(latest, end + SPARE_DAYS);
    long periods = calendar.holding(later) - calendar.holding(earlier + 1) + 1L;
    if (periods * moreGroups * bands > mostCells) {
      return false;
    }
    resize(moreGroups, earlier, later);
    return true;
  }

  private void resize(int moreGroups, int earlier, int later) {
    int first = calendar.holding(earlier + 1);
    int last = calendar.holding(later);
    groups = moreGroups;
    from = calendar.bounds[first];
    to = calendar.bounds[last + 1];
    LifelineSums larger =
        new LifelineSums(groups, bands, calendar, first, last - first + 1, squared);
    if (sums != null) {
      larger.takeOver(sums);
    }
    sums = larger;
  }

  /** Leaves room for one more line, and its event. */
  private void keepRoom() {
    if (back - front <= bands) {
      addWaiting();
    }
  }

  private void addWaiting() {
    if (sums != null) {
      sums.add(waiting, front, back);
    }
    if (waiting.length < MOST_WAITING) {
      waiting = new long[2 * waiting.length - bands];
    }
    front = 0;
    back = waiting.length;
  }

  /** Moves the sums of everyone so far to the tables. */
  void settle() {
    addWaiting();
    if (sums != null) {
      sums.addTo(tables);
    }
    sums = null;
  }
}
