package org.persontime.tools;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Synthetic hospitals, tracks and zones. Each method writes its data, and gives the command for it.
 */
final class SettingsData {
  private static final int COLUMNS = 40;
  private static final int ROWS = 25;
  private static final int CORNERS_PER_SIDE = 25;
  private static final double SIDE_DEGREES = 0.01;

  private final Path folder;
  private final Random random = new Random(1);

  SettingsData(Path folder) {
    this.folder = folder;
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  private PrintWriter open(String name, String header) throws IOException {
    PrintWriter out = new PrintWriter(Files.newBufferedWriter(folder.resolve(name)));
    out.println(header);
    return out;
  }

  /** Two stays a patient in 30 wards over five years; a third have a line, and 2% an infection. */
  List<String> hospital(int size) throws IOException {
    try (PrintWriter stays = open("stays.csv", "id,ward,start,end");
        PrintWriter devices = open("devices.csv", "id,device,start,end");
        PrintWriter infections = open("infections.csv", "id,time,type")) {
      for (int id = 0; id < size / 2; id++) {
        LocalDate admitted = LocalDate.of(2020, 1, 1).plusDays(random.nextInt(1826));
        LocalDate moved = admitted.plusDays(1 + random.nextInt(7));
        LocalDate discharged = moved.plusDays(1 + random.nextInt(10));
        stays.println(id + ",W" + random.nextInt(30) + "," + admitted + "," + moved);
        stays.println(id + ",W" + random.nextInt(30) + "," + moved + "," + discharged);
        if (id % 3 == 0) {
          devices.println(id + ",central_line," + admitted + "," + moved.plusDays(1));
        }
        if (id % 50 == 0) {
          infections.println(id + "," + moved + ",bsi");
        }
      }
    }
    return List.of(
        "hospital",
        "--stays",
        path("stays.csv"),
        "--devices",
        path("devices.csv"),
        "--infections",
        path("infections.csv"),
        "--by",
        "ward",
        "--split",
        "period=month");
  }

  /** Random walks of 1,000 fixes a minute apart. About one step in three crosses a border. */
  List<String> spatial(int size) throws IOException {
    writeZones();
    try (PrintWriter tracks = open("tracks.csv", "id,time,lon,lat")) {
      double x = 0;
      double y = 0;
      for (int i = 0; i < size; i++) {
        boolean first = i % 1000 == 0;
        x = first ? random.nextDouble(COLUMNS) : x + random.nextGaussian() / 4;
        y = first ? random.nextDouble(ROWS) : y + random.nextGaussian() / 4;
        Instant time = Instant.ofEpochSecond(1_700_000_000L + 60L * (i % 1000));
        tracks.println(i / 1000 + "," + time + "," + place(x, y));
      }
    }
    return List.of("spatial", "--tracks", path("tracks.csv"), "--zones", path("zones.geojson"));
  }

  /** A grid of zones with 100 corners each. */
  private void writeZones() throws IOException {
    StringJoiner features =
        new StringJoiner(",\n", "{\"type\":\"FeatureCollection\",\"features\":[", "]}");
    int[][] headings = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (int zone = 0; zone < COLUMNS * ROWS; zone++) {
      int x = zone % COLUMNS * CORNERS_PER_SIDE;
      int y = zone / COLUMNS * CORNERS_PER_SIDE;
      StringJoiner ring = new StringJoiner("],[", "[[[", "]]]");
      for (int corner = 0; corner <= 4 * CORNERS_PER_SIDE; corner++) {
        ring.add(place((double) x / CORNERS_PER_SIDE, (double) y / CORNERS_PER_SIDE));
        x += headings[corner / CORNERS_PER_SIDE % 4][0];
        y += headings[corner / CORNERS_PER_SIDE % 4][1];
      }
      features.add(
          "{\"type\":\"Feature\",\"properties\":{\"name\":"
              + zone
              + "},"
              + "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":"
              + ring
              + "}}");
    }
    Files.writeString(folder.resolve("zones.geojson"), features.toString());
  }

  /** A point of the grid, bent so that borders wind, as longitude and latitude. */
  private static String place(double x, double y) {
    double lon = 10 + SIDE_DEGREES * (x + Math.sin(5 * y) / 10);
    double lat = 50 + SIDE_DEGREES * (y + Math.sin(5 * x) / 10);
    return Math.round(lon * 1e6) / 1e6 + "," + Math.round(lat * 1e6) / 1e6;
  }

  /** About 10 events a zone, at one rate. The work grows with the square of the zones. */
  List<String> hotspots(int size) throws IOException {
    try (PrintWriter counts = open("counts.csv", "zone,lon,lat,events,person_time")) {
      for (int zone = 0; zone < size; zone++) {
        int years = 500 + random.nextInt(1000);
        long events = random.doubles(years).filter(draw -> draw < 0.01).count();
        String point = place(random.nextDouble(COLUMNS), random.nextDouble(ROWS));
        counts.println(zone + "," + point + "," + events + "," + years);
      }
    }
    return List.of("hotspots", path("counts.csv"), "--lon", "lon", "--lat", "lat");
  }
}
