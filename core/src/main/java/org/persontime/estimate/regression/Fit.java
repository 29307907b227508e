package org.persontime.estimate.regression;

import java.util.List;
import java.util.Map;
import org.persontime.UsageException;
import org.persontime.time.Unit;

/**
 * A fitted model.
 *
 * @param coefficients the intercept, then the terms in the order in which they were added
 * @param unit the unit of person-time that the intercept refers to
 * @param rows the rows fitted: those with person-time, less the separated ones
 * @param separatedRows rows without events whose fitted rate is 0, and which inform no other term
 * @param degreesOfFreedom the rows less the coefficients that they determine
 * @param dispersion Pearson's chi-square over the degrees of freedom; NaN without any
 * @param theta of the negative binomial; infinite when there is no extra variation
 * @param knots of each spline, the two boundary knots included
 * @param converged if not, the estimates are those of the last step, and are not to be trusted
 */
public record Fit(
    List<Coefficient> coefficients,
    Unit unit,
    int rows,
    int separatedRows,
    int degreesOfFreedom,
    double deviance,
    double dispersion,
    double theta,
    Map<String, List<Double>> knots,
    boolean converged) {
  /** The coefficient of a term's level; the level of a linear term is empty. */
  public Coefficient coefficient(String term, String level) {
    return coefficients.stream()
        .filter(each -> each.term().equals(term) && each.level().equals(level))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "The model has no term \"" + term + "\" with the level \"" + level + "\"."));
  }

  /** The model that gives expected events. It cannot have splines. */
  public RateModel model() {
    return new RateModel(
        coefficients.stream()
            .map(
                each ->
                    new RateModel.Entry(
                        each.term(),
                        each.level(),
                        each.reference(),
                        each.status() == Coefficient.Status.COLLINEAR ? 0 : each.value()))
            .toList(),
        unit);
  }
}
