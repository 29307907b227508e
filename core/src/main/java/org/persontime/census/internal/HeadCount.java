package org.persontime.census.internal;

import org.persontime.DataException;

/**
 * The size of a population at one time.
 *
 * @param events those since the previous count
 */
public record HeadCount(double time, double population, long events) {
  /** Checks that the numbers are finite, and the counts not negative. */
  public HeadCount {
    if (!Double.isFinite(time) || !Double.isFinite(population) || population < 0 || events < 0) {
      throw new DataException(
          "A head count needs a time, and a population and events that are zero or more.");
    }
  }
}
