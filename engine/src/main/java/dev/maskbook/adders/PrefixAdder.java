package dev.maskbook.adders;

import static java.util.Objects.requireNonNull;

import dev.maskbook.adders.PrefixGraph.Group;
import dev.maskbook.adders.PrefixGraph.Node;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** The adder of a prefix graph: a cell for each bit, each node and each sum. */
final class PrefixAdder {
  /** One node's use of a group's generate or propagate. */
  private record Reading(Group group, boolean propagate, int node) {}

  private final PrefixGraph graph;
  private final AdderCells cells;
  private final BitSet takesLow;
  private final Set<Group> propagating;
  private final Map<Group, List<Reading>> readings = new HashMap<>();
  private final Map<Reading, Integer> wires = new HashMap<>();

  private PrefixAdder(String name, PrefixGraph graph, Monitor monitor) {
    this.graph = graph;
    cells = new AdderCells(name);
    takesLow = Polarities.of(graph, monitor);
    propagating = propagating(graph);
    for (int i = 0; i < graph.nodes().size(); i++) {
      Node node = graph.nodes().get(i);
      Consumer<Reading> note =
          reading ->
              readings.computeIfAbsent(reading.group(), group -> new ArrayList<>()).add(reading);
      note.accept(new Reading(node.upper(), false, i));
      note.accept(new Reading(node.upper(), true, i));
      note.accept(new Reading(node.lower(), false, i));
      if (propagating.contains(node.group())) {
        note.accept(new Reading(node.lower(), true, i));
      }
    }
  }

  static Structure of(String name, PrefixGraph graph, Monitor monitor) {
    Logic logic = new PrefixAdder(name, graph, monitor).build();
    return new Structure(logic, graph.nodes().size(), graph.depth(), graph.fanout());
  }

  private Logic build() {
    int width = graph.width();
    int[] a = cells.inputs("a", width);
    int[] b = cells.inputs("b", width);
    int[] sums = new int[width + 1];
    int[] carries = new int[width];
    for (int bit = 0; bit < width; bit++) {
      AdderCells.Pair pair = cells.bit("bit" + bit, a[bit], b[bit]);
      deliver(Group.bit(bit), pair);
      sums[bit] = pair.propagate();
      carries[bit] = pair.generate();
    }
    for (int i = 0; i < graph.nodes().size(); i++) {
      Group group = graph.nodes().get(i).group();
      AdderCells.Pair pair = node(i);
      deliver(group, pair);
      // A column's last group is its carry.
      carries[group.high()] = pair.generate();
    }
    for (int bit = 1; bit < width; bit++) {
      sums[bit] = cells.sum("sum" + bit, sums[bit], carries[bit - 1]);
    }
    sums[width] = carries[width - 1];
    cells.outputs("out", sums);
    return cells.builder.build();
  }

  private AdderCells.Pair node(int number) {
    Node node = graph.nodes().get(number);
    Function<Group, AdderCells.Pair> operand =
        group ->
            new AdderCells.Pair(
                requireNonNull(wires.get(new Reading(group, false, number))),
                wires.getOrDefault(new Reading(group, true, number), Literal.FALSE));
    String name = "node" + suffix(node.group());
    AdderCells.Pair upper = operand.apply(node.upper());
    AdderCells.Pair lower = operand.apply(node.lower());
    boolean low = takesLow.get(number);
    return propagating.contains(node.group())
        ? cells.group(name, upper, lower, low)
        : new AdderCells.Pair(cells.carry(name, upper, lower.generate(), low), Literal.FALSE);
  }

  private void deliver(Group group, AdderCells.Pair pair) {
    List<Reading> all = readings.getOrDefault(group, List.of());
    deliver(
        "g" + suffix(group),
        pair.generate(),
        all.stream().filter(reading -> !reading.propagate()).toList());
    deliver(
        "p" + suffix(group), pair.propagate(), all.stream().filter(Reading::propagate).toList());
  }

  /** The last reader that needs no inverter gets none, since it has most of the adder to feed. */
  private void deliver(String name, int literal, List<Reading> readers) {
    for (boolean low : new boolean[] {false, true}) {
      List<Reading> alike =
          readers.stream().filter(reading -> takesLow.get(reading.node()) == low).toList();
      int buffered = Math.max(0, alike.size() - (low == AdderCells.isLow(literal) ? 1 : 0));
      int[] spread = cells.spread(name, literal, low, buffered);
      for (int i = 0; i < alike.size(); i++) {
        wires.put(alike.get(i), i < buffered ? spread[i] : literal);
      }
    }
  }

  private static String suffix(Group group) {
    return group.toString().replace(':', '_');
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
