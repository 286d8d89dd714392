package dev.maskbook.layout.rows;

import dev.maskbook.geometry.Edge;
import dev.maskbook.run.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The placer's cost: for each net, half the perimeter of its pins' bounding box, plus the way to
 * the nearest side for a port. A trial moves some pins, and is then kept or dropped. Lengths are in
 * sites.
 */
final class WireEstimate {
  private static final List<Edge.Facing> SIDES =
      List.of(Edge.Facing.LEFT, Edge.Facing.RIGHT, Edge.Facing.DOWN, Edge.Facing.UP);

  /** A net with more pins is measured again only if a pin moves at the edge of its box. */
  private static final int FEW_PINS = 8;

  /** Another cost of a net, by its position among the {@link #wires}, and the size of its box. */
  interface Cost {
    double of(int net, int sites, int rows);
  }

  private @Nullable Cost other;
  private double scale = 1;

  private final int sites;
  private final int rows;
  private final double rowCost;
  private final double rebate;
  private final int[] firstPin;
  private final int[] exits;
  private final double[] weights;
  private final int[] netOfPin;
  private final int[] offsets;
  private final int[][] pinsOfCell;
  private final int[] xs;
  private final int[] ys;

  /** Left, right, bottom and top of each net in turn. */
  private final int[] boxes;

  private final double[] costs;

  /** The trial in which each net last changed. */
  private final int[] trials;

  /** The nets that the trial changes, with their new boxes and costs. */
  private final int[] changedNets;

  private final int[] newBoxes;
  private final double[] newCosts;

  /** The pins that the trial moves, each with its old x and y. */
  private final int[] movedPins;

  private int trial = 1;
  private int changed;
  private int moved;
  private double total;

  /**
   * Crossing a row costs as much as {@code rowCost} sites.
   *
   * @param rebate the share of that which a net is spared for each row that it has a pin in, since
   *     it needs no empty site there
   */
  WireEstimate(CellNetlist netlist, int sites, int rows, double rowCost, double rebate) {
    this.rebate = rebate;
    this.sites = sites;
    this.rows = rows;
    this.rowCost = rowCost;
    List<CellNetlist.Net> nets = wires(netlist);
    int pins = nets.stream().mapToInt(net -> net.pins().size()).sum();
    firstPin = new int[nets.size() + 1];
    exits = nets.stream().mapToInt(WireEstimate::exits).toArray();
    weights = nets.stream().mapToDouble(WireEstimate::weight).toArray();
    netOfPin = new int[pins];
    offsets = new int[pins];
    List<IntList> ofCell = netlist.cells().stream().map(cell -> new IntList()).toList();
    int next = 0;
    for (int net = 0; net < nets.size(); net++) {
      for (CellNetlist.Pin pin : nets.get(net).pins()) {
        netOfPin[next] = net;
        offsets[next] = pin.pin().access().get(0).x();
        ofCell.get(pin.cell()).add(next++);
      }
      firstPin[net + 1] = next;
    }
    pinsOfCell = ofCell.stream().map(IntList::toArray).toArray(int[][]::new);
    xs = new int[pins];
    ys = new int[pins];
    boxes = new int[4 * nets.size()];
    costs = new double[nets.size()];
    trials = new int[nets.size()];
    changedNets = new int[nets.size()];
    newBoxes = new int[boxes.length];
    newCosts = new double[nets.size()];
    movedPins = new int[3 * pins];
  }

  /** The nets whose length counts. */
  static List<CellNetlist.Net> wires(CellNetlist netlist) {
    return netlist.nets().stream().filter(net -> !net.isSupply() && !net.pins().isEmpty()).toList();
  }

  /** A bit for each side at which a net may leave: left, right, bottom and top. */
  static int exits(CellNetlist.Net net) {
    return net.exits().stream().mapToInt(side -> 1 << SIDES.indexOf(side)).sum();
  }

  static double weight(CellNetlist.Net net) {
    return net.urgency() * branching(net.pins().size());
  }

  /** A Steiner tree over many pins outgrows the half perimeter as the root of their number. */
  static double branching(int pins) {
    return Math.max(1, 0.41 * Math.sqrt(pins + 2.0));
  }

  /** Takes another cost, scaled to the present total so that the temperatures still suit it. */
  void use(Cost cost) {
    other = cost;
    Arrays.setAll(costs, net -> measure(net, 0));
    double sum = Arrays.stream(costs).sum();
    scale = sum > 0 && total > 0 ? total / sum : 1;
    Arrays.setAll(costs, net -> scale * costs[net]);
    total = scale * sum;
  }

  /** The total over that of the cost in use. */
  double scale() {
    return scale;
  }

  double total() {
    return total;
  }

  int nets() {
    return costs.length;
  }

  /** Moves a cell's pins, as part of the trial. */
  void move(int cell, int width, int row, int site, boolean flipped) {
    for (int pin : pinsOfCell[cell]) {
      int net = netOfPin[pin];
      int x = site + (flipped ? width - 1 - offsets[pin] : offsets[pin]);
      if (trials[net] != trial
          && (firstPin[net + 1] - firstPin[net] <= FEW_PINS
              || !isInside(net, xs[pin], ys[pin])
              || !isInside(net, x, row))) {
        trials[net] = trial;
        changedNets[changed++] = net;
      }
      movedPins[moved++] = pin;
      movedPins[moved++] = xs[pin];
      movedPins[moved++] = ys[pin];
      xs[pin] = x;
      ys[pin] = row;
    }
  }

  /** By how much the trial changes the total. Call it once, then {@link #keep} or {@link #drop}. */
  double change() {
    double change = 0;
    for (int i = 0; i < changed; i++) {
      newCosts[i] = measure(changedNets[i], 4 * i);
      change += newCosts[i] - costs[changedNets[i]];
    }
    return change;
  }

  void keep() {
    for (int i = 0; i < changed; i++) {
      int net = changedNets[i];
      total += newCosts[i] - costs[net];
      costs[net] = newCosts[i];
      System.arraycopy(newBoxes, 4 * i, boxes, 4 * net, 4);
    }
    end();
  }

  void drop() {
    for (int i = 0; i < moved; i += 3) {
      xs[movedPins[i]] = movedPins[i + 1];
      ys[movedPins[i]] = movedPins[i + 2];
    }
    end();
  }

  private void end() {
    trial++;
    changed = 0;
    moved = 0;
  }

  private boolean isInside(int net, int x, int y) {
    return boxes[4 * net] < x
        && x < boxes[4 * net + 1]
        && boxes[4 * net + 2] < y
        && y < boxes[4 * net + 3];
  }

  /** A net's cost. Its box goes into the new boxes from a position on. */
  private double measure(int net, int at) {
    int left = Integer.MAX_VALUE;
    int right = 0;
    int bottom = Integer.MAX_VALUE;
    int top = 0;
    long met = 0;
    for (int pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      left = Math.min(left, xs[pin]);
      right = Math.max(right, xs[pin]);
      bottom = Math.min(bottom, ys[pin]);
      top = Math.max(top, ys[pin]);
      met |= 1L << (ys[pin] & 63);
    }
    newBoxes[at] = left;
    newBoxes[at + 1] = right;
    newBoxes[at + 2] = bottom;
    newBoxes[at + 3] = top;
    if (other != null) {
      return scale * other.of(net, right - left, top - bottom);
    }
    double crossed = rebate == 0 ? top - bottom : top - bottom - rebate * (Long.bitCount(met) - 1);
    double inside = weights[net] * (right - left + rowCost * crossed);
    int sides = exits[net];
    if (sides == 0) {
      return inside;
    }
    double never = Double.MAX_VALUE;
    return inside
        + Math.min(
            Math.min((sides & 1) == 0 ? never : left, (sides & 2) == 0 ? never : sites - 1 - right),
            Math.min(
                (sides & 4) == 0 ? never : rowCost * (0.5 + bottom),
                (sides & 8) == 0 ? never : rowCost * (rows - 0.5 - top)));
  }
}
