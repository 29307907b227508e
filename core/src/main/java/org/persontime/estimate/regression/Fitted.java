package org.persontime.estimate.regression;

import java.util.List;
import java.util.Map;
import org.persontime.time.Unit;

/** The values behind a {@link Fit}, kept apart so that it can gain more. */
record Fitted(
    List<Coefficient> coefficients,
    Unit unit,
    int rows,
    int separatedRows,
    int degreesOfFreedom,
    double deviance,
    double dispersion,
    double theta,
    Map<String, List<Double>> knots,
    boolean converged)
    implements Fit {}
