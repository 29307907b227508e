package org.persontime.spatial.internal;

import java.time.Instant;

/**
 * Where someone was at an instant.
 *
 * @param epochMilli milliseconds since the start of 1970, UTC
 */
public record Fix(long epochMilli, double lon, double lat) {
  /** Checks that the coordinates are degrees, and names the likely mistake if not. */
  public Fix {
    Degrees.check("A fix", lon, lat);
  }

  /** A fix at an instant, to the millisecond. */
  public static Fix at(Instant time, double lon, double lat) {
    return new Fix(time.toEpochMilli(), lon, lat);
  }

  /** Whether another fix is at the same place. */
  public boolean coincides(Fix other) {
    return lat == other.lat && (lon - other.lon) % 360 == 0;
  }
}
