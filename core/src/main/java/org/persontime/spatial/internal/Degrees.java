package org.persontime.spatial.internal;

import java.util.Optional;
import org.persontime.DataException;
import org.persontime.internal.Numbers;

/** Checks longitudes and latitudes. */
public final class Degrees {
  private Degrees() {}

  /** What is likely wrong with a pair, if it is no place on Earth. */
  public static Optional<String> mistake(double lon, double lat) {
    if (Math.abs(lon) <= 180 && Math.abs(lat) <= 90) {
      return Optional.empty();
    }
    if (Math.abs(lon) > 360 || Math.abs(lat) > 360) {
      return Optional.of(
          "The coordinates look projected, as in metres. Convert them to degrees on WGS 84"
              + " (EPSG:4326).");
    }
    return Optional.of(
        Math.abs(lon) <= 90 && Math.abs(lat) <= 180
            ? "The coordinates look swapped: a latitude lies between -90 and 90."
            : "Longitudes run from -180 to 180, and latitudes from -90 to 90.");
  }

  /** A pair that is out of range, in words. */
  public static String describe(double lon, double lat) {
    return "longitude "
        + Numbers.full(lon)
        + " and latitude "
        + Numbers.full(lat)
        + ", which are out of range";
  }

  /** Throws unless the pair is a place on Earth. The owner is a subject, like "Zone A". */
  public static void check(String owner, double lon, double lat) {
    Optional<String> mistake = mistake(lon, lat);
    if (mistake.isPresent()) {
      throw new DataException(owner + " has " + describe(lon, lat) + ". " + mistake.get());
    }
  }
}
