package org.persontime.io.internal.hospital;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The names of devices, or of infections. "Central line" and "central_line" are one name, shown as
 * it was first met.
 */
public final class Vocabulary {
  private final Map<String, String> bySpelling = new HashMap<>();
  private final Map<String, String> byPlainForm = new HashMap<>();

  /** The name that a spelling stands for. */
  public String name(String spelling) {
    return bySpelling.computeIfAbsent(
        spelling,
        text ->
            byPlainForm.computeIfAbsent(
                text.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", "_"),
                plain -> text.strip()));
  }
}
