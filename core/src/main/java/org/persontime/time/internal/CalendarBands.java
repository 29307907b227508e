package org.persontime.time.internal;

import java.time.LocalDate;
import java.util.Arrays;
import org.persontime.time.Axis;
import org.persontime.time.Band;
import org.persontime.time.CalendarPeriod;

/** Years, quarters, months or weeks, by their running numbers. */
final class CalendarBands extends Bands {
  /** Holds the weeks of 150 years without two of them sharing a slot. */
  private static final int SLOTS = 8192;

  private final CalendarPeriod period;
  private final double bandsPerDay;
  private final int bandOfEpoch;

  // The calendar is too slow to ask for every piece of follow-up, so its answers are kept.
  private final int[] knownBands = new int[SLOTS];
  private final double[] knownEnds = new double[SLOTS];

  CalendarBands(CalendarPeriod period) {
    this.period = period;
    bandOfEpoch = period.numberOf(LocalDate.EPOCH);
    LocalDate cycleLater = LocalDate.EPOCH.plusYears(400);
    bandsPerDay = (period.numberOf(cycleLater) - bandOfEpoch) / (double) cycleLater.toEpochDay();
    Arrays.fill(knownBands, Integer.MIN_VALUE);
  }

  @Override
  public int after(double moment) {
    double later = moment + Axis.TOLERANCE;
    int band = bandOfEpoch + (int) (moment * bandsPerDay);
    while (end(band) <= later) {
      band++;
    }
    while (end(band - 1) > later) {
      band--;
    }
    return band;
  }

  @Override
  public double end(int band) {
    int slot = band & (SLOTS - 1);
    if (knownBands[slot] != band) {
      learn(slot, band);
    }
    return knownEnds[slot];
  }

  private void learn(int slot, int band) {
    knownBands[slot] = band;
    knownEnds[slot] = (double) period.firstDay(band + 1).toEpochDay() - 1;
  }

  @Override
  public Band label(int band) {
    return new Band(period.label(band), "");
  }
}
