package org.persontime.followup;

import java.io.Serializable;
import java.util.List;
import org.persontime.estimate.Count;

/**
 * Events and person-time by cell, with an account of all that was left out. Not to be implemented.
 */
public interface Counts extends Serializable {
  /**
   * The names of the keys, in order: the groups, {@code exposure}, each scale (with {@code
   * SCALE_end} where it is cut at breaks), and {@code cause}.
   */
  List<String> keys();

  /** The cells that have any person-time, sorted by their keys, numbers by value. */
  List<Cell> cells();

  /** All counted events, and all time at risk. Time that causes share is in it once. */
  Count total();

  /** Where all the time and all the events went. */
  Ledger ledger();

  /** Likely mistakes in the data, and rows that were left out. */
  List<String> warnings();
}
