package org.persontime.app.plot;

import org.persontime.io.internal.result.Result;

/** Chooses the figure that suits a result. */
public final class Plots {
  private Plots() {}

  public static Figure of(Result result) {
    Data data = new Data(result);
    if (data.has("measure")) {
      return MeasurePlot.of(data);
    }
    return new Forest(Forest.Scale.AMOUNT, "Rate " + data.per())
        .rows(data, "rate", row -> data.label(row, data.keysBut()))
        .addTo(new Figure("Incidence rate"), data.confidence());
  }
}
