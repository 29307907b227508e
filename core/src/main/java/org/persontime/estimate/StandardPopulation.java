package org.persontime.estimate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.persontime.DataException;
import org.persontime.UsageException;
import org.persontime.estimate.internal.PublishedStandards;
import org.persontime.internal.Numbers;
import org.persontime.internal.Suggestions;
import org.persontime.time.Unit;

/**
 * The weights of direct age standardisation. Instances do not change.
 *
 * <pre>{@code
 * Map<AgeBand, Count> byAge = Map.of(
 *     AgeBand.parse("45-54"), new Count(104, 43248),
 *     AgeBand.parse("55-64"), new Count(206, 28612));
 * Estimate rate = StandardPopulation.named("esp2013").truncated(45, 65)
 *     .standardize(byAge).rate(Per.hundredThousand(YEARS));
 * }</pre>
 */
public final class StandardPopulation {
  private static final AgeBand ALL_AGES = AgeBand.andOver(Double.NEGATIVE_INFINITY);

  private final NavigableMap<AgeBand, Double> weights;
  private final AgeBand kept;

  private StandardPopulation(NavigableMap<AgeBand, Double> weights, AgeBand kept) {
    if (weights.values().stream().noneMatch(weight -> weight > 0)) {
      throw new DataException("A standard population needs a weight above 0.");
    }
    this.weights = weights;
    this.kept = kept;
  }

  /**
   * A standard of one's own. Its bands follow one another without gaps; only ratios of weights
   * matter.
   */
  public static StandardPopulation of(Map<AgeBand, ? extends Number> weights) {
    NavigableMap<AgeBand, Double> sorted = new TreeMap<>();
    weights.forEach((band, weight) -> sorted.put(band, weight.doubleValue()));
    sorted.forEach(
        (band, weight) -> {
          AgeBand next = sorted.higherKey(band);
          if (!(weight >= 0) || weight.isInfinite()) {
            throw new DataException("The weight of ages " + band + " must be zero or more.");
          }
          if (next != null && next.from() != band.to()) {
            throw new DataException(
                "The standard's bands %s and %s %s. Each band must start where the last one ends."
                    .formatted(band, next, band.overlaps(next) ? "overlap" : "leave a gap"));
          }
        });
    return new StandardPopulation(sorted, ALL_AGES);
  }

  /** The names of the published standards that are built in, such as {@code who2000}. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (PublishedStandards.Entry entry : PublishedStandards.ALL) {
      names.add(entry.name());
    }
    return List.copyOf(names);
  }

  /** A published standard, by one of the {@link #names}. */
  public static StandardPopulation named(String name) {
    for (PublishedStandards.Entry entry : PublishedStandards.ALL) {
      if (entry.name().equalsIgnoreCase(name)) {
        return of(entry.weights());
      }
    }
    throw new UsageException(
        "There is no standard \"%s\".%s The built-in standards are %s."
            .formatted(name, Suggestions.didYouMean(name, names()), String.join(", ", names())));
  }

  /** The weight of each band, from the youngest on. */
  public SortedMap<AgeBand, Double> weights() {
    return Collections.unmodifiableSortedMap(weights);
  }

  /**
   * The standard from one age up to, but not including, another. Counts at other ages are then left
   * out. Neither age may fall inside a band; {@code to} may be infinite.
   */
  public StandardPopulation truncated(double from, double to) {
    if (!(from < to)) {
      throw new UsageException("The second age must be above the first, as in 35:65.");
    }
    AgeBand range = new AgeBand(from, to);
    NavigableMap<AgeBand, Double> inside = new TreeMap<>(weights);
    inside.keySet().removeIf(band -> !range.overlaps(band));
    for (AgeBand band : inside.keySet()) {
      if (!range.encloses(band)) {
        throw new UsageException(
            "That would cut the standard's band %s. Choose ages at which its bands start: %s."
                .formatted(band, starts()));
      }
    }
    if (inside.isEmpty()) {
      throw new UsageException(
          "The standard has no such ages. Its bands start at " + starts() + ".");
    }
    return new StandardPopulation(
        inside, new AgeBand(Math.max(from, kept.from()), Math.min(to, kept.to())));
  }

  private String starts() {
    return weights.keySet().stream()
        .map(band -> Numbers.full(band.from()))
        .collect(Collectors.joining(", "));
  }

  /**
   * Whether counts in a band take part: they do unless truncation leaves them out.
   *
   * @throws DataException if the band lies across a truncation age, or reaches beyond the standard
   */
  public boolean includes(AgeBand band) {
    if (!kept.overlaps(band)) {
      return false;
    }
    if (!kept.encloses(band)) {
      double cut = band.from() < kept.from() ? kept.from() : kept.to();
      throw new DataException(
          "The band %s lies on both sides of the truncation at age %s."
              .formatted(band, Numbers.full(cut)));
    }
    AgeBand covered = new AgeBand(weights.firstKey().from(), weights.lastKey().to());
    if (!covered.encloses(band)) {
      throw new DataException(
          "The band %s reaches beyond the standard, which covers ages %s."
              .formatted(band, covered));
    }
    return true;
  }

  /**
   * The standard without the boundaries that fall inside any of some bands. Merge to the bands of
   * all groups first when their rates are to be compared.
   */
  public StandardPopulation mergedTo(Collection<AgeBand> bands) {
    List<AgeBand> included = bands.stream().filter(this::includes).toList();
    NavigableMap<AgeBand, Double> merged = new TreeMap<>();
    double from = weights.firstKey().from();
    double sum = 0;
    for (Map.Entry<AgeBand, Double> entry : weights.entrySet()) {
      double end = entry.getKey().to();
      sum += entry.getValue();
      if (included.stream().noneMatch(band -> band.from() < end && end < band.to())) {
        merged.put(new AgeBand(from, end), sum);
        from = end;
        sum = 0;
      }
    }
    return new StandardPopulation(merged, kept);
  }

  /**
   * Weights age-specific counts, after merging both sides to the bands that they share.
   *
   * @throws DataException if bands overlap, or as for {@link #includes}
   */
  public StandardizedRate standardize(Map<AgeBand, Count> counts) {
    NavigableMap<AgeBand, Count> used = new TreeMap<>(counts);
    used.values().removeIf(count -> count.events() == 0 && count.personTime() == 0);
    used.keySet().removeIf(band -> !includes(band));
    NavigableMap<AgeBand, Double> shared = mergedTo(used.keySet()).weights;
    Unit unit = used.isEmpty() ? Unit.YEARS : used.firstEntry().getValue().unit();
    NavigableMap<AgeBand, Count> merged = new TreeMap<>();
    shared.keySet().forEach(band -> merged.put(band, new Count(0, 0, unit)));
    used.forEach(
        (band, count) -> {
          AgeBand next = used.higherKey(band);
          if (next != null && band.overlaps(next)) {
            throw new DataException("The bands " + band + " and " + next + " overlap.");
          }

          merged.merge(merged.floorKey(AgeBand.andOver(band.from())), count, Count::plus);
        });
    return new StandardizedRate(shared, merged, unit);
  }
}
