package org.persontime.followup;

import java.util.Map;
import org.persontime.estimate.Count;
import org.persontime.estimate.Estimate;
import org.persontime.estimate.Per;

/** One row of a counts table. Not to be implemented. */
public interface Cell {
  /** The value of each key, in the order of {@link Counts#keys}. An open band's end is empty. */
  Map<String, String> keys();

  /** The counted events and the time at risk; days where times are dates. */
  Count count();

  /** The people with any time in the cell. They do not add up over cells. */
  long people();

  /** The people with any event in the cell. */
  long cases();

  /**
   * The rate r with limits that allow for repeated events in one person: r·exp(±z·se), with se² =
   * Σ(dᵢ − r·tᵢ)² / D² over people, who have dᵢ of the D events in time tᵢ. This is the sandwich
   * estimate without a small-sample factor. The limits are NaN where that variance is undefined or
   * 0, as it is with no events or with one person.
   */
  Estimate robustRate(Per per, double level);
}
