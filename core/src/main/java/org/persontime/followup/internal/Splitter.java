package org.persontime.followup.internal;

import java.util.Arrays;
import java.util.List;
import org.persontime.time.Axis;
import org.persontime.time.Scale;
import org.persontime.time.internal.Bands;

/** Cuts a piece wherever it crosses a break of some scale. */
public final class Splitter {
  private static final double TOLERANCE = Axis.TOLERANCE;
  private static final int YEARS_INDEXED = 128;

  /** The band of the current part on each scale. */
  public final int[] bands;

  private final Scale.Kind[] kinds;
  private final Bands[] scales;
  private final double[] bandEnds;
  private final AgeClock age;
  private final int[] bandOfYear = new int[YEARS_INDEXED];
  private boolean usesAge;

  public Splitter(List<Scale> splits, Axis axis) {
    kinds = splits.stream().map(Scale::kind).toArray(Scale.Kind[]::new);
    scales = splits.stream().map(scale -> Bands.of(scale, axis)).toArray(Bands[]::new);
    bands = new int[scales.length];
    bandEnds = new double[scales.length];
    age = new AgeClock(axis);
    for (int i = 0; i < scales.length; i++) {
      if (kinds[i] == Scale.Kind.AGE) {
        usesAge = true;
        Arrays.setAll(bandOfYear, scales[i]::after);
      }
    }
  }

  public void begin(History person) {
    if (usesAge) {
      age.set(person);
    }
  }

  /** Sets each scale at or before the band in which a piece starts. */
  public void start(Piece piece) {
    for (int i = 0; i < scales.length; i++) {
      Scale.Kind kind = kinds[i];
      if (kind == Scale.Kind.AGE) {
        // Birthdays stray by a few days from years of 365.25 days, so this errs on the young side.
        int years = (int) (age.at(piece.start) - 0.02);
        bands[i] = bandOfYear[Math.max(0, Math.min(years, YEARS_INDEXED - 1))];
      } else if (kind == Scale.Kind.CUMULATIVE) {
        bands[i] =
            piece.isExposed()
                ? scales[i].after(piece.cumulative)
                : scales[i].holding(piece.cumulative);
      } else {
        bands[i] = scales[i].after(piece.start - (kind == Scale.Kind.FOLLOWUP ? piece.origin : 0));
      }
      bandEnds[i] = bandEnd(i, piece);
    }
  }

  /** Moves to the part of the piece that follows a moment, and returns that part's end. */
  public double next(Piece piece, double now) {
    double end = piece.end;
    for (int i = 0; i < scales.length; i++) {
      while (bandEnds[i] <= now + TOLERANCE) {
        bands[i]++;
        bandEnds[i] = bandEnd(i, piece);
      }
      if (bandEnds[i] < end - TOLERANCE) {
        end = bandEnds[i];
      }
    }
    return end;
  }

  private double bandEnd(int scale, Piece piece) {
    double end = scales[scale].end(bands[scale]);
    Scale.Kind kind = kinds[scale];
    if (kind == Scale.Kind.AGE) {
      return age.reaching(end);
    }
    if (kind == Scale.Kind.CUMULATIVE) {
      return piece.isExposed() ? piece.start + (end - piece.cumulative) : Double.POSITIVE_INFINITY;
    }
    return kind == Scale.Kind.FOLLOWUP ? piece.origin + end : end;
  }
}
