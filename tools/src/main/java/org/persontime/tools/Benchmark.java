package org.persontime.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Times whole processes on synthetic data, and prints each pair with its ratio as a row of a
 * Markdown table. Where two do the same job, their totals must agree. The data stay in {@code
 * target/benchmark}.
 */
public final class Benchmark {
  private static final List<String> SUITES =
      List.of(
          "peers",
          "exposure",
          "risk",
          "hazard",
          "heap",
          "scale",
          "start",
          "files",
          "records",
          "ohdsi",
          "settings",
          "trends");
  private static final String LEXIS = " --split age=0:85:5 --split period=year";

  private final Path folder = Path.of("target", "benchmark");
  private final long people;
  private final int runs;

  private Benchmark(long people, int runs) {
    this.people = people;
    this.runs = runs;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(arguments));
    Benchmark benchmark =
        new Benchmark(take(words, "--people", 10_000_000), (int) take(words, "--runs", 3));
    if (!SUITES.containsAll(words)) {
      System.err.println("The suites are " + String.join(", ", SUITES) + ".");
      System.exit(2);
    }
    Files.createDirectories(benchmark.folder);
    System.out.println("| Job | Took | Against | Took | Ratio |\n|---|---|---|---|---|");
    for (String suite : words.isEmpty() ? SUITES : words) {
      benchmark.run(suite);
    }
  }

  private static long take(List<String> words, String flag, long fallback) {
    int at = words.indexOf(flag);
    if (at < 0) {
      return fallback;
    }
    words.remove(at);
    return Long.parseLong(words.remove(at));
  }

  private void run(String suite) throws IOException, InterruptedException {
    switch (suite) {
      case "peers" -> peers();
      case "exposure" -> exposure();
      case "risk" -> risk();
      case "hazard" -> hazard();
      case "heap" -> heap();
      case "scale" -> scale();
      case "start" -> start();
      case "files" -> files();
      case "records" -> records();
      case "ohdsi" -> ohdsi();
      case "trends" -> trends();
      default -> settings();
    }
  }

  private void peers() throws IOException, InterruptedException {
    String cohort = registry(people).cohort();
    String r = "Rscript tools/peers.R %s " + cohort;
    Timing[] took =
        inTurn(
            table(cohort),
            r.formatted("fread"),
            r.formatted("pyears"),
            java(DuckDbPeer.class) + " " + cohort);
    String job = "Table, " + size(people);
    report(job, took[0], "R `fread` alone", took[1]);
    report(job, took[0], "R `fread` and `pyears`", took[2], "events", "person_time");
    report(job, took[0], "DuckDB", took[3], "events", "person_time");
  }

  private void exposure() throws IOException, InterruptedException {
    Registry data = registry(people / 10);
    Timing peer =
        time(
            "Rscript tools/peers.R tmerge "
                + data.cohort()
                + " "
                + data.exposure()
                + " "
                + data.events());
    report(
        "Exposure, " + size(people / 10),
        time(withSideFiles(data)),
        "R `tmerge` and `pyears`",
        peer,
        "events",
        "person_time");
  }

  private void risk() throws IOException, InterruptedException {
    String command = "./persontime risk %s --by sex --at 1,5,10y";
    String cohort = registry(people / 10).cohort();
    Timing ours = time(command.formatted(cohort));
    report(
        "Risk, " + size(people / 10),
        ours,
        "R `survfit`",
        time("Rscript tools/peers.R survfit " + cohort),
        "risk",
        "se");
    report(
        "Risk, " + size(people / 10),
        ours,
        size(people),
        time(command.formatted(registry(people).cohort())));
  }

  private void hazard() throws IOException, InterruptedException {
    Registry data = registry(people / 10);
    String[] files = {data.cohort(), data.exposure(), data.events()};
    String peer = "R `tmerge` and `coxph`";
    reportModel(
        "Cox, episodes of exposure, " + size(people / 10),
        time(
            "./persontime hazard %s --exposure-file %s --event-file %s --factors exposure,sex,region"
                .formatted(files[0], files[1], files[2])),
        peer,
        time("Rscript tools/peers.R coxph_episodes " + String.join(" ", files)));
    String model =
        "./persontime hazard %s --time-unit days --event status=1 --competing status=2 --linear"
            + " age,score --factors ";
    reportModel(
        "Cox, one change and two measurements, " + size(people / 10),
        time(model.formatted(data.patients()) + "exposure,sex --exposed-from treated"),
        peer,
        time("Rscript tools/peers.R coxph_treated " + data.patients()));
    String fineGray = model + "sex --subdistribution";
    String few = registry(people / 500).patients();
    Timing ours = time(fineGray.formatted(few));
    String job = "Fine-Gray, " + size(people / 500);
    reportModel(job, ours, "R `crr`", time("Rscript tools/peers.R crr " + few));
    report(
        job, ours, size(people / 50), time(fineGray.formatted(registry(people / 50).patients())));
  }

  /** R stops its iterations sooner than we do. */
  private static void reportModel(String job, Timing ours, String against, Timing peer) {
    for (String column : List.of("coefficient", "se")) {
      if (!(Math.abs(ours.sum(column) - peer.sum(column)) < 1e-6)) {
        throw new IllegalStateException(job + " and " + against + " differ in " + column + ".");
      }
    }
    report(job, ours, against, peer);
  }

  private void heap() throws IOException, InterruptedException {
    String command = withSideFiles(registry(people));
    Timing roomy = time(command);
    reportSmallHeap("Exposure, " + size(people), roomy, command);
    report(
        "Exposure, " + size(people / 10),
        time(withSideFiles(registry(people / 10))),
        size(people),
        roomy);
  }

  private void reportSmallHeap(String job, Timing roomy, String command)
      throws IOException, InterruptedException {
    Timing tight = time("env JAVA_OPTS=-Xmx512m " + command);
    if (!roomy.output().equals(tight.output())) {
      throw new IllegalStateException("The table differs under a small heap.");
    }
    report(job, roomy, "The same in a 512 MB heap", tight);
  }

  private void scale() throws IOException, InterruptedException {
    Timing smaller = time(table(registry(people / 10).cohort()));
    for (long size = people; size <= 10 * people; size *= 10) {
      Timing larger = time(table(registry(size).cohort()));
      report("Table, " + size(size / 10), smaller, size(size), larger);
      smaller = larger;
    }
  }

  private void start() throws IOException, InterruptedException {
    Timing hello =
        Timing.of(List.of("java", "-cp", "target/tools", Hello.class.getName()), 10 * runs, folder);
    report(
        "Java printing a line",
        hello,
        "`calc rate`",
        Timing.of(words("./persontime calc rate --events 50 --time 4250"), 10 * runs, folder));
  }

  private void files() throws IOException, InterruptedException {
    Registry data = registry(people);
    String job = "Table, " + size(people);
    Timing[] took =
        inTurn(table(data.cohort()), table(data.europeanCohort()), table(data.cohortWithRepeat()));
    report(job, took[0], "Semicolons and day-first dates", took[1], "events", "person_time");
    report(job, took[0], "The first row again at the end", took[2], "events", "person_time");
  }

  private void settings() throws IOException, InterruptedException {
    SettingsData data = new SettingsData(folder);
    report(
        "`hospital`, 100,000 stays",
        ours(data.hospital(100_000)),
        "1,000,000 stays",
        ours(data.hospital(1_000_000)));
    report(
        "`spatial`, 100,000 fixes in 1,000 zones",
        ours(data.spatial(100_000)),
        "1,000,000 fixes",
        ours(data.spatial(1_000_000)));
    report(
        "`hotspots`, 300 zones",
        ours(data.hotspots(300)),
        "3,000 zones",
        ours(data.hotspots(3000)));
  }

  private void records() throws IOException, InterruptedException {
    Extract data = new Extract(folder, people / 10);
    String lists = data.lists(Extract.CONDITIONS);
    String job = Extract.CONDITIONS + " conditions, " + size(people / 10);
    Timing all = besideSql(job + ", CSV", data.tables(), lists);
    besideSql(job + ", Parquet", data.parquetTables(), lists);
    report("Ten of them", time(conditions(data.tables(), data.lists(10))), job, all);
    reportSmallHeap(job, all, conditions(data.tables(), lists));
  }

  /** Every cell must have the same events and the same days in both tables. */
  private Timing besideSql(String job, List<String> tables, String lists)
      throws IOException, InterruptedException {
    Timing[] took =
        inTurn(
            conditions(tables, lists),
            java(ConditionsPeer.class) + " " + String.join(" ", tables) + " " + lists);
    Timing ours = took[0];
    Timing peer = took[1];
    if (!ours.sortedRows(ConditionsPeer.COLUMNS).equals(peer.sortedRows(ConditionsPeer.COLUMNS))) {
      throw new IllegalStateException(job + " and DuckDB differ in some cells.");
    }
    report(job, ours, "DuckDB", peer);
    return ours;
  }

  private static String conditions(List<String> tables, String lists) {
    return ("./persontime rates %s --id patid --entry regstart --exit regend --join %s --censor"
                + " death --from 2005-01-01 --to 2024-12-31 --run-in 365d --unit days --by sex"
                + " --event-file %s --columns time=date --codes %s")
            .formatted(tables.get(0), tables.get(1), tables.get(2), lists)
        + LEXIS;
  }

  private void ohdsi() throws IOException, InterruptedException {
    Path cdm = OmopData.write(folder, people / 50);
    report(
        "`rates --omop`, one outcome, " + size(people / 50),
        time(
            "./persontime rates --omop %s --target-cohort 1 --outcome-cohort 101 --outcome-ends"
                    .formatted(cdm)
                + " --recurrent --washout 30d --by sex --split age=18,35,50,65,75 --split"
                + " period=year"),
        "`ohdsi`, 20 outcomes",
        time("./persontime ohdsi %s --omop %s".formatted(cdm.resolve("design.json"), cdm)));
  }

  private void trends() throws IOException, InterruptedException {
    TrendsData data = new TrendsData(folder);
    String weeks = data.weekly(200);
    report(
        "Farrington, 26 weeks of 200 series",
        time(
            "./persontime monitor %s --by series --method farrington --from %s"
                .formatted(weeks, TrendsData.FROM)),
        "R `farringtonFlexible`",
        time("Rscript tools/farrington.R " + weeks + " " + TrendsData.FROM),
        "events",
        "threshold");
    for (int[] size : new int[][] {{1, 50}, {200, 50}, {1, 500}}) {
      String trend = "./persontime trend " + data.yearly(size[0], size[1]) + " --by series";
      report(
          "`trend`, %d series of %d periods".formatted(size[0], size[1]),
          time(trend),
          "Up to five joinpoints",
          time(trend + " --joinpoints 5"));
    }
  }

  private Registry registry(long size) {
    return new Registry(folder, size);
  }

  private static String table(String cohort) {
    return "./persontime rates " + cohort + " --by sex,region" + LEXIS;
  }

  private static String withSideFiles(Registry data) throws IOException {
    return "./persontime rates "
        + data.cohort()
        + " --by sex --exposure-file "
        + data.exposure()
        + " --event-file "
        + data.events()
        + LEXIS;
  }

  private static String java(Class<?> main) {
    return "java -cp target/tools:target/launcher/lib/* " + main.getName();
  }

  private static String size(long count) {
    return String.format(Locale.ROOT, "%,d people", count);
  }

  private static List<String> words(String line) {
    return List.of(line.split(" ", 0));
  }

  private Timing time(String line) throws IOException, InterruptedException {
    return Timing.of(words(line), runs, folder);
  }

  /** Commands take turns, so that a spell in which the machine is slow meets them all. */
  private Timing[] inTurn(String... lines) throws IOException, InterruptedException {
    Timing[] fastest = new Timing[lines.length];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < lines.length; i++) {
        Timing now = Timing.of(words(lines[i]), 1, folder);
        fastest[i] = run == 0 || now.seconds() < fastest[i].seconds() ? now : fastest[i];
      }
    }
    return fastest;
  }

  private Timing ours(List<String> arguments) throws IOException, InterruptedException {
    return time("./persontime " + String.join(" ", arguments));
  }

  private static void report(
      String job, Timing first, String against, Timing second, String... sameTotals) {
    for (String column : sameTotals) {
      if (!(Math.abs(first.sum(column) / second.sum(column) - 1) < 1e-9)) {
        throw new IllegalStateException(
            job
                + " and "
                + against
                + " differ in "
                + column
                + ": "
                + first.sum(column)
                + " and "
                + second.sum(column));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %s | %.1f |%n",
        job,
        first,
        against,
        second,
        second.seconds() / first.seconds());
  }
}
