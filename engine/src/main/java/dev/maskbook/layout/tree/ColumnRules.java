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
record ColumnRules(
    Technology technology,
    Layer portLayer,
    int columnNm,
    int padNm,
    Cut via,
    Metal lower,
    Metal upper) {
  /**
   * A metal's least wire.
   *
   * @param spacingNm raised if need be, so that the cuts of two vias keep their own spacing
   */
  record Metal(int wireNm, int spacingNm) {}

  static ColumnRules of(Technology technology, Layer portLayer) {
    Cut least = Cut.of(technology.pinVia(), technology);
    int pad = Math.max(least.belowNm(), least.aboveNm());
    int forCuts = technology.cutPitch(least.layer()) - pad;
    Function<Layer, Metal> metal =
        layer ->
            new Metal(
                2 * technology.half(technology.width(layer)),
                Math.max(technology.spacing(layer), forCuts));
    Metal lower = metal.apply(technology.cellMetal());
    Metal upper = metal.apply(technology.crossMetal());
    int column = 2 * technology.half(pad + Math.max(lower.spacingNm(), upper.spacingNm()));
    int pitch = Math.max(Pitches.of(technology).columnNm(), column);
    Cut via = new Cut(technology.pinVia(), least.sideNm(), least.belowNm(), pad);
    return new ColumnRules(technology, portLayer, pitch, pad, via, lower, upper);
  }

  /** The metal of the supplies and of the leaves' own wires. */
  Layer cellMetal() {
    return via.layer().below();
  }

  /** The metal above it. */
  Layer crossMetal() {
    return via.layer().above();
  }

  /** The metal that is not the ports'; Kelem's L2. */
  Layer crossLayer() {
    return portLayer.level() == 0 ? crossMetal() : cellMetal();
  }

  int wireNm(Layer metal) {
    return (metal.level() == 0 ? lower : upper).wireNm();
  }

  int spacingNm(Layer metal) {
    return (metal.level() == 0 ? lower : upper).spacingNm();
  }

  int largerSpacingNm() {
    return Math.max(lower.spacingNm(), upper.spacingNm());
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
