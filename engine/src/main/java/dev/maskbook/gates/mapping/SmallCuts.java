package dev.maskbook.gates.mapping;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Gates;
import dev.maskbook.library.GateType;
import dev.maskbook.library.TruthTable;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The functions of a netlist's nets over two or three others. Inverters give no leaves. */
final class SmallCuts {
  static final int MOST_LEAVES = 3;
  private static final int CUTS_PER_NET = 10;

  /** A net, with its {@link TruthTable} over some leaves. */
  record Root(int net, long function) {}

  private final Map<Integer, Gates.Gate> drivers = new HashMap<>();
  private final Map<Integer, List<List<Integer>>> cuts = new LinkedHashMap<>();

  SmallCuts(Gates gates, Monitor monitor) {
    for (Gates.Gate gate : gates.gates()) {
      monitor.checkpoint();
      if (!gate.type().isStorage() && !gate.inputs().isEmpty()) {
        Set<List<Integer>> found = Set.of(List.of());
        for (int input : gate.inputs()) {
          found = merged(found, cuts.getOrDefault(input, List.of(List.of(input))));
        }
        List<List<Integer>> own = new ArrayList<>();
        if (!isInverter(gate.type())) {
          own.add(List.of(gate.output()));
        }
        found.stream().limit(CUTS_PER_NET).forEach(own::add);
        drivers.put(gate.output(), gate);
        cuts.put(gate.output(), own);
      }
    }
  }

  static boolean isInverter(GateType type) {
    return !type.isStorage()
        && type.inputs().size() == 1
        && type.function() == ~TruthTable.variable(0);
  }

  /** A net's function over each of its cuts, if it depends on all their leaves. */
  Map<List<Integer>, Long> of(int net) {
    Map<List<Integer>, Long> functions = new LinkedHashMap<>();
    for (List<Integer> leaves : cuts.getOrDefault(net, List.of())) {
      if (leaves.size() > 1) {
        Map<Integer, Long> known = new HashMap<>();
        leaves.forEach(leaf -> known.put(leaf, TruthTable.variable(known.size())));
        long function = function(net, known);
        if (TruthTable.readsExactly(function, leaves.size())) {
          functions.put(leaves, function);
        }
      }
    }
    return functions;
  }

  /** The nets over each set of leaves, from the inputs on. */
  Map<List<Integer>, List<Root>> byLeaves() {
    Map<List<Integer>, List<Root>> roots = new LinkedHashMap<>();
    for (int size = MOST_LEAVES; size > 1; size--) {
      for (int net : cuts.keySet()) {
        int wanted = size;
        of(net)
            .forEach(
                (leaves, function) -> {
                  if (leaves.size() == wanted) {
                    roots
                        .computeIfAbsent(leaves, key -> new ArrayList<>())
                        .add(new Root(net, function));
                  }
                });
      }
    }
    return roots;
  }

  private long function(int net, Map<Integer, Long> known) {
    Long table = known.get(net);
    if (table == null) {
      Gates.Gate gate = requireNonNull(drivers.get(net));
      table =
          TruthTable.composed(
              gate.type().function(),
              gate.inputs().stream().mapToLong(input -> function(input, known)).toArray());
      known.put(net, table);
    }
    return table;
  }

  private static Set<List<Integer>> merged(Set<List<Integer>> some, List<List<Integer>> others) {
    Set<List<Integer>> merged = new LinkedHashSet<>();
    for (List<Integer> one : some) {
      for (List<Integer> other : others) {
        List<Integer> both = new ArrayList<>(one);
        for (Integer leaf : other) {
          if (!one.contains(leaf)) {
            both.add(leaf);
          }
        }
        if (both.size() <= MOST_LEAVES) {
          both.sort(null);
          merged.add(both);
        }
      }
    }
    return merged;
  }
}
