package org.persontime.epidemic.internal;

import java.util.List;
import org.persontime.estimate.Estimate;

/**
 * Maximum-likelihood estimates with profile-likelihood limits. A limit that the data do not set is
 * the end of the parameter's range: 0, infinity or the population.
 *
 * @param beta the transmission rate, per day
 * @param infectious the number infectious at time 0
 * @param r0 the basic reproduction number β/γ, with γ taken as known
 * @param fitted the cases that the model expects for each report
 * @param dispersion Pearson's chi-square over its degrees of freedom, near 1 if the model and the
 *     Poisson error fit; NaN with only two reports
 * @param identified false if the likelihood still rises at the edge of the range searched, in which
 *     case the three estimates are undefined
 */
public record EpidemicFit(
    Estimate beta,
    Estimate infectious,
    Estimate r0,
    List<Double> fitted,
    double dispersion,
    boolean identified) {
  /** Copies the fitted cases. */
  public EpidemicFit {
    fitted = List.copyOf(fitted);
  }
}
