package org.persontime.spatial.internal;

import java.util.List;
import org.persontime.estimate.Count;
import org.persontime.estimate.Per;
import org.persontime.followup.Ledger;

/**
 * Events and person-days by zone.
 *
 * @param cells those with any time at risk, by name, and then the one for no zone
 * @param ledger in days; the time supplied is that from each track's first fix to its last
 */
public record ZoneCounts(List<Cell> cells, Ledger ledger) {
  /**
   * The time at risk in one zone.
   *
   * @param zone its name, or {@link Zone#OUTSIDE}
   * @param areaKm2 NaN outside the zones
   */
  public record Cell(String zone, long people, Count count, double areaKm2) {
    /** Events per so many km² times person-time; NaN outside the zones. */
    public double areaRate(Per per) {
      return (double) count.events() / (count.in(per.unit()).personTime() * areaKm2) * per.amount();
    }
  }

  /** Copies the cells. */
  public ZoneCounts {
    cells = List.copyOf(cells);
  }
}
