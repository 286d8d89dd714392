package dev.maskbook.layout.channels;

import dev.maskbook.geometry.Edge;
import dev.maskbook.layout.CellPosition;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Shortens the wires of a placement by local changes: turning a cell round, moving it past its
 * neighbours, and exchanging it with a cell of the same width nearby.
 */
final class Polish {
  private static final int MOST_PASSES = 12;
  private static final int REACH_CELLS = 4;
  private static final int REACH_ROWS = 2;

  /** A net with more pins spans the same whichever cell moves. */
  private static final int MOST_PINS = 100;

  private final ChannelNetlist netlist;
  private final RowPlan plan;
  private final List<List<Integer>> rows;
  private final int[] rowOf;
  private final int[] siteOf;
  private final boolean[] flipped;
  private final List<Set<Edge.Facing>> edges;
  private final int[] lengths;

  private Polish(ChannelNetlist netlist, RowPlan plan) {
    this.netlist = netlist;
    this.plan = plan;
    rows = plan.cellsByRow();
    rowOf = plan.spots().stream().mapToInt(CellPosition::row).toArray();
    siteOf = plan.spots().stream().mapToInt(CellPosition::site).toArray();
    flipped = new boolean[rowOf.length];
    IntStream.range(0, flipped.length)
        .forEach(cell -> flipped[cell] = plan.spots().get(cell).flipped());
    edges =
        IntStream.range(0, netlist.pinsOfNet.size()).mapToObj(netlist.requests::edgesOf).toList();
    lengths = IntStream.range(0, edges.size()).map(this::length).toArray();
  }

  /** Without {@code acrossRows}, every cell stays in its row. */
  static RowPlan of(ChannelNetlist netlist, RowPlan plan, boolean acrossRows, Monitor monitor) {
    Polish polish = new Polish(netlist, plan);
    boolean better = true;
    for (int pass = 0; pass < MOST_PASSES && better; pass++) {
      better = false;
      for (int row = 0; row < plan.rows(); row++) {
        monitor.checkpoint();
        for (int index = 0; index < polish.rows.get(row).size(); index++) {
          better |= polish.improve(row, index, acrossRows ? REACH_ROWS : 0);
        }
      }
    }
    IntFunction<CellPosition> spot =
        cell -> new CellPosition(polish.rowOf[cell], polish.siteOf[cell], polish.flipped[cell]);
    List<CellPosition> spots = IntStream.range(0, plan.spots().size()).mapToObj(spot).toList();
    return new RowPlan(plan.rows(), plan.sites(), spots);
  }

  private boolean improve(int row, int index, int reachRows) {
    List<Integer> cells = rows.get(row);
    boolean better = false;
    for (int count = 1; count <= REACH_CELLS && index + count <= cells.size(); count++) {
      List<Integer> run = cells.subList(index, index + count);
      better |= attempt(run, () -> reverse(run), () -> reverse(run));
      if (count > 1) {
        better |= attempt(run, () -> rotate(run, 1), () -> rotate(run, -1));
        better |= attempt(run, () -> rotate(run, -1), () -> rotate(run, 1));
      }
    }
    for (int other = row; other <= Math.min(row + reachRows, rows.size() - 1); other++) {
      List<Integer> others = rows.get(other);
      int near = (int) ((long) index * others.size() / cells.size());
      for (int i = Math.max(0, near - REACH_CELLS);
          i < Math.min(others.size(), near + REACH_CELLS + 1);
          i++) {
        int position = i;
        if (netlist.sites(cells.get(index)) == netlist.sites(others.get(i))) {
          Runnable exchange = () -> exchange(cells, index, others, position);
          better |= attempt(List.of(cells.get(index), others.get(i)), exchange, exchange);
        }
      }
    }
    return better;
  }

  /** Makes a change to some cells, and undoes it unless their nets got shorter. */
  private boolean attempt(List<Integer> cells, Runnable change, Runnable undo) {
    IntList nets = new IntList();
    int gain = 0;
    change.run();
    IntList before = new IntList();
    for (int cell : cells) {
      for (int net : netlist.netsOfCell[cell]) {
        int length = length(net);
        if (length != lengths[net]) {
          nets.add(net);
          before.add(lengths[net]);
          gain += lengths[net] - length;
          lengths[net] = length;
        }
      }
    }
    if (gain <= 0) {
      undo.run();
      while (!nets.isEmpty()) {
        lengths[nets.removeLast()] = before.removeLast();
      }
    }
    return gain > 0;
  }

  /** Mirrors a run of cells in its own place. */
  private void reverse(List<Integer> run) {
    int ends = siteOf[run.get(0)] + end(run.get(run.size() - 1));
    for (int cell : run) {
      siteOf[cell] = ends - end(cell);
      flipped[cell] = !flipped[cell];
    }
    Collections.reverse(run);
  }

  /** Takes a run's last cell to its front, or for -1 its first to its back: three reversals. */
  private void rotate(List<Integer> run, int by) {
    int split = by > 0 ? 1 : run.size() - 1;
    reverse(run);
    reverse(run.subList(0, split));
    reverse(run.subList(split, run.size()));
  }

  private void exchange(List<Integer> cells, int index, List<Integer> others, int position) {
    int first = cells.get(index);
    int second = others.set(position, first);
    cells.set(index, second);
    for (int[] values : List.of(rowOf, siteOf)) {
      int value = values[first];
      values[first] = values[second];
      values[second] = value;
    }
  }

  private int end(int cell) {
    return siteOf[cell] + netlist.sites(cell);
  }

  /** Half the perimeter of the box around a net, in half sites. */
  private int length(int net) {
    List<ChannelNetlist.Pin> pins = netlist.pinsOfNet.get(net);
    if (pins.isEmpty() || pins.size() > MOST_PINS) {
      return 0;
    }
    Set<Edge.Facing> sides = edges.get(net);
    int left = sides.contains(Edge.Facing.LEFT) ? 0 : Integer.MAX_VALUE;
    int right = sides.contains(Edge.Facing.RIGHT) ? 2 * plan.sites() : 0;
    int low = sides.contains(Edge.Facing.DOWN) ? 0 : Integer.MAX_VALUE;
    int high = sides.contains(Edge.Facing.UP) ? plan.rows() - 1 : 0;
    for (ChannelNetlist.Pin pin : pins) {
      int cell = pin.cell();
      int x = flipped[cell] ? 2 * end(cell) - pin.halfSites() : 2 * siteOf[cell] + pin.halfSites();
      left = Math.min(left, x);
      right = Math.max(right, x);
      low = Math.min(low, rowOf[cell]);
      high = Math.max(high, rowOf[cell]);
    }
    return right - left + 2 * MinCutPlacer.ROW_SITES * (high - low);
  }
}
