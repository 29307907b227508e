package org.persontime.estimate.regression;

import java.util.Locale;

/** How a count varies about its mean μ. */
public enum Family {
  /** The variance is μ. */
  POISSON,
  /**
   * The variance is φ·μ, where φ is Pearson's chi-square over the residual degrees of freedom.
   * Limits and p-values use Student's t.
   */
  QUASIPOISSON,
  /**
   * The variance is μ + μ²/θ, with θ by maximum likelihood. Standard errors use the expected
   * information at that θ, as R's {@code MASS::glm.nb}.
   */
  NEGBIN;

  /** The name in lower case, as tables show it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
