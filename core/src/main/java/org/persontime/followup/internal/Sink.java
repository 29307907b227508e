package org.persontime.followup.internal;

/**
 * Takes people's time, piece by piece in order. What it is handed is only valid during the call.
 */
public interface Sink {
  /** Announces the person whose pieces follow. Repeated events have been merged by now. */
  void begin(History person);

  void accept(Piece piece);

  /** The person has no more pieces. */
  default void end() {}
}
