package org.persontime.epidemic.internal;

import org.persontime.estimate.Per;
import org.persontime.time.Unit;

/**
 * An epidemic at one time. People are not whole numbers, as the model is deterministic.
 *
 * @param latent infected, and not yet infectious; 0 in the SIR model
 * @param force the hazard of infection for someone susceptible, per day
 * @param cases infections since time 0
 * @param personTime person-days at risk since time 0: the integral of the susceptibles
 */
public record EpidemicState(
    double time,
    double susceptible,
    double latent,
    double infectious,
    double removed,
    double force,
    double cases,
    double personTime) {

  /** The incidence rate since time 0; NaN without person-time. */
  public double rate(Per per) {
    return personTime == 0
        ? Double.NaN
        : cases / Unit.DAYS.convert(personTime, per.unit()) * per.amount();
  }
}
