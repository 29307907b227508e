package org.persontime.app.plot;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.persontime.time.Unit;

/** What the time scales are called on an axis. */
final class ScaleNames {
  private static final Pattern UNIT_AT_END = Pattern.compile("\\d\\s*([dwmy])[a-z]*$");

  private ScaleNames() {}

  static String noun(String scale) {
    return switch (scale.toLowerCase(Locale.ROOT)) {
      case "period" -> "calendar period";
      case "followup" -> "time since entry";
      case "cumulative" -> "cumulative exposure";
      default -> scale;
    };
  }

  /** The scale's name with its unit, where the run's settings tell it. */
  static String label(Data data, String scale) {
    String noun = noun(scale);
    String name = noun.substring(0, 1).toUpperCase(Locale.ROOT) + noun.substring(1);
    if (scale.equalsIgnoreCase("age")) {
      return name + " (years)";
    }
    return data.result().provenance().settings().getOrDefault("split", List.of()).stream()
        .filter(split -> !scale.equals("period") && split.startsWith(scale))
        .map(split -> name + " (" + unit(data, split) + ")")
        .findFirst()
        .orElse(name);
  }

  /** The unit of a typed list of durations: its own, or else that of the file's times. */
  static String unit(Data data, String list) {
    Matcher suffix = UNIT_AT_END.matcher(list.strip().toLowerCase(Locale.ROOT));
    if (suffix.find()) {
      for (Unit unit : Unit.values()) {
        if (unit.toString().startsWith(suffix.group(1))) {
          return unit.toString();
        }
      }
    }
    return data.setting("time-unit").isEmpty() ? "years" : data.setting("time-unit");
  }
}
