package org.persontime.app.plot;

import org.persontime.io.internal.result.ResultRow;

/** Forests of the ratios that {@code regress}, {@code immortal} and {@code standardize} give. */
final class RatioPlot {
  private RatioPlot() {}

  static Figure model(Data data) {
    Data terms = data.where(row -> !data.text(row, "term").equals("intercept"));
    if (terms.rows().isEmpty()) {
      return new Figure("Rate ratios from the model")
          .caption("The model has an intercept only, and so no ratio to draw.");
    }
    return new Forest(Forest.Scale.RATIO, "Rate ratio")
        .rows(terms, "ratio", row -> term(data, row))
        .addTo(new Figure("Rate ratios from the model"), data.confidence());
  }

  private static String term(Data data, ResultRow row) {
    String group = data.label(row, data.keysBut("term", "level", "reference"));
    String level = data.text(row, "level");
    String reference = data.text(row, "reference");
    return (group.isEmpty() ? "" : group + ": ")
        + data.text(row, "term")
        + (level.isEmpty() ? "" : " " + level)
        + (reference.isEmpty() ? "" : " vs " + reference);
  }

  static Figure immortal(Data data) {
    return new Forest(Forest.Scale.RATIO, "Rate ratio")
        .rows(
            data,
            "ratio",
            row -> data.label(row, data.keysBut()).replace("time_dependent", "time-dependent"))
        .addTo(
            new Figure("Exposed against unexposed, with and without immortal time bias"),
            data.confidence())
        .caption("Only the time-dependent analysis counts the time before exposure as unexposed.");
  }

  static Figure standardised(Data data) {
    Figure figure = RatePlot.rates(data, "Age-standardised rate");
    if (data.has("ratio")) {
      Forest forest =
          new Forest(
              Forest.Scale.RATIO, "Ratio to " + Text.BODY.fit(data.setting("reference"), 120));
      for (ResultRow row : data.rows()) {
        forest.row(
            data.label(row, data.keysBut()),
            data.number(row, "ratio"),
            data.number(row, "ratio_lower"),
            data.number(row, "ratio_upper"));
      }
      forest.addTo(figure, data.confidence());
    }
    return figure.caption(
        "Standard population: " + data.setting("standard").replaceAll(".*[/\\\\]", "") + ".");
  }
}
