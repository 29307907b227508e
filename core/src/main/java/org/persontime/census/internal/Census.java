package org.persontime.census.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.persontime.DataException;
import org.persontime.estimate.Count;
import org.persontime.internal.Numbers;
import org.persontime.time.Unit;
import org.persontime.time.internal.Axis;

/**
 * Person-time by the trapezoid rule: between two counts it is (P₀ + P₁) / 2 × (t₁ − t₀). That is
 * exact when the population changes at a steady pace between them.
 */
public final class Census {
  private Census() {}

  /**
   * The events and person-time between two counts. The events are those of the later one.
   *
   * @param unit the unit of the counts' times
   * @throws DataException unless the second count is the later
   */
  public static Count between(HeadCount earlier, HeadCount later, Unit unit) {
    double length = later.time() - earlier.time();
    if (length <= Axis.TOLERANCE) {
      throw new DataException(
          "The head count at " + Numbers.full(later.time()) + " is not after the one before it.");
    }
    return new Count(
        later.events(), (earlier.population() + later.population()) / 2 * length, unit);
  }

  /**
   * The total over the counts of one population, given in any order. The events of the earliest
   * count came before any person-time, and are no part of it; so one count alone gives zeros.
   */
  public static Count total(List<HeadCount> counts, Unit unit) {
    List<HeadCount> sorted = new ArrayList<>(counts);
    sorted.sort(Comparator.comparingDouble(HeadCount::time));
    Count total = new Count(0, 0, unit);
    for (int i = 1; i < sorted.size(); i++) {
      total = total.plus(between(sorted.get(i - 1), sorted.get(i), unit));
    }
    return total;
  }
}
