package org.persontime.app.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.persontime.internal.Numbers;

/** Epidemic curves: a simulated one with its compartments, or a fitted one over the counts. */
final class EpidemicPlot {
  private static final List<String> COMPARTMENTS =
      List.of("susceptible", "infectious", "removed", "latent", "exposed");
  private static final String TIME = "Time (days)";

  private EpidemicPlot() {}

  static Figure simulated(Data data) {
    List<String> columns = COMPARTMENTS.stream().filter(data::has).toList();
    double[] times = data.numbers("time");
    double[] total = data.numbers("cases");
    double[] fresh =
        IntStream.range(0, total.length)
            .mapToDouble(i -> i == 0 ? Double.NaN : total[i] - total[i - 1])
            .toArray();
    Figure figure = new Figure("Course of the epidemic");
    Legend legend = new Legend();
    for (int i = 0; i < columns.size(); i++) {
      legend.line(columns.get(i), Theme.LINE, Theme.colour(i));
    }
    legend.addTo(figure);
    add(
        figure,
        320,
        data,
        "People",
        data.range(columns.toArray(String[]::new)).getMax(),
        panel ->
            IntStream.range(0, columns.size())
                .forEach(
                    i ->
                        panel.line(
                            times, data.numbers(columns.get(i)), Theme.colour(i), Theme.LINE)));
    return add(
        figure,
        220,
        data,
        "New cases a step",
        Arrays.stream(fresh).filter(Double::isFinite).max().orElse(0),
        panel -> bars(panel, times, fresh));
  }

  static Figure fitted(Data curve) {
    double[] times = Times.of(curve, "time");
    double[] middles =
        IntStream.range(0, times.length)
            .mapToDouble(i -> (times[i] + before(times, i)) / 2)
            .toArray();
    Figure figure = new Figure("Epidemic curve and fitted model");
    new Legend()
        .swatch("Observed", Theme.FAINT)
        .line("Fitted", Theme.LINE, Theme.ALERT)
        .addTo(figure);
    return add(
        figure,
        380,
        curve,
        "New cases",
        curve.range("observed", "fitted").getMax(),
        panel -> {
          bars(panel, times, curve.numbers("observed"));
          panel.line(middles, curve.numbers("fitted"), Theme.ALERT, Theme.LINE);
        });
  }

  private static Figure add(
      Figure figure, int height, Data data, String label, double top, Consumer<Panel> painter) {
    double last = Times.range(data, "time").getMax();
    return figure.add(
        height,
        (g, box) ->
            painter.accept(
                new Panel(
                    g,
                    Panel.within(box),
                    Axes.linear(TIME, 0, last, 10, Numbers::rounded),
                    Axes.fromZero(label, top, height / 40, Numbers::rounded))));
  }

  private static double before(double[] times, int i) {
    return i == 0 ? 0 : times[i - 1];
  }

  /** Each count as a bar over the time since the one before. */
  private static void bars(Panel panel, double[] times, double[] counts) {
    double[] xs =
        IntStream.range(0, 2 * times.length)
            .mapToDouble(i -> i % 2 == 0 ? before(times, i / 2) : times[i / 2])
            .toArray();
    panel.band(
        xs,
        new double[xs.length],
        IntStream.range(0, xs.length).mapToDouble(i -> counts[i / 2]).toArray(),
        Theme.FAINT);
  }
}
