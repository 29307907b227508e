package org.persontime.followup;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.persontime.time.Unit;

/**
 * Where all the time and all the events went. Time and events each go to one reason, so the entries
 * add up to what was supplied. People do not: one person may have time under several reasons.
 *
 * @param supplied everything in the input, tallied apart from the entries
 * @param entries the reasons, in the order in which they apply
 * @param unit the unit of person-time
 */
public record Ledger(Entry supplied, List<Entry> entries, Unit unit) implements Serializable {
  /** The people with any time or event under one reason, and that time and those events. */
  public record Entry(String reason, long people, double personTime, long events)
      implements Serializable {}

  /** Copies the entries. */
  public Ledger {
    entries = List.copyOf(entries);
  }

  /** The entry of a reason; all zeros if nothing went there. */
  public Entry get(Reason reason) {
    String name = reason.toString();
    return entries.stream()
        .filter(entry -> entry.reason.equals(name))
        .findFirst()
        .orElse(new Entry(name, 0, 0, 0));
  }

  /** The same ledger, with its person-time in another unit. */
  public Ledger in(Unit other) {
    UnaryOperator<Entry> convert =
        entry ->
            new Entry(
                entry.reason, entry.people, unit.convert(entry.personTime, other), entry.events);
    return new Ledger(convert.apply(supplied), entries.stream().map(convert).toList(), other);
  }
}
