package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Edge;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Routes all nets as if they could share nodes, then raises the price of shared nodes and reroutes
 * the branches on them until none is shared (McMurchie and Ebeling's PathFinder). It stops early
 * when the clashes no longer dwindle, so that the caller can make room.
 */
public final class NegotiatedRouter {
  private static final float FIRST_PRESSURE = 1f;
  private static final float PRESSURE_GROWTH = 1.25f;
  private static final float MOST_PRESSURE = 6f;

  /** On a widened grid the router goes on nearly where it was, or settled nets would be upset. */
  private static final float RESUMED_PRESSURE = 4f;

  private static final float RESUMED_HISTORY = 0.7f;
  private static final float HISTORY_STEP = 0.8f;

  /** Searches hurry until only one in so many nets is unsettled. */
  private static final int FEW_NETS = 12;

  private static final float HASTE = 1.5f;

  private static final int LEAST_PATIENCE = 2;
  private static final int MOST_PATIENCE = 60;

  /** Clashes still dwindle if, within the router's patience, they fell to this share. */
  private static final double STILL_FALLING = 0.75;

  /**
   * The routes.
   *
   * @param trees each net's branches
   * @param clashes the nodes that several nets still want; none if the routing is legal
   * @param history how much each node has been fought over
   */
  @SuppressWarnings("ArrayRecordComponent") // As large as the grid, and never compared.
  public record Result(
      List<List<Branch>> trees, List<Integer> clashes, int passes, float[] history) {}

  private final Grid grid;
  private final Congestion congestion;
  private final TreeMender mender;
  private final List<List<Branch>> trees;

  /** The nets that the next pass routes again. */
  private final BitSet unsettled = new BitSet();

  /** The other nets that this pass may have made clash. */
  private final BitSet disturbed = new BitSet();

  private NegotiatedRouter(Grid grid, List<List<Branch>> start) {
    this.grid = grid;
    congestion = new Congestion(grid);
    mender = new TreeMender(grid, congestion);
    trees = new ArrayList<>(start);
    unsettled.set(0, trees.size());
    for (int net = 0; net < trees.size(); net++) {
      congestion.occupy(net, trees.get(net), 1);
    }
  }

  public static Result of(Grid grid, Monitor monitor) {
    return new NegotiatedRouter(grid, Collections.nCopies(grid.nets().size(), List.of()))
        .negotiate(FIRST_PRESSURE, monitor);
  }

  /**
   * Goes on with a routing on a grid that has more lines. The wires stretch across those, and the
   * branches that no longer meet their pins are routed again.
   *
   * @param moved where each node of the old grid is in the new one
   */
  public static Result resume(Result before, Grid wider, IntUnaryOperator moved, Monitor monitor) {
    NegotiatedRouter router =
        new NegotiatedRouter(
            wider,
            before.trees().stream()
                .map(tree -> tree.stream().map(branch -> branch.stretched(moved, wider)).toList())
                .toList());
    for (int node = 0; node < before.history().length; node++) {
      router.congestion.history[moved.applyAsInt(node)] = RESUMED_HISTORY * before.history()[node];
    }
    return router.negotiate(RESUMED_PRESSURE, monitor);
  }

  private Result negotiate(float firstPressure, Monitor monitor) {
    float pressure = firstPressure;
    IntList counts = new IntList();
    while (true) {
      MazeSearch.Effort effort =
          new MazeSearch.Effort(
              pressure, FEW_NETS * unsettled.cardinality() > trees.size() ? HASTE : 1);
      for (int net = unsettled.nextSetBit(0); net >= 0; net = unsettled.nextSetBit(net + 1)) {
        monitor.checkpoint();
        reroute(net, effort);
      }
      List<Integer> clashes = clashes();
      counts.add(clashes.size());
      if (clashes.isEmpty() || isStuck(counts)) {
        return new Result(List.copyOf(trees), clashes, counts.size(), congestion.history);
      }
      monitor.progress(
          "Routing", Math.max(0, 1 - Math.log1p(clashes.size()) / Math.log1p(counts.get(0))));
      clashes.forEach(node -> congestion.history[node] += HISTORY_STEP);
      pressure = Math.min(MOST_PRESSURE, pressure * PRESSURE_GROWTH);
    }
  }

  /**
   * Whether the best count of clashes has stopped falling. The fewer there are, the cheaper a pass,
   * and the longer it is worth waiting.
   */
  private boolean isStuck(IntList counts) {
    int[] all = counts.toArray();
    int best = Arrays.stream(all).min().orElseThrow();
    int patience = Math.min(MOST_PATIENCE, LEAST_PATIENCE + 2 * trees.size() / best);
    return all.length > patience
        && best > STILL_FALLING * Arrays.stream(all, 0, all.length - patience).min().orElseThrow();
  }

  private void reroute(int net, MazeSearch.Effort effort) {
    Grid.Net wanted = grid.nets().get(net);
    List<Branch> before = trees.get(net);
    congestion.occupy(net, before, -1);
    List<Branch> branches =
        wanted.terminals().isEmpty()
            ? List.of(lonePort(wanted.exits(), before))
            : mender.mended(net, before, effort);
    trees.set(net, branches);
    congestion.noteRivals(branches, disturbed);
    congestion.occupy(net, branches, 1);
  }

  /** A port that nothing reads is a piece of metal at the quietest exit. */
  private Branch lonePort(Set<Edge.Facing> exits, List<Branch> before) {
    IntPredicate isOpen = node -> grid.isExit(node, exits) && grid.allows(Grid.FREE, node, node);
    if (!before.isEmpty()
        && isOpen.test(before.get(0).end())
        && congestion.rivals(before.get(0).end()) == 0) {
      return before.get(0);
    }
    int exit =
        IntStream.iterate(grid.levels().size() - 1, layer -> layer > 0, layer -> layer - 1)
            .flatMap(
                layer ->
                    grid.levels().get(layer).vertical()
                        ? IntStream.range(0, grid.columns())
                            .flatMap(
                                x ->
                                    IntStream.of(
                                        grid.node(x, 0, layer),
                                        grid.node(x, grid.tracks() - 1, layer)))
                        : IntStream.range(0, grid.tracks())
                            .flatMap(
                                y ->
                                    IntStream.of(
                                        grid.node(0, y, layer),
                                        grid.node(grid.columns() - 1, y, layer))))
            .filter(isOpen)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    node -> congestion.history[node] + 4.0 * congestion.rivals(node)))
            .orElseThrow();
    return new Branch(new int[] {exit, exit}, Branch.EDGE);
  }

  /** The nodes that several nets want. Those nets become the unsettled ones. */
  private List<Integer> clashes() {
    BitSet clashes = new BitSet();
    disturbed.or(unsettled);
    unsettled.clear();
    for (int net = disturbed.nextSetBit(0); net >= 0; net = disturbed.nextSetBit(net + 1)) {
      congestion.occupy(net, trees.get(net), -1);
      for (Branch branch : trees.get(net)) {
        for (int node : branch.nodes()) {
          if (congestion.rivals(node) > 0) {
            clashes.set(node);
            unsettled.set(net);
          }
        }
      }
      congestion.occupy(net, trees.get(net), 1);
    }
    disturbed.clear();
    return clashes.stream().boxed().toList();
  }
}
