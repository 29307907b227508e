package org.persontime.followup.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.persontime.time.internal.Band;
import org.persontime.time.internal.Bands;

/** Spells out the keys of a cell, in the order of {@link Plan#timeKeys}. */
public final class CellNames {
  private final Plan plan;
  private final Labels labels;
  private final List<Bands> scales;
  private final Map<Long, Band> known = new HashMap<>();

  public CellNames(Plan plan, Labels labels) {
    this.plan = plan;
    this.labels = labels;
    scales = plan.scales.stream().map(scale -> Bands.of(scale, plan.axis)).toList();
  }

  public List<String> of(int group, int exposure, int[] bands) {
    List<String> keys = labels.keys(plan, group, exposure);
    for (int i = 0; i < bands.length; i++) {
      long slot = (long) bands[i] * bands.length + i;
      Band band = known.get(slot);
      if (band == null) {
        band = scales.get(i).label(bands[i]);
        known.put(slot, band);
      }
      keys.add(band.start());
      if (plan.scales.get(i).breaks().isPresent()) {
        keys.add(band.end());
      }
    }
    return keys;
  }
}
