package dev.maskbook.processor.hardware;

import static java.util.Objects.requireNonNull;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Cuts a flat network into marked instances, one for each bit where the flow of signals allows.
 * Carries go up within one round of instances; a signal that goes down starts another round. The
 * tests on registers come first of all, from the top down, because the controller needs them.
 */
final class Slices {
  /**
   * In place of a bit, for the decoders of register files. They come before all slices, in one
   * instance.
   */
  static final int DECODER = Integer.MAX_VALUE;

  private static final int TESTS = -2;
  private static final int DECODING = -1;

  /** An instance. */
  private record Place(int round, int bit) {}

  private final Logic flat;
  private final LogicBuilder top;
  private final int[] bits;
  private final int[] rounds;

  /** For each node that is wired at the top level: the literal there that equals it. */
  private final Map<Integer, Integer> wired = new HashMap<>();

  /** The literals that leave their instance, by node. */
  private final Map<Integer, Set<Integer>> exported = new HashMap<>();

  private final Map<List<Integer>, Logic> modules = new HashMap<>();
  private final Map<Integer, Integer> counts = new HashMap<>();

  /**
   * Prepares the cut.
   *
   * @param marks literals with their bits, in the order in which they were made. A node belongs to
   *     the first that needs it.
   * @param tests how many of the first marks are tests
   */
  Slices(Logic flat, List<int[]> marks, int tests, LogicBuilder top) {
    this.flat = flat;
    this.top = top;
    bits = new int[flat.size()];
    rounds = new int[flat.size()];
    Arrays.fill(bits, -1);
    for (int i = 0; i < marks.size(); i++) {
      claim(Literal.node(marks.get(i)[0]), marks.get(i)[1], i < tests);
    }
    wired.put(Literal.FALSE, Literal.FALSE);
    Arrays.stream(flat.roots()).forEach(this::export);
    Map<Integer, Integer> marked = new HashMap<>();
    marks.forEach(mark -> marked.putIfAbsent(Literal.node(mark[0]), mark[0]));
    for (int node : nodes().toArray()) {
      for (int operand : new int[] {flat.left(node), flat.right(node)}) {
        int from = Literal.node(operand);
        if (flat.isAnd(from) && !place(from).equals(place(node)) && !exported.containsKey(from)) {
          export(marked.getOrDefault(from, operand));
        }
      }
    }
  }

  private void export(int literal) {
    exported.computeIfAbsent(Literal.node(literal), node -> new TreeSet<>()).add(literal);
  }

  private void claim(int node, int bit, boolean isTest) {
    if (flat.isAnd(node) && bits[node] < 0) {
      bits[node] = bit;
      rounds[node] = isTest ? TESTS : bit == DECODER ? DECODING : 0;
      for (int operand : new int[] {flat.left(node), flat.right(node)}) {
        int from = Literal.node(operand);
        claim(from, bit, isTest);
        if (rounds[node] >= 0 && flat.isAnd(from)) {
          rounds[node] = Math.max(rounds[node], rounds[from] + (bits[from] > bit ? 1 : 0));
        }
      }
    }
  }

  private IntStream nodes() {
    return flat.live().stream().filter(flat::isAnd);
  }

  private Place place(int node) {
    return new Place(rounds[node], bits[node]);
  }

  /** Says what an input of the flat network is at the top level. */
  void connect(int input, int literal) {
    wired.put(input, literal);
  }

  /** What a literal of the flat network is at the top level. */
  int literal(int literal) {
    Integer same = wired.get(literal);
    return same != null ? same : Literal.not(requireNonNull(wired.get(Literal.not(literal))));
  }

  /** Adds the instances of the tests, or else all the others. */
  void instantiate(boolean tests) {
    Comparator<Place> order =
        Comparator.comparingInt(Place::round).thenComparingInt(at -> tests ? -at.bit() : at.bit());
    Map<Place, List<Integer>> instances = new TreeMap<>(order);
    nodes()
        .filter(node -> (rounds[node] == TESTS) == tests)
        .forEach(node -> instances.computeIfAbsent(place(node), at -> new ArrayList<>()).add(node));
    instances.forEach(this::instantiate);
  }

  private void instantiate(Place place, List<Integer> nodes) {
    String kind = place.round() == TESTS ? "test" : "slice";
    LogicBuilder builder = new LogicBuilder(kind + "_" + modules.size());
    Map<Integer, Integer> local = new HashMap<>();
    List<Integer> connections = new ArrayList<>();
    List<Integer> shape = new ArrayList<>();
    List<Integer> outputs = new ArrayList<>();
    for (int node : nodes) {
      int[] operands = {flat.left(node), flat.right(node)};
      for (int i = 0; i < operands.length; i++) {
        int from = Literal.node(operands[i]);
        if (!local.containsKey(from)) {
          int outside = literal(Literal.of(from));
          int input = builder.input(Name.of("in" + connections.size()));
          connections.add(Literal.of(Literal.node(outside)));
          local.put(from, Literal.notIf(Literal.isComplemented(outside), input));
        }
        operands[i] =
            Literal.notIf(Literal.isComplemented(operands[i]), requireNonNull(local.get(from)));
        shape.add(operands[i]);
      }
      int made = builder.and(operands[0], operands[1]);
      local.put(node, made);
      for (int literal : exported.getOrDefault(node, Set.of())) {
        int shown = Literal.notIf(Literal.isComplemented(literal), made);
        builder.output(Name.of("out" + outputs.size()), shown);
        outputs.add(literal);
        shape.add(-shown);
      }
    }
    int count = place.round() == TESTS ? 1 : counts.merge(place.bit(), 1, Integer::sum);
    int[] results =
        top.instance(
            place.round() == DECODING
                ? "decoder"
                : kind + (count == 1 ? "" : count) + "[" + place.bit() + "]",
            modules.computeIfAbsent(shape, key -> builder.build()),
            connections.stream().mapToInt(Integer::intValue).toArray());
    for (int i = 0; i < results.length; i++) {
      wired.put(outputs.get(i), results[i]);
    }
  }
}
