package org.persontime.spatial.internal;

import org.persontime.DataException;
import org.persontime.estimate.Count;

/**
 * A zone as the scan sees it: a point, with its events and person-time.
 *
 * @param x its longitude, or its place on a plane
 * @param y its latitude, or its place on a plane
 */
public record Site(String name, double x, double y, Count count) {
  /** Checks that the point is finite, and that events come with person-time. */
  public Site {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new DataException("Zone " + name + " has no coordinates.");
    }
    if (count.events() > 0 && count.personTime() == 0) {
      throw new DataException("Zone " + name + " has events and no person-time. Correct its rows.");
    }
  }
}
