package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.technology.Derived;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A leaf cell that can be stretched at its middle, so that a channel runs between its n-strip and
 * its p-strip. Its gates cross that channel on poly, and its other signals on metal 2.
 *
 * @param frame the row before it is stretched
 */
public record OpenCell(LeafCell leaf, RowFrame frame) {
  /** A signal that crosses the middle. */
  public record Line(String signal, int xNm, boolean onPoly) {}

  /**
   * The pitch of the lines: room for a contact between two gates, a contact on each of them, and a
   * via in between.
   */
  public static int pitchNm(Technology technology) {
    int poly = technology.width(Layer.POLY);
    int polySpacing =
        Math.max(
            technology.spacing(Layer.POLY, Layer.POLY),
            technology.spacing(Derived.POLY_PAD, Layer.POLY));
    return 2
        * technology.half(
            IntStream.of(
                    LeafCells.contactedGateNm(technology),
                    technology.padSize(Layer.POLY_CONTACT, Layer.POLY) + polySpacing,
                    poly
                        + technology.cutSize(Layer.VIA1)
                        + 2 * technology.flatMargin(Layer.VIA1, Layer.POLY))
                .max()
                .orElseThrow());
  }

  public List<Line> lines() {
    return leaf.sticks()
        .each(Sticks.Pin.class)
        .map(
            pin ->
                new Line(
                    pin.net(), leaf.spacing().at(pin.at()).x(), pin.conductor() == Conductor.POLY))
        .toList();
  }

  /**
   * How far from the middle, towards one strip, the centre of a track may lie. It is negative where
   * the cell's own wiring comes too close for a track on the middle.
   */
  public int roomNm(Polarity side) {
    Technology technology = frame.technology();
    int metal =
        technology.half(
                Math.max(
                    technology.padSize(Layer.VIA1, Layer.METAL1),
                    technology.padSize(Layer.POLY_CONTACT, Layer.METAL1)))
            + technology.spacing(Layer.METAL1, Layer.METAL1);
    int polyToActive =
        IntStream.of(
                technology.spacing(Derived.POLY_PAD, Layer.ACTIVE),
                technology.spacing(Derived.POLY_PAD, Derived.ACTIVE_PAD),
                technology.spacing(Derived.FIELD_POLY, Derived.BARE_ACTIVE))
            .max()
            .orElseThrow();
    int active =
        Math.max(
            technology.half(technology.padSize(Layer.POLY_CONTACT, Layer.POLY)) + polyToActive,
            technology.half(technology.cutSize(Layer.VIA1))
                + technology.flatMargin(Layer.VIA1, Layer.ACTIVE));
    // A line with no transistor on this side ends on the row beside the middle.
    int middleRow = leaf.spacing().rowsNm().indexOf(frame.middleNm());
    int lineEnd = leaf.spacing().rowsNm().get(middleRow + (side == Polarity.N ? -1 : 1));
    return Math.min(
        Math.abs(lineEnd - frame.middleNm()) - metal,
        Math.min(distance(Layer.METAL1, side) - metal, distance(Layer.ACTIVE, side) - active));
  }

  /** The masks, with the n-strip where it is and the p-strip so much higher. */
  public MaskCell stretched(String name, int byNm) {
    MaskCell.Builder masks = new MaskCell.Builder(name);
    IntUnaryOperator moved = y -> y < frame.middleNm() ? y : y + byNm;
    for (Layer layer : Layer.values()) {
      for (Box box : leaf.masks().boxes(layer)) {
        masks.add(
            layer,
            new Box(
                box.left(),
                moved.applyAsInt(box.bottom()),
                box.right(),
                moved.applyAsInt(box.top())));
      }
    }
    return masks.build();
  }

  private int distance(Layer layer, Polarity side) {
    int middle = frame.middleNm();
    return leaf.masks().boxes(layer).stream()
        .mapToInt(box -> side == Polarity.N ? middle - box.top() : box.bottom() - middle)
        .filter(distance -> distance >= 0)
        .min()
        .orElseThrow();
  }
}
