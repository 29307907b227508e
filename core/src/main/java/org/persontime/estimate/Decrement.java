package org.persontime.estimate;

import org.persontime.estimate.internal.Ranges;

/**
 * A closed cohort that passes through periods of constant rates. Rates are per one unit of time,
 * and lengths are in that unit. Instances do not change.
 *
 * <pre>{@code
 * double risk = Decrement.START.then(0.5, 0, 1).then(0.1, 0, 4).risk();
 * }</pre>
 */
public final class Decrement {
  /** The cohort before any time has passed. */
  public static final Decrement START = new Decrement(0, 0, 0, 1);

  private final double risk;
  private final double hazard;
  private final double personTime;
  private final double remaining;

  private Decrement(double risk, double hazard, double personTime, double remaining) {
    this.risk = risk;
    this.hazard = hazard;
    this.personTime = personTime;
    this.remaining = remaining;
  }

  /**
   * The cohort after one more period. With the event rate r, the competing rate c and the share S
   * still at risk, it adds S·(1 − exp(−(r + c)·length))/(r + c) of person-time, and r times that of
   * risk.
   */
  public Decrement then(double rate, double competingRate, double length) {
    double both =
        Ranges.notNegative(rate, "A rate") + Ranges.notNegative(competingRate, "A competing rate");
    Ranges.notNegative(length, "A length of time");
    double time = remaining * (both == 0 ? length : -Math.expm1(-both * length) / both);
    return new Decrement(
        Math.min(1, risk + rate * time),
        hazard + rate * length,
        personTime + time,
        remaining * Math.exp(-both * length));
  }

  /** The share of the cohort that has had the event. */
  public double risk() {
    return risk;
  }

  /** 1 − exp(−Σ rate·length): the risk if nothing competed. */
  public double naiveRisk() {
    return -Math.expm1(-hazard);
  }

  /** Events over person-time, which weights the periods by their person-time; NaN at the start. */
  public double meanRate() {
    return risk / personTime;
  }
}
