package dev.maskbook.layout.tree;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.function.BiConsumer;

/**
 * The distances of routing on columns that are each wide enough for a via.
 *
 * @param portLayer the metal on which signals enter and leave a channel; Kelem's L1
 */
record Gauge(Technology technology, Layer portLayer, int columnNm, int padNm) {
  static Gauge of(Technology technology, Layer portLayer) {
    int pad =
        2
            * technology.half(
                Math.max(
                    technology.padSize(Layer.VIA1, Layer.METAL1),
                    technology.padSize(Layer.VIA1, Layer.METAL2)));
    Gauge loose = new Gauge(technology, portLayer, 0, pad);
    int column =
        Math.max(
            Pitches.of(technology).columnNm(), 2 * technology.half(pad + loose.largerSpacingNm()));
    return new Gauge(technology, portLayer, column, pad);
  }

  /** The other metal; Kelem's L2. */
  Layer crossLayer() {
    return portLayer == Layer.METAL1 ? Layer.METAL2 : Layer.METAL1;
  }

  int wireNm(Layer metal) {
    return 2 * technology.half(technology.width(metal));
  }

  /** A metal's spacing, raised if need be so that the cuts of two vias keep theirs. */
  int spacingNm(Layer metal) {
    int cuts = technology.cutSize(Layer.VIA1) + technology.spacing(Layer.VIA1, Layer.VIA1);
    return Math.max(technology.spacing(metal, metal), cuts - padNm);
  }

  int largerSpacingNm() {
    return Math.max(spacingNm(Layer.METAL1), spacingNm(Layer.METAL2));
  }

  /** From one wire of a metal to the next. */
  int trackNm(Layer metal) {
    return wireNm(metal) + spacingNm(metal);
  }

  int centreNm(int column) {
    return column * columnNm + columnNm / 2;
  }

  /** A wire in a column. It is as wide as a via's pad, which would otherwise leave notches. */
  Box upright(int column, int oneYNm, int otherYNm) {
    return across(column, column, oneYNm, otherYNm);
  }

  /** A wire from one column to another on its right. */
  Box across(int left, int right, int oneYNm, int otherYNm) {
    return new Box(
        centreNm(left) - padNm / 2,
        Math.min(oneYNm, otherYNm),
        centreNm(right) + padNm / 2,
        Math.max(oneYNm, otherYNm));
  }

  void drawVia(int column, int yNm, BiConsumer<Layer, Box> pen) {
    Point centre = new Point(centreNm(column), yNm);
    pen.accept(Layer.VIA1, Box.square(centre, technology.cutSize(Layer.VIA1)));
    pen.accept(Layer.METAL1, Box.square(centre, technology.padSize(Layer.VIA1, Layer.METAL1)));
    pen.accept(Layer.METAL2, Box.square(centre, padNm));
  }
}
