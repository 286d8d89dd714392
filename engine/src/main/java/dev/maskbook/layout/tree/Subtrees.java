package dev.maskbook.layout.tree;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.Block;
import dev.maskbook.sticks.LeafCell;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes subtrees, each distinct one once, so that it is laid out once. */
final class Subtrees {
  private record LeafKey(Block block, List<Subtree.Terminal> ports, double currentMa) {}

  private record GroupKey(
      @Nullable String name, List<Subtree.Part> parts, List<Subtree.Terminal> ports) {}

  private final Map<Record, Subtree> made = new HashMap<>();

  /** A leaf with a net on each of its {@link Subtree#signals}. */
  Subtree.Part leaf(LeafCell cell, List<Integer> nets, IntPredicate drivesPort, double currentMa) {
    List<Subtree.Terminal> ports = new ArrayList<>();
    for (int port = 0; port < nets.size(); port++) {
      ports.add(new Subtree.Terminal(Subtree.FIRST_SIGNAL + port, drivesPort.test(port), 1));
    }
    int count = Subtree.FIRST_SIGNAL + ports.size();
    Subtree leaf = new Subtree(null, cell, List.of(), ports, currentMa, count);
    return new Subtree.Part(
        made.computeIfAbsent(new LeafKey(cell.block(), ports, currentMa), key -> leaf), nets);
  }

  /**
   * Makes one part of several.
   *
   * @param uses how often each net is used in all; one that these parts use less often becomes a
   *     port
   */
  Subtree.Part group(@Nullable String name, List<Subtree.Part> parts, IntUnaryOperator uses) {
    Map<Integer, Integer> numbers = new LinkedHashMap<>();
    numbers.put(Subtree.VDD, Subtree.VDD);
    numbers.put(Subtree.GND, Subtree.GND);
    BitSet driven = new BitSet();
    List<Subtree.Part> inner = new ArrayList<>();
    for (Subtree.Part part : parts) {
      List<Integer> nets = new ArrayList<>();
      for (int net : part.nets()) {
        numbers.putIfAbsent(net, numbers.size());
        int number = requireNonNull(numbers.get(net));
        if (part.drives(nets.size())) {
          driven.set(number);
        }
        nets.add(number);
      }
      inner.add(new Subtree.Part(part.subtree(), nets));
    }
    int[] inside = Subtree.uses(inner, numbers.size());
    List<Subtree.Terminal> ports = new ArrayList<>();
    List<Integer> outer = new ArrayList<>();
    numbers.forEach(
        (net, number) -> {
          if (number >= Subtree.FIRST_SIGNAL && inside[number] < uses.applyAsInt(net)) {
            ports.add(new Subtree.Terminal(number, driven.get(number), inside[number]));
            outer.add(net);
          }
        });
    double currentMa = inner.stream().mapToDouble(part -> part.subtree().currentMa).sum();
    Function<Record, Subtree> make =
        key -> new Subtree(name, null, inner, ports, currentMa, inside.length);
    return new Subtree.Part(made.computeIfAbsent(new GroupKey(name, inner, ports), make), outer);
  }

  /** The same without a name, unless there is only one part. */
  Subtree.Part bundle(List<Subtree.Part> parts, IntUnaryOperator uses) {
    return parts.size() == 1 ? parts.get(0) : group(null, parts, uses);
  }
}
