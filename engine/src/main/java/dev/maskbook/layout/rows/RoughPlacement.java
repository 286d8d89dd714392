package dev.maskbook.layout.rows;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.buffering.BufferTrees;
import dev.maskbook.layout.placement.GlobalPlacer;
import dev.maskbook.layout.placement.Hypergraph;
import dev.maskbook.layout.placement.Outline;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where each gate will roughly lie in rows, for passes that must know before there are cells. */
public final class RoughPlacement {
  /** A row's height, in columns of transistors. */
  private static final double ROW_PITCH = 7;

  private static final int ANY_SIDE = 15;

  /**
   * So many gates are too many for the placer to find again the placement that their trees suit.
   */
  private static final int MANY_GATES = 500;

  /**
   * The places of the gates.
   *
   * @param start as in {@link Rows.Options#start}; empty for a few gates
   */
  public record Result(List<BufferTrees.Place> places, Map<String, BufferTrees.Place> start) {}

  private RoughPlacement() {}

  public static Result of(Gates gates, long seed, Monitor monitor) {
    boolean isLarge = gates.gates().size() >= MANY_GATES;
    List<IntList> gatesOfNet = Stream.generate(IntList::new).limit(gates.nets().size()).toList();
    int[] widths = new int[gates.gates().size()];
    for (int i = 0; i < widths.length; i++) {
      Gates.Gate gate = gates.gates().get(i);
      widths[i] = gate.type().transistors() / 2 + gate.type().stages().size();
      for (int net : new HashSet<>(gate.inputs())) {
        gatesOfNet.get(net).add(i);
      }
      gatesOfNet.get(gate.output()).add(i);
    }
    List<Hypergraph.Net> nets = new ArrayList<>();
    for (int net = 0; net < gatesOfNet.size(); net++) {
      int[] cells = gatesOfNet.get(net).toArray();
      int exits = isLarge && net < gates.ports().size() ? ANY_SIDE : 0;
      if (cells.length > (exits == 0 ? 1 : 0)) {
        nets.add(new Hypergraph.Net(cells, exits, (float) WireEstimate.branching(cells.length)));
      }
    }
    Outline outline = Outline.of(widths, ROW_PITCH, 1);
    GlobalPlacer rough =
        GlobalPlacer.spread(
            new Hypergraph(widths, nets), outline, new SplittableRandom(seed), monitor);
    float[] xs = rough.xs();
    float[] ys = rough.ys();
    Map<String, BufferTrees.Place> start = new HashMap<>();
    for (int i = 0; isLarge && i < widths.length; i++) {
      start.put(
          gates.nets().get(gates.gates().get(i).output()).text(),
          new BufferTrees.Place(xs[i] / outline.sites(), ys[i] / outline.rows()));
    }
    return new Result(
        IntStream.range(0, widths.length)
            .mapToObj(i -> new BufferTrees.Place(xs[i], ROW_PITCH * ys[i]))
            .toList(),
        start);
  }
}
