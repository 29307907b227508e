package org.persontime.app.records;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.persontime.internal.Numbers;

/**
 * The rules of time at risk, applied word for word to one tick after another. It shares no code
 * with the kernel.
 */
final class NaiveCount {
  private static final int NONE = RandomStudy.NONE;

  /** One observed tick of one person. */
  record Tick(
      RandomStudy.Subject subject,
      int time,
      String reason,
      List<String> keys,
      List<String> causes) {}

  final List<Tick> ticks = new ArrayList<>();
  final Map<String, Long> time = new TreeMap<>();
  final Map<String, Long> events = new TreeMap<>();
  private final RandomStudy study;

  NaiveCount(RandomStudy study) {
    this.study = study;
    study.subjects.forEach(this::count);
  }

  private boolean covers(int start, int end, int tick) {
    return tick <= end && (study.inclusive ? tick >= start : tick > start);
  }

  private List<RandomStudy.Stretch> covering(List<RandomStudy.Stretch> stretches, int tick) {
    return stretches.stream()
        .filter(stretch -> covers(stretch.start(), stretch.end(), tick))
        .toList();
  }

  private void count(RandomStudy.Subject subject) {
    events.merge("supplied", (long) subject.events().size(), Long::sum);
    if (subject.rows().isEmpty()) {
      events.merge("unknown_id", (long) subject.events().size(), Long::sum);
      return;
    }
    int first =
        Stream.concat(subject.rows().stream(), subject.episodes().stream())
            .mapToInt(RandomStudy.Stretch::start)
            .min()
            .orElseThrow();
    int last = subject.rows().stream().mapToInt(RandomStudy.Stretch::end).max().orElseThrow();
    Set<Integer> treated = firstRun(subject, first, last);
    int origin = NONE;
    int firstCouldBeAtRisk = NONE;
    int unbroken = 0;
    int cumulative = 0;
    int unobserved = distinctEvents(subject, tick -> true).size();
    events.merge("overlap", (long) subject.events().size() - unobserved, Long::sum);
    boolean ended = false;
    for (int tick = first; tick <= last; tick++) {
      String level = level(subject, tick);
      cumulative += isExposed(level) ? 1 : 0;
      List<RandomStudy.Stretch> rows = covering(subject.rows(), tick);
      unbroken = rows.isEmpty() ? 0 : unbroken + 1;
      if (rows.isEmpty()) {
        continue;
      }
      origin = Math.min(origin, tick - 1);
      String reason = exclusion(subject, tick, unbroken, origin, treated);
      if (reason == null) {
        firstCouldBeAtRisk = Math.min(firstCouldBeAtRisk, tick);
        reason = suspension(subject, tick, firstCouldBeAtRisk, ended);
      }
      int now = tick;
      List<String> causes =
          distinctEvents(subject, when -> when == now).stream()
              .map(RandomStudy.Stretch::label)
              .toList();
      ended |= reason.equals("at_risk") && !causes.isEmpty() && !study.recurrent;
      unobserved -= causes.size();
      time.merge("supplied", (long) rows.size(), Long::sum);
      time.merge("overlap", rows.size() - 1L, Long::sum);
      time.merge(reason, 1L, Long::sum);
      events.merge(reason, (long) causes.size(), Long::sum);
      Map<String, String> keys =
          Map.of(
              "site",
              rows.get(0).label(),
              "exposure",
              level,
              "age",
              ""
                  + Arrays.stream(study.ageBreaks)
                      .filter(age -> age <= age(subject, now))
                      .max()
                      .orElse(0),
              "period",
              "" + (study.dated ? LocalDate.ofEpochDay(tick).getYear() : (tick - 1) / 10),
              "followup",
              clockBand(tick - origin),
              "cumulative",
              clockBand(cumulative));
      ticks.add(
          new Tick(subject, tick, reason, study.keys().stream().map(keys::get).toList(), causes));
    }
    events.merge("unobserved", (long) unobserved, Long::sum);
  }

  private List<RandomStudy.Stretch> distinctEvents(RandomStudy.Subject subject, IntPredicate when) {
    return subject.events().stream()
        .filter(event -> when.test(event.start()))
        .map(event -> new RandomStudy.Stretch(event.start(), 0, study.byCause ? event.label() : ""))
        .distinct()
        .toList();
  }

  private String clockBand(int reading) {
    int start = Arrays.stream(study.clockBreaks).filter(value -> value < reading).max().orElse(0);
    return Numbers.full(study.dated ? start : start / 10.0);
  }

  private int age(RandomStudy.Subject subject, int tick) {
    return study.dated
        ? LocalDate.ofEpochDay(subject.birth()).until(LocalDate.ofEpochDay(tick)).getYears()
        : (tick - subject.birth() - 1) / 10;
  }

  private String exclusion(
      RandomStudy.Subject subject, int tick, int unbroken, int origin, Set<Integer> treated) {
    if (unbroken <= study.runIn) {
      return "run_in";
    }
    if (tick > study.to
        || (study.from != NONE && (study.dated ? tick < study.from : tick <= study.from))) {
      return "outside_window";
    }
    if (age(subject, tick) < study.youngest || age(subject, tick) >= study.oldest) {
      return "outside_ages";
    }
    if (tick > subject.death() || tick - origin > study.maxFollowup) {
      return "censored";
    }
    if (!covering(subject.gaps(), tick).isEmpty()) {
      return "gap";
    }
    return study.onTreatment && !treated.contains(tick) ? "off_treatment" : null;
  }

  private String suspension(
      RandomStudy.Subject subject, int tick, int firstCouldBeAtRisk, boolean ended) {
    int washout = study.washout == NONE && study.recurrent ? 0 : study.washout;
    OptionalInt earliest =
        subject.events().stream()
            .filter(
                event ->
                    tick > event.start()
                        && tick <= (event.end() == NONE ? event.start() : event.end()) + washout)
            .mapToInt(RandomStudy.Stretch::start)
            .min();
    if (earliest.orElse(NONE) < firstCouldBeAtRisk) {
      return "prevalent";
    }
    return ended || earliest.isPresent() ? "after_event" : "at_risk";
  }

  private String level(RandomStudy.Subject subject, int tick) {
    int then = tick - study.lag;
    boolean isPast =
        study.past
            && subject.episodes().stream().anyMatch(episode -> episode.end() + study.grace < then);
    return subject.episodes().stream()
        .filter(episode -> covers(episode.start(), episode.end() + study.grace, then))
        .max(Comparator.comparingInt(RandomStudy.Stretch::start))
        .map(RandomStudy.Stretch::label)
        .orElse(isPast ? "past" : "unexposed");
  }

  static boolean isExposed(String level) {
    return level.equals("low") || level.equals("high");
  }

  private Set<Integer> firstRun(RandomStudy.Subject subject, int first, int last) {
    Set<Integer> run = new HashSet<>();
    boolean meets = false;
    for (int tick = first; tick <= last && study.onTreatment; tick++) {
      if (isExposed(level(subject, tick))) {
        run.add(tick);
        meets |= !covering(subject.rows(), tick).isEmpty();
      } else if (meets) {
        break;
      } else {
        run.clear();
      }
    }
    return run;
  }
}
