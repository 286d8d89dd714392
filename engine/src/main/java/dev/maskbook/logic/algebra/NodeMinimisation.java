package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.twolevel.Collapse;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Minimises each node of a network in two levels, by itself. */
public final class NodeMinimisation {
  private static final int MOST_FREE_TERMS = 10_000;

  private NodeMinimisation() {}

  /**
   * The logic between the registers, minimised.
   *
   * @param dontCares with the same ports, and 1 where an output may be anything; used for the
   *     outputs that feed nothing else
   */
  public static Logic of(Logic logic, @Nullable Logic dontCares, Monitor monitor) {
    Network network = Nodes.of(logic, monitor);
    Map<Integer, Sum> free = dontCares == null ? Map.of() : free(network, dontCares, monitor);
    int[] order = network.order();
    for (int i = 0; i < order.length; i++) {
      monitor.progress("Minimising nodes", (double) i / order.length);
      Sum given = network.sum(order[i]);
      Sum spare = free.getOrDefault(order[i], Sum.ZERO);
      if (given.size() + spare.size() > 1 && given.literals() > 0) {
        Sum small = minimised(given, spare, monitor);
        if (small.literals() <= given.literals()) {
          network.set(order[i], small);
        }
      }
    }
    network.sweep();
    return network.toLogic();
  }

  private static Map<Integer, Sum> free(Network network, Logic dontCares, Monitor monitor) {
    List<Cube> cubes;
    try {
      cubes = Collapse.of(dontCares, MOST_FREE_TERMS, monitor).cubes();
    } catch (dev.maskbook.source.InputException tooLarge) {
      // Freedom may always go unused, and multilevel minimisation needs no cover of it.
      return Map.of();
    }
    Map<Integer, Sum> free = new HashMap<>();
    for (int i = 0; i < network.outputs.size(); i++) {
      int output = i;
      int node = network.outputs.get(i);
      if (network.readers(node).isEmpty()) {
        free.put(
            node,
            Sum.of(
                cubes.stream()
                    .filter(cube -> cube.feeds(output))
                    .map(cube -> Product.of(cube.literals()))
                    .toList()));
      }
    }
    return free;
  }

  static Sum minimised(Sum on, Sum free, Monitor monitor) {
    int[] support = on.plus(free).support();
    int[] literals = Arrays.stream(support).map(Literal::of).toArray();
    Specification function = Specification.of(cover(on, support), cover(free, support));
    return Sum.of(
        Minimiser.of(function, Minimiser.Options.QUICK, monitor).cover().cubes().stream()
            .map(
                cube ->
                    Product.of(
                        Arrays.stream(cube.literals())
                            .map(literal -> Literal.through(literals, literal))
                            .toArray()))
            .toList());
  }

  private static Cover cover(Sum sum, int[] support) {
    List<Cube> cubes = new ArrayList<>();
    for (Product cube : sum.cubes()) {
      char[] row = new char[support.length];
      Arrays.fill(row, '-');
      for (int literal : cube.literals) {
        row[Arrays.binarySearch(support, Literal.node(literal))] =
            Literal.isComplemented(literal) ? '0' : '1';
      }
      cubes.add(Cube.of(new String(row), "1"));
    }
    return new Cover(support.length, 1, cubes);
  }
}
