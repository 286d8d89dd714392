package dev.maskbook.sticks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Point;
import dev.maskbook.run.IntList;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws an ordered stage as sticks: an n-strip over the ground rail, a p-strip under the supply
 * rail, and a row of pins between.
 *
 * <p>The output crosses the middle at one slot. The gates on either side bend outwards to a contact
 * at the next slot, so that a stage of n gates has n + 1 pins and is no wider than its diffusion.
 */
final class StageSticks extends CellSticks {
  private final String path;
  private final List<DiffusionOrder.Column> columns;
  private final String output;
  private final Map<Polarity, StripWiring> strips = new EnumMap<>(Polarity.class);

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

  StageSticks(DiffusionOrder.Result order, Technology technology, boolean open) {
    super(technology, open);
    path = order.path();
    columns = order.columns().stream().flatMap(DiffusionOrder.Column::unfolded).toList();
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
    int crossing =
        1 + slotColumns.get(open ? nearestToOutput() : leftSlots.get(gatesLeftOfOutput - 1) + 1);
    for (Polarity polarity : Polarity.values()) {
      drawRail(polarity, slotColumns.get(0) + 1);
      drawStrip(polarity, crossing);
    }
    if (open) {
      IntStream.range(0, columns.size()).forEach(this::drawStraightGate);
      drawCrossing(crossing, EnumSet.allOf(Polarity.class), output);
      return;
    }
    IntStream.range(0, columns.size()).forEach(this::drawGate);
    int lower = row(Polarity.N, StripWiring.TRUNK);
    int upper = row(Polarity.P, StripWiring.TRUNK);
    vertical(Conductor.CELL_METAL, crossing, lower, upper, technology.pinPadNm(), output);
    pin(Conductor.CELL_METAL, crossing, viasApart ? viaRow() : middleRow, output);
  }

  /** The slot from which the output's two trunks are shortest. */
  private int nearestToOutput() {
    int[] detours = new int[slotColumns.size()];
    for (StripWiring strip : strips.values()) {
      int first = strip.nets().indexOf(DiffusionOrder.OUTPUT);
      int last = strip.nets().lastIndexOf(DiffusionOrder.OUTPUT);
      Arrays.setAll(detours, slot -> detours[slot] + Math.max(slot, last) - Math.min(slot, first));
    }
    return IntStream.range(0, detours.length)
        .reduce((a, b) -> detours[b] < detours[a] ? b : a)
        .orElseThrow();
  }

  @Override
  String order() {
    return path;
  }

  @Override
  Point middleRight() {
    return new Point(lastColumn, middleRow);
  }

  @Override
  int topRow() {
    return topRow;
  }

  /** The bends on the left stay as near to their gates as they can. */
  @Override
  Set<Integer> columnsPulledRight() {
    return IntStream.range(0, gatesLeftOfOutput)
        .mapToObj(gate -> gateColumns.get(gate) - 1)
        .collect(Collectors.toSet());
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
      if (columns.get(gate).of(polarity).fingers() == 0) {
        continue;
      }
      Sticks.Terminal left = slot.apply(leftSlots.get(gate));
      Sticks.Terminal right = slot.apply(leftSlots.get(gate) + 1);
      Sticks.Terminal middle =
          new Sticks.Terminal(new Point(gateColumns.get(gate), first), columns.get(gate).gate());
      int width = columns.get(gate).of(polarity).widthNm();
      elements.add(new Sticks.Fet(polarity, left, middle, right, width, inwards(polarity)));
    }
    for (StripWiring.Run run : strip.runs()) {
      int row = row(polarity, run.level());
      Sticks.Terminal from = slot.apply(run.from());
      horizontal(
          Conductor.CELL_METAL, row, from.at().x(), slotColumns.get(run.to()), 0, from.net());
    }
    for (StripWiring.Drop drop : strip.drops()) {
      int x = slotColumns.get(drop.slot());
      int row = row(polarity, drop.contactLevel());
      String net = slot.apply(drop.slot()).net();
      vertical(diffusion, x, first, row, technology.diffusionPadNm(), net);
      elements.add(new Sticks.Contact(diffusion, new Point(x, row), net));
      int pad = technology.padSize(Role.ACTIVE_CONTACT, technology.cellMetal());
      vertical(Conductor.CELL_METAL, x, row, row(polarity, drop.toLevel()), pad, net);
    }
    int from = Math.min(crossing, slotColumns.get(strip.nets().indexOf(DiffusionOrder.OUTPUT)));
    int to = Math.max(crossing, slotColumns.get(strip.nets().lastIndexOf(DiffusionOrder.OUTPUT)));
    horizontal(Conductor.CELL_METAL, row(polarity, StripWiring.TRUNK), from, to, 0, output);
  }

  private void drawStraightGate(int gate) {
    DiffusionOrder.Column column = columns.get(gate);
    ToIntFunction<Polarity> end =
        side -> column.of(side).fingers() == 0 ? besideMiddle(side) : row(side, 0);
    int x = gateColumns.get(gate);
    String net = column.gate();
    vertical(Conductor.POLY, x, end.applyAsInt(Polarity.N), end.applyAsInt(Polarity.P), 0, net);
    pin(Conductor.POLY, x, middleRow, net);
  }

  private void drawGate(int gate) {
    String net = columns.get(gate).gate();
    boolean left = gate < gatesLeftOfOutput;
    boolean alone = (left ? gatesLeftOfOutput : columns.size() - gatesLeftOfOutput) == 1;
    int x = gateColumns.get(gate);
    int bend = alone ? x : x + (left ? -1 : 1);
    Point pin = new Point(slotColumns.get(leftSlots.get(gate) + (left ? 0 : 1)) + 1, middleRow);
    for (Polarity polarity : Polarity.values()) {
      if (columns.get(gate).of(polarity).fingers() == 0) {
        continue;
      }
      int row = alone ? middleRow : middleRow + (polarity == Polarity.N ? -2 : viasApart ? 1 : 2);
      vertical(Conductor.POLY, x, row(polarity, 0), row, 0, net);
      horizontal(Conductor.POLY, row, x, bend, 0, net);
      vertical(Conductor.POLY, bend, row, middleRow, 0, net);
    }
    int pad = technology.padSize(Role.POLY_CONTACT, Role.POLY);
    horizontal(Conductor.POLY, middleRow, bend, pin.x(), pad, net);
    drawGatePin(pin.x(), viaRow(), net);
  }

  /** Past the bends, where the gates are straight again and a via fits between them. */
  private int viaRow() {
    return middleRow + 2;
  }

  /**
   * From a rail, the rows are its strip's levels, the gates' bends, the output's trunk and the
   * pins. With a row for vias, the p-side has its trunk, that row, and then the bends.
   */
  private int rowsToMiddle(Polarity polarity) {
    return requireNonNull(strips.get(polarity)).levels() + (hasViaRow(polarity) ? 4 : 3);
  }

  private boolean hasViaRow(Polarity polarity) {
    return viasApart && polarity == Polarity.P;
  }

  private int row(Polarity polarity, int level) {
    int fromRail =
        level == StripWiring.TRUNK
            ? rowsToMiddle(polarity) - (hasViaRow(polarity) ? 3 : 1)
            : level + 1;
    return polarity == Polarity.N ? fromRail : topRow - fromRail;
  }

  private String net(Polarity polarity, int number) {
    return switch (number) {
      case DiffusionOrder.OUTPUT -> output;
      case DiffusionOrder.SUPPLY -> polarity.supply();
      default -> polarity + "/" + number;
    };
  }
}
