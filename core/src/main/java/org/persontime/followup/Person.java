package org.persontime.followup;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.persontime.DataException;
import org.persontime.time.Unit;
import org.persontime.time.internal.Axis;

/**
 * What is known of one person. It is immutable: each method gives a person with one more fact, and
 * facts may come in any order. All times are dates, or all are numbers.
 *
 * <pre>{@code
 * Person.of("A").with("sex", "F").born(1950.5).observed(2000, 2010).event(2008.25)
 * }</pre>
 */
public final class Person {
  enum Kind {
    ATTRIBUTE,
    BIRTH,
    OBSERVED,
    EVENT,
    CENSORED,
    GAP,
    EXPOSED
  }

  record Fact(Kind kind, double start, double end, String label, Map<String, String> attributes) {}

  private final String id;
  private final @Nullable Person earlier;
  private final @Nullable Fact latest;
  private final @Nullable Boolean dated;

  private Person(
      String id, @Nullable Person earlier, @Nullable Fact latest, @Nullable Boolean dated) {
    this.id = id;
    this.earlier = earlier;
    this.latest = latest;
    this.dated = dated;
  }

  /** A person of whom only the id is known. */
  public static Person of(String id) {
    return new Person(id, null, null, null);
  }

  /** The id, which no other person in a tabulation may have. */
  public String id() {
    return id;
  }

  /** An attribute to group by, which holds wherever a stretch of observation gives no other. */
  public Person with(String attribute, String value) {
    return new Person(
        id, this, new Fact(Kind.ATTRIBUTE, 0, 0, "", Map.of(attribute, value)), dated);
  }

  /** The time of birth, on the same clock as the other times. */
  public Person born(double time) {
    return plus(Kind.BIRTH, false, time, time, "", Map.of());
  }

  /** The day of birth. */
  public Person born(LocalDate date) {
    return plus(Kind.BIRTH, true, day(date), day(date), "", Map.of());
  }

  /** A stretch of observation. Stretches may overlap, and then count once. */
  public Person observed(double entry, double exit) {
    return observed(entry, exit, Map.of());
  }

  /** A stretch of observation. Stretches may overlap, and then count once. */
  public Person observed(LocalDate entry, LocalDate exit) {
    return observed(entry, exit, Map.of());
  }

  /** A stretch of observation, with attributes that hold during it. */
  public Person observed(double entry, double exit, Map<String, String> attributes) {
    return plus(Kind.OBSERVED, false, entry, exit, "", attributes);
  }

  /** A stretch of observation, with attributes that hold during it. */
  public Person observed(LocalDate entry, LocalDate exit, Map<String, String> attributes) {
    return plus(Kind.OBSERVED, true, day(entry), day(exit), "", attributes);
  }

  /** An event without duration or cause. */
  public Person event(double time) {
    return event(time, time, "");
  }

  /** An event without duration or cause. */
  public Person event(LocalDate date) {
    return event(date, date, "");
  }

  /** An event that lasts through an end, and has a cause, which may be empty. */
  public Person event(double time, double end, String cause) {
    return plus(Kind.EVENT, false, time, end, cause, Map.of());
  }

  /** An event that lasts through an end, and has a cause, which may be empty. */
  public Person event(LocalDate date, LocalDate end, String cause) {
    return plus(Kind.EVENT, true, day(date), day(end), cause, Map.of());
  }

  /** A time at which risk ends. The earliest wins, and an event at that time still counts. */
  public Person censored(double time) {
    return plus(Kind.CENSORED, false, time, time, "", Map.of());
  }

  /** A day on which risk ends. The earliest wins, and an event on that day still counts. */
  public Person censored(LocalDate date) {
    return plus(Kind.CENSORED, true, day(date), day(date), "", Map.of());
  }

  /** A span when the person is not at risk. */
  public Person gap(double start, double end) {
    return plus(Kind.GAP, false, start, end, "", Map.of());
  }

  /** A span when the person is not at risk. */
  public Person gap(LocalDate start, LocalDate end) {
    return plus(Kind.GAP, true, day(start), day(end), "", Map.of());
  }

  /** An episode of exposure at a level such as "exposed". An infinite end means for good. */
  public Person exposed(double start, double end, String level) {
    return plus(Kind.EXPOSED, false, start, end, level, Map.of());
  }

  /** An episode of exposure at a level such as "exposed". {@link LocalDate#MAX} means for good. */
  public Person exposed(LocalDate start, LocalDate end, String level) {
    return plus(Kind.EXPOSED, true, day(start), day(end), level, Map.of());
  }

  private double day(LocalDate date) {
    if (date.equals(LocalDate.MAX)) {
      return Double.POSITIVE_INFINITY;
    }
    if (date.getYear() < 1 || date.getYear() > 9999) {
      throw fault("the date " + date + " is outside the years 1 to 9999");
    }
    return (double) date.toEpochDay();
  }

  private Person plus(
      Kind kind,
      boolean isDate,
      double start,
      double end,
      String label,
      Map<String, String> attributes) {
    if (dated != null && dated != isDate) {
      throw fault("some times are dates and others numbers");
    }
    if (!Double.isFinite(start) || (kind == Kind.OBSERVED && !Double.isFinite(end))) {
      throw fault("a time is missing or infinite");
    }
    if (!(end >= start - Axis.TOLERANCE)) {
      Axis axis = isDate ? Axis.dates() : Axis.numbers(Unit.YEARS);
      throw fault("the end " + axis.format(end) + " is before the start " + axis.format(start));
    }
    Fact fact = new Fact(kind, start, Math.max(start, end), label, Map.copyOf(attributes));
    return new Person(id, this, fact, isDate);
  }

  DataException fault(String problem) {
    return new DataException("Person \"" + id + "\": " + problem + ".");
  }

  /** Whether the times are dates; null if there are none. */
  @Nullable Boolean dated() {
    return dated;
  }

  /** The facts, the latest first. */
  List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    for (Person person = this; person != null && person.latest != null; person = person.earlier) {
      facts.add(person.latest);
    }
    return facts;
  }
}
