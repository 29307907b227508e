package org.persontime.app.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.ValueAxis;
import org.persontime.internal.Numbers;
import org.persontime.io.internal.result.ResultRow;
import org.persontime.time.Unit;

/** Cumulative incidence, or the mean number of events, with limits and numbers at risk. */
final class RiskPlot {
  private final Data data;
  private final String estimate;
  private final boolean stepped;
  private final boolean fromEntry;
  private final double left;
  private final double right;

  private RiskPlot(Data data) {
    this.data = data;
    estimate = data.has("mean_events") ? "mean_events" : "risk";
    stepped = data.setting("at").isEmpty();
    fromEntry = !List.of("age", "period").contains(data.setting("scale"));
    DoubleSummaryStatistics times = Times.range(data, "time");
    double first = fromEntry ? 0 : times.getMin();
    double margin = times.getMax() > first ? 0.03 * (times.getMax() - first) : 1;
    left = fromEntry ? 0 : first - margin;
    right = times.getMax() + margin;
  }

  static Figure of(Data data) {
    return new RiskPlot(data).draw();
  }

  private Figure draw() {
    Figure figure =
        new Figure(
            estimate.equals("risk") ? "Cumulative incidence" : "Mean number of events a person");
    List<Data.Group> groups = data.groups(data.keysBut("time"));
    String caption =
        (stepped ? "Shading shows " : "Straight lines join the times asked for. Bars show ")
            + data.confidence()
            + " confidence limits.";
    if (groups.size() > Theme.MOST_SERIES) {
      return new Facets(this::across, this::up)
          .addTo(figure, groups, (panel, group) -> paint(panel, group, 0, 0))
          .caption(caption + " The table has the numbers at risk.");
    }
    Legend.of(groups.stream().map(Data.Group::label).toList()).addTo(figure);
    double side =
        Math.max(
            Panel.SIDE,
            Math.min(170, 44 + Text.NOTE.widest(groups.stream().map(Data.Group::label).toList())));
    double table = 22 + 17 * groups.size();
    figure.add(
        380 + table,
        (g, box) -> paintAll(g, box, Panel.within(box, side, 10, 16, Panel.FOOT + table), groups));
    return figure.caption(
        caption + (stepped ? " Each number at risk is that at the event time above it." : ""));
  }

  private ValueAxis across(double room) {
    String scale = fromEntry ? "followup" : data.setting("scale");
    String label = ScaleNames.label(data, scale);
    if (fromEntry) {
      label += data.result().detail(Unit.class).map(unit -> " (" + unit + ")").orElse("");
    }
    return Times.axis(data, "time", label, left, right, room);
  }

  private ValueAxis up() {
    double top = data.range(estimate, "upper").getMax();
    return estimate.equals("risk")
        ? Axes.fromZero("Risk", top, 6, Axes::percent)
        : Axes.fromZero("Events a person", top, 6, Numbers::rounded);
  }

  private void paintAll(Graphics2D g, Rectangle2D box, Rectangle2D area, List<Data.Group> groups) {
    Panel panel = new Panel(g, area, across(area.getWidth()), up());
    double top = area.getMaxY() + Panel.FOOT + 4;
    Text.HEADING.draw(g, "Number at risk", box.getX(), top, 0);
    for (int i = 0; i < groups.size(); i++) {
      Data group = groups.get(i).data();
      paint(
          panel, group, i, (i - (groups.size() - 1) / 2.0) * 5 * (right - left) / area.getWidth());
      double y = top + 17 * (i + 1);
      String label = groups.get(i).label();
      Text.NOTE.draw(
          g,
          Text.NOTE.fit(label.isEmpty() ? "All" : label, area.getX() - box.getX() - 36),
          box.getX() + 12,
          y,
          0);
      panel.fill(new Rectangle2D.Double(box.getX(), y - 4, 8, 8), Theme.colour(i));
      double free = Double.NEGATIVE_INFINITY;
      for (ResultRow row : group.rows()) {
        double x = panel.x(Times.of(group, row, "time"));
        if (x >= free && !Double.isNaN(group.number(row, "at_risk"))) {
          Text.NOTE.draw(g, group.text(row, "at_risk"), x, y, 0.5);
          free = x + (stepped ? 70 : 10 + Text.NOTE.width(group.text(row, "at_risk")));
        }
      }
    }
  }

  private void paint(Panel panel, Data group, int series, double shift) {
    double[] times = Times.of(group, "time");
    double[] values = group.numbers(estimate);
    double[] lows = group.numbers("lower");
    double[] highs = group.numbers("upper");
    if (stepped) {
      double[] corners =
          IntStream.range(0, 2 * times.length + 1)
              .mapToDouble(i -> i > 0 ? times[(i - 1) / 2] : fromEntry ? 0 : times[0])
              .toArray();
      panel.band(corners, held(lows), held(highs), Theme.veil(Theme.colour(series), 0.16));
      panel.line(corners, held(values), Theme.colour(series), Theme.LINE);
      return;
    }
    double[] xs = Arrays.stream(times).map(time -> Math.max(left, time + shift)).toArray();
    panel.line(xs, values, Theme.colour(series), Theme.LINE);
    for (int i = 0; i < xs.length; i++) {
      panel.limits(xs[i], lows[i], xs[i], highs[i], Theme.colour(series));
      panel.point(xs[i], values[i], Theme.marker(series), Theme.colour(series));
    }
  }

  /**
   * The heights of a staircase's corners: 0 until the first time, then each value until the next.
   */
  private static double[] held(double[] values) {
    return IntStream.range(0, 2 * values.length + 1)
        .mapToDouble(i -> i < 2 ? 0 : values[i / 2 - 1])
        .toArray();
  }
}
