package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.twolevel.Collapse;
import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Minimises each node of a network in two levels, by itself. */
public final class NodeMinimisation {

  private NodeMinimisation() {}

  /**
   * The logic between the registers, minimised.
   *
   * @param dontCares with the same ports, and 1 where an output may be anything; used for the
   *     outputs that feed nothing else
   */
  public static Logic of(Logic logic, @Nullable Logic dontCares, Monitor monitor) {
    SopNetwork network = Nodes.of(logic, monitor);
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

  private static Map<Integer, Sum> free(SopNetwork network, Logic dontCares, Monitor monitor) {
    List<List<int[]>> sums;
    try {
      sums = Collapse.of(dontCares, monitor).sums();
    } catch (InputException tooLarge) {
      // Freedom may always go unused, and multilevel minimisation needs no cover of it.
      return Map.of();
    }
    Map<Integer, Sum> free = new HashMap<>();
    for (int i = 0; i < network.outputs.size(); i++) {

      int node = network.outputs.get(i);
      if (network.readers(node).isEmpty()) {
        free.put(node, Sum.of(sums.get(i).stream().map(Product::of).toList()));
      }
    }
    return free;
  }

  static Sum minimised(Sum on, Sum free, Monitor monitor) {
    int[] support = on.plus(free).support();
    return minimised(Specification.of(cover(on, support), cover(free, support)), support, monitor);
  }

  /** A minimised sum for where another is 0. */
  static Sum complement(Sum sum, Monitor monitor) {
    int[] support = sum.support();
    return minimised(Specification.of(cover(sum, support).complement(monitor)), support, monitor);
  }

  private static Sum minimised(Specification function, int[] support, Monitor monitor) {
    int[] literals = Arrays.stream(support).map(Literal::of).toArray();
    return Sum.of(
        Minimiser.of(function, Minimiser.Options.QUICK, monitor).cover().cubes().stream()
            .map(cube -> Product.of(Literal.through(literals, cube.literals())))
            .toList());
  }

  private static Cover cover(Sum sum, int[] support) {
    IntUnaryOperator local =
        literal ->
            Literal.notIf(
                Literal.isComplemented(literal),
                Literal.of(Arrays.binarySearch(support, Literal.node(literal))));
    List<int[]> products =
        sum.cubes().stream()
            .map(cube -> Arrays.stream(cube.literals).map(local).toArray())
            .toList();
    return Cover.ofSums(support.length, List.of(products));
  }
}
