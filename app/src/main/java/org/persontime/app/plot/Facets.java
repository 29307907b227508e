package org.persontime.app.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jfree.chart.axis.ValueAxis;

/**
 * A panel for each group, all on the same axes. One group gets the whole width.
 *
 * @param across makes the horizontal axis, given the width that it will have
 * @param up makes the vertical axis
 */
record Facets(DoubleFunction<ValueAxis> across, Supplier<ValueAxis> up) {
  private static final int MOST = 48;
  private static final int FULL_HEIGHT = 380;

  /** Adds the panels to a figure; the painter puts a group's marks on its panel. */
  Figure addTo(Figure figure, List<Data.Group> groups, BiConsumer<Panel, Data> painter) {
    if (groups.size() == 1) {
      if (!groups.get(0).label().isEmpty()) {
        figure.text(Text.HEADING, groups.get(0).label(), 0);
      }
      return figure.add(
          FULL_HEIGHT,
          (g, box) -> {
            Rectangle2D area = Panel.within(box);
            painter.accept(
                new Panel(g, area, across.apply(area.getWidth()), up.get()), groups.get(0).data());
          });
    }
    figure.text(Text.BODY, up.get().getLabel() + ", by panel:", 4);
    int columns = groups.size() <= 4 ? 2 : groups.size() <= 12 ? 3 : 4;
    List<Data.Group> shown = groups.subList(0, Math.min(groups.size(), MOST));
    for (int first = 0; first < shown.size(); first += columns) {
      List<Data.Group> row = shown.subList(first, Math.min(shown.size(), first + columns));
      figure.add(columns == 2 ? 260 : 170, (g, box) -> paintRow(g, box, row, columns, painter));
    }
    figure.add(
        24,
        (g, box) ->
            Text.BODY.draw(
                g, across.apply(Figure.ROOM).getLabel(), box.getCenterX(), box.getY() + 8, 0.5));
    return figure.firstOf(MOST, groups.size(), "groups");
  }

  private void paintRow(
      Graphics2D g,
      Rectangle2D box,
      List<Data.Group> row,
      int columns,
      BiConsumer<Panel, Data> painter) {
    double width = (box.getWidth() - 50) / columns;
    for (int i = 0; i < row.size(); i++) {
      Rectangle2D area =
          new Rectangle2D.Double(
              box.getX() + 56 + i * width, box.getY() + 26, width - 20, box.getHeight() - 54);
      Text.HEADING.draw(
          g,
          Text.HEADING.fit(row.get(i).label(), area.getWidth()),
          area.getX(),
          box.getY() + 12,
          0);
      ValueAxis horizontal = across.apply(area.getWidth());
      ValueAxis vertical = up.get();
      horizontal.setLabel(null);
      vertical.setLabel(null);
      vertical.setTickLabelsVisible(i == 0);
      painter.accept(new Panel(g, area, horizontal, vertical), row.get(i).data());
    }
  }
}
