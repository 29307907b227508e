package org.persontime.io.internal.counts;

import java.util.Collection;
import java.util.stream.Collectors;
import org.persontime.internal.Numbers;

/** A list in a note, cut short where it is long. */
public final class Listing {
  private static final int SHOWN = 12;

  private Listing() {}

  public static String of(Collection<?> items) {
    return of(items, ", ");
  }

  public static String of(Collection<?> items, String separator) {
    String first =
        items.stream()
            .limit(SHOWN)
            .map(item -> item.equals("") ? "(empty)" : item.toString())
            .collect(Collectors.joining(separator));
    return items.size() > SHOWN
        ? first + " and " + Numbers.rounded(items.size() - SHOWN) + " more"
        : first;
  }
}
