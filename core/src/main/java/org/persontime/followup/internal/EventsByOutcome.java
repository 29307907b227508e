package org.persontime.followup.internal;

import java.util.Arrays;

/** Picks the events of one outcome from all of a person's, for the kernel to walk with. */
final class EventsByOutcome {
  static final int NONE = -1;

  /** For each outcome, its first event; and for each event, the next of its outcome. */
  private int[] first = {};

  private int[] next = {};
  private int[] outcomes = {};

  static void selectNone(PersonRecords person) {
    person.events.truncate(0);
    person.history.truncate(0);
    person.faultyEvents = 0;
  }

  static void selectOnly(PersonRecords person, int outcome) {
    selectNone(person);
    for (int i = 0; i < person.allEvents.size(); i++) {
      if (person.allEvents.tag(i) == outcome) {
        add(person, i);
      }
    }
    putInOrder(person);
  }

  /**
   * Sorts a person's events by outcome, and returns how many outcomes they have. Each must then be
   * selected, or taken.
   */
  int sort(PersonRecords person) {
    Spans all = person.allEvents;
    if (next.length < all.size()) {
      next = new int[2 * all.size()];
      outcomes = new int[next.length];
    }
    int count = 0;
    for (int i = 0; i < all.size(); i++) {
      int outcome = all.tag(i);
      if (outcome >= first.length) {
        int known = first.length;
        first = Arrays.copyOf(first, 2 * outcome + 1);
        Arrays.fill(first, known, first.length, NONE);
      }
      if (first[outcome] == NONE) {
        outcomes[count++] = outcome;
      }
      next[i] = first[outcome];
      first[outcome] = i;
    }
    return count;
  }

  /** One of the person's outcomes, by its position from 0. */
  int outcome(int position) {
    return outcomes[position];
  }

  /**
   * Takes an outcome whose only record is an event, as most are, and returns its position among all
   * the person's. Any other outcome is left to be selected, and gives {@link #NONE}.
   */
  int takeSole(PersonRecords person, int outcome) {
    int event = first[outcome];
    if (next[event] != NONE || person.allEvents.code(event) < 0) {
      return NONE;
    }
    first[outcome] = NONE;
    return event;
  }

  void select(PersonRecords person, int outcome) {
    selectNone(person);
    for (int i = first[outcome]; i != NONE; i = next[i]) {
      add(person, i);
    }
    first[outcome] = NONE;
    putInOrder(person);
  }

  private static void add(PersonRecords person, int event) {
    Spans all = person.allEvents;
    int cause = all.code(event);
    if (cause == PersonRecords.FAULTY) {
      person.faultyEvents++;
    } else {
      (cause == PersonRecords.HISTORY ? person.history : person.events)
          .add(all.start(event), all.end(event), cause, 0);
    }
  }

  private static void putInOrder(PersonRecords person) {
    if (person.events.size() + person.history.size() > 1) {
      person.events.sort();
      person.history.sort();
    }
  }
}
