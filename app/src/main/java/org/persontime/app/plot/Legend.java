package org.persontime.app.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Names for the marks of a figure, flowing over as many lines as they need. */
final class Legend {
  private static final int PITCH = 20;
  private static final int SYMBOL = 26;

  private record Entry(String label, Shape symbol, Color colour, double x, int line) {}

  private final List<Entry> entries = new ArrayList<>();
  private double x;
  private int line;

  /** A marker for each of some series, unless there is only one and it has no name. */
  static Legend of(List<String> series) {
    Legend legend = new Legend();
    for (int i = 0; i < series.size(); i++) {
      legend.marker(series.get(i), Theme.marker(i), Theme.colour(i));
    }
    return legend;
  }

  Legend marker(String label, Shape symbol, Color colour) {
    if (label.isEmpty()) {
      return this;
    }
    String shown = Text.BODY.fit(label, Figure.ROOM - SYMBOL);
    double width = SYMBOL + Text.BODY.width(shown);
    if (x > 0 && x + width > Figure.ROOM) {
      x = 0;
      line++;
    }
    entries.add(new Entry(shown, symbol, colour, x, line));
    x += width + 18;
    return this;
  }

  Legend line(String label, Stroke stroke, Color colour) {
    return marker(label, stroke.createStrokedShape(new Line2D.Double(-10, 0, 10, 0)), colour);
  }

  Legend swatch(String label, Color colour) {
    return marker(label, new Rectangle2D.Double(-8, -6, 16, 12), colour);
  }

  Figure addTo(Figure figure) {
    return entries.isEmpty() ? figure : figure.add(PITCH * (line + 1) + 4, this::paint);
  }

  private void paint(Graphics2D g, Rectangle2D box) {
    for (Entry entry : entries) {
      double left = box.getX() + entry.x;
      double middle = box.getY() + PITCH * (entry.line + 0.5);
      g.setPaint(entry.colour);
      g.fill(
          AffineTransform.getTranslateInstance(left + 10, middle)
              .createTransformedShape(entry.symbol));
      Text.BODY.draw(g, entry.label, left + SYMBOL, middle, 0);
    }
  }
}
