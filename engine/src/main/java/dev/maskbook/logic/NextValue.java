package dev.maskbook.logic;

import static java.util.Objects.requireNonNull;

import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;

/**
 * The logic that only one flip-flop reads, which is where the multiplexer of an enable hides. Its
 * leaves are the flip-flop's own value, data, and controls that others read too.
 */
final class NextValue {
  private static final int MOST_NODES = 200;
  private static final int MOST_CONTROLS = 16;

  /** The node that shows the flip-flop's value, and the literal that it takes. */
  final int own;

  final int root;
  final SortedSet<Integer> leaves = new TreeSet<>();
  private final SortedSet<Integer> nodes = new TreeSet<>();
  private final LogicBuilder network;

  /** The readers are counted by node. */
  NextValue(LogicBuilder network, int own, int root, int[] readers) {
    this.network = network;
    this.own = own;
    this.root = root;
    Map<Integer, Integer> inside = new HashMap<>();
    IntList open = new IntList();
    open.add(Literal.node(root));
    for (int at = 0; at < open.size(); at++) {
      int node = open.get(at);
      leaves.add(node);
      if (inside.merge(node, 1, Integer::sum) == readers[node]
          && network.isAnd(node)
          && nodes.size() < MOST_NODES) {
        leaves.remove(node);
        nodes.add(node);
        open.add(Literal.node(network.left(node)));
        open.add(Literal.node(network.right(node)));
      }
    }
  }

  int size() {
    return nodes.size();
  }

  /**
   * Conditions under which the value stays, as diagrams over the leaves. The first looks at all the
   * controls, and each later one at fewer, which more flip-flops share.
   *
   * @param sharing by node: how many flip-flops have it among their leaves
   */
  List<Integer> holds(Bdd diagrams, int[] sharing) {
    List<Integer> holds = new ArrayList<>();
    Set<Integer> controls = new HashSet<>();
    leaves.stream()
        .filter(leaf -> leaf != own && leaf != 0 && sharing[leaf] > 1)
        .sorted(Comparator.comparingInt(leaf -> -sharing[leaf]))
        .limit(MOST_CONTROLS)
        .forEach(controls::add);
    while (leaves.contains(own)) {
      int hold = diagrams.and(keeps(false, diagrams, controls), keeps(true, diagrams, controls));
      if (Literal.node(hold) == 0) {
        break;
      }
      holds.add(hold);
      controls.remove(support(diagrams, hold, sharing).get(0));
    }
    return holds;
  }

  /** The leaves that a condition asks about, the least shared first. */
  static List<Integer> support(Bdd diagrams, int condition, int[] sharing) {
    Set<Integer> variables = new TreeSet<>();
    Set<Integer> seen = new HashSet<>();
    IntList open = new IntList();
    open.add(condition);
    while (!open.isEmpty()) {
      int function = open.removeLast();
      if (Literal.node(function) != 0 && seen.add(Literal.node(function))) {
        int variable = diagrams.top(function, function);
        variables.add(variable);
        open.add(diagrams.given(function, variable, false));
        open.add(diagrams.given(function, variable, true));
      }
    }
    return variables.stream().sorted(Comparator.comparingInt(leaf -> sharing[leaf])).toList();
  }

  /** Where the controls alone make one value follow itself, by symbolic ternary simulation. */
  private int keeps(boolean value, Bdd diagrams, Set<Integer> controls) {
    Map<Integer, Integer> surely = new HashMap<>();
    for (int leaf : controls) {
      surely.put(Literal.of(leaf), diagrams.variable(leaf));
      surely.put(Literal.not(Literal.of(leaf)), Literal.not(diagrams.variable(leaf)));
    }
    surely.put(Literal.notIf(!value, Literal.of(own)), Literal.TRUE);
    IntUnaryOperator isOne = literal -> surely.getOrDefault(literal, Literal.FALSE);
    for (int node : nodes) {
      int left = network.left(node);
      int right = network.right(node);
      surely.put(Literal.of(node), diagrams.and(isOne.applyAsInt(left), isOne.applyAsInt(right)));
      surely.put(
          Literal.not(Literal.of(node)),
          diagrams.or(isOne.applyAsInt(Literal.not(left)), isOne.applyAsInt(Literal.not(right))));
    }
    return isOne.applyAsInt(Literal.notIf(!value, root));
  }

  /** The same logic on other literals. The table has one for each leaf, and is filled in. */
  int over(Map<Integer, Integer> literals) {
    for (int node : nodes) {
      literals.put(
          node,
          network.and(
              through(literals, network.left(node)), through(literals, network.right(node))));
    }
    return through(literals, root);
  }

  private static int through(Map<Integer, Integer> literals, int literal) {
    return requireNonNull(literals.get(Literal.node(literal))) ^ (literal & 1);
  }

  /** The nodes that a version of this logic reads, itself and its leaves included. */
  Set<Integer> cone(int version) {
    Set<Integer> cone = new HashSet<>();
    IntList open = new IntList();
    open.add(version);
    while (!open.isEmpty()) {
      int node = Literal.node(open.removeLast());
      if (node != 0 && cone.add(node) && !leaves.contains(node)) {
        open.add(network.left(node));
        open.add(network.right(node));
      }
    }
    return cone;
  }
}
