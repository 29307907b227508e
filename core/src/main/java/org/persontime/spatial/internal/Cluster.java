package org.persontime.spatial.internal;

import java.util.List;

/**
 * A circle of zones in which the rate is higher than outside.
 *
 * @param zones their names, from the centre outward
 * @param expected the events that the overall rate implies for their person-time
 * @param ratio the rate inside over the rate outside; infinite if every event is inside
 * @param llr the log of the likelihood ratio
 * @param p the Monte Carlo p-value, which allows for all the circles tried; NaN without simulations
 */
public record Cluster(
    List<String> zones, long observed, double expected, double ratio, double llr, double p) {
  /** Copies the zones. */
  public Cluster {
    zones = List.copyOf(zones);
  }

  /** The zone at the centre. */
  public String centre() {
    return zones.get(0);
  }
}
