package dev.maskbook.gates.rules;

import dev.maskbook.gates.timing.TimingNode.Kind;
import dev.maskbook.library.TruthTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * The moves that no pattern of gates can state, since they concern a net's readers or a gate's
 * size: buffering, duplicating, resizing, swapping pins, and taking those back.
 */
final class LoadMoves {
  private static final int MOST_ALIKE = 6;

  private final WorkingNetlist netlist;
  private final GateForms forms;
  private final Map<Long, List<GateForms.Form>> sizes = new HashMap<>();

  LoadMoves(WorkingNetlist netlist, GateForms forms) {
    this.netlist = netlist;
    this.forms = forms;
  }

  /** Those that may save area. */
  void shrinking(Node node, List<Move> moves) {
    if (node.isRepeater()) {
      for (Node other : alike(node, node)) {
        moves.add(
            replacing(node.isInverter() ? "share inverter" : "drop buffer", node, () -> other));
      }
    }
    resize(node, true, moves);
  }

  /** Those that may only save time. */
  void speeding(Node node, List<Move> moves) {
    resize(node, false, moves);
    for (int a = 0; node.isLogic() && a < node.inputs.length; a++) {
      Node input = node.inputs[a];
      for (Node other : alike(input, node)) {
        moves.add(new Move("change buffer", () -> netlist.reconnect(node, input, other)));
      }
      for (int b = 0; b < a; b++) {
        if (TruthTable.swap(node.type.function(), a, b) == node.type.function()
            && !node.type.pins().get(a).equals(node.type.pins().get(b))) {
          Node[] swapped = node.inputs.clone();
          Collections.swap(Arrays.asList(swapped), a, b);
          moves.add(replacing("swap pins", node, () -> netlist.gate(node.type, swapped.clone())));
        }
      }
    }
    List<Node> readers =
        node.readers.stream()
            .filter(reader -> !reader.isJoin())
            .distinct()
            .sorted(Comparator.comparingDouble(reader -> reader.slack))
            .toList();
    int count = readers.size();
    for (int kept : new TreeSet<>(List.of(0, 1, 2, count / 4, count / 2))) {
      if (kept < count
          && node.edges.latest() > Double.NEGATIVE_INFINITY
          && (node.kind != Kind.GATE || node.isLogic() || node.isRepeater())) {
        split(node, readers.subList(kept, count), kept > 0, moves);
      }
    }
  }

  /** Takes the readers that have most slack off a net. */
  private void split(Node node, List<Node> spare, boolean someStay, List<Move> moves) {
    for (GateForms.Form buffer : sizes(TruthTable.variable(0))) {
      offer("buffer", spare, node, () -> netlist.gate(buffer.type(), node), moves);
    }
    for (GateForms.Form inverter : sizes(~TruthTable.variable(0))) {
      Supplier<Node> pair =
          () -> netlist.gate(inverter.type(), netlist.net(new Signal(node, true)));
      offer("buffer", spare, node, pair, moves);
    }
    if (someStay && node.kind == Kind.GATE) {
      offer("duplicate", spare, node, () -> netlist.gate(node.type, node.inputs.clone()), moves);
    }
  }

  private void offer(
      String rule, List<Node> readers, Node from, Supplier<Node> made, List<Move> moves) {
    Runnable change =
        () -> {
          Node to = made.get();
          // The inverter that feeds the new one must stay where it is.
          move(readers.stream().filter(reader -> !reader.equals(to.inputs[0])).toList(), from, to);
        };
    moves.add(new Move(rule, change));
  }

  /** Takes all the readers of a net to another. */
  private Move replacing(String rule, Node net, Supplier<Node> other) {
    return new Move(rule, () -> move(List.copyOf(net.readers), net, other.get()));
  }

  private void resize(Node node, boolean smaller, List<Move> moves) {
    if (!node.isLogic() && !node.isRepeater()) {
      return;
    }
    for (GateForms.Form form : sizes(node.type.function())) {
      if (!form.type().name().equals(node.type.name())
          && smaller == form.type().area() < node.type.area()) {
        Supplier<Node[]> pins =
            () -> Arrays.stream(form.operands()).mapToObj(i -> node.inputs[i]).toArray(Node[]::new);
        moves.add(replacing("resize", node, () -> netlist.gate(form.type(), pins.get())));
      }
    }
  }

  private void move(List<Node> readers, Node from, Node to) {
    readers.stream().distinct().forEach(reader -> netlist.reconnect(reader, from, to));
  }

  private List<GateForms.Form> sizes(long function) {
    return sizes.computeIfAbsent(function, forms::sizes);
  }

  /** Other nets with a net's value in its tree of inverters and buffers, but none beyond a gate. */
  private static List<Node> alike(Node net, Node barrier) {
    List<Node> found = new ArrayList<>();
    List<Signal> tree = new ArrayList<>(List.of(new Signal(net, false).source()));
    for (int i = 0; i < tree.size() && found.size() < MOST_ALIKE; i++) {
      Signal signal = tree.get(i);
      if (!signal.inverted() && !signal.node().equals(net)) {
        found.add(signal.node());
      }
      for (Node reader : signal.node().readers) {
        if (reader.isRepeater() && !reader.equals(barrier)) {
          tree.add(new Signal(reader, signal.inverted() ^ reader.isInverter()));
        }
      }
    }
    return found;
  }
}
