package dev.maskbook.layout.channels;

import dev.maskbook.geometry.Edge;
import dev.maskbook.run.Monitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Places cells by cutting the chip again and again, between rows or across them, with the cells'
 * widths as weights. Pins outside a region pull its cells to their side (Dunlop and Kernighan, "A
 * Procedure for Placement of Standard-Cell VLSI Circuits").
 */
final class MinCutPlacer {
  /**
   * What a wire from one row to the next costs, in sites along a row. It is less than its length,
   * since it runs over the cells and takes no track.
   */
  static final int ROW_SITES = 6;

  /** A region is cut between rows once it has at most so many sites for each of them. */
  private static final int SQUARE_SITES = 12;

  private record Region(List<Integer> cells, double left, double right, int firstRow, int rows) {}

  private final ChannelNetlist netlist;
  private final int rows;
  private final double sites;
  private final double[] xs;
  private final double[] ys;
  private final SplittableRandom random;
  private final Monitor monitor;

  private MinCutPlacer(ChannelNetlist netlist, int rows, long seed, Monitor monitor) {
    this.netlist = netlist;
    this.rows = rows;
    this.monitor = monitor;
    sites = (double) netlist.totalSites() / rows;
    xs = new double[netlist.cells.size()];
    ys = new double[xs.length];
    random = new SplittableRandom(seed);
  }

  /** Each row's cells from left to right. There must be no more rows than cells. */
  static List<List<Integer>> of(ChannelNetlist netlist, int rows, long seed, Monitor monitor) {
    MinCutPlacer placer = new MinCutPlacer(netlist, rows, seed, monitor);
    Deque<Region> regions = new ArrayDeque<>();
    placer.add(
        new Region(IntStream.range(0, placer.xs.length).boxed().toList(), 0, placer.sites, 0, rows),
        regions);
    while (!regions.isEmpty()) {
      placer.cut(regions.remove()).forEach(part -> placer.add(part, regions));
    }
    return placer.levelled();
  }

  private void add(Region region, Deque<Region> regions) {
    for (int cell : region.cells()) {
      xs[cell] = (region.left() + region.right()) / 2;
      ys[cell] = region.firstRow() + region.rows() / 2.0;
    }
    if (region.cells().size() > 1) {
      regions.add(region);
    }
  }

  private List<Region> cut(Region region) {
    double width = region.right() - region.left();
    boolean betweenRows = region.rows() > 1 && region.rows() * SQUARE_SITES >= width;
    int lowRows = region.rows() / 2;
    double share = betweenRows ? (double) lowRows / region.rows() : 0.5;
    List<Integer> cells = region.cells();
    double line = betweenRows ? region.firstRow() + lowRows : region.left() + width / 2;
    int[] weights = cells.stream().mapToInt(netlist::sites).toArray();
    int[] sides = Bisection.of(weights, nets(cells, betweenRows, line), share, random, monitor);
    List<Integer> low = new ArrayList<>();
    List<Integer> high = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      (sides[i] == 0 ? low : high).add(cells.get(i));
    }
    if (betweenRows) {
      int highRows = region.rows() - lowRows;
      return List.of(
          new Region(low, region.left(), region.right(), region.firstRow(), lowRows),
          new Region(high, region.left(), region.right(), region.firstRow() + lowRows, highRows));
    }
    if (low.isEmpty() || high.isEmpty()) {
      low = cells.subList(0, cells.size() / 2);
      high = cells.subList(cells.size() / 2, cells.size());
    }
    double middle = region.left() + width * netlist.sites(low) / netlist.sites(cells);
    return List.of(
        new Region(low, region.left(), middle, region.firstRow(), region.rows()),
        new Region(high, middle, region.right(), region.firstRow(), region.rows()));
  }

  /** The nets of some cells that a cut along a line can keep whole. */
  private List<Bisection.Net> nets(List<Integer> cells, boolean betweenRows, double line) {
    Map<Integer, List<Integer>> inside = new TreeMap<>();
    for (int i = 0; i < cells.size(); i++) {
      for (int net : netlist.netsOfCell[cells.get(i)]) {
        inside.computeIfAbsent(net, key -> new ArrayList<>()).add(i);
      }
    }
    Set<Integer> members = new HashSet<>(cells);
    List<Bisection.Net> nets = new ArrayList<>();
    inside.forEach(
        (net, own) -> {
          Set<Edge.Facing> edges = netlist.requests.edgesOf(net);
          boolean low = edges.contains(betweenRows ? Edge.Facing.DOWN : Edge.Facing.LEFT);
          boolean high = edges.contains(betweenRows ? Edge.Facing.UP : Edge.Facing.RIGHT);
          double blind = betweenRows ? 0.25 : 1;
          for (ChannelNetlist.Pin pin : netlist.pinsOfNet.get(net)) {
            if (!members.contains(pin.cell())) {
              double at = (betweenRows ? ys : xs)[pin.cell()];
              low |= at < line - blind;
              high |= at > line + blind;
            }
            if (low && high) {
              return;
            }
          }
          nets.add(new Bisection.Net(own, low, high));
        });
    return nets;
  }

  /**
   * Evens out the rows, from the bottom up, by trading the cells that lose least with those above.
   */
  private List<List<Integer>> levelled() {
    List<Integer> left =
        IntStream.range(0, xs.length).boxed().collect(Collectors.toCollection(ArrayList::new));
    double[] heights =
        IntStream.range(0, xs.length).mapToDouble(cell -> ys[cell] + pull(cell)).toArray();
    left.sort(Comparator.comparingDouble(cell -> heights[cell]));
    List<List<Integer>> levelled = new ArrayList<>();
    int filled = 0;
    int next = 0;
    for (int row = 0; row < rows; row++) {
      List<Integer> cells = new ArrayList<>();
      while (next < left.size() - (rows - 1 - row)
          && (cells.isEmpty()
              || filled + netlist.sites(left.get(next)) / 2.0 <= sites * (row + 1))) {
        filled += netlist.sites(left.get(next));
        cells.add(left.get(next++));
      }
      cells.sort(Comparator.comparingDouble(cell -> xs[cell]));
      levelled.add(cells);
    }
    return levelled;
  }

  /** Less than half a row, up or down: where a cell's nets would rather have it. */
  private double pull(int cell) {
    double pull = 0;
    for (int net : netlist.netsOfCell[cell]) {
      List<ChannelNetlist.Pin> pins = netlist.pinsOfNet.get(net);
      for (ChannelNetlist.Pin pin : pins) {
        pull += Math.signum(ys[pin.cell()] - ys[cell]) / pins.size();
      }
    }
    return 0.4 * pull / (1 + Math.abs(pull));
  }
}
