package dev.maskbook.adders;

import static java.util.Objects.requireNonNull;

import dev.maskbook.adders.PrefixGraph.Group;
import dev.maskbook.adders.PrefixGraph.Node;
import dev.maskbook.logic.Literal;
import dev.maskbook.run.Monitor;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The adder of a prefix graph: a cell for each bit, each node and each sum. */
final class PrefixAdder {
  private PrefixAdder() {}

  static Structure of(String name, PrefixGraph graph, Monitor monitor) {
    int width = graph.width();
    Cells cells = new Cells(name);
    int[] a = cells.inputs("a", width);
    int[] b = cells.inputs("b", width);
    Map<Group, Cells.Pair> pairs = new HashMap<>();
    Function<Group, Cells.Pair> pair = group -> requireNonNull(pairs.get(group));
    for (int bit = 0; bit < width; bit++) {
      pairs.put(Group.bit(bit), cells.bit("bit" + bit, a[bit], b[bit]));
    }
    Set<Group> propagating = propagating(graph);
    BitSet takesLow = Polarities.of(graph, monitor);
    for (int i = 0; i < graph.nodes().size(); i++) {
      Node node = graph.nodes().get(i);
      Group group = node.group();
      String instance = "node" + group.high() + "_" + group.low();
      Cells.Pair upper = pair.apply(node.upper());
      Cells.Pair lower = pair.apply(node.lower());
      pairs.put(
          group,
          propagating.contains(group)
              ? cells.group(instance, upper, lower, takesLow.get(i))
              : new Cells.Pair(
                  cells.carry(instance, upper, lower.generate(), takesLow.get(i)), Literal.FALSE));
    }
    int[] sums = new int[width + 1];
    sums[0] = pair.apply(Group.bit(0)).propagate();
    for (int bit = 1; bit <= width; bit++) {
      int carry = pair.apply(new Group(bit - 1, 0)).generate();
      sums[bit] =
          bit == width
              ? carry
              : cells.sum("sum" + bit, pair.apply(Group.bit(bit)).propagate(), carry);
    }
    cells.outputs("out", sums);
    return new Structure(
        cells.builder.build(), graph.nodes().size(), graph.depth(), graph.fanout());
  }

  /** The groups whose propagate is read. */
  private static Set<Group> propagating(PrefixGraph graph) {
    Set<Group> read = new HashSet<>();
    for (int i = graph.nodes().size() - 1; i >= 0; i--) {
      Node node = graph.nodes().get(i);
      read.add(node.upper());
      if (read.contains(node.group())) {
        read.add(node.lower());
      }
    }
    return read;
  }
}
