package org.persontime.io.internal.spatial;

import java.util.Optional;
import org.persontime.io.internal.table.BadRow;
import org.persontime.spatial.internal.Degrees;

/** Rejects rows whose coordinates are no place on Earth. */
public final class Places {
  private Places() {}

  /** The lead comes before the word "longitude" in the fault. */
  public static void check(double lon, double lat, String lead) {
    Optional<String> mistake = Degrees.mistake(lon, lat);
    if (mistake.isPresent()) {
      throw new BadRow(lead + Degrees.describe(lon, lat), mistake.get());
    }
  }
}
