package org.persontime.curve.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.persontime.time.internal.Axis;

/**
 * The chance of being in each state over time, from the states of those who enter first. States are
 * numbered from 0.
 */
public final class Occupancy {
  /** Enough for a matrix of norm ½ to converge to the last digit. */
  private static final int TAYLOR_TERMS = 18;

  private record Transition(double time, int from, int to) {}

  private final int states;
  private final Map<Integer, RiskSet> sets = new TreeMap<>();
  private final List<Transition> transitions = new ArrayList<>();
  private final double first;
  private final long[] entrants;
  private final double[] initial;

  /** The rate of each transition, with minus the rate of leaving on the diagonal. */
  private final RealMatrix rates;

  /**
   * Takes the spells in each state.
   *
   * @param stateOfCause the state that each cause of a spell's end leads to
   */
  public Occupancy(int states, Map<Integer, Spells> spellsIn, int[] stateOfCause) {
    this.states = states;
    spellsIn.forEach((state, spells) -> sets.put(state, new RiskSet(spells)));
    first = sets.values().stream().mapToDouble(RiskSet::first).min().orElseThrow();
    entrants = new long[states];
    rates = MatrixUtils.createRealMatrix(states, states);
    sets.forEach(
        (from, set) -> {
          Spells spells = requireNonNull(spellsIn.get(from));
          entrants[from] = set.atRisk(first + 2 * Axis.TOLERANCE);
          long[] counts = new long[states];
          for (int spell = 0; spell < spells.size(); spell++) {
            if (spells.hasEvent(spell)) {
              int to = stateOfCause[spells.cause(spell)];
              transitions.add(new Transition(spells.end(spell), from, to));
              counts[to]++;
              counts[from]--;
            }
          }
          double time = set.personTime();
          rates.setRow(from, Arrays.stream(counts).mapToDouble(count -> count / time).toArray());
        });
    transitions.sort(
        Comparator.comparingDouble(Transition::time)
            .thenComparingInt(Transition::from)
            .thenComparingInt(Transition::to));
    double total = (double) Arrays.stream(entrants).sum();
    initial = Arrays.stream(entrants).mapToDouble(count -> (double) count / total).toArray();
  }

  /** Whether a time is past the last follow-up, or before the first. */
  public boolean isUnobserved(double time) {
    return time < first - Axis.TOLERANCE
        || sets.values().stream().allMatch(set -> set.isPast(time));
  }

  /** The people who start in each state, and then the transitions of each kind at any time. */
  public long[] totals() {
    return LongStream.concat(
            Arrays.stream(entrants),
            Arrays.stream(moves(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)))
        .toArray();
  }

  /** The transitions after one time, through another, for each pair of states. */
  public long[] moves(double after, double through) {
    long[] moves = new long[states * states];
    for (Transition transition : transitions) {
      if (transition.time > after + Axis.TOLERANCE && transition.time <= through + Axis.TOLERANCE) {
        moves[transition.from * states + transition.to]++;
      }
    }
    return moves;
  }

  /** Aalen-Johansen, p(t) = p(0)·Π(I + dA(u)), at rising times. */
  public double[][] observed(double[] times) {
    double[][] all = new double[times.length][];
    double[] now = initial.clone();
    int next = 0;
    for (int i = 0; i < times.length; i++) {
      while (next < transitions.size() && transitions.get(next).time <= times[i] + Axis.TOLERANCE) {
        next = step(now, next);
      }
      all[i] = now.clone();
    }
    return all;
  }

  /** Applies all the transitions of one time together, and returns the position after them. */
  private int step(double[] probabilities, int from) {
    double time = transitions.get(from).time;
    double[] shares = new double[states];
    int[] staying = new int[states];
    double[] arriving = new double[states];
    int next = from;
    for (;
        next < transitions.size() && transitions.get(next).time < time + Axis.TOLERANCE;
        next++) {
      Transition transition = transitions.get(next);
      if (shares[transition.from] == 0) {
        staying[transition.from] = requireNonNull(sets.get(transition.from)).atRisk(time);
        shares[transition.from] = probabilities[transition.from] / staying[transition.from];
      }
      staying[transition.from]--;
      arriving[transition.to] += shares[transition.from];
    }
    for (int state = 0; state < states; state++) {
      probabilities[state] =
          (shares[state] == 0 ? probabilities[state] : shares[state] * staying[state])
              + arriving[state];
    }
    return next;
  }

  /** What constant rates imply at one time, for each state. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Model(double[] probabilities, double[] timeSpent) {}

  /**
   * p(0)·exp(Qt) and its integral, by scaling and squaring: exp(2Qh) = exp(Qh)², and the integral
   * to 2h is that to h times I + exp(Qh).
   */
  public Model modelled(double time) {
    double elapsed = Math.max(0, time - first);
    int halvings = Math.max(0, Math.getExponent(rates.getNormInfty() * elapsed) + 2);
    double step = Math.scalb(elapsed, -halvings);
    RealMatrix term = MatrixUtils.createRealIdentityMatrix(states);
    RealMatrix exponential = term;
    RealMatrix integral = term.scalarMultiply(step);
    for (int power = 1; power <= TAYLOR_TERMS; power++) {
      term = term.multiply(rates).scalarMultiply(step / power);
      exponential = exponential.add(term);
      integral = integral.add(term.scalarMultiply(step / (power + 1)));
    }
    for (int i = 0; i < halvings; i++) {
      integral = integral.add(integral.multiply(exponential));
      exponential = exponential.multiply(exponential);
    }
    return new Model(exponential.preMultiply(initial), integral.preMultiply(initial));
  }
}
