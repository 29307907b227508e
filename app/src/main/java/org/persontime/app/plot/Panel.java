package org.persontime.app.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** A pair of axes, already drawn, and the marks that can be put on them. NaN draws nothing. */
final class Panel {
  /** The room under a panel for ticks and a label. */
  static final int FOOT = 48;

  /** The room to the left of a panel for ticks and a label. */
  static final int SIDE = 76;

  private final Graphics2D g;
  private final Rectangle2D area;
  private final ValueAxis horizontal;
  private final ValueAxis vertical;

  /** Draws the grid in the area, and the axes around it. */
  Panel(Graphics2D g, Rectangle2D area, ValueAxis horizontal, ValueAxis vertical) {
    this.g = g;
    this.area = area;
    this.horizontal = horizontal;
    this.vertical = vertical;
    XYPlot plot = new XYPlot(null, horizontal, vertical, new XYLineAndShapeRenderer());
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(!vertical.isVisible());
    plot.setDomainGridlinePaint(Theme.GRID);
    plot.setDomainGridlineStroke(Theme.HAIR);
    plot.setRangeGridlinePaint(Theme.GRID);
    plot.setRangeGridlineStroke(Theme.HAIR);
    vertical.setAxisLineVisible(false);
    vertical.setTickMarksVisible(false);
    String label = Objects.requireNonNullElse(vertical.getLabel(), "");
    vertical.setLabel(null);
    plot.draw(g, (Rectangle2D) area.clone(), null, null, null);
    if (!label.isEmpty()) {
      // The library would draw upright text as outlines, which cannot be searched or edited.
      AffineTransform level = g.getTransform();
      g.translate(area.getX() - SIDE + 8, area.getCenterY());
      g.rotate(-Math.PI / 2);
      Text.BODY.draw(g, label, 0, 0, 0.5);
      g.setTransform(level);
    }
  }

  /** The part of a box that is left within margins. */
  static Rectangle2D within(Rectangle2D box, double left, double top, double right, double foot) {
    return new RectangleInsets(top, left, foot, right).createInsetRectangle(box);
  }

  /** The area for a panel that has a box to itself. */
  static Rectangle2D within(Rectangle2D box) {
    return within(box, SIDE, 10, 16, FOOT);
  }

  Graphics2D graphics() {
    return g;
  }

  Rectangle2D area() {
    return area;
  }

  /** The values that the horizontal axis has ticks at. */
  List<Double> ticks() {
    List<?> ticks = horizontal.refreshTicks(g, new AxisState(), area, RectangleEdge.BOTTOM);
    return ticks.stream().map(tick -> ((ValueTick) tick).getValue()).toList();
  }

  /** Where a value lies across the page. One beyond the axis lies at its end. */
  double x(double value) {
    return place(horizontal, value, RectangleEdge.BOTTOM);
  }

  double y(double value) {
    return place(vertical, value, RectangleEdge.LEFT);
  }

  private double place(ValueAxis axis, double value, RectangleEdge edge) {
    double held = Math.max(axis.getLowerBound(), Math.min(axis.getUpperBound(), value));
    return Math.rint(10 * axis.valueToJava2D(held, area, edge)) / 10;
  }

  void draw(Shape shape, Color colour, Stroke stroke) {
    g.setPaint(colour);
    g.setStroke(stroke);
    g.draw(shape);
  }

  void fill(Shape shape, Color colour) {
    g.setPaint(colour);
    g.fill(shape);
  }

  /** A line through points, which breaks where one is undefined. */
  void line(double[] xs, double[] ys, Color colour, Stroke stroke) {
    Path2D path = new Path2D.Double();
    boolean joined = false;
    for (int i = 0; i < xs.length; i++) {
      boolean defined = !Double.isNaN(xs[i] + ys[i]);
      if (defined) {
        extend(path, joined, x(xs[i]), y(ys[i]));
      }
      joined = defined;
    }
    draw(path, colour, stroke);
  }

  /** Fills the space between two lines, wherever both are defined. */
  void band(double[] xs, double[] lows, double[] highs, Color colour) {
    Path2D path = new Path2D.Double();
    int start = 0;
    for (int end = 0; end <= xs.length; end++) {
      if (end == xs.length || Double.isNaN(xs[end] + lows[end] + highs[end])) {
        for (int i = start; i < end; i++) {
          extend(path, i > start, x(xs[i]), y(highs[i]));
        }
        for (int i = end - 1; i >= start; i--) {
          extend(path, true, x(xs[i]), y(lows[i]));
        }
        start = end + 1;
      }
    }
    fill(path, colour);
  }

  /** Points that fall on the one before are left out, which keeps long curves small. */
  private static void extend(Path2D path, boolean joined, double x, double y) {
    if (!joined) {
      path.moveTo(x, y);
    } else if (path.getCurrentPoint().distance(x, y) > 0.25) {
      path.lineTo(x, y);
    }
  }

  void segment(double x1, double y1, double x2, double y2, Color colour, Stroke stroke) {
    if (!Double.isNaN(x1 + y1 + x2 + y2)) {
      draw(new Line2D.Double(x(x1), y(y1), x(x2), y(y2)), colour, stroke);
    }
  }

  /** Limits, upright or level, with an arrowhead at an end that lies beyond the axis. */
  void limits(double x1, double y1, double x2, double y2, Color colour) {
    segment(x1, y1, x2, y2, colour, Theme.THIN);
    double direction = Math.atan2(y(y2) - y(y1), x(x2) - x(x1));
    arrowIfBeyond(x1, y1, direction + Math.PI, colour);
    arrowIfBeyond(x2, y2, direction, colour);
  }

  private void arrowIfBeyond(double x, double y, double direction, Color colour) {
    if (!Double.isNaN(direction) && !holds(x, y)) {
      Path2D head = new Path2D.Double();
      head.moveTo(1, 0);
      head.lineTo(-7, 3.5);
      head.lineTo(-7, -3.5);
      AffineTransform place = AffineTransform.getTranslateInstance(x(x), y(y));
      place.rotate(direction);
      fill(place.createTransformedShape(head), colour);
    }
  }

  private boolean holds(double x, double y) {
    return horizontal.getRange().contains(x) && vertical.getRange().contains(y);
  }

  /** A marker, unless its place is beyond the axes. */
  void point(double x, double y, Shape marker, Color colour) {
    if (holds(x, y)) {
      fill(AffineTransform.getTranslateInstance(x(x), y(y)).createTransformedShape(marker), colour);
    }
  }
}
