package org.persontime.hospital.internal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.persontime.DataException;

/** Stays that touch, with the ward in which each day ended and the devices that were in place. */
final class Admission {
  private static final int FIRST_DEVICE_ASSOCIATED_DAY = 3;

  /** Days that ended in one stay. */
  record Leg(Days days, Stay stay) {}

  private record Placement(Days days, boolean removed) {}

  private final long start;
  private long end;
  private Stay lastStay;
  private boolean discharged = true;
  private long repeatedNights;
  private final List<Leg> nights = new ArrayList<>();
  private final List<Stay> stays = new ArrayList<>();
  private final Map<String, List<Placement>> devices = new HashMap<>();

  private Admission(Stay first) {
    start = first.start().toEpochDay();
    end = start;
    lastStay = first;
  }

  /** A patient's admissions in order. A stay without an end runs through the last day's night. */
  static List<Admission> of(Patient patient, long lastDay) {
    List<Stay> stays = new ArrayList<>(patient.stays());
    // The sort is stable, so moves within one day keep the order in which they were listed.
    stays.sort(
        Comparator.comparing(Stay::start)
            .thenComparing(stay -> Objects.requireNonNullElse(stay.end(), LocalDate.MAX)));
    List<Admission> admissions = new ArrayList<>();
    for (Stay stay : stays) {
      if (admissions.isEmpty()
          || stay.start().toEpochDay() > admissions.get(admissions.size() - 1).end) {
        admissions.add(new Admission(stay));
      }
      admissions.get(admissions.size() - 1).extend(patient.id(), stay, lastDay);
    }
    return admissions;
  }

  private void extend(String id, Stay stay, long lastDay) {
    LocalDate left = stay.end();
    if (left == null && lastDay == Integer.MAX_VALUE) {
      throw new DataException(
          "A stay of patient " + id + " has no end. Give the last day under surveillance.");
    }
    long from = stay.start().toEpochDay();
    long to = left == null ? Math.max(from, lastDay + 1) : left.toEpochDay();
    long repeated = Math.min(to, end) - from;
    if (repeated > 0 && !stay.keys().equals(nights.get(nights.size() - 1).stay.keys())) {
      throw new DataException(
          "Patient " + id + " is in two groups on the night of " + stay.start() + ".");
    }
    repeatedNights += repeated;
    stays.add(stay);
    if (to > end) {
      nights.add(new Leg(new Days(end, to - 1), stay));
    }
    if (to >= end) {
      end = to;
      lastStay = stay;
      discharged = left != null;
    }
  }

  /** From the day of admission through the day of discharge. */
  Days days() {
    return new Days(start, end);
  }

  /** Nights that more than one stay holds, less the first copy. */
  long repeatedNights() {
    return repeatedNights;
  }

  /** The nights in the stays as they were written, and the day of discharge if that counts. */
  long suppliedDays(boolean midnights) {
    return end - start + repeatedNights + (countsLastDay(midnights) ? 1 : 0);
  }

  private boolean countsLastDay(boolean midnights) {
    return discharged && !midnights;
  }

  /** The patient-days. */
  List<Leg> legs(boolean midnights) {
    List<Leg> legs = new ArrayList<>(nights);
    if (countsLastDay(midnights)) {
      legs.add(new Leg(new Days(end, end), lastStay));
    }
    return legs;
  }

  /** Notes the part of a device's time that lies in this admission. */
  void place(DeviceUse use) {
    LocalDate removal = use.end();
    long last = removal == null ? end : removal.toEpochDay();
    devices
        .computeIfAbsent(use.device(), device -> new ArrayList<>())
        .add(new Placement(new Days(use.start().toEpochDay(), last), removal != null));
  }

  Set<String> devices() {
    return devices.keySet();
  }

  /** The runs of inpatient days with a device; for midnights, less each day of removal. */
  List<Days> runs(String device, boolean midnights) {
    List<Days> parts = new ArrayList<>();
    for (Placement placement : devices.getOrDefault(device, List.of())) {
      long last = placement.days.last() - (midnights && placement.removed ? 1 : 0);
      parts.add(new Days(placement.days.first(), last).within(days()));
    }
    return Days.runs(parts);
  }

  /** Whether an infection on a day would be associated with a device. */
  boolean associates(String device, long day) {
    for (Days run : runs(device, false)) {
      long eligible = run.first() + FIRST_DEVICE_ASSOCIATED_DAY - 1;
      if (eligible <= run.last() && new Days(eligible, run.last() + 1).holds(day)) {
        return true;
      }
    }
    return false;
  }

  /** The stay that answers for an infection on day 3 or later, up to the day after discharge. */
  Stay attribute(long day) {
    // The first ward of the day before is the one in which the day before that ended.
    Stay before = ending(day - 2);
    if (day >= end) {
      return before;
    }
    for (Stay stay : stays) {
      if (new Days(day - 1, day).holds(stay.start().toEpochDay())
          && !stay.ward().equals(before.ward())) {
        return before;
      }
    }
    return ending(day);
  }

  private Stay ending(long day) {
    return nights.stream().filter(leg -> leg.days.holds(day)).findFirst().orElseThrow().stay;
  }
}
