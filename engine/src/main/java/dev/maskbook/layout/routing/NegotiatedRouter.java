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
import org.jspecify.annotations.Nullable;

/**
 * Routes all nets as if they could share nodes, then raises the price of shared nodes and reroutes
 * the branches on them until none is shared (McMurchie and Ebeling's PathFinder). It stops early
 * when the clashes no longer dwindle, so that the caller can make room.
 */
public final class NegotiatedRouter {
  static final float FIRST_PRESSURE = 1f;
  private static final float PRESSURE_GROWTH = 1.25f;
  private static final float MOST_PRESSURE = 6f;

  /** Nets that a global router has spread out need not begin by sharing nodes. */
  static final float GUIDED_PRESSURE = 3f;

  /** On a widened grid the router goes on nearly where it was, or settled nets would be upset. */
  static final float RESUMED_PRESSURE = 4f;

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

  private NegotiatedRouter(
      Grid grid, List<List<Branch>> start, float[] history, @Nullable Guides guides) {
    this.grid = grid;
    congestion = new Congestion(grid, history);
    mender = new TreeMender(grid, congestion, guides);
    trees = new ArrayList<>(start);
    unsettled.set(0, trees.size());
    for (int net = 0; net < trees.size(); net++) {
      congestion.occupy(net, trees.get(net), 1);
    }
  }

  private static NegotiatedRouter afresh(Grid grid, @Nullable Guides guides) {
    return new NegotiatedRouter(
        grid, Collections.nCopies(grid.nets().size(), List.of()), new float[grid.size()], guides);
  }

  public static Result of(Grid grid, Monitor monitor) {
    return afresh(grid, null).negotiate(FIRST_PRESSURE, monitor);
  }

  /**
   * Goes on with a routing on a grid that has more lines. The wires stretch across those, and the
   * branches that no longer meet their pins are routed again.
   *
   * @param moved where each node of the old grid is in the new one
   */
  public static Result resume(Result before, Grid wider, IntUnaryOperator moved, Monitor monitor) {
    return stretched(before, wider, moved).negotiate(RESUMED_PRESSURE, monitor);
  }

  private static NegotiatedRouter stretched(Result before, Grid wider, IntUnaryOperator moved) {
    float[] history = new float[wider.size()];
    for (int node = 0; node < before.history().length; node++) {
      if (before.history()[node] > 0) {
        history[moved.applyAsInt(node)] = RESUMED_HISTORY * before.history()[node];
      }
    }
    return new NegotiatedRouter(
        wider,
        before.trees().stream()
            .map(tree -> tree.stream().map(branch -> branch.stretched(moved, wider)).toList())
            .toList(),
        history,
        null);
  }

  /** Joins each net once, near its guides, the shortest first. Clashes are not looked for. */
  static Result along(Grid grid, Guides guides, Monitor monitor) {
    return afresh(grid, guides)
        .join(
            IntStream.range(0, grid.nets().size())
                .boxed()
                .sorted(
                    Comparator.comparingInt(
                        net -> Integer.highestOneBit(guides.ofNet()[net].length)))
                .toList(),
            GUIDED_PRESSURE,
            monitor);
  }

  /** The start of {@link #resume}: it mends only what is broken, and does not look for clashes. */
  static Result stretch(Result before, Grid wider, IntUnaryOperator moved, Monitor monitor) {
    return stretched(before, wider, moved)
        .join(IntStream.range(0, wider.nets().size()).boxed().toList(), RESUMED_PRESSURE, monitor);
  }

  private Result join(List<Integer> nets, float pressure, Monitor monitor) {
    MazeSearch.Effort effort = new MazeSearch.Effort(pressure, HASTE, false);
    for (int i = 0; i < nets.size(); i++) {
      monitor.progress("Routing along guides", (double) i / nets.size());
      reroute(nets.get(i), effort);
    }
    return new Result(trees, List.of(), 1, congestion.history);
  }

  /** Negotiates over whole trees for some passes at most, and adds to the history. */
  static List<List<Branch>> within(
      Grid grid,
      List<List<Branch>> start,
      float[] history,
      float pressure,
      int passes,
      Monitor monitor) {
    NegotiatedRouter router = new NegotiatedRouter(grid, start, history, null);
    for (int pass = 0; pass < passes; pass++) {
      List<Integer> clashes = router.clashes();
      if (clashes.isEmpty()) {
        break;
      }
      clashes.forEach(node -> history[node] += HISTORY_STEP);
      router.pass(new MazeSearch.Effort(raised(pressure, pass), HASTE, true), monitor);
    }
    return router.trees;
  }

  /** The pressure after some passes. */
  static float raised(float pressure, int passes) {
    float raised = pressure;
    for (int pass = 0; pass < passes; pass++) {
      raised = Math.min(MOST_PRESSURE, raised * PRESSURE_GROWTH);
    }
    return raised;
  }

  private void pass(MazeSearch.Effort effort, Monitor monitor) {
    for (int net = unsettled.nextSetBit(0); net >= 0; net = unsettled.nextSetBit(net + 1)) {
      monitor.checkpoint();
      reroute(net, effort);
    }
  }

  private Result negotiate(float firstPressure, Monitor monitor) {
    float pressure = firstPressure;
    IntList counts = new IntList();
    while (true) {
      float haste = FEW_NETS * unsettled.cardinality() > trees.size() ? HASTE : 1;
      pass(new MazeSearch.Effort(pressure, haste, true), monitor);
      List<Integer> clashes = clashes();
      counts.add(clashes.size());
      float price = pressure;
      monitor.record(
          RoutingFrame.class, () -> new RoutingFrame(grid, List.copyOf(trees), clashes, price));
      if (clashes.isEmpty() || isStuck(counts)) {
        return new Result(List.copyOf(trees), clashes, counts.size(), congestion.history);
      }
      monitor.progress(
          "Routing", Math.max(0, 1 - Math.log1p(clashes.size()) / Math.log1p(counts.get(0))));
      clashes.forEach(node -> congestion.history[node] += HISTORY_STEP);
      pressure = raised(pressure, 1);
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
          if (congestion.isClash(node)) {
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
