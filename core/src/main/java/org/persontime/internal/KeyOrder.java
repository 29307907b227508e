package org.persontime.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The order of rows in every table: empty keys, then numbers by value, then text. */
public final class KeyOrder {
  private KeyOrder() {}

  /** Compares two keys, each text, a number or null. Text that spells a number is that number. */
  public static int compare(@Nullable Object left, @Nullable Object right) {
    boolean noLeft = left == null || "".equals(left);
    boolean noRight = right == null || "".equals(right);
    if (left == null || right == null || noLeft || noRight) {
      return Boolean.compare(noRight, noLeft);
    }
    int byValue = Double.compare(value(left), value(right)); // NaN, that is text, sorts last.
    if (byValue != 0 || (left instanceof Number && right instanceof Number)) {
      return byValue;
    }
    return left.toString().compareTo(right.toString());
  }

  /** Compares two rows of keys, from the first key on. */
  public static int compareAll(List<?> left, List<?> right) {
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      int order = compare(left.get(i), right.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(left.size(), right.size());
  }

  /** Sorts distinct rows of keys. Each distinct key is ranked once, as comparing text is slow. */
  public static List<List<String>> sorted(Collection<List<String>> rows) {
    Map<String, Integer> ranks = new HashMap<>();
    for (List<String> row : rows) {
      for (String key : row) {
        ranks.put(key, 0);
      }
    }
    List<String> keys = new ArrayList<>(ranks.keySet());
    keys.sort(KeyOrder::compare);
    for (int i = 0; i < keys.size(); i++) {
      ranks.put(keys.get(i), i);
    }
    Map<int[], List<String>> ranked = new TreeMap<>(Arrays::compare);
    for (List<String> row : rows) {
      int[] rank = new int[row.size()];
      Arrays.setAll(rank, i -> ranks.getOrDefault(row.get(i), 0));
      ranked.put(rank, row);
    }
    return List.copyOf(ranked.values());
  }

  private static double value(Object key) {
    if (key instanceof Number number) {
      return number.doubleValue();
    }
    return "-Inf".equals(key) ? Double.NEGATIVE_INFINITY : Numbers.parse(key.toString());
  }
}
