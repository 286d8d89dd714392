package dev.maskbook.layout.channels;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Edge;
import dev.maskbook.layout.Requests;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Global routing: gives each net a column of the cross metal over every rail that it must cross,
 * and each port its way out. Rail <i>r</i> lies under row <i>r</i>. A column is free unless another
 * net has it on that rail, or a cell's own cross metal does in a row on either side. There are
 * always free columns beyond the ends of the rows.
 */
final class FeedThroughs {
  /** A net crosses a rail. */
  record Feed(int net, int rail, int column) {}

  /** A net leaves a row's channel at one end. */
  record Exit(int net, int row, Edge.Facing side) {}

  private static final int FREE = -1;

  // Costs are in half sites of track.
  private static final double VIA = 3;
  private static final double JOG = 8;
  private static final double CONSTRAINT = 3;
  private static final double BEYOND_THE_END = 8;
  private static final double LATER = 0.3;

  final List<Feed> feeds = new ArrayList<>();
  final List<Exit> exits = new ArrayList<>();
  private final ChannelNetlist netlist;
  private final RowPlan plan;

  /** The columns on offer beyond each end, which are added to every index of a column below. */
  private final int margin;

  private final int[][] onRail;
  private final int[][] metalInRow;

  /** The net on the line of poly to the left of each column. */
  private final int[][] polyInRow;

  /** For each net and row, what its trunk must reach there, in half sites. */
  private final List<NavigableMap<Integer, IntSummaryStatistics>> spans = new ArrayList<>();

  private final List<List<Integer>> crossing;

  FeedThroughs(ChannelNetlist netlist, RowPlan plan, Monitor monitor) {
    this.netlist = netlist;
    this.plan = plan;
    crossing = Stream.<List<Integer>>generate(ArrayList::new).limit(plan.rows() + 1L).toList();
    for (int net = 0; net < netlist.pinsOfNet.size(); net++) {
      spans.add(new TreeMap<>());
      for (ChannelNetlist.Pin pin : netlist.pinsOfNet.get(net)) {
        reach(net, plan.spots().get(pin.cell()).row(), plan.halfSites(netlist, pin));
      }
      plan(net);
    }
    margin = 2 + crossing.stream().mapToInt(List::size).max().orElseThrow();
    onRail = table(plan.rows() + 1);
    metalInRow = table(plan.rows());
    polyInRow = table(plan.rows());
    netlist.pinsOfNet.forEach(pins -> pins.forEach(this::occupy));
    netlist.requests.aligned().forEach(this::align);
    for (int rail = 0; rail <= plan.rows(); rail++) {
      monitor.checkpoint();
      cross(rail);
    }
  }

  /** How many columns lie beyond the ends of the rows. */
  int overflow() {
    IntSummaryStatistics used = feeds.stream().mapToInt(Feed::column).summaryStatistics();
    return -Math.min(0, used.getMin())
        + Math.max(plan.sites() - 1, used.getMax())
        - (plan.sites() - 1);
  }

  /** Chooses a net's exits, and notes the rails that it crosses. */
  private void plan(int net) {
    NavigableMap<Integer, IntSummaryStatistics> rows = spans.get(net);
    if (netlist.isSupply(net)) {
      Edge.Facing trunk =
          net == netlist.circuit.supply(Polarity.P) ? Edge.Facing.LEFT : Edge.Facing.RIGHT;
      rows.keySet().forEach(row -> exits.add(new Exit(net, row, trunk)));
      return;
    }
    Set<Edge.Facing> sides = netlist.requests.edgesOf(net);
    if (sides.isEmpty() && netlist.circuit.isPort(net)) {
      List<Edge.Facing> all = List.of(Edge.Facing.values());
      sides = Set.of(Collections.min(all, Comparator.comparingInt(side -> distance(net, side))));
    }
    for (Edge.Facing side : List.of(Edge.Facing.LEFT, Edge.Facing.RIGHT)) {
      if (sides.contains(side)) {
        int row = rows.isEmpty() ? net % plan.rows() : nearestRow(net, side);
        exits.add(new Exit(net, row, side));
        reach(net, row, side == Edge.Facing.LEFT ? 0 : 2 * plan.sites());
      }
    }
    boolean down = sides.contains(Edge.Facing.DOWN);
    boolean up = sides.contains(Edge.Facing.UP);
    int first = down ? 0 : rows.isEmpty() ? plan.rows() : rows.firstKey() + 1;
    int last = up ? plan.rows() : rows.isEmpty() ? 0 : rows.lastKey();
    IntStream.rangeClosed(first, last).forEach(rail -> crossing.get(rail).add(net));
  }

  private int distance(int net, Edge.Facing side) {
    NavigableMap<Integer, IntSummaryStatistics> rows = spans.get(net);
    if (rows.isEmpty()) {
      return side == Edge.Facing.DOWN ? 0 : 1;
    }
    return switch (side) {
      case LEFT, RIGHT -> distance(requireNonNull(rows.get(nearestRow(net, side))), side);
      case DOWN -> 2 * MinCutPlacer.ROW_SITES * rows.firstKey();
      case UP -> 2 * MinCutPlacer.ROW_SITES * (plan.rows() - 1 - rows.lastKey());
    };
  }

  private int distance(IntSummaryStatistics span, Edge.Facing end) {
    return end == Edge.Facing.LEFT ? span.getMin() : 2 * plan.sites() - span.getMax();
  }

  private int nearestRow(int net, Edge.Facing end) {
    return Collections.min(
            spans.get(net).entrySet(),
            Comparator.comparingInt(row -> distance(row.getValue(), end)))
        .getKey();
  }

  private void occupy(ChannelNetlist.Pin pin) {
    (pin.onPoly() ? polyInRow : metalInRow)
            [plan.spots().get(pin.cell()).row()][margin + plan.halfSites(netlist, pin) / 2] =
        pin.net();
  }

  private void align(Requests.Aligned pair) {
    int top = plan.rows();
    IntToDoubleFunction below = costs(pair.bottom(), 0);
    IntToDoubleFunction above = costs(pair.top(), top);
    IntToDoubleFunction jogs =
        at -> pair.bottom() == pair.top() ? JOG * (top - straightRun(pair.top(), 0, at, top)) : 0;
    int column =
        cheapest(
            at -> isFree(pair.bottom(), 0, at) && isFree(pair.top(), top, at),
            at -> below.applyAsDouble(at) + above.applyAsDouble(at) + jogs.applyAsDouble(at));
    take(pair.bottom(), 0, column);
    take(pair.top(), top, column);
    crossing.get(0).remove(Integer.valueOf(pair.bottom()));
    crossing.get(top).remove(Integer.valueOf(pair.top()));
  }

  /** The nets with the least choice go first: those that could go straight on, then the short. */
  private void cross(int rail) {
    List<Integer> nets = crossing.get(rail);
    nets.sort(
        Comparator.comparingInt(
            net -> {
              IntSummaryStatistics span = spans.get(net).get(rail - 1);
              return span == null ? 0 : span.getMax() - span.getMin();
            }));
    List<Integer> waiting = new ArrayList<>();
    for (int net : nets) {
      IntSummaryStatistics span = spans.get(net).get(rail - 1);
      if (span != null
          && span.getCount() == 1
          && span.getMin() % 2 != 0
          && isFree(net, rail, margin + Math.floorDiv(span.getMin(), 2))) {
        take(net, rail, cheapest(at -> isFree(net, rail, at), costs(net, rail)));
      } else {
        waiting.add(net);
      }
    }
    waiting.forEach(
        net -> take(net, rail, cheapest(at -> isFree(net, rail, at), costs(net, rail))));
  }

  private IntToDoubleFunction costs(int net, int rail) {
    NavigableMap<Integer, IntSummaryStatistics> rows = spans.get(net);
    IntSummaryStatistics below = rows.get(rail - 1);
    IntSummaryStatistics above = rows.get(rail);
    Map.Entry<Integer, IntSummaryStatistics> later = rows.higherEntry(rail);
    int lastRail = netlist.requests.edgesOf(net).contains(Edge.Facing.UP) ? plan.rows() : rail;
    int clearRows = (later != null ? later.getKey() : lastRail) - rail;
    return at -> {
      int x = 2 * (at - margin) + 1;
      double cost = outside(below, x) + outside(above, x);
      cost += later == null ? 0 : LATER * outside(later.getValue(), x);
      cost += x < 0 || x > 2 * plan.sites() ? BEYOND_THE_END : 0;
      if (below != null && onRail[rail - 1][at] != net && metalInRow[rail - 1][at] != net) {
        cost +=
            (below.getCount() == 1 ? JOG : VIA) + (onRail[rail - 1][at] == FREE ? 0 : CONSTRAINT);
      }
      if (above != null && metalInRow[rail][at] != net) {
        cost += VIA;
      }
      return clearRows <= 1
          ? cost
          : cost + JOG * (1 - (double) straightRun(net, rail, at, clearRows) / clearRows);
    };
  }

  /** How many rows, up to a limit, a column passes above a rail before a cell is in its way. */
  private int straightRun(int net, int rail, int at, int most) {
    int run = 0;
    while (run < most && suits(net, rail + run, at)) {
      run++;
    }
    return run;
  }

  private static int outside(@Nullable IntSummaryStatistics span, int x) {
    return span == null ? 0 : Math.max(0, Math.max(span.getMin() - x, x - span.getMax()));
  }

  private boolean isFree(int net, int rail, int at) {
    return onRail[rail][at] == FREE && suits(net, rail - 1, at) && suits(net, rail, at);
  }

  /** Beside its own gate, a net's via would lie against that gate's contact. */
  private boolean suits(int net, int row, int at) {
    return row < 0
        || row == plan.rows()
        || ((metalInRow[row][at] == FREE || metalInRow[row][at] == net)
            && polyInRow[row][at] != net
            && polyInRow[row][at + 1] != net);
  }

  private int cheapest(IntPredicate free, IntToDoubleFunction costs) {
    int best = FREE;
    double least = Double.MAX_VALUE;
    for (int at = 0; at < plan.sites() + 2 * margin; at++) {
      double cost = free.test(at) ? costs.applyAsDouble(at) : Double.MAX_VALUE;
      if (cost < least) {
        least = cost;
        best = at;
      }
    }
    return best;
  }

  private void take(int net, int rail, int at) {
    onRail[rail][at] = net;
    feeds.add(new Feed(net, rail, at - margin));
    IntStream.of(rail - 1, rail)
        .filter(row -> row >= 0 && row < plan.rows())
        .forEach(row -> reach(net, row, 2 * (at - margin) + 1));
  }

  private void reach(int net, int row, int halfSites) {
    spans.get(net).computeIfAbsent(row, key -> new IntSummaryStatistics()).accept(halfSites);
  }

  private int[][] table(int rows) {
    int[][] table = new int[rows][plan.sites() + 2 * margin + 1];
    Arrays.stream(table).forEach(row -> Arrays.fill(row, FREE));
    return table;
  }
}
