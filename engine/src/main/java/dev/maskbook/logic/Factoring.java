package dev.maskbook.logic;

import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds a sum of products to a network in factored form, by dividing out the commonest literal again
 * and again.
 */
public final class Factoring {
  /** Deeper quotients are left as plain sums, which bounds the recursion. */
  private static final int DEEPEST = 200;

  /** A literal, and the positions of the cubes that held it when it was last counted. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Uses(int literal, int[] cubes) {}

  /** What becomes of the sums of products that are added to a network. */
  public enum Sums {
    FACTORED,
    /** Each stays one OR of ANDs, for a synthesis that starts from the user's own form. */
    AS_WRITTEN
  }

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
    return of(
        builder,
        cubes.stream().map(cube -> cube.stream().mapToInt(Integer::intValue).toArray()),
        monitor);
  }

  /** The same for cubes whose literals have positions among some inputs as their nodes. */
  public static int sumOfProducts(
      LogicBuilder builder, List<int[]> cubes, int[] inputs, Monitor monitor) {
    return of(builder, cubes.stream().map(cube -> Literal.through(inputs, cube)), monitor);
  }

  private static int of(LogicBuilder builder, Stream<int[]> cubes, Monitor monitor) {
    Set<IntBuffer> seen = new HashSet<>();
    return factor(
        builder,
        cubes.map(Factoring::sortedOnce).filter(cube -> seen.add(IntBuffer.wrap(cube))).toList(),
        0,
        monitor);
  }

  private static int[] sortedOnce(int[] cube) {
    Arrays.sort(cube);
    return IntStream.range(0, cube.length)
        .filter(i -> i == 0 || cube[i] != cube[i - 1])
        .map(i -> cube[i])
        .toArray();
  }

  private static int factor(LogicBuilder builder, List<int[]> cubes, int depth, Monitor monitor) {
    if (cubes.stream().anyMatch(cube -> cube.length == 0)) {
      return Literal.TRUE;
    }
    List<Integer> terms = new ArrayList<>();
    BitSet left = new BitSet();
    left.set(0, cubes.size());
    if (builder.sums == Sums.FACTORED && depth < DEEPEST && cubes.size() > 1) {
      PriorityQueue<Uses> queue = sharedLiterals(cubes);
      while (!queue.isEmpty()) {
        monitor.checkpoint();
        Uses uses = queue.remove();
        int[] holders = Arrays.stream(uses.cubes()).filter(left::get).toArray();
        if (holders.length == uses.cubes().length) {
          Arrays.stream(holders).forEach(left::clear);
          terms.add(
              divided(
                  builder, Arrays.stream(holders).mapToObj(cubes::get).toList(), depth, monitor));
        } else if (holders.length > 1) {
          queue.add(new Uses(uses.literal(), holders));
        }
      }
    }
    left.stream().forEach(cube -> terms.add(all(builder, cubes.get(cube))));
    return builder.any(terms);
  }

  /** The literals that are in several cubes, the commonest first. */
  private static PriorityQueue<Uses> sharedLiterals(List<int[]> cubes) {
    Map<Integer, IntList> holders = new HashMap<>();
    for (int i = 0; i < cubes.size(); i++) {
      for (int literal : cubes.get(i)) {
        holders.computeIfAbsent(literal, key -> new IntList()).add(i);
      }
    }
    PriorityQueue<Uses> queue =
        new PriorityQueue<>(
            Comparator.<Uses>comparingInt(uses -> -uses.cubes().length)
                .thenComparingInt(Uses::literal));
    holders.forEach(
        (literal, some) -> {
          if (some.size() > 1) {
            queue.add(new Uses(literal, some.toArray()));
          }
        });
    return queue;
  }

  /** What some cubes have in common, times the sum of what they have not. */
  private static int divided(LogicBuilder builder, List<int[]> cubes, int depth, Monitor monitor) {
    int[] common = cubes.stream().reduce((a, b) -> filtered(a, b, true)).orElseThrow();
    List<int[]> quotient = cubes.stream().map(cube -> filtered(cube, common, false)).toList();
    return builder.and(all(builder, common), factor(builder, quotient, depth + 1, monitor));
  }

  private static int[] filtered(int[] cube, int[] other, boolean shared) {
    return Arrays.stream(cube)
        .filter(literal -> (Arrays.binarySearch(other, literal) >= 0) == shared)
        .toArray();
  }

  private static int all(LogicBuilder builder, int[] literals) {
    return builder.all(Arrays.stream(literals).boxed().toList());
  }
}
