package org.persontime.spatial;

import java.time.Instant;
import org.persontime.spatial.internal.Degrees;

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
