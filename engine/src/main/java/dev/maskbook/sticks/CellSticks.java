package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sticks of one leaf cell: ground on row 0, the supply on the top row, and pins on a row
 * between. Each kind of block extends it.
 */
abstract class CellSticks {
  final List<Sticks.Element> elements = new ArrayList<>();
  private final Technology technology;

  CellSticks(Technology technology) {
    this.technology = technology;
  }

  /** The point on the pin row at the right edge. */
  abstract Point middleRight();

  abstract int topRow();

  abstract Set<Integer> columnsPulledRight();

  /** The gates from left to right, for people. */
  abstract String order();

  final Sticks sticks(String name) {
    return new Sticks(
        name,
        Stream.concat(
                elements.stream(),
                Stream.of(new Sticks.Demarcation(new Point(0, middleRight().y()), middleRight())))
            .toList());
  }

  final List<Sticks.Pin> pins() {
    return elements.stream()
        .filter(Sticks.Pin.class::isInstance)
        .map(Sticks.Pin.class::cast)
        .toList();
  }

  /** Puts pins, rails and edges on the router's grid, and each half at least so high. */
  final Compactor.Options options(LeafCells.Options grid, int lowerNm, int upperNm) {
    int middle = middleRight().y();
    Map<Integer, Compactor.Snap> onGrid =
        new HashMap<>(Map.of(middleRight().x(), new Compactor.Snap(grid.columnPitchNm(), 0)));
    pins()
        .forEach(
            pin ->
                onGrid.put(
                    pin.at().x(),
                    new Compactor.Snap(grid.columnPitchNm(), grid.columnPitchNm() / 2)));
    Compactor.Snap track = new Compactor.Snap(grid.trackPitchNm(), 0);
    return new Compactor.Options(
        new Compactor.Guides(List.of(), onGrid, columnsPulledRight()),
        new Compactor.Guides(
            List.of(
                new Compactor.Gap(0, middle, lowerNm),
                new Compactor.Gap(middle, topRow(), upperNm)),
            Map.of(middle, track, topRow(), track),
            IntStream.range(middle + 1, topRow()).boxed().collect(Collectors.toSet())),
        true);
  }

  /**
   * Draws a rail and its tap. The tap's cut is on a pin's column, so that it meets those of the
   * next row exactly or not at all.
   */
  final void drawRail(Polarity polarity, int pinColumn) {
    int row = polarity == Polarity.N ? 0 : topRow();
    wire(Conductor.METAL1, 0, row, middleRight().x(), row, technology.railNm(), polarity.supply());
    wire(
        Conductor.tap(polarity),
        0,
        row,
        middleRight().x(),
        row,
        pad(Layer.ACTIVE_CONTACT, Layer.ACTIVE),
        polarity.supply());
    elements.add(
        new Sticks.Contact(Conductor.tap(polarity), new Point(pinColumn, row), polarity.supply()));
  }

  static Sticks.Growth inwards(Polarity polarity) {
    return polarity == Polarity.N ? Sticks.Growth.UP_OR_RIGHT : Sticks.Growth.DOWN_OR_LEFT;
  }

  final int pad(Layer cut, Layer conductor) {
    return technology.padSize(cut, conductor);
  }

  final void wire(Conductor conductor, int x0, int y0, int x1, int y1, int widthNm, String net) {
    if (x0 != x1 || y0 != y1) {
      elements.add(new Sticks.Wire(conductor, new Point(x0, y0), new Point(x1, y1), widthNm, net));
    }
  }
}
