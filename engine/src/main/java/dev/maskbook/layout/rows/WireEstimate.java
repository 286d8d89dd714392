package dev.maskbook.layout.rows;

import dev.maskbook.geometry.Edge;
import dev.maskbook.run.IntList;
import java.util.List;

/**
 * The placer's cost: for each net, half the perimeter of its pins' bounding box, plus the way to
 * the nearest side for a port. A trial moves some pins, and is then kept or dropped. Lengths are in
 * sites.
 */
final class WireEstimate {
  private static final List<Edge.Facing> SIDES =
      List.of(Edge.Facing.LEFT, Edge.Facing.RIGHT, Edge.Facing.DOWN, Edge.Facing.UP);

  private final int sites;
  private final int rows;
  private final double rowCost;
  private final int[] firstPin;

  /** For each net, a bit for each side at which it may leave: left, right, bottom and top. */
  private final int[] exits;

  private final int[] netOfPin;
  private final int[] offsets;
  private final int[][] pinsOfCell;
  private final int[] xs;
  private final int[] ys;

  /** Left, right, bottom and top of each net in turn. */
  private final int[] boxes;

  private final double[] costs;
  private final boolean[] stale;
  private final IntList staleNets = new IntList();
  private final IntList movedPins = new IntList();
  private final IntList oldBoxes = new IntList();
  private double total;

  /** Crossing a row costs as much as {@code rowCost} sites. */
  WireEstimate(CellNetlist netlist, int sites, int rows, double rowCost) {
    this.sites = sites;
    this.rows = rows;
    this.rowCost = rowCost;
    List<CellNetlist.Net> nets =
        netlist.nets().stream().filter(net -> !net.isSupply() && !net.pins().isEmpty()).toList();
    int pins = nets.stream().mapToInt(net -> net.pins().size()).sum();
    firstPin = new int[nets.size() + 1];
    exits = new int[nets.size()];
    netOfPin = new int[pins];
    offsets = new int[pins];
    List<IntList> ofCell = netlist.cells().stream().map(cell -> new IntList()).toList();
    int next = 0;
    for (int net = 0; net < nets.size(); net++) {
      exits[net] = nets.get(net).exits().stream().mapToInt(side -> 1 << SIDES.indexOf(side)).sum();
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
    stale = new boolean[nets.size()];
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
      // A pin that stays strictly inside its box changes nothing, which spares large nets.
      if (!stale[net] && !(isInside(net, xs[pin], ys[pin]) && isInside(net, x, row))) {
        stale[net] = true;
        staleNets.add(net);
      }
      movedPins.add(pin);
      movedPins.add(xs[pin]);
      movedPins.add(ys[pin]);
      xs[pin] = x;
      ys[pin] = row;
    }
  }

  /** By how much the trial changes the total. Call it once, then {@link #keep} or {@link #drop}. */
  double change() {
    double change = 0;
    for (int i = 0; i < staleNets.size(); i++) {
      int net = staleNets.get(i);
      for (int side = 0; side < 4; side++) {
        oldBoxes.add(boxes[4 * net + side]);
      }
      measure(net);
      change += cost(net) - costs[net];
    }
    return change;
  }

  void keep() {
    for (int i = 0; i < staleNets.size(); i++) {
      int net = staleNets.get(i);
      double cost = cost(net);
      total += cost - costs[net];
      costs[net] = cost;
    }
    end();
  }

  void drop() {
    for (int i = 0; i < oldBoxes.size(); i++) {
      boxes[4 * staleNets.get(i / 4) + i % 4] = oldBoxes.get(i);
    }
    for (int i = 0; i < movedPins.size(); i += 3) {
      xs[movedPins.get(i)] = movedPins.get(i + 1);
      ys[movedPins.get(i)] = movedPins.get(i + 2);
    }
    end();
  }

  private void end() {
    while (!staleNets.isEmpty()) {
      stale[staleNets.removeLast()] = false;
    }
    movedPins.truncate(0);
    oldBoxes.truncate(0);
  }

  private boolean isInside(int net, int x, int y) {
    return boxes[4 * net] < x
        && x < boxes[4 * net + 1]
        && boxes[4 * net + 2] < y
        && y < boxes[4 * net + 3];
  }

  private void measure(int net) {
    int left = Integer.MAX_VALUE;
    int right = 0;
    int bottom = Integer.MAX_VALUE;
    int top = 0;
    for (int pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      left = Math.min(left, xs[pin]);
      right = Math.max(right, xs[pin]);
      bottom = Math.min(bottom, ys[pin]);
      top = Math.max(top, ys[pin]);
    }
    boxes[4 * net] = left;
    boxes[4 * net + 1] = right;
    boxes[4 * net + 2] = bottom;
    boxes[4 * net + 3] = top;
  }

  private double cost(int net) {
    int left = boxes[4 * net];
    int right = boxes[4 * net + 1];
    int bottom = boxes[4 * net + 2];
    int top = boxes[4 * net + 3];
    // A Steiner tree over many pins outgrows the half perimeter as the root of their number.
    double branching = Math.max(1, 0.41 * Math.sqrt(firstPin[net + 1] - firstPin[net] + 2.0));
    double inside = branching * (right - left + rowCost * (top - bottom));
    int sides = exits[net];
    double never = sides == 0 ? 0 : Double.MAX_VALUE;
    return inside
        + Math.min(
            Math.min((sides & 1) == 0 ? never : left, (sides & 2) == 0 ? never : sites - 1 - right),
            Math.min(
                (sides & 4) == 0 ? never : rowCost * (0.5 + bottom),
                (sides & 8) == 0 ? never : rowCost * (rows - 0.5 - top)));
  }
}
