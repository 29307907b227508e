package org.persontime.app.command;

import org.persontime.estimate.Count;
import org.persontime.estimate.Estimate;
import org.persontime.estimate.Per;
import org.persontime.estimate.internal.Confidence;
import org.persontime.internal.Numbers;

/** Phrases that the plain-language sentences share. */
public final class Sentences {
  private Sentences() {}

  /** "95% confidence interval 8.732 to 15.51". */
  public static String interval(Estimate estimate, double level) {
    return Confidence.percent(level)
        + " confidence interval "
        + Numbers.rounded(estimate.lower())
        + " to "
        + Numbers.rounded(estimate.upper());
  }

  /** What a single rate means. */
  public static String rate(Count count, Estimate rate, Per per, double level) {
    return Numbers.counted(count.events(), "event", "events")
        + " in "
        + Numbers.rounded(count.in(per.unit()).personTime())
        + " person-"
        + per.unit()
        + " is a rate of "
        + Numbers.rounded(rate.value())
        + " "
        + per
        + " ("
        + interval(rate, level)
        + ").";
  }
}
