package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.run.IntList;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws an ordered stage as sticks: an n-strip over the ground rail, a p-strip under the supply
 * rail, and a row of pins between.
 *
 * <p>The output crosses the middle at one slot. The gates on either side bend outwards to a contact
 * at the next slot, so that a stage of n gates has n + 1 pins and is no wider than its diffusion.
 * The second stage of a pair begins in the slot where the first ends, and the two share its pin.
 */
final class StageSticks extends CellSticks {
  /** One stage, and the slot at which it begins. */
  private record Part(String output, int firstSlot, StripWiring n, StripWiring p) {
    StripWiring strip(Polarity polarity) {
      return polarity == Polarity.N ? n : p;
    }
  }

  private final String path;
  private final List<Part> parts = new ArrayList<>();
  private final List<DiffusionOrder.Column> columns = new ArrayList<>();

  /** The part that each gate belongs to. */
  private final List<Part> owners = new ArrayList<>();

  /** The grid column of each slot's diffusion; its pin, if it has one, is on the next. */
  private final IntList slotColumns = new IntList();

  /** The grid column of each gate; its bend is on the one before or after. */
  private final IntList gateColumns = new IntList();

  /** The slot to the left of each gate. */
  private final IntList leftSlots = new IntList();

  /** The gates that bend to the left. */
  private final BitSet leftwards = new BitSet();

  private final int lastColumn;
  private final int middleRow;
  private final int topRow;

  StageSticks(List<DiffusionOrder.Result> orders, Technology technology, boolean open) {
    super(technology, open);
    path = orders.stream().map(DiffusionOrder.Result::path).collect(Collectors.joining(" "));
    orders.forEach(this::addColumns);
    lastColumn = slotColumns.get(slotColumns.size() - 1) + 2;
    middleRow = rowsToMiddle(Polarity.N);
    topRow = middleRow + rowsToMiddle(Polarity.P);
    List<Integer> crossings = parts.stream().map(this::crossing).toList();
    for (Polarity polarity : Polarity.values()) {
      drawRail(polarity, slotColumns.get(0) + 1);
      IntStream.range(0, parts.size())
          .forEach(i -> drawStrip(parts.get(i), polarity, crossings.get(i)));
    }
    if (open) {
      IntStream.range(0, columns.size()).forEach(this::drawStraightGate);
      drawCrossing(crossings.get(0), EnumSet.allOf(Polarity.class), parts.get(0).output);
      return;
    }
    IntStream.range(0, columns.size()).forEach(this::drawGate);
    int lower = row(Polarity.N, StripWiring.TRUNK);
    int upper = row(Polarity.P, StripWiring.TRUNK);
    for (int i = 0; i < parts.size(); i++) {
      String output = parts.get(i).output;
      vertical(Conductor.CELL_METAL, crossings.get(i), lower, upper, technology.pinPadNm(), output);
      pin(Conductor.CELL_METAL, crossings.get(i), viasApart ? viaRow() : middleRow, output);
    }
  }

  private void addColumns(DiffusionOrder.Result order) {
    List<DiffusionOrder.Column> own =
        order.columns().stream().flatMap(DiffusionOrder.Column::unfolded).toList();
    Part part =
        new Part(
            order.stage().output(),
            Math.max(0, slotColumns.size() - 1),
            StripWiring.of(own, Polarity.N),
            StripWiring.of(own, Polarity.P));
    parts.add(part);
    for (DiffusionOrder.Column column : own) {
      int next = slotColumns.isEmpty() ? 1 : slotColumns.get(slotColumns.size() - 1) + 2;
      if (slotColumns.isEmpty() || column.afterGap()) {
        slotColumns.add(next);
        next += 2;
      }
      leftSlots.add(slotColumns.size() - 1);
      gateColumns.add(next + 1);
      slotColumns.add(next + 3);
      columns.add(column);
      owners.add(part);
    }
  }

  /**
   * Chooses the grid column on which a stage's output crosses the middle, and so which of its gates
   * bend to the left. One that drives the next stage crosses on the contact of that gate.
   */
  private int crossing(Part part) {
    int from = owners.indexOf(part);
    int to = owners.lastIndexOf(part) + 1;
    boolean drivesNext = to < columns.size() && columns.get(to).gate().equals(part.output);
    int split = drivesNext ? to : (from + to + 1) / 2;
    if (to < columns.size() && !drivesNext) {
      split = Math.min(split, to - 1);
    }
    leftwards.set(from, split);
    int slot = split == from ? part.firstSlot : leftSlots.get(split - 1) + 1;
    return 1 + slotColumns.get(open ? nearestToOutput(part) : slot);
  }

  /** The slot from which the output's two trunks are shortest. */
  private int nearestToOutput(Part part) {
    int[] detours = new int[slotColumns.size()];
    for (StripWiring strip : List.of(part.n, part.p)) {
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
    return leftwards.stream()
        .mapToObj(gate -> gateColumns.get(gate) - 1)
        .collect(Collectors.toSet());
  }

  private void drawStrip(Part part, Polarity polarity, int crossing) {
    StripWiring strip = part.strip(polarity);
    Conductor diffusion = Conductor.diffusion(polarity);
    int first = row(polarity, 0);
    IntUnaryOperator column = i -> slotColumns.get(part.firstSlot + i);
    IntFunction<Sticks.Terminal> slot =
        i ->
            new Sticks.Terminal(
                new Point(column.applyAsInt(i), first), net(part, polarity, strip.nets().get(i)));
    for (int gate = owners.indexOf(part); gate <= owners.lastIndexOf(part); gate++) {
      if (columns.get(gate).of(polarity).fingers() == 0) {
        continue;
      }
      Sticks.Terminal left = slot.apply(leftSlots.get(gate) - part.firstSlot);
      Sticks.Terminal right = slot.apply(leftSlots.get(gate) - part.firstSlot + 1);
      Sticks.Terminal middle =
          new Sticks.Terminal(new Point(gateColumns.get(gate), first), columns.get(gate).gate());
      int width = columns.get(gate).of(polarity).widthNm();
      elements.add(new Sticks.Fet(polarity, left, middle, right, width, inwards(polarity)));
    }
    for (StripWiring.Run run : strip.runs()) {
      int row = row(polarity, run.level());
      Sticks.Terminal from = slot.apply(run.from());
      horizontal(
          Conductor.CELL_METAL, row, from.at().x(), column.applyAsInt(run.to()), 0, from.net());
    }
    for (StripWiring.Drop drop : strip.drops()) {
      int x = column.applyAsInt(drop.slot());
      int row = row(polarity, drop.contactLevel());
      String net = slot.apply(drop.slot()).net();
      vertical(diffusion, x, first, row, technology.diffusionPadNm(), net);
      contact(diffusion, new Point(x, row), net);
      int pad = technology.padSize(Role.ACTIVE_CONTACT, technology.cellMetal());
      vertical(Conductor.CELL_METAL, x, row, row(polarity, drop.toLevel()), pad, net);
    }
    int from = Math.min(crossing, column.applyAsInt(strip.nets().indexOf(DiffusionOrder.OUTPUT)));
    int to = Math.max(crossing, column.applyAsInt(strip.nets().lastIndexOf(DiffusionOrder.OUTPUT)));
    horizontal(Conductor.CELL_METAL, row(polarity, StripWiring.TRUNK), from, to, 0, part.output);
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
    boolean left = leftwards.get(gate);
    boolean alone =
        (gate == 0 || leftwards.get(gate - 1) != left)
            && (gate == columns.size() - 1 || leftwards.get(gate + 1) != left);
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
    return parts.stream().mapToInt(part -> part.strip(polarity).levels()).max().orElseThrow()
        + (hasViaRow(polarity) ? 4 : 3);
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

  private static String net(Part part, Polarity polarity, int number) {
    return switch (number) {
      case DiffusionOrder.OUTPUT -> part.output;
      case DiffusionOrder.SUPPLY -> polarity.supply();
      default -> polarity + "/" + (part.firstSlot == 0 ? "" : part.output) + number;
    };
  }
}
