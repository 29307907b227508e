package org.persontime.app.study;

import java.util.Locale;

/** The part of a methods paragraph that says who was at risk, when, and how exposed. */
final class DesignMethods {
  private DesignMethods() {}

  static void write(Prose prose) {
    followUp(prose);
    events(prose);
    exposure(prose);
    prose.say("Results are given by {by:list}.");
    splits(prose);
  }

  private static void followUp(Prose prose) {
    if (prose.has("omop")) {
      prose
          .add(
              "Follow-up came from an OMOP database, with the first and the last day of each span"
                  + " both counted, and was censored at death.")
          .say("The people followed were those of cohort {target-cohort}.");
    } else {
      prose.add(
          "Each person was followed from entry to exit"
              + (prose.has("inclusive")
                  ? ", with the first and the last day both counted."
                  : "; time counted from just after the start of each span through its end."));
    }
    if (prose.has("from") && prose.has("to")) {
      prose.say("The study window ran from {from} to {to}.");
    } else {
      prose.say("The study window opened at {from}.").say("The study window closed at {to}.");
    }
    String[] ages = prose.value("ages").split(":", -1);
    if (ages.length == 2) {
      prose.add(
          "Time counted"
              + (ages[0].isBlank() ? "" : " from age " + ages[0])
              + (ages[1].isBlank() ? "" : " until age " + ages[1] + " was reached")
              + ".");
    }
    prose
        .say("A run-in of {run-in:duration} was dropped from each unbroken stretch of observation.")
        .say("Follow-up was limited to {max-followup:duration} from first entry.")
        .say(
            prose.value("censor").contains(",")
                ? "Follow-up was censored at the earliest of {censor:list}."
                : "Follow-up was censored at {censor}.")
        .say("The spans in {gap-file} were not at risk.");
  }

  private static void events(Prose prose) {
    prose
        .say("Events came from the status at exit ({event}).")
        .say("Event times came from the column {event-time}.")
        .say("Events came from {event-file}.")
        .say(
            "Events were the starts of conditions with the concept ids {outcome:list}, or their"
                + " descendants where the database lists them.")
        .say("Events were the entries into cohort {outcome-cohort}.");
  }

  /** How events end or suspend risk; of no account for a prevalence. */
  static void recurrence(Prose prose) {
    if (prose.has("recurrent")) {
      prose.say(
          prose.has("washout")
              ? "Recurrent events were counted, and each event suspended risk until"
                  + " {washout:duration} after its end."
              : "Recurrent events were counted, and risk resumed at the end of each.");
    } else {
      prose.say(
          prose.has("washout")
              ? "Risk ended at the first counted event; any earlier event suspended risk until"
                  + " {washout:duration} after its end."
              : "Only first-ever events were counted: time after any recorded event was not at"
                  + " risk.");
    }
    prose.when("by-cause", "Each cause was counted over the same person-time.");
  }

  private static void exposure(Prose prose) {
    prose
        .say("Exposure was time-dependent, starting at {exposed-from}.")
        .say("Exposure was time-dependent, from the episodes in {exposure-file}.")
        .say("Exposure was time-dependent, from the drug eras of the concept ids {drug:list}.")
        .say("Exposure was time-dependent, from cohort {exposure-cohort}.")
        .say("Each episode was extended by a grace period of {grace:duration}.")
        .say("Exposure was lagged by {lag:duration}.")
        .when("past", "Time after an episode was classed as past exposure.")
        .when(
            "on-treatment",
            "Only the first unbroken run of exposure was kept (an on-treatment analysis).");
  }

  static void splits(Prose prose) {
    for (String split : prose.all("split")) {
      String scale =
          split.substring(0, Math.max(0, split.indexOf('='))).strip().toLowerCase(Locale.ROOT);
      String breaks = split.substring(split.indexOf('=') + 1).strip();
      prose.add(
          "Person-time was split by "
              + switch (scale) {
                case "age" -> "age at " + Prose.steps(breaks) + " years.";
                case "followup" -> "time since first entry at " + prose.duration(breaks) + ".";
                case "cumulative" -> "cumulative exposure at " + prose.duration(breaks) + ".";
                default ->
                    breaks.matches("[a-z]+")
                        ? "calendar " + breaks + "."
                        : "calendar time at " + Prose.steps(breaks) + ".";
              });
    }
  }
}
