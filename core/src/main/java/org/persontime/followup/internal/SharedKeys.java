package org.persontime.followup.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.persontime.internal.KeyOrder;

/**
 * The keys of the cells of several outcomes. Most outcomes have the same cells, so their keys are
 * kept once, and are sorted once.
 */
final class SharedKeys {
  private final @Nullable String last;
  private final Map<List<String>, List<String>> known = new HashMap<>();

  // The keys that were sorted last, as they came, and their positions in order.
  private List<List<String>> unsorted = List.of();
  private List<Integer> order = List.of();

  /** As in {@link KeyOrder#sorted}, a value may come after all others. */
  SharedKeys(@Nullable String last) {
    this.last = last;
  }

  /** The one copy of some keys. */
  List<String> share(List<String> keys) {
    return known.computeIfAbsent(keys, List::copyOf);
  }

  /** The cells of one outcome, in the order of their keys. */
  <T> List<T> sorted(List<T> cells, Function<T, List<String>> keysOf) {
    List<List<String>> keys = cells.stream().map(keysOf).toList();
    if (!keys.equals(unsorted)) {
      unsorted = keys;
      order = KeyOrder.sorted(IntStream.range(0, keys.size()).boxed().toList(), keys::get, last);
    }
    return order.stream().map(cells::get).toList();
  }
}
