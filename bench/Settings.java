import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Times hospital, spatial and hotspots on synthetic data of two sizes. Run it from the project's
 * root as {@code java bench/Settings.java}. Each time is the median of three whole processes.
 */
public final class Settings {
  private static final int RUNS = 3;
  private static final int COLUMNS = 40;
  private static final int ROWS = 25;
  private static final int CORNERS_PER_SIDE = 25;
  private static final double SIDE_DEGREES = 0.01;

  private final Path folder;
  private final Random random = new Random(1);

  private interface Workload {
    /** Writes the data, and gives the arguments of the command that reads it. */
    List<String> prepare(int size) throws IOException;
  }

  private Settings(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("persontime-bench");
    try {
      Settings bench = new Settings(folder);
      bench.time(List.of("--version")); // The first run may have to build the program.
      System.out.println("| Command | Size | Seconds | Ten times the size | Seconds | Ratio |");
      System.out.println("|---|---|---|---|---|---|");
      bench.compare("hospital", "stays", 100_000, bench::hospital);
      bench.compare("spatial, 1,000 zones", "fixes", 100_000, bench::spatial);
      bench.compare("hotspots, 999 simulations", "zones", 300, bench::hotspots);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void compare(String name, String things, int size, Workload workload) throws Exception {
    double small = time(workload.prepare(size));
    double large = time(workload.prepare(10 * size));
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d %s | %.1f | %,d %s | %.1f | %.1f |%n",
        name, size, things, small, 10 * size, things, large, large / small);
  }

  private double time(List<String> arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("./persontime"));
    command.addAll(arguments);
    Path errors = folder.resolve("errors.txt");
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(errors.toFile())
              .start();
      if (process.waitFor() != 0) {
        throw new IllegalStateException(command + " failed:\n" + Files.readString(errors));
      }
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[RUNS / 2];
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
  private List<String> hospital(int size) throws IOException {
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
        "hospital", "--stays", path("stays.csv"), "--devices", path("devices.csv"),
        "--infections", path("infections.csv"), "--by", "ward", "--split", "period=month");
  }

  /** Random walks of 1,000 fixes a minute apart. About one step in three crosses a border. */
  private List<String> spatial(int size) throws IOException {
    writeZones();
    try (PrintWriter tracks = open("tracks.csv", "id,time,lon,lat")) {
      double x = 0;
      double y = 0;
      for (int i = 0; i < size; i++) {
        boolean first = i % 1000 == 0;
        x = first ? random.nextDouble(COLUMNS) : x + random.nextGaussian() / 4;
        y = first ? random.nextDouble(ROWS) : y + random.nextGaussian() / 4;
        Instant time = Instant.ofEpochSecond(1_700_000_000L + 60 * (i % 1000));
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
          "{\"type\":\"Feature\",\"properties\":{\"name\":" + zone + "},"
              + "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":" + ring + "}}");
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
  private List<String> hotspots(int size) throws IOException {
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
