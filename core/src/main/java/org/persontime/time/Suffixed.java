package org.persontime.time;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Typed numbers and the unit that may follow them, as in {@code 0,30,90d}. */
record Suffixed(String numbers, @Nullable Unit unit) {
  static Suffixed of(String text) {
    String typed = text.strip().toLowerCase(Locale.ROOT);
    int end = typed.length();
    while (end > 0 && Character.isLetter(typed.charAt(end - 1))) {
      end--;
    }
    String suffix = typed.substring(end);
    for (Unit unit : Unit.values()) {
      String name = unit.toString();
      if (suffix.equals(name.substring(0, 1)) || suffix.equals(name) || name.equals(suffix + "s")) {
        return new Suffixed(typed.substring(0, end).strip(), unit);
      }
    }
    return new Suffixed(typed, null);
  }
}
