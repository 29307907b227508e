package org.persontime.followup.internal;

import java.util.Arrays;
import org.persontime.followup.Reason;

/**
 * What {@link FirstEvents} changes in the ledger of each outcome. Any record may be of any outcome,
 * so these few sums lie together for all of them, where hundreds of whole ledgers would not stay in
 * a core's cache.
 */
final class LedgerChanges {
  private static final Reason[] REASONS = Reason.values();

  // The places of an outcome's sums, after its events for each reason. Days follow their people.
  private static final int PREVALENT = REASONS.length;
  private static final int AFTER_EVENT = PREVALENT + 2;
  private static final int NEWLY_UNOBSERVED = AFTER_EVENT + 2;
  private static final int NEWLY_OVERLAPPING = NEWLY_UNOBSERVED + 1;
  private static final int WIDTH = NEWLY_OVERLAPPING + 1;

  private long[] sums = {};

  /** Comes before anything else of an outcome. */
  void makeRoom(int outcome) {
    if (outcome * WIDTH >= sums.length) {
      sums = Arrays.copyOf(sums, (2 * outcome + 1) * WIDTH);
    }
  }

  void addEvents(int outcome, Reason reason, int count) {
    sums[outcome * WIDTH + reason.ordinal()] += count;
  }

  /**
   * Counts a person in the lines that only their events put them in.
   *
   * @param lines as {@link LedgerBuilder#line} gives them
   */
  void addPerson(int outcome, int lines) {
    sums[outcome * WIDTH + NEWLY_UNOBSERVED] +=
        Integer.bitCount(lines & LedgerBuilder.line(Reason.UNOBSERVED));
    if ((lines & LedgerBuilder.line(Reason.OVERLAP)) != 0) {
      sums[outcome * WIDTH + NEWLY_OVERLAPPING]++;
    }
  }

  /** Notes that a person loses some days at risk; if they are prevalent, all of them. */
  void takeTime(int outcome, boolean prevalent, int days) {
    int at = outcome * WIDTH + (prevalent ? PREVALENT : AFTER_EVENT);
    sums[at]++;
    sums[at + 1] += days;
  }

  void addTo(LedgerBuilder ledger, int outcome) {
    int at = outcome * WIDTH;
    ledger.open(1);
    for (Reason reason : REASONS) {
      ledger.leaveOut(reason, 0, sums[at + reason.ordinal()]);
    }
    ledger.add(Reason.PREVALENT, (double) sums[at + PREVALENT + 1], 0);
    ledger.add(Reason.AFTER_EVENT, (double) sums[at + AFTER_EVENT + 1], 0);
    ledger.add(
        Reason.AT_RISK, (double) -(sums[at + PREVALENT + 1] + sums[at + AFTER_EVENT + 1]), 0);
    ledger.addPeople(Reason.OVERLAP, sums[at + NEWLY_OVERLAPPING], 0);
    ledger.addPeople(Reason.UNOBSERVED, sums[at + NEWLY_UNOBSERVED], 0);
    ledger.addPeople(Reason.PREVALENT, sums[at + PREVALENT], sums[at + PREVALENT]);
    ledger.addPeople(Reason.AFTER_EVENT, sums[at + AFTER_EVENT], 0);
    ledger.addPeople(Reason.AT_RISK, -sums[at + PREVALENT], -sums[at + PREVALENT]);
  }
}
