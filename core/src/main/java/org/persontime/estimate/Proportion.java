package org.persontime.estimate;

import java.io.Serializable;
import org.persontime.DataException;
import org.persontime.estimate.internal.Confidence;

/** Cases among a number of people: a risk in a closed cohort, or a prevalence. */
public record Proportion(long cases, long people) implements Serializable {
  /** Checks that the cases are among the people. */
  public Proportion {
    if (cases < 0 || cases > people) {
      throw new DataException(
          "Cases must be between 0 and the number of people, not " + cases + " of " + people + ".");
    }
  }

  /**
   * Cases / people with the score limits of Wilson (1927), without continuity correction. They
   * reach 0 with no cases and 1 with all. It is undefined without people.
   */
  public Estimate estimate(double level) {
    double z = Confidence.z(level);
    if (people == 0) {
      return Estimate.UNDEFINED;
    }
    double x = (double) cases;
    double n = (double) people;
    double centre = (x + z * z / 2) / (n + z * z);
    double margin = z * Math.sqrt(x * (n - x) / n + z * z / 4) / (n + z * z);
    return new Estimate(
        x / n, cases == 0 ? 0 : centre - margin, cases == people ? 1 : centre + margin);
  }
}
