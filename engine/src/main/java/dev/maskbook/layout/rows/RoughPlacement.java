package dev.maskbook.layout.rows;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.buffering.BufferTrees;
import dev.maskbook.layout.placement.GlobalPlacer;
import dev.maskbook.layout.placement.Hypergraph;
import dev.maskbook.layout.placement.Outline;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where each gate will roughly lie in rows, for passes that must know before there are cells. */
public final class RoughPlacement {
  /** A row's height, in columns of transistors. */
  private static final double ROW_PITCH = 7;

  private RoughPlacement() {}

  public static List<BufferTrees.Place> of(Gates gates, long seed, Monitor monitor) {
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
    Hypergraph graph =
        new Hypergraph(
            widths,
            gatesOfNet.stream()
                .filter(net -> net.size() > 1)
                .map(
                    net ->
                        new Hypergraph.Net(
                            net.toArray(), 0, (float) WireEstimate.branching(net.size())))
                .toList());
    GlobalPlacer rough =
        GlobalPlacer.spread(
            graph, Outline.of(widths, ROW_PITCH, 1), new SplittableRandom(seed), monitor);
    float[] xs = rough.xs();
    float[] ys = rough.ys();
    return IntStream.range(0, widths.length)
        .mapToObj(i -> new BufferTrees.Place(xs[i], ROW_PITCH * ys[i]))
        .toList();
  }
}
