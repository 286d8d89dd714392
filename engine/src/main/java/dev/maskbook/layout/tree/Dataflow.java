package dev.maskbook.layout.tree;

import dev.maskbook.run.DependencyOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which of some parts feed which. A connection that closes a loop counts as feedback, and orders
 * nothing.
 */
final class Dataflow {
  private static final int NOBODY = -1;
  private static final int SEVERAL = -2;

  private final List<List<Integer>> sources = new ArrayList<>();
  private final int[] reader;
  private final int[] rank;
  private final List<Integer> order;

  /** The uses of each net are counted as for {@link Subtrees#group}. */
  Dataflow(List<Subtree.Part> parts, IntUnaryOperator uses) {
    Map<Integer, Integer> drivers = new HashMap<>();
    Map<Integer, Integer> inside = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      Subtree.Part part = parts.get(i);
      for (int port = 0; port < part.nets().size(); port++) {
        inside.merge(part.nets().get(port), part.subtree().ports.get(port).leaves(), Integer::sum);
        if (part.drives(port)) {
          drivers.putIfAbsent(part.nets().get(port), i);
        }
      }
    }
    reader = new int[parts.size()];
    Arrays.fill(reader, NOBODY);
    for (int i = 0; i < parts.size(); i++) {
      sources.add(new ArrayList<>());
      for (int net : parts.get(i).nets()) {
        int source = drivers.getOrDefault(net, i);
        if (source != i) {
          sources.get(i).add(source);
          reader[source] = reader[source] == NOBODY || reader[source] == i ? i : SEVERAL;
        }
      }
    }
    BitSet results = new BitSet();
    drivers.forEach(
        (net, driver) -> {
          if (inside.getOrDefault(net, 0) < uses.applyAsInt(net)) {
            results.set(driver);
            reader[driver] = SEVERAL;
          }
        });
    rank = new int[parts.size()];
    order =
        DependencyOrder.of(
            IntStream.concat(results.stream(), IntStream.range(0, parts.size())).boxed().toList(),
            part -> sources.get(part).iterator());
    IntStream.range(0, rank.length).forEach(i -> rank[order.get(i)] = i);
  }

  /** The parts depth first from the results, each after those that feed it. */
  List<Integer> order() {
    return order;
  }

  /** The one part that reads all that a part computes, if there is such. */
  OptionalInt onlyReader(int part) {
    return reader[part] >= 0 && rank[reader[part]] > rank[part]
        ? OptionalInt.of(reader[part])
        : OptionalInt.empty();
  }

  /** Each part's level, just above the highest that feeds it. */
  int[] earliestLevels() {
    int[] levels = new int[rank.length];
    for (int part : order()) {
      feeders(part).forEach(source -> levels[part] = Math.max(levels[part], levels[source] + 1));
    }
    return levels;
  }

  /** Each part's level, just below the lowest that it feeds. */
  int[] latestLevels() {
    int[] levels = new int[rank.length];
    Arrays.fill(levels, Arrays.stream(earliestLevels()).max().orElse(0));
    for (int i = rank.length - 1; i >= 0; i--) {
      int part = order.get(i);
      feeders(part).forEach(source -> levels[source] = Math.min(levels[source], levels[part] - 1));
    }
    return levels;
  }

  private Stream<Integer> feeders(int part) {
    return sources.get(part).stream().filter(source -> rank[source] < rank[part]);
  }
}
