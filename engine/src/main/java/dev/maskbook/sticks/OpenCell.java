package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A leaf cell that can be stretched at its middle, so that a channel runs between its n-strip and
 * its p-strip. Its gates cross that channel on poly, and its other signals on the cross metal.
 *
 * @param frame the row before it is stretched
 */
public record OpenCell(LeafCell leaf, RowFrame frame) {
  /** A signal that crosses the middle. */
  public record Line(String signal, int xNm) {}

  /**
   * The pitch of the lines: room for a contact between two gates, a contact on each of them, and a
   * via in between.
   */
  public static int pitchNm(Technology technology) {
    int poly = technology.width(Role.POLY);
    int polySpacing =
        Math.max(technology.spacing(Role.POLY), technology.spacing(Role.POLY_PAD, Role.POLY));
    int contacts = technology.padSize(Role.POLY_CONTACT, Role.POLY) + polySpacing;
    Layer via = technology.pinVia();
    int aroundVia = poly + technology.cutSize(via) + 2 * technology.flatMargin(via, Role.POLY);
    int gates = LeafCells.contactedGateNm(technology);
    return 2 * technology.half(Math.max(gates, Math.max(contacts, aroundVia)));
  }

  public List<Line> lines() {
    return leaf.sticks()
        .each(Sticks.Pin.class)
        .map(pin -> new Line(pin.net(), leaf.spacing().at(pin.at()).x()))
        .toList();
  }

  /**
   * How far from the middle, towards one strip, the centre of a track may lie. It is negative where
   * the cell's own wiring comes too close for a track on the middle.
   */
  public int roomNm(Polarity side) {
    Technology technology = frame.technology();
    int contactPad = technology.padSize(Role.POLY_CONTACT, technology.cellMetal());
    int halfPad = technology.half(Math.max(technology.pinPadNm(), contactPad));
    int metal = halfPad + technology.spacing(technology.cellMetal());
    int polyToActive =
        IntStream.of(
                technology.spacing(Role.POLY_PAD, Role.ACTIVE),
                technology.spacing(Role.POLY_PAD, Role.ACTIVE_PAD),
                technology.spacing(Role.FIELD_POLY, Role.BARE_ACTIVE))
            .max()
            .orElseThrow();
    int active =
        Math.max(
            technology.half(technology.padSize(Role.POLY_CONTACT, Role.POLY)) + polyToActive,
            technology.half(technology.cutSize(technology.pinVia()))
                + technology.flatMargin(technology.pinVia(), Role.ACTIVE));
    // A line with no transistor on this side ends on the row beside the middle.
    int middleRow = leaf.spacing().rowsNm().indexOf(frame.middleNm());
    int lineEnd = leaf.spacing().rowsNm().get(middleRow + (side == Polarity.N ? -1 : 1));
    return Math.min(
        Math.abs(lineEnd - frame.middleNm()) - metal,
        Math.min(
            distance(technology.cellMetal(), side) - metal,
            distance(technology.layer(Role.ACTIVE), side) - active));
  }

  /** The masks, with the n-strip where it is and the p-strip so much higher. */
  public MaskCell stretched(String name, int byNm) {
    MaskCell.Builder masks = new MaskCell.Builder(name);
    IntUnaryOperator moved = y -> y < frame.middleNm() ? y : y + byNm;
    for (Layer layer : leaf.masks().layers()) {
      for (Box box : leaf.masks().boxes(layer)) {
        int bottom = moved.applyAsInt(box.bottom());
        masks.add(layer, new Box(box.left(), bottom, box.right(), moved.applyAsInt(box.top())));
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
