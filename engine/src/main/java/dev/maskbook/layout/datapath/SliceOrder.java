package dev.maskbook.layout.datapath;

import dev.maskbook.layout.channels.ChannelNetlist;
import dev.maskbook.run.Cooling;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Orders the cells of each slice from left to right, by annealing. Slices that are wired alike get
 * the same order, so their control lines run straight; one that differs is drawn towards the lines
 * of those placed before it.
 */
final class SliceOrder {
  private static final int MOVES_PER_CELL = 250;
  private static final int MOST_STEPS = 30_000_000;
  private static final int ONLY_SLICE_EFFORT = 8;
  private static final double FINAL_TEMPERATURE = 0.5;

  private final int[] widths;
  private final int[][] cellsOfNet;

  /** Where each net meets the other slices or the edge, as a share of the width; else NaN. */
  private final double[] anchors;

  private final double[] centres;
  private final int totalWidth;

  private SliceOrder(int[] widths, int[][] cellsOfNet, double[] anchors) {
    this.widths = widths;
    this.cellsOfNet = cellsOfNet;
    this.anchors = anchors;
    centres = new double[widths.length];
    totalWidth = Arrays.stream(widths).sum();
  }

  /** Reorders each row of cells. Nets that leave at a side are given as 0 or 1. */
  static List<List<Integer>> of(
      ChannelNetlist netlist,
      List<List<Integer>> rows,
      Map<Integer, Double> exits,
      long seed,
      Monitor monitor) {
    Map<Integer, Double> known = new HashMap<>(exits);
    Map<List<Object>, int[]> orders = new HashMap<>();
    List<List<Integer>> ordered = new ArrayList<>(rows);
    List<Integer> middleFirst =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(Comparator.comparingInt(row -> Math.abs(row - rows.size() / 3)))
            .toList();
    for (int row : middleFirst) {
      monitor.progress("Placing the slices", (double) middleFirst.indexOf(row) / rows.size());
      List<Integer> cells = rows.get(row);
      Map<Integer, List<Integer>> members = new LinkedHashMap<>();
      for (int i = 0; i < cells.size(); i++) {
        for (int net : new TreeMap<>(netlist.uses().get(cells.get(i)).nets()).values()) {
          members.computeIfAbsent(net, key -> new ArrayList<>()).add(i);
        }
      }
      SliceOrder slice =
          new SliceOrder(
              cells.stream().mapToInt(netlist::sites).toArray(),
              members.values().stream()
                  .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
                  .toArray(int[][]::new),
              members.keySet().stream()
                  .mapToDouble(net -> known.getOrDefault(net, Double.NaN))
                  .toArray());
      List<Object> wiring = List.of(Arrays.toString(slice.widths), List.copyOf(members.values()));
      int[] order =
          orders.computeIfAbsent(
              wiring, key -> slice.anneal(1, new SplittableRandom(seed), monitor));
      slice.cost(order);
      members.forEach(
          (net, list) -> known.putIfAbsent(net, slice.centres[list.get(0)] / slice.totalWidth));
      ordered.set(row, Arrays.stream(order).mapToObj(cells::get).toList());
    }
    return ordered;
  }

  /**
   * The centre of each cell in a good order, as a share of the width. It takes some more effort
   * than {@link #of}.
   */
  static double[] centres(int[] widths, int[][] cellsOfNet, long seed, Monitor monitor) {
    double[] anchors = new double[cellsOfNet.length];
    Arrays.fill(anchors, Double.NaN);
    SliceOrder slice = new SliceOrder(widths, cellsOfNet, anchors);
    slice.cost(slice.anneal(ONLY_SLICE_EFFORT, new SplittableRandom(seed), monitor));
    return Arrays.stream(slice.centres).map(centre -> centre / slice.totalWidth).toArray();
  }

  private int[] anneal(int effort, SplittableRandom random, Monitor monitor) {
    int cells = widths.length;
    int[] order = IntStream.range(0, cells).toArray();
    int moves = cells < 2 ? 0 : effort * Math.min(MOVES_PER_CELL * cells, MOST_STEPS / (4 * cells));
    double cost = cost(order);
    Cooling cooling = new Cooling(totalWidth / 12.0 + FINAL_TEMPERATURE, FINAL_TEMPERATURE);
    for (int move = 0; move < moves; move++) {
      monitor.checkpoint();

      // A run of neighbours moves as one, since a flip-flop's or an adder's cells belong together.
      int reach = 2 + random.nextInt(random.nextBoolean() ? cells - 1 : Math.min(cells - 1, 8));
      int from = random.nextInt(cells - reach + 1);
      int[] moved = order.clone();
      int shift = random.nextInt(Math.min(reach, 8));
      boolean rightwards = random.nextBoolean();
      for (int i = 0; i < reach; i++) {
        int offset =
            shift == 0 ? reach - 1 - i : (i + (rightwards ? shift : reach - shift)) % reach;
        moved[from + i] = order[from + offset];
      }
      double tried = cost(moved);
      if (tried - cost <= Cooling.allowance(cooling.at((double) move / moves), random)) {
        cost = tried;
        order = moved;
      }
    }
    return order;
  }

  /** The summed span of the nets, in sites. */
  private double cost(int[] order) {
    int x = 0;
    for (int cell : order) {
      centres[cell] = x + widths[cell] / 2.0;
      x += widths[cell];
    }
    double cost = 0;
    for (int net = 0; net < cellsOfNet.length; net++) {
      double low =
          Double.isNaN(anchors[net]) ? centres[cellsOfNet[net][0]] : anchors[net] * totalWidth;
      double high = low;
      for (int cell : cellsOfNet[net]) {
        low = centres[cell] < low ? centres[cell] : low;
        high = centres[cell] > high ? centres[cell] : high;
      }
      cost += high - low;
    }
    return cost;
  }
}
