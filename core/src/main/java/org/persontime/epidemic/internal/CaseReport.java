package org.persontime.epidemic.internal;

import org.persontime.DataException;
import org.persontime.time.internal.Span;

/** The new infections in a span of days since time 0. */
public record CaseReport(Span days, double cases) {
  /** Checks that the span has a length and lies after time 0, and that cases are not negative. */
  public CaseReport {
    if (days.start() < 0 || days.length() == 0 || Double.isInfinite(days.end())) {
      throw new DataException("Cases must be reported for a span of days after time 0.");
    }
    if (!(cases >= 0) || Double.isInfinite(cases)) {
      throw new DataException("Cases must be zero or more, not " + cases + ".");
    }
  }
}
