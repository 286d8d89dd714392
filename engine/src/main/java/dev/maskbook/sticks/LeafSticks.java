package dev.maskbook.sticks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Point;
import dev.maskbook.run.IntList;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws an ordered stage as sticks: an n-strip over the ground rail, a p-strip under the supply
 * rail, and a row of pins between.
 *
 * <p>The output crosses the middle at one slot. The gates on either side bend outwards to a contact
 * at the next slot, so that a stage of n gates has n + 1 pins and is no wider than its diffusion.
 */
final class LeafSticks {
  private final Technology technology;
  private final List<DiffusionOrder.Column> columns;
  private final String output;
  private final Map<Polarity, StripWiring> strips = new EnumMap<>(Polarity.class);
  private final List<Sticks.Element> elements = new ArrayList<>();

  /** The grid column of each slot's diffusion; its pin, if it has one, is on the next. */
  private final IntList slotColumns = new IntList();

  /** The grid column of each gate; its bend is on the one before or after. */
  private final IntList gateColumns = new IntList();

  /** The slot to the left of each gate. */
  private final IntList leftSlots = new IntList();

  private final int gatesLeftOfOutput;
  private final int lastColumn;
  private final int middleRow;
  private final int topRow;

  LeafSticks(DiffusionOrder.Result order, Technology technology) {
    this.technology = technology;
    columns = order.columns();
    output = order.stage().output();
    gatesLeftOfOutput = (columns.size() + 1) / 2;
    int next = 1;
    for (DiffusionOrder.Column column : columns) {
      if (slotColumns.isEmpty() || column.afterGap()) {
        slotColumns.add(next);
        next += 2;
      }
      leftSlots.add(slotColumns.size() - 1);
      gateColumns.add(next + 1);
      slotColumns.add(next + 3);
      next += 5;
    }
    lastColumn = next;
    Arrays.stream(Polarity.values())
        .forEach(polarity -> strips.put(polarity, StripWiring.of(columns, polarity)));
    middleRow = rowsToMiddle(Polarity.N);
    topRow = middleRow + rowsToMiddle(Polarity.P);
    int crossing = slotColumns.get(leftSlots.get(gatesLeftOfOutput - 1) + 1) + 1;
    for (Polarity polarity : Polarity.values()) {
      drawRail(polarity);
      drawStrip(polarity, crossing);
    }
    IntStream.range(0, columns.size()).forEach(this::drawGate);
    wire(
        Conductor.METAL1,
        crossing,
        row(Polarity.N, StripWiring.TRUNK),
        crossing,
        row(Polarity.P, StripWiring.TRUNK),
        pad(Layer.VIA1, Layer.METAL1),
        output);
    elements.add(new Sticks.Pin(Conductor.METAL1, new Point(crossing, middleRow), output));
    elements.add(new Sticks.Demarcation(new Point(0, middleRow), new Point(lastColumn, middleRow)));
  }

  Sticks sticks(String name) {
    return new Sticks(name, elements);
  }

  List<Sticks.Pin> pins() {
    return elements.stream()
        .filter(Sticks.Pin.class::isInstance)
        .map(Sticks.Pin.class::cast)
        .toList();
  }

  /** The point on the pin row at the right edge. */
  Point middleRight() {
    return new Point(lastColumn, middleRow);
  }

  int topRow() {
    return topRow;
  }

  /** Puts pins, rails and edges on the router's grid, and each half at least so high. */
  Compactor.Options options(LeafCells.Options grid, int lowerNm, int upperNm) {
    Map<Integer, Compactor.Snap> onGrid =
        new HashMap<>(Map.of(lastColumn, new Compactor.Snap(grid.columnPitchNm(), 0)));
    pins()
        .forEach(
            pin ->
                onGrid.put(
                    pin.at().x(),
                    new Compactor.Snap(grid.columnPitchNm(), grid.columnPitchNm() / 2)));
    Set<Integer> leftBends =
        IntStream.range(0, gatesLeftOfOutput)
            .mapToObj(gate -> gateColumns.get(gate) - 1)
            .collect(Collectors.toSet());
    Compactor.Snap track = new Compactor.Snap(grid.trackPitchNm(), 0);
    return new Compactor.Options(
        new Compactor.Guides(List.of(), onGrid, leftBends),
        new Compactor.Guides(
            List.of(
                new Compactor.Gap(0, middleRow, lowerNm),
                new Compactor.Gap(middleRow, topRow, upperNm)),
            Map.of(middleRow, track, topRow, track),
            IntStream.range(middleRow + 1, topRow).boxed().collect(Collectors.toSet())),
        true);
  }

  private void drawRail(Polarity polarity) {
    int row = row(polarity, StripWiring.RAIL);
    wire(Conductor.METAL1, 0, row, lastColumn, row, technology.railNm(), polarity.supply());
    wire(
        Conductor.tap(polarity),
        0,
        row,
        lastColumn,
        row,
        pad(Layer.ACTIVE_CONTACT, Layer.ACTIVE),
        polarity.supply());
    // On a pin's column, so that it meets the cuts of the row across the rail exactly or not at
    // all.
    elements.add(
        new Sticks.Contact(
            Conductor.tap(polarity), new Point(slotColumns.get(0) + 1, row), polarity.supply()));
  }

  private void drawStrip(Polarity polarity, int crossing) {
    StripWiring strip = requireNonNull(strips.get(polarity));
    Conductor diffusion = Conductor.diffusion(polarity);
    int first = row(polarity, 0);
    IntFunction<Sticks.Terminal> slot =
        i ->
            new Sticks.Terminal(
                new Point(slotColumns.get(i), first), net(polarity, strip.nets().get(i)));
    for (int gate = 0; gate < columns.size(); gate++) {
      elements.add(
          new Sticks.Fet(
              polarity,
              slot.apply(leftSlots.get(gate)),
              new Sticks.Terminal(
                  new Point(gateColumns.get(gate), first), columns.get(gate).gate()),
              slot.apply(leftSlots.get(gate) + 1),
              columns.get(gate).of(polarity).widthNm(),
              polarity == Polarity.N ? Sticks.Growth.UP_OR_RIGHT : Sticks.Growth.DOWN_OR_LEFT));
    }
    for (StripWiring.Run run : strip.runs()) {
      int row = row(polarity, run.level());
      wire(
          Conductor.METAL1,
          slotColumns.get(run.from()),
          row,
          slotColumns.get(run.to()),
          row,
          0,
          slot.apply(run.from()).net());
    }
    for (StripWiring.Drop drop : strip.drops()) {
      int x = slotColumns.get(drop.slot());
      int row = row(polarity, drop.contactLevel());
      String net = slot.apply(drop.slot()).net();
      wire(diffusion, x, first, x, row, pad(Layer.ACTIVE_CONTACT, Layer.ACTIVE), net);
      elements.add(new Sticks.Contact(diffusion, new Point(x, row), net));
      wire(
          Conductor.METAL1,
          x,
          row,
          x,
          row(polarity, drop.toLevel()),
          pad(Layer.ACTIVE_CONTACT, Layer.METAL1),
          net);
    }
    int trunk = row(polarity, StripWiring.TRUNK);
    wire(
        Conductor.METAL1,
        Math.min(crossing, slotColumns.get(strip.nets().indexOf(DiffusionOrder.OUTPUT))),
        trunk,
        Math.max(crossing, slotColumns.get(strip.nets().lastIndexOf(DiffusionOrder.OUTPUT))),
        trunk,
        0,
        output);
  }

  private void drawGate(int gate) {
    String net = columns.get(gate).gate();
    boolean left = gate < gatesLeftOfOutput;
    boolean alone = (left ? gatesLeftOfOutput : columns.size() - gatesLeftOfOutput) == 1;
    int x = gateColumns.get(gate);
    int bend = alone ? x : x + (left ? -1 : 1);
    Point pin = new Point(slotColumns.get(leftSlots.get(gate) + (left ? 0 : 1)) + 1, middleRow);
    for (Polarity polarity : Polarity.values()) {
      int row = alone ? middleRow : middleRow + (polarity == Polarity.N ? -2 : 2);
      wire(Conductor.POLY, x, row(polarity, 0), x, row, 0, net);
      wire(Conductor.POLY, x, row, bend, row, 0, net);
      wire(Conductor.POLY, bend, row, bend, middleRow, 0, net);
    }
    wire(
        Conductor.POLY,
        bend,
        middleRow,
        pin.x(),
        middleRow,
        pad(Layer.POLY_CONTACT, Layer.POLY),
        net);
    elements.add(new Sticks.Contact(Conductor.POLY, pin, net));
    elements.add(new Sticks.Pin(Conductor.METAL1, pin, net));
  }

  /**
   * From a rail, the rows are its strip's levels, the gates' bends, the output's trunk and the
   * pins.
   */
  private int rowsToMiddle(Polarity polarity) {
    return requireNonNull(strips.get(polarity)).levels() + 3;
  }

  private int row(Polarity polarity, int level) {
    int fromRail = level == StripWiring.TRUNK ? rowsToMiddle(polarity) - 1 : level + 1;
    return polarity == Polarity.N ? fromRail : topRow - fromRail;
  }

  private String net(Polarity polarity, int number) {
    return switch (number) {
      case DiffusionOrder.OUTPUT -> output;
      case DiffusionOrder.SUPPLY -> polarity.supply();
      default -> polarity + "/" + number;
    };
  }

  private int pad(Layer cut, Layer conductor) {
    return technology.padSize(cut, conductor);
  }

  private void wire(Conductor conductor, int x0, int y0, int x1, int y1, int widthNm, String net) {
    if (x0 != x1 || y0 != y1) {
      elements.add(new Sticks.Wire(conductor, new Point(x0, y0), new Point(x1, y1), widthNm, net));
    }
  }
}
