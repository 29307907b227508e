package org.persontime.followup.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts runs of whole days where age bands end, by the rule of {@link AgeClock#reaching}. */
final class AgeCuts {
  private static final int FIRST_YEAR = PeriodsByDay.FIRST_YEAR;
  private static final int YEARS = PeriodsByDay.YEARS;

  /** The first of March in each year from the first. */
  private static final int[] MARCHES =
      IntStream.range(0, 2 * YEARS + 2)
          .map(year -> AgeClock.firstOfMarch(FIRST_YEAR + year))
          .toArray();

  /** So many bands are cut at a time. Few lines cross more, so the loop's end can be foreseen. */
  private static final int STEPS = 4;

  private final int bands;

  // The age at which each band ends.
  private final int[] years;
  private final int[] daysMore;

  private final int[] bandOfYear = new int[YEARS + 1];

  /** Without bands, all ages are in one. */
  AgeCuts(@Nullable AgeBands bands) {
    this.bands = bands == null ? 1 : bands.count();
    years = new int[this.bands + STEPS];
    daysMore = new int[years.length];
    Arrays.fill(years, YEARS + 1);
    if (bands != null) {
      for (int band = 0; band < this.bands; band++) {
        AgeClock.Age end = bands.ageAtEnd(band);
        if (end.wholeYears() <= YEARS && Double.isFinite(end.daysMore())) {
          years[band] = end.wholeYears();
          daysMore[band] = (int) end.daysMore();
        }
      }
      for (int year = 0; year < bandOfYear.length; year++) {
        bandOfYear[year] = bands.atOrBeforeAge(year);
      }
    }
  }

  /**
   * Writes the {@link Segment}s of (start, end] from a place on, and returns the place after them.
   * There are at most as many as there are bands, and the place after them may be overwritten.
   */
  int cut(int group, int birth, int start, int end, long[] into, int from) {
    int[] marches = MARCHES;
    int year = AgeClock.yearFromMarch(birth) - FIRST_YEAR;
    int eve = birth - marches[year] - 1;
    int firstRow = group * bands;
    int at = from;
    // The factor is just under 2²⁰ / 365.25, so this is the age at the start, or a little less.
    int band = bandOfYear[(Math.max(0, start - birth - 4) * 2870) >> 20];
    for (int now = start; now < end; ) {
      for (int step = 0; step < STEPS; step++, band++) {
        int until =
            Math.max(now, Math.min(end, marches[year + years[band]] + eve + daysMore[band]));
        into[at] = Segment.of(firstRow + band, now, until);
        at += (now - until) >>> (Integer.SIZE - 1);
        now = until;
      }
    }
    return at;
  }
}
