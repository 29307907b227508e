package org.persontime.app.records;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.persontime.app.Program;

/**
 * A random cohort with random settings. Times are whole ticks: days on dates, and otherwise tenths
 * of a year, which floating point cannot hold exactly. They are drawn from a small pool, so that
 * events, entries, birthdays and the edges of gaps and episodes keep coinciding.
 */
final class RandomStudy {
  static final int NONE = Integer.MAX_VALUE / 2;

  record Stretch(int start, int end, String label) {}

  record Subject(
      String id,
      int birth,
      int death,
      List<Stretch> rows,
      List<Stretch> events,
      List<Stretch> gaps,
      List<Stretch> episodes) {}

  final Random random;
  final boolean dated;
  final boolean inclusive;
  final boolean recurrent;
  final boolean byCause;
  final boolean bySite;
  final boolean exposure;
  final boolean past;
  final boolean onTreatment;
  final int from;
  final int to;
  final int youngest;
  final int oldest;
  final int runIn;
  final int maxFollowup;
  final int washout;
  final int grace;
  final int lag;
  final List<String> splits = new ArrayList<>();
  final List<Subject> subjects = new ArrayList<>();
  final int[] ageBreaks = {0, 2, 3, 5};
  final int[] clockBreaks;
  private final int[] pool;

  RandomStudy(long seed, int people) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    dated = chance(0.6);
    pool =
        dated
            ? Stream.of(
                    "2018-12-31",
                    "2019-02-28",
                    "2019-03-30",
                    "2019-07-01",
                    "2019-12-31",
                    "2020-01-30",
                    "2020-02-29",
                    "2020-12-31",
                    "2021-02-28")
                .mapToInt(date -> (int) LocalDate.parse(date).toEpochDay())
                .toArray()
            : new int[] {20_180, 20_184, 20_190, 20_193, 20_200, 20_207, 20_210, 20_220};
    clockBreaks = dated ? new int[] {0, 1, 30, 365} : new int[] {0, 1, 3, 10};
    inclusive = dated && chance(0.5);
    recurrent = chance(0.6);
    byCause = chance(0.3);
    bySite = chance(0.5);
    exposure = chance(0.6);
    past = exposure && chance(0.4);
    onTreatment = exposure && chance(0.2);
    from = chance(0.3) ? pool[random.nextInt(3)] : NONE;
    to = chance(0.3) ? pool[pool.length - 1 - random.nextInt(3)] : NONE;
    youngest = chance(0.3) ? 2 : 0;
    oldest = chance(0.3) ? 5 : NONE;
    runIn = chance(0.3) ? length() : 0;
    maxFollowup = chance(0.2) ? clockBreaks[3] : NONE;
    washout = chance(0.6) ? length() : NONE;
    grace = exposure && chance(0.4) ? length() : 0;
    lag = exposure && chance(0.4) ? length() : 0;
    Stream.of("age", "period", "followup", "cumulative")
        .filter(scale -> chance(0.4) && (exposure || !scale.equals("cumulative")))
        .forEach(splits::add);
    Collections.shuffle(splits, random);
    for (int i = 0; i < people; i++) {
      subjects.add(subject(i % 3 == 0 ? "person-with-a-long-id-" + i : Integer.toString(i), i > 0));
    }
  }

  private boolean chance(double p) {
    return random.nextDouble() < p;
  }

  private int length() {
    return clockBreaks[random.nextInt(3)] + random.nextInt(2);
  }

  private int tick() {
    return pool[random.nextInt(pool.length)] + random.nextInt(3) - 1;
  }

  private Stretch stretch(String label) {
    int one = tick();
    int other = chance(0.3) ? one + length() : tick();
    return new Stretch(Math.min(one, other), Math.max(one, other), label);
  }

  private Subject subject(String id, boolean inCohort) {
    int years = 3 + random.nextInt(3);
    int birth =
        dated
            ? (int)
                LocalDate.ofEpochDay(pool[random.nextInt(pool.length)] + random.nextInt(2))
                    .minusYears(years)
                    .toEpochDay()
            : tick() - 10 * (years + 2);
    List<Stretch> rows = new ArrayList<>();
    for (int i = inCohort ? 1 + random.nextInt(3) : 0; i > 0; i--) {
      Stretch row = stretch(chance(0.5) ? "A" : "B");
      if (rows.stream().noneMatch(other -> !other.label.equals(row.label) && overlap(other, row))) {
        rows.add(row);
      }
    }
    List<Stretch> events = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      int time = tick();
      events.add(new Stretch(time, chance(0.3) ? time + length() : NONE, chance(0.5) ? "x" : "y"));
    }
    List<Stretch> gaps = Stream.generate(() -> stretch("")).limit(chance(0.3) ? 2 : 0).toList();
    List<Stretch> episodes = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      Stretch episode = stretch(chance(0.5) ? "low" : "high");
      if (episodes.stream()
          .noneMatch(other -> other.start == episode.start && !other.label.equals(episode.label))) {
        episodes.add(chance(0.1) ? new Stretch(episode.start, NONE, episode.label) : episode);
      }
    }
    return new Subject(id, birth, chance(0.2) ? tick() : NONE, rows, events, gaps, episodes);
  }

  private boolean overlap(Stretch one, Stretch other) {
    return Math.max(one.start, other.start) - (inclusive ? 1 : 0) < Math.min(one.end, other.end);
  }

  String time(int tick) {
    return tick == NONE
        ? ""
        : dated ? LocalDate.ofEpochDay(tick).toString() : Double.toString(tick / 10.0);
  }

  private String duration(int ticks) {
    return dated ? ticks + "d" : time(ticks);
  }

  /** Writes the four files, their rows shuffled. */
  void write(Program program) {
    write(
        program,
        "c.csv",
        "id,birth,death,entry,exit,site",
        Subject::rows,
        subject -> time(subject.birth) + "," + time(subject.death) + ",");
    write(program, "e.csv", "id,time,end,cause", Subject::events, subject -> "");
    write(program, "g.csv", "id,start,end,unused", Subject::gaps, subject -> "");
    write(program, "x.csv", "id,start,end,level", Subject::episodes, subject -> "");
  }

  private void write(
      Program program,
      String name,
      String header,
      Function<Subject, List<Stretch>> part,
      Function<Subject, String> constant) {
    List<String> lines = new ArrayList<>();
    for (Subject subject : subjects) {
      for (Stretch stretch : part.apply(subject)) {
        lines.add(
            subject.id
                + ","
                + constant.apply(subject)
                + time(stretch.start)
                + ","
                + time(stretch.end)
                + ","
                + stretch.label);
      }
    }
    Collections.shuffle(lines, random);
    lines.add(0, header);
    program.file(name, lines.toArray(String[]::new));
  }

  /** The files and every flag but the splits and --by-cause. */
  String atRiskFlags() {
    return "@c.csv --event-file @e.csv --gap-file @g.csv --censor death"
        + (dated ? " --unit days" : "")
        + (inclusive ? " --inclusive" : "")
        + (recurrent ? " --recurrent" : "")
        + (bySite ? " --by site" : "")
        + (exposure
            ? " --exposure-file @x.csv --grace " + duration(grace) + " --lag " + duration(lag)
            : "")
        + (past ? " --past" : "")
        + (onTreatment ? " --on-treatment" : "")
        + (from == NONE ? "" : " --from " + time(from))
        + (to == NONE ? "" : " --to " + time(to))
        + " --ages "
        + youngest
        + ":"
        + (oldest == NONE ? "" : oldest)
        + " --run-in "
        + duration(runIn)
        + (maxFollowup == NONE ? "" : " --max-followup " + duration(maxFollowup))
        + (washout == NONE ? "" : " --washout " + duration(washout));
  }

  String splitFlags() {
    String clock = dated ? "0,1,30,365d" : "0,0.1,0.3,1";
    Map<String, String> breaks =
        Map.of(
            "age",
            "0,2,3,5",
            "period",
            dated ? "year" : "2000:2030:1",
            "followup",
            clock,
            "cumulative",
            clock);
    return splits.stream()
        .map(scale -> " --split " + scale + "=" + breaks.get(scale))
        .collect(Collectors.joining());
  }

  String flags() {
    return atRiskFlags() + splitFlags() + (byCause ? " --by-cause" : "");
  }

  List<String> keys() {
    return Stream.concat(
            Stream.of(bySite ? "site" : "", exposure ? "exposure" : ""), splits.stream())
        .filter(key -> !key.isEmpty())
        .toList();
  }
}
