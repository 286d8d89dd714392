package dev.maskbook.layout.rows;

import dev.maskbook.gates.buffering.BufferTrees;
import dev.maskbook.layout.placement.GlobalPlacer;
import dev.maskbook.layout.placement.Hypergraph;
import dev.maskbook.layout.placement.Outline;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Places cells from the {@link RoughPlacement} of their gates, for which the trees of buffers were
 * built. A cell that drives no gate's net, such as a buffer or an inner stage, begins among the
 * cells that it is wired to.
 */
final class WarmStart {
  private static final int ROUNDS = 30;

  private WarmStart() {}

  static GlobalPlacer of(
      Hypergraph graph,
      List<String> names,
      Map<String, BufferTrees.Place> start,
      Outline outline,
      Monitor monitor) {
    double[] xs = new double[names.size()];
    double[] ys = new double[names.size()];
    boolean[] isGiven = new boolean[names.size()];
    for (int cell = 0; cell < xs.length; cell++) {
      BufferTrees.Place place = start.get(names.get(cell));
      isGiven[cell] = place != null;
      xs[cell] = place == null ? 0.5 : place.x();
      ys[cell] = place == null ? 0.5 : place.y();
    }
    for (int round = 0; round < ROUNDS; round++) {
      monitor.checkpoint();
      relax(graph, xs, isGiven);
      relax(graph, ys, isGiven);
    }
    return GlobalPlacer.from(graph, outline, xs, ys, monitor);
  }

  /** Moves the other cells to the mean of their nets' middles. */
  private static void relax(Hypergraph graph, double[] places, boolean[] isGiven) {
    double[] sums = new double[places.length];
    int[] counts = new int[places.length];
    for (Hypergraph.Net net : graph.nets()) {
      double sum = 0;
      for (int cell : net.cells()) {
        sum += places[cell];
      }
      for (int cell : net.cells()) {
        sums[cell] += sum / net.cells().length;
        counts[cell]++;
      }
    }
    Arrays.setAll(
        places,
        cell -> isGiven[cell] || counts[cell] == 0 ? places[cell] : sums[cell] / counts[cell]);
  }
}
