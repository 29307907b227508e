package org.persontime.followup.internal;

/**
 * Takes people's time, piece by piece in order. What it is handed is only valid during the call.
 */
public interface Sink {
  /** Takes no notice. */
  Sink NONE =
      new Sink() {
        @Override
        public void begin(PersonRecords person) {}

        @Override
        public void accept(Piece piece) {}
      };

  /** Announces the person whose pieces follow. Repeated events have been merged by now. */
  void begin(PersonRecords person);

  void accept(Piece piece);

  /** The person has no more pieces. */
  default void end() {}

  /**
   * Takes a whole person in one call, or else returns false. The person is unexposed, has a birth
   * and no stated age, and all their time is the whole days (start, end], and at risk.
   *
   * @param birth NaN if it is not known
   * @param status 0, or one more than the cause of an event at the end
   */
  default boolean acceptWhole(int group, double birth, double start, double end, int status) {
    return false;
  }
}
