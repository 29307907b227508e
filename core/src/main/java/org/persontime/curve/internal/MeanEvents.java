package org.persontime.curve.internal;

import java.util.Arrays;

/**
 * The mean number of recurrent events, μ(t) = Σ S(u−)·d(u)/n(u), where S is the chance of no
 * competing event (Ghosh and Lin 2000). With nothing competing it is Nelson-Aalen.
 *
 * <p>The variance is the sum of each person's squared influence, Aᵢ(t) − μ(t)·Bᵢ(t). At each event
 * time A and B drift alike for everyone at risk, and jump for those with an event, so ΣA², ΣAB and
 * ΣB² are kept up to date without going through the people again.
 */
public final class MeanEvents {
  private static final int NONE = -1;

  /** A variance this far below its terms is the rounding error of a variance of 0. */
  private static final double CANCELLED = 1e-12;

  private final RiskSet set;
  private final double[] means;
  private final double[] errors;

  /** Everyone's A and B. For those at risk, the drift so far is still to be taken off. */
  private static final class Influence {
    private final double[] a;
    private final double[] b;
    private double driftA;
    private double driftB;
    private int atRisk;
    private double atRiskA;
    private double atRiskB;
    private double sumAa;
    private double sumAb;
    private double sumBb;
    private double gross;

    Influence(int people) {
      a = new double[people];
      b = new double[people];
    }

    void enter(int person) {
      atRisk++;
      atRiskA += a[person];
      atRiskB += b[person];
      a[person] += driftA;
      b[person] += driftB;
    }

    void drift(double byA, double byB) {
      sumAa += byA * (atRisk * byA - 2 * atRiskA);
      sumBb += byB * (atRisk * byB - 2 * atRiskB);
      sumAb += atRisk * byA * byB - byA * atRiskB - byB * atRiskA;
      atRiskA -= atRisk * byA;
      atRiskB -= atRisk * byB;
      driftA += byA;
      driftB += byB;
    }

    void leave(int person, double jumpA, double jumpB) {
      double oldA = a[person] - driftA;
      double oldB = b[person] - driftB;
      atRisk--;
      atRiskA -= oldA;
      atRiskB -= oldB;
      a[person] = oldA + jumpA;
      b[person] = oldB + jumpB;
      sumAa += jumpA * (2 * oldA + jumpA);
      sumBb += jumpB * (2 * oldB + jumpB);
      sumAb += jumpA * oldB + jumpB * oldA + jumpA * jumpB;
      gross += jumpA * jumpA;
    }

    double standardError(double mean) {
      double variance = sumAa - 2 * mean * sumAb + mean * mean * sumBb;
      return variance > CANCELLED * gross ? Math.sqrt(variance) : 0;
    }
  }

  public MeanEvents(Spells spells, RiskSet set) {
    this.set = set;
    int steps = set.times.length;
    means = new double[steps + 1];
    errors = new double[steps + 1];
    // For each time, a chain of the spells that are first at risk then, and one of those that are
    // last.
    int[] entering = new int[steps];
    int[] leaving = new int[steps];
    int[] nextEntering = new int[spells.size()];
    int[] nextLeaving = new int[spells.size()];
    Arrays.fill(entering, NONE);
    Arrays.fill(leaving, NONE);
    for (int spell = 0; spell < spells.size(); spell++) {
      int first = set.steps(spells.start(spell));
      int last = set.steps(spells.end(spell)) - 1;
      if (first <= last) {
        nextEntering[spell] = entering[first];
        entering[first] = spell;
        nextLeaving[spell] = leaving[last];
        leaving[last] = spell;
      }
    }
    Influence influence = new Influence(spells.people());
    double survival = 1;
    for (int i = 0; i < steps; i++) {
      for (int spell = entering[i]; spell != NONE; spell = nextEntering[spell]) {
        influence.enter(spells.person(spell));
      }
      double atRisk = influence.atRisk;
      double forEvent = survival / atRisk;
      double forCompeting = set.competing[i] < atRisk ? 1 / (atRisk - set.competing[i]) : 0;
      double mean = means[i] + forEvent * set.events[i];
      double driftB = forCompeting * set.competing[i] / atRisk;
      influence.drift(forEvent * set.events[i] / atRisk + mean * driftB, driftB);
      for (int spell = leaving[i]; spell != NONE; spell = nextLeaving[spell]) {
        double jumpB = spells.competes(spell) ? forCompeting : 0;
        influence.leave(
            spells.person(spell), (spells.hasEvent(spell) ? forEvent : 0) + mean * jumpB, jumpB);
      }
      survival *= (atRisk - set.competing[i]) / atRisk;
      means[i + 1] = mean;
      errors[i + 1] = influence.standardError(mean);
    }
  }

  public double mean(double time) {
    return means[set.steps(time)];
  }

  public double se(double time) {
    return errors[set.steps(time)];
  }
}
