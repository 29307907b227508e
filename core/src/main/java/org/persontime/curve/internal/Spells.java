package org.persontime.curve.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** The spells at risk of one stratum, each (start, end] on the curve's time scale. */
public final class Spells {
  /** The cause of a spell that ends without an event. */
  static final int NO_EVENT = -1;

  private double[] starts = new double[16];
  private double[] ends = new double[16];
  private int[] causes = new int[16];

  /** Numbered from 0. A person's spells follow each other. */
  private int[] people = new int[16];

  private final BitSet competing = new BitSet();
  private int size;

  /** Adds a spell, or lengthens the last if this one goes on from it. */
  void add(boolean samePerson, double start, double end, int cause, boolean competes) {
    if (!samePerson || ends[size - 1] != start || causes[size - 1] != NO_EVENT) {
      if (size == starts.length) {
        int room = size + size / 2;
        starts = Arrays.copyOf(starts, room);
        ends = Arrays.copyOf(ends, room);
        causes = Arrays.copyOf(causes, room);
        people = Arrays.copyOf(people, room);
      }
      people[size] = people() - (samePerson ? 1 : 0);
      starts[size++] = start;
    }
    ends[size - 1] = end;
    causes[size - 1] = cause;
    if (competes) {
      competing.set(size - 1);
    }
  }

  /** Adds the spells of other people, and returns these. */
  Spells merge(Spells other) {
    for (int i = 0; i < other.size; i++) {
      add(
          i > 0 && other.people[i] == other.people[i - 1],
          other.starts[i],
          other.ends[i],
          other.causes[i],
          other.competes(i));
    }
    return this;
  }

  int size() {
    return size;
  }

  int people() {
    return size == 0 ? 0 : people[size - 1] + 1;
  }

  int person(int spell) {
    return people[spell];
  }

  double start(int spell) {
    return starts[spell];
  }

  double end(int spell) {
    return ends[spell];
  }

  int cause(int spell) {
    return causes[spell];
  }

  boolean hasEvent(int spell) {
    return causes[spell] != NO_EVENT;
  }

  boolean competes(int spell) {
    return competing.get(spell);
  }

  double[] sortedStarts() {
    double[] sorted = Arrays.copyOf(starts, size);
    Arrays.sort(sorted);
    return sorted;
  }

  /** The ends of some of the spells. */
  double[] sortedEnds(IntPredicate which) {
    double[] sorted = new double[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (which.test(i)) {
        sorted[count++] = ends[i];
      }
    }
    Arrays.sort(sorted, 0, count);
    return count == size ? sorted : Arrays.copyOf(sorted, count);
  }
}
