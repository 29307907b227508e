package org.persontime.followup.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.persontime.followup.Ledger;
import org.persontime.followup.Reason;
import org.persontime.internal.ExactSum;

/** The running totals of a ledger. Those of different people add up. */
final class LedgerBuilder implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The first line. What was supplied is tallied from the records, and not from pieces. */
  private static final int SUPPLIED = 0;

  /** The line of each reason. They follow in the order in which they apply. */
  private static final int[] LINES =
      Stream.of(Reason.values()).mapToInt(reason -> 1 + Plan.ALL_REASONS.indexOf(reason)).toArray();

  /**
   * People who are at risk throughout. They belong both to what was supplied and to what is at
   * risk.
   */
  private static final int WHOLE = LINES.length + 1;

  // The places of a line's sums. They lie together, since each outcome has a ledger to keep cached.
  private static final int PEOPLE = 0;
  private static final int EVENTS = 1;

  /** The people for whom this is the last line that they reach. */
  private static final int LEAVING = 2;

  private static final int TIME = 3;
  private static final int WIDTH = TIME + ExactSum.WIDTH;

  private final long[] sums = new long[(WHOLE + 1) * WIDTH];
  private int linesOfPerson;
  private int weight;

  /** Starts on a person, who counts for 1, or is taken out with −1. */
  void open(int newWeight) {
    weight = newWeight;
  }

  void supply(double length, long count) {
    add(SUPPLIED, length, count);
  }

  void add(Reason reason, double length, long count) {
    add(LINES[reason.ordinal()], length, count);
  }

  private void add(int line, double length, long count) {
    if (length != 0) {
      ExactSum.add(sums, line * WIDTH + TIME, weight * length);
    }
    sums[line * WIDTH + EVENTS] += weight * count;
    linesOfPerson |= 1 << line;
  }

  /** Accounts for what was supplied and never walked. */
  void leaveOut(Reason reason, double length, long count) {
    supply(length, count);
    add(reason, length, count);
  }

  /** A reason's line, as one of {@link #linesOfPerson}. */
  static int line(Reason reason) {
    return 1 << LINES[reason.ordinal()];
  }

  /** The lines that the person at hand is in so far. */
  int linesOfPerson() {
    return linesOfPerson;
  }

  /**
   * Counts the person in each of their lines, but for some further ones in which they are counted
   * elsewhere.
   */
  void close(int countedElsewhere) {
    int last =
        Integer.SIZE - 1 - Integer.numberOfLeadingZeros(linesOfPerson | countedElsewhere | 1);
    sums[last * WIDTH + LEAVING] += weight;
    for (int rest = linesOfPerson & ~countedElsewhere; rest != 0; rest &= rest - 1) {
      sums[Integer.numberOfTrailingZeros(rest) * WIDTH + PEOPLE] += weight;
    }
    linesOfPerson = 0;
  }

  /** Counts people in a line, of whom some reach no later one. Either may be negative. */
  void addPeople(Reason reason, long people, long leaving) {
    sums[LINES[reason.ordinal()] * WIDTH + PEOPLE] += people;
    sums[LINES[reason.ordinal()] * WIDTH + LEAVING] += leaving;
  }

  /** Accounts for a whole person, all of whose days and events are at risk. */
  void atRiskThroughout(double days, int count) {
    sums[WHOLE * WIDTH + PEOPLE]++;
    sums[WHOLE * WIDTH + EVENTS] += count;
    ExactSum.addWhole(sums, WHOLE * WIDTH + TIME, days);
  }

  void merge(LedgerBuilder other) {
    for (int at = 0; at < sums.length; at += WIDTH) {
      addLine(other.sums, at, sums, at);
    }
  }

  private static void addLine(long[] from, int start, long[] to, int at) {
    for (int place = 0; place < TIME; place++) {
      to[at + place] += from[start + place];
    }
    ExactSum.addAll(to, at + TIME, from, start + TIME, start + WIDTH);
  }

  /** The people by the last reason that they reach, as {@link Attrition} has them. */
  Map<String, Long> leaving(Plan plan) {
    Map<String, Long> byReason = new HashMap<>();
    for (Reason reason : plan.reasons()) {
      byReason.put(
          reason.toString(),
          sums[LINES[reason.ordinal()] * WIDTH + LEAVING]
              + (reason == Reason.AT_RISK ? sums[WHOLE * WIDTH + PEOPLE] : 0));
    }
    return byReason;
  }

  Ledger ledger(Plan plan) {
    return new Ledger(
        entry("supplied", SUPPLIED),
        plan.reasons().stream()
            .map(reason -> entry(reason.toString(), LINES[reason.ordinal()]))
            .toList(),
        plan.axis.unit());
  }

  private Ledger.Entry entry(String name, int line) {
    long[] own = Arrays.copyOfRange(sums, line * WIDTH, (line + 1) * WIDTH);
    if (line == SUPPLIED || line == LINES[Reason.AT_RISK.ordinal()]) {
      addLine(sums, WHOLE * WIDTH, own, 0);
    }
    return new Ledger.Entry(name, own[PEOPLE], ExactSum.value(own, TIME), own[EVENTS]);
  }
}
