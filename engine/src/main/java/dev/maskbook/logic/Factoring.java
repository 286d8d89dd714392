package dev.maskbook.logic;

import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Adds a sum of products to a network in factored form, by dividing out the commonest literal again
 * and again.
 */
public final class Factoring {
  /** Deeper quotients are left as plain sums, which bounds the recursion. */
  private static final int DEEPEST = 200;

  private Factoring() {}

  /**
   * The literals of a row of a table, whose first characters say of each input whether it is 0, 1
   * or anything else.
   */
  public static List<Integer> cube(String row, int[] inputs) {
    return IntStream.range(0, inputs.length)
        .filter(i -> row.charAt(i) == '0' || row.charAt(i) == '1')
        .mapToObj(i -> Literal.notIf(row.charAt(i) == '0', inputs[i]))
        .toList();
  }

  /**
   * Returns the {@link Literal} of the OR of the cubes, each of which is the AND of its literals.
   */
  public static int sumOfProducts(
      LogicBuilder builder, List<List<Integer>> cubes, Monitor monitor) {
    return factor(
        builder,
        cubes.stream().map(cube -> cube.stream().distinct().sorted().toList()).distinct().toList(),
        0,
        monitor);
  }

  private static int factor(
      LogicBuilder builder, List<List<Integer>> cubes, int depth, Monitor monitor) {
    if (cubes.contains(List.<Integer>of())) {
      return Literal.TRUE;
    }
    List<Integer> terms = new ArrayList<>();
    List<List<Integer>> rest = cubes;
    while (depth < DEEPEST && rest.size() > 1) {
      monitor.checkpoint();
      Map<Integer, Integer> uses = new TreeMap<>();
      rest.forEach(cube -> cube.forEach(literal -> uses.merge(literal, 1, Integer::sum)));
      Map.Entry<Integer, Integer> commonest =
          Collections.max(uses.entrySet(), Map.Entry.comparingByValue());
      if (commonest.getValue() < 2) {
        break;
      }
      List<List<Integer>> divisible =
          rest.stream().filter(cube -> cube.contains(commonest.getKey())).toList();
      List<Integer> common = new ArrayList<>(divisible.get(0));
      divisible.forEach(common::retainAll);
      List<List<Integer>> quotient =
          divisible.stream()
              .map(cube -> cube.stream().filter(literal -> !common.contains(literal)).toList())
              .toList();
      terms.add(builder.and(builder.all(common), factor(builder, quotient, depth + 1, monitor)));
      rest = rest.stream().filter(cube -> !cube.contains(commonest.getKey())).toList();
    }
    rest.forEach(cube -> terms.add(builder.all(cube)));
    return builder.any(terms);
  }
}
