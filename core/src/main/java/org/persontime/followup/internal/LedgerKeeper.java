package org.persontime.followup.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.persontime.followup.Ledger;
import org.persontime.followup.Reason;
import org.persontime.time.Unit;

/** Writes a ledger, one person after another. */
public final class LedgerKeeper {
  private static final class Line {
    private long people;
    private long lastPerson = -1;
    private double time;
    private long events;

    void add(long person, double moreTime, long moreEvents) {
      if (moreTime == 0 && moreEvents == 0) {
        return;
      }
      if (person != lastPerson) {
        lastPerson = person;
        people++;
      }
      time += moreTime;
      events += moreEvents;
    }

    Ledger.Entry entry(String reason, double ticks) {
      return new Ledger.Entry(reason, people, time / ticks, events);
    }
  }

  private final Line supplied = new Line();
  private final Map<Enum<?>, Line> lines = new LinkedHashMap<>();
  private long person;

  /** Takes the reasons in the order in which they apply. */
  public LedgerKeeper(Enum<?>... reasons) {
    for (Enum<?> reason : reasons) {
      lines.put(reason, new Line());
    }
  }

  /** Turns to the next person, who brings this much time and so many events. */
  public void supply(double time, long events) {
    supplied.add(++person, time, events);
  }

  /** Puts some of the current person's time and events under a reason. */
  public void add(Enum<?> reason, double time, long events) {
    Objects.requireNonNull(lines.get(reason)).add(person, time, events);
  }

  /**
   * The ledger so far, where the times given were ticks, so many to the unit. Whole ticks add up
   * exactly.
   */
  public Ledger ledger(Unit unit, double ticks) {
    List<Ledger.Entry> entries = new ArrayList<>();
    lines.forEach((reason, line) -> entries.add(line.entry(reason.toString(), ticks)));
    return new Ledger(supplied.entry("supplied", ticks), entries, unit);
  }

  /** A ledger that also holds the faulty rows that were left out before it was made. */
  public static Ledger withInvalid(Ledger ledger, Rejects rejects) {
    Ledger.Entry all = ledger.supplied();
    List<Ledger.Entry> entries = new ArrayList<>(ledger.entries());
    entries.add(
        0,
        new Ledger.Entry(
            Reason.INVALID.toString(), rejects.people(), rejects.time(), rejects.events()));
    return new Ledger(
        new Ledger.Entry(
            all.reason(),
            all.people() + rejects.peopleNotSeenElsewhere(),
            all.personTime() + rejects.time(),
            all.events() + rejects.events()),
        entries,
        ledger.unit());
  }

  /** What the faulty rows held, as far as it could be read. */
  public record Rejects(long people, long peopleNotSeenElsewhere, double time, long events) {}
}
