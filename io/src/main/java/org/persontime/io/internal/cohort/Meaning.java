package org.persontime.io.internal.cohort;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.persontime.followup.internal.PersonRecords;

/**
 * All that a row of a side table says beside its times. Rows are many and their meanings few, so a
 * stored record holds only a code for it. A row in two code lists has two effects, each with a
 * subject and a level.
 */
final class Meaning {
  final SideTable.Role role;
  private final boolean forGood;

  /** A subject and a level in turn. They are read for each record, so they lie together. */
  private final int[] effects;

  /** One with no effect. {@code forGood} says whether a record without an end lasts for good. */
  Meaning(SideTable.Role role, boolean forGood) {
    this(role, forGood, new int[0]);
  }

  private Meaning(SideTable.Role role, boolean forGood, int[] effects) {
    this.role = role;
    this.forGood = forGood;
    this.effects = effects;
  }

  /**
   * The same with one more effect.
   *
   * @param subject the outcome of an event, the list of an index date, or the position of a
   *     covariate
   * @param level the cause of an event, or the level of an exposure or a covariate
   */
  Meaning with(int subject, int level) {
    int[] more = Arrays.copyOf(effects, effects.length + 2);
    more[effects.length] = subject;
    more[effects.length + 1] = level;
    return new Meaning(role, forGood, more);
  }

  int effects() {
    return effects.length / 2;
  }

  int subject(int effect) {
    return effects[2 * effect];
  }

  int level(int effect) {
    return effects[2 * effect + 1];
  }

  /** The same for an event in a faulty row. */
  Meaning faulty() {
    int[] changed = effects.clone();
    for (int level = 1; level < changed.length; level += 2) {
      changed[level] = PersonRecords.FAULTY;
    }
    return new Meaning(role, forGood, changed);
  }

  /** Adds a record of this meaning to a person's. Its end is NaN if it has none. */
  void addTo(PersonRecords person, double start, double endOrNone, int tag) {
    double end = !Double.isNaN(endOrNone) ? endOrNone : forGood ? Double.POSITIVE_INFINITY : start;
    for (int at = 0; at < effects.length; at += 2) {
      int subject = effects[at];
      int level = effects[at + 1];
      switch (role) {
        case EVENTS -> person.event(start, end < start ? start : end, level, subject);
        case EXPOSURE -> person.exposed(start, end, level, tag);
        case GAPS -> person.gap(start, end);
        case INDEX -> person.indexAt(start, subject);
        case COVARIATES -> person.covariate(subject, start, end, level, tag);
        case CENSORING -> person.censored(start);
        case OBSERVATION -> person.observationPeriod(start, end);
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Meaning that
        && role == that.role
        && forGood == that.forGood
        && Arrays.equals(effects, that.effects);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(effects) + role.ordinal();
  }
}
