package org.persontime.spatial.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.persontime.DataException;
import org.persontime.UsageException;
import org.persontime.estimate.Count;
import org.persontime.internal.KeyOrder;

/**
 * The circular Poisson scan for clusters of high rates (Kulldorff 1997). Instances are immutable.
 *
 * <p>A circle about a zone's point holds every zone whose point lies within it. With c of all C
 * events inside, where E are expected and c &gt; E, its log likelihood ratio is
 *
 * <pre>c·ln(c/E) + (C − c)·ln((C − c)/(C − E))</pre>
 *
 * Its p-value is (1 + r)/(1 + n), where r of n maps simulated at one rate have some circle that
 * scores as high.
 */
public final class Scan {
  private static final int MOST_SIMULATIONS = 999_999;
  private static final long MOST_EVENTS = 1_000_000_000;

  /** Sums in another order differ in their last digits, and must still count as ties. */
  private static final double ROUNDING = 1e-9;

  private final boolean geographic;
  private final double maxShare;
  private final int simulations;
  private final long seed;
  private final int threads;

  private record Candidate(int centre, int size, long observed, double expected, double llr) {}

  private Scan(boolean geographic, double maxShare, int simulations, long seed, int threads) {
    this.geographic = geographic;
    this.maxShare = maxShare;
    this.simulations = simulations;
    this.seed = seed;
    this.threads = threads;
  }

  /** A scan of longitudes and latitudes, by great-circle distance. */
  public static Scan geographic() {
    return new Scan(true, 0.5, 999, 1, Runtime.getRuntime().availableProcessors());
  }

  /** A scan of points on a plane. */
  public static Scan planar() {
    return new Scan(false, 0.5, 999, 1, Runtime.getRuntime().availableProcessors());
  }

  /** The greatest share of all person-time that a circle may hold; by default 0.5. */
  public Scan maxShare(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new UsageException(
          "The share of person-time in a circle must be above 0 and at most 1, like 0.25.");
    }
    return new Scan(geographic, share, simulations, seed, threads);
  }

  /** The number of maps to simulate; by default 999. With none there are no p-values. */
  public Scan simulations(long count) {
    if (count < 0 || count > MOST_SIMULATIONS) {
      throw new UsageException("The number of simulations must lie between 0 and 999,999.");
    }
    return new Scan(geographic, maxShare, (int) count, seed, threads);
  }

  /** The seed of the simulations; by default 1. */
  public Scan seed(long value) {
    return new Scan(geographic, maxShare, simulations, value, threads);
  }

  /** The threads to use; by default one a core. The result does not depend on it. */
  public Scan threads(int count) {
    if (count < 1) {
      throw new UsageException("A scan needs at least one thread.");
    }
    return new Scan(geographic, maxShare, simulations, seed, count);
  }

  /**
   * Each centre's best circle, by falling likelihood, less those that share a zone with an earlier
   * one. There are none if no circle has more events than expected. The order of the sites does not
   * matter.
   */
  public List<Cluster> find(List<Site> zones) {
    List<Site> sites = new ArrayList<>(zones);
    sites.sort((a, b) -> KeyOrder.compare(a.name(), b.name()));
    Count all = sites.stream().map(Site::count).reduce(Count::plus).orElse(new Count(0, 0));
    if (all.events() > MOST_EVENTS) {
      throw new DataException("A scan takes up to a billion events.");
    }
    int total = (int) all.events();
    double[] expected = new double[sites.size()];
    Arrays.setAll(
        expected, i -> sites.get(i).count().in(all.unit()).personTime() / all.personTime() * total);
    Circles circles = new Circles(sites, geographic, expected, maxShare * total);
    List<Candidate> candidates = total == 0 ? List.of() : candidates(sites, circles, total);
    if (candidates.isEmpty()) {
      return List.of();
    }
    double[] maxima = new NullScans(circles, expected, total, seed).maxima(simulations, threads);
    BitSet taken = new BitSet();
    List<Cluster> clusters = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (!taken.get(candidate.centre)) {
        int[] members = Arrays.copyOf(circles.around(candidate.centre).sites, candidate.size);
        if (Arrays.stream(members).noneMatch(taken::get)) {
          Arrays.stream(members).forEach(taken::set);
          List<String> names = Arrays.stream(members).mapToObj(i -> sites.get(i).name()).toList();
          clusters.add(cluster(names, candidate, total, maxima));
        }
      }
    }
    return List.copyOf(clusters);
  }

  private static List<Candidate> candidates(List<Site> sites, Circles circles, int total) {
    long[] events = sites.stream().mapToLong(site -> site.count().events()).toArray();
    List<Candidate> candidates = new ArrayList<>();
    for (int centre = 0; centre < events.length; centre++) {
      Circles.Around around = circles.around(centre);
      Candidate best = new Candidate(centre, 0, 0, 0, 0);
      long inside = 0;
      for (int rank = 0; rank < around.sites.length; rank++) {
        inside += events[around.sites[rank]];
        double expected = around.expected[rank];
        double llr = expected > 0 ? logLikelihoodRatio((double) inside, expected, total) : 0;
        if (llr > best.llr) {
          best = new Candidate(centre, rank + 1, inside, expected, llr);
        }
      }
      if (best.size > 0) {
        candidates.add(best);
      }
    }
    // As floats, so that one set of zones goes to the first of its centres, whatever the rounding.
    candidates.sort(Comparator.comparing(candidate -> (float) -candidate.llr));
    return candidates;
  }

  private static Cluster cluster(List<String> names, Candidate circle, int total, double[] maxima) {
    double observed = (double) circle.observed;
    double ratio = observed / circle.expected / ((total - observed) / (total - circle.expected));
    long asHigh = Arrays.stream(maxima).filter(llr -> llr >= circle.llr * (1 - ROUNDING)).count();
    double p = maxima.length == 0 ? Double.NaN : (double) (1 + asHigh) / (1 + maxima.length);
    return new Cluster(names, circle.observed, circle.expected, ratio, circle.llr, p);
  }

  /** It is 0 unless there are more events inside than expected. */
  static double logLikelihoodRatio(double inside, double expected, double total) {
    if (inside <= expected * (1 + ROUNDING)) {
      return 0;
    }
    double outside = total - inside;
    return inside * Math.log(inside / expected)
        + (outside == 0 ? 0 : outside * Math.log(outside / (total - expected)));
  }
}
