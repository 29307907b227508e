package org.persontime.hospital.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Classes the infections of one patient. */
final class InfectionRules {
  private static final int LAST_DAY_PRESENT_ON_ADMISSION = 2;
  private static final int REPEAT_WINDOW_DAYS = 14;

  private record Window(long admitted, String type) {}

  private final Surveillance rules;
  private final Patient patient;
  private final List<Admission> admissions;
  private final Map<Window, Long> lastBlockedDay = new HashMap<>();

  private InfectionRules(Surveillance rules, Patient patient, List<Admission> admissions) {
    this.rules = rules;
    this.patient = patient;
    this.admissions = admissions;
  }

  /** A finding for each infection, in order of date. */
  static List<Finding> apply(Surveillance rules, Patient patient, List<Admission> admissions) {
    List<Infection> infections = new ArrayList<>(patient.infections());
    infections.sort(Comparator.comparing(Infection::date).thenComparing(Infection::type));
    InfectionRules judge = new InfectionRules(rules, patient, admissions);
    List<Finding> findings = new ArrayList<>();
    for (Infection infection : infections) {
      findings.add(judge.classify(infection));
    }
    return findings;
  }

  private Finding classify(Infection infection) {
    long day = infection.date().toEpochDay();
    // The day after a discharge belongs to that admission, even if another starts on it.
    for (Admission admission : admissions) {
      if (admission.days().first() <= day && day <= admission.days().last() + 1) {
        return classify(infection, day, admission);
      }
    }
    return uncounted(
        infection,
        admissions.isEmpty() ? Finding.Verdict.UNKNOWN_ID : Finding.Verdict.UNOBSERVED,
        0);
  }

  private Finding classify(Infection infection, long day, Admission admission) {
    Window window = new Window(admission.days().first(), infection.type());
    boolean repeat = day <= lastBlockedDay.getOrDefault(window, Long.MIN_VALUE);
    if (!repeat) {
      lastBlockedDay.put(window, day + REPEAT_WINDOW_DAYS - 1);
    }
    int admissionDay = Math.toIntExact(day - window.admitted + 1);
    if (day < rules.firstDay || day > rules.lastDay) {
      return uncounted(infection, Finding.Verdict.OUTSIDE_WINDOW, admissionDay);
    }
    if (admissionDay <= LAST_DAY_PRESENT_ON_ADMISSION) {
      return uncounted(infection, Finding.Verdict.PRESENT_ON_ADMISSION, admissionDay);
    }
    if (repeat) {
      return uncounted(infection, Finding.Verdict.REPEAT, admissionDay);
    }
    List<String> devices =
        rules.links.getOrDefault(infection.type(), Set.of()).stream()
            .filter(device -> admission.associates(device, day))
            .toList();
    return new Finding(
        patient.id(),
        infection,
        Finding.Verdict.AT_RISK,
        admissionDay,
        admission.attribute(day),
        devices);
  }

  private Finding uncounted(Infection infection, Finding.Verdict verdict, int admissionDay) {
    return new Finding(patient.id(), infection, verdict, admissionDay, null, List.of());
  }
}
