package dev.maskbook.layout.tree;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.routing.Cut;
import dev.maskbook.layout.routing.Pitches;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * The distances of routing on columns that are each wide enough for a via.
 *
 * @param portLayer the metal on which signals enter and leave a channel; Kelem's L1
 */
record Gauge(
    Technology technology,
    Layer portLayer,
    int columnNm,
    int padNm,
    Cut via,
    Metal metal1,
    Metal metal2) {
  /**
   * A metal's least wire.
   *
   * @param spacingNm raised if need be, so that the cuts of two vias keep their own spacing
   */
  record Metal(int wireNm, int spacingNm) {}

  static Gauge of(Technology technology, Layer portLayer) {
    Cut least = Cut.of(Layer.VIA1, technology);
    int pad = Math.max(least.belowNm(), least.aboveNm());
    int forCuts = least.sideNm() + technology.spacing(Layer.VIA1, Layer.VIA1) - pad;
    Function<Layer, Metal> metal =
        layer ->
            new Metal(
                2 * technology.half(technology.width(layer)),
                Math.max(technology.spacing(layer, layer), forCuts));
    Metal lower = metal.apply(Layer.METAL1);
    Metal upper = metal.apply(Layer.METAL2);
    int column = 2 * technology.half(pad + Math.max(lower.spacingNm(), upper.spacingNm()));
    return new Gauge(
        technology,
        portLayer,
        Math.max(Pitches.of(technology).columnNm(), column),
        pad,
        new Cut(Layer.VIA1, least.sideNm(), least.belowNm(), pad),
        lower,
        upper);
  }

  /** The other metal; Kelem's L2. */
  Layer crossLayer() {
    return portLayer == Layer.METAL1 ? Layer.METAL2 : Layer.METAL1;
  }

  int wireNm(Layer metal) {
    return (metal == Layer.METAL1 ? metal1 : metal2).wireNm();
  }

  int spacingNm(Layer metal) {
    return (metal == Layer.METAL1 ? metal1 : metal2).spacingNm();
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
    via.draw(new Point(centreNm(column), yNm), pen);
  }
}
