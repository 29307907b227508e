package org.persontime.estimate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.persontime.DataException;

/**
 * Rates by stratum, from which indirect standardisation takes its expected events. A stratum is a
 * list with a value for each variable. An {@link AgeBand} matches the reference band that encloses
 * it, so single years meet five-year rates; any other value matches its equal.
 *
 * <pre>{@code
 * ReferenceRates national = new ReferenceRates(Per.hundredThousand(YEARS))
 *     .add(List.of("female", AgeBand.parse("60-64")), 180);
 * ObservedExpected cell = national.compare(List.of("female", new AgeBand(61, 62)), count);
 * }</pre>
 */
public final class ReferenceRates {
  /** The strata that agree in their first so many values. */
  private static final class Branch {
    final Map<Object, Branch> next = new HashMap<>();
    final NavigableSet<AgeBand> bands = new TreeSet<>();
    double rate = Double.NaN;
  }

  private final Per per;
  private final Branch root = new Branch();

  /** Starts an empty set of rates, which will all be per this much person-time. */
  public ReferenceRates(Per per) {
    this.per = per;
  }

  /**
   * Adds the rate of a stratum, and returns this set.
   *
   * @throws DataException if the rate is negative, or the stratum repeats or overlaps another
   */
  public ReferenceRates add(List<?> stratum, double rate) {
    if (!(rate >= 0) || Double.isInfinite(rate)) {
      throw new DataException(
          "The reference rate for " + words(stratum) + " must be zero or more.");
    }
    Branch branch = root;
    for (Object value : stratum) {
      if (value instanceof AgeBand band) {
        for (AgeBand other : Arrays.asList(branch.bands.lower(band), branch.bands.higher(band))) {
          if (other != null && other.overlaps(band)) {
            throw new DataException("The reference bands " + other + " and " + band + " overlap.");
          }
        }
        branch.bands.add(band);
      }
      branch = branch.next.computeIfAbsent(value, unused -> new Branch());
    }
    if (!Double.isNaN(branch.rate)) {
      throw new DataException("There is more than one reference rate for " + words(stratum) + ".");
    }
    branch.rate = rate;
    return this;
  }

  /** Whether there is one rate for all of a stratum. */
  public boolean covers(List<?> stratum) {
    return !Double.isNaN(rate(stratum));
  }

  /**
   * A stratum's count, with the events expected in its person-time. Add up the strata with {@link
   * ObservedExpected#plus}.
   *
   * @throws DataException unless the rates {@link #covers cover} the stratum
   */
  public ObservedExpected compare(List<?> stratum, Count observed) {
    double rate = rate(stratum);
    if (Double.isNaN(rate)) {
      throw new DataException("There is no reference rate for " + words(stratum) + ".");
    }
    return new ObservedExpected(
        observed, rate * observed.in(per.unit()).personTime() / per.amount());
  }

  private double rate(List<?> stratum) {
    Branch branch = root;
    for (Object value : stratum) {
      Object key = value;
      if (value instanceof AgeBand band) {
        AgeBand wider = branch.bands.floor(AgeBand.andOver(band.from()));
        key = wider != null && wider.encloses(band) ? wider : band;
      }
      branch = branch.next.get(key);
      if (branch == null) {
        return Double.NaN;
      }
    }
    return branch.rate;
  }

  private static String words(List<?> stratum) {
    return stratum.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
