package dev.maskbook.pictures;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.layout.die.CongestionMap;

/** A die's bins, darker where more of the tracks are wanted, and red where there are too few. */
public final class CongestionPicture {
  private static final double WIDTH = 560;
  private static final double MARGIN = 10;
  private static final double LEGEND = 30;
  private static final double FONT = 12;
  private static final String USED = "#1a5fb4";
  private static final String OVERFULL = "#d93025";

  private CongestionPicture() {}

  public static Svg.Picture of(CongestionMap map) {
    Svg svg = new Svg();
    double height = WIDTH * map.area().height() / map.area().width();
    double across = WIDTH / map.columns();
    double down = height / map.rows();
    for (int row = 0; row < map.rows(); row++) {
      for (int column = 0; column < map.columns(); column++) {
        paint(
            svg.rect(MARGIN + column * across, MARGIN + height - (row + 1) * down, across, down),
            map.at(column, row));
      }
    }
    double y = MARGIN + height + LEGEND / 2;
    svg.text("Tracks wanted:", MARGIN, y + FONT - 2, FONT, "start");
    for (int quarters = 1; quarters <= 5; quarters++) {
      double x = MARGIN + 30 + 70 * quarters;
      paint(svg.rect(x, y, FONT, FONT), quarters / 4.0);
      svg.text(
          quarters > 4 ? "more than there are" : 25 * quarters + "%",
          x + FONT + 4,
          y + FONT - 2,
          FONT,
          "start");
    }
    return svg.finish("Congestion", WIDTH + 2 * MARGIN, height + 2 * MARGIN + LEGEND);
  }

  private static void paint(Svg.Element bin, double use) {
    bin.fill(use > 1 ? OVERFULL : USED, Math.max(0.04, Math.min(1, use)));
  }
}
