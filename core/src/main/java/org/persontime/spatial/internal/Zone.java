package org.persontime.spatial.internal;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.persontime.DataException;

/**
 * A named part of the Earth's surface.
 *
 * @param shape a polygon or multipolygon, which may have holes, and must not change afterwards. One
 *     that crosses the date line is cut in two there, as in GeoJSON
 */
public record Zone(String name, Geometry shape) {
  /** The name under which time in no zone is tabulated. */
  public static final String OUTSIDE = "outside";

  private static final double LONGEST_GEODESIC_DEGREES = 10;
  private static final double STEP_DEGREES = 0.1;

  /** Checks the name, and that the shape is an area in degrees. */
  public Zone {
    if (name.equals(OUTSIDE)) {
      throw new DataException(
          "No zone may be named \"outside\": that names the time in no zone. Rename it.");
    }
    if (!(shape instanceof Polygonal) || shape.isEmpty()) {
      throw new DataException(
          "Zone " + name + " has no area. Draw it as a polygon or multipolygon.");
    }
    String owner = "Zone " + name;
    for (Coordinate corner : shape.getCoordinates()) {
      Degrees.check(owner, corner.x, corner.y);
    }
  }

  /**
   * The area on the WGS 84 ellipsoid (Karney 2013), less any holes. Edges are taken as geodesics,
   * as GIS tools take them. Those of over 10° part visibly from the straight line in longitude and
   * latitude that bounds the zone, and follow that line instead.
   */
  public double areaKm2() {
    double squareMetres = 0;
    for (int i = 0; i < shape.getNumGeometries(); i++) {
      Polygon part = (Polygon) shape.getGeometryN(i);
      squareMetres += enclosed(part.getExteriorRing());
      for (int hole = 0; hole < part.getNumInteriorRing(); hole++) {
        squareMetres -= enclosed(part.getInteriorRingN(hole));
      }
    }
    return squareMetres / 1e6;
  }

  private static double enclosed(LinearRing ring) {
    PolygonArea area = new PolygonArea(Geodesic.WGS84, false);
    Coordinate[] corners = ring.getCoordinates();
    for (int i = 1; i < corners.length; i++) {
      Coordinate from = corners[i - 1];
      Coordinate to = corners[i];
      double length = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
      int steps = length > LONGEST_GEODESIC_DEGREES ? (int) (length / STEP_DEGREES) : 1;
      for (int step = 0; step < steps; step++) {
        area.AddPoint(
            from.y + (to.y - from.y) * step / steps, from.x + (to.x - from.x) * step / steps);
      }
    }
    // The ring divides the globe in two, and its sense tells which part is the inside.
    double signed = area.Compute(!Orientation.isCCW(corners), true).area;
    return signed < -1 ? signed + Geodesic.WGS84.EllipsoidArea() : Math.abs(signed);
  }
}
