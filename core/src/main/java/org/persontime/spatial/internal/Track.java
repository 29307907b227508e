package org.persontime.spatial.internal;

import java.time.Instant;
import java.util.List;

/** One person's fixes and the times of their events, each in any order. */
public record Track(String id, List<Fix> fixes, List<Instant> events) {
  /** Copies the lists. */
  public Track {
    fixes = List.copyOf(fixes);
    events = List.copyOf(events);
  }
}
