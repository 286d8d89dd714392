package dev.maskbook.logic;

import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Several networks of one function laid over each other, so that a mapper can take each part from
 * whichever suits it (Chatterjee, Mishchenko, Brayton, Wang and Kam, "Reducing Structural Bias in
 * Technology Mapping"). Of the nodes that compute the same, others read only one, and the rest are
 * its alternatives.
 */
public final class Choices {
  private static final int[] NONE = {};
  private static final byte OPEN = 1;
  private static final byte DONE = 2;

  private final Logic logic;
  private final int[][] alternatives;
  private final int[] order;

  private Choices(Logic logic, int[][] alternatives) {
    this.logic = logic;
    this.alternatives = alternatives;
    IntList sorted = new IntList();
    byte[] states = new byte[logic.size()];
    int[] tried = new int[logic.size()];
    for (int root : logic.roots()) {
      visit(Literal.node(root), states, tried, sorted);
    }
    order = sorted.toArray();
  }

  /** One flat network without registers, as it is. */
  static Choices of(Logic logic) {
    return new Choices(logic, none(logic));
  }

  /** Flat networks without registers, with the same ports. The outputs are those of the first. */
  static Choices of(List<Logic> versions, Monitor monitor) {
    IntList representatives = new IntList();
    Logic first = versions.get(0);
    Logic all =
        Networks.like(
            first,
            (builder, inputs) -> {
              SatSweeper sweeper =
                  new SatSweeper(
                      builder,
                      inputs.length,
                      Networks.size(versions),
                      SatSweeper.Budget.LIGHT,
                      monitor);
              int[] outputs = Networks.outputs(first, sweeper.add(first, inputs));
              versions.stream().skip(1).forEach(version -> sweeper.add(version, inputs));
              IntStream.range(0, builder.size())
                  .map(sweeper::representative)
                  .forEach(representatives::add);
              return outputs;
            });
    int[][] alternatives = none(all);
    for (int node = 1; node < all.size(); node++) {
      int literal = representatives.get(node);
      int head = Literal.node(literal);
      if (head != node && all.isAnd(head)) {
        int count = alternatives[head].length;
        alternatives[head] = Arrays.copyOf(alternatives[head], count + 1);
        alternatives[head][count] =
            Literal.notIf(Literal.isComplemented(literal), Literal.of(node));
      }
    }
    return new Choices(all, alternatives);
  }

  public Logic logic() {
    return logic;
  }

  /** The AND nodes that matter, each after those that it and its alternatives read. */
  public int[] order() {
    return order.clone();
  }

  /** The literals of other AND nodes that equal a node. */
  public int[] alternatives(int node) {
    return alternatives[node].length == 0
        ? NONE
        : Arrays.stream(alternatives[node]).filter(literal -> literal >= 0).toArray();
  }

  private static int[][] none(Logic logic) {
    int[][] none = new int[logic.size()][];
    Arrays.fill(none, NONE);
    return none;
  }

  /**
   * Depth first. Where the way leads back to an open node, the last alternative taken is dropped.
   */
  private void visit(int root, byte[] states, int[] tried, IntList sorted) {
    IntList path = new IntList();
    int next = root;
    while (true) {
      if (next >= 0 && states[next] == OPEN) {
        while (tried[path.get(path.size() - 1)] <= 2) {
          states[path.removeLast()] = 0;
        }
        int node = path.get(path.size() - 1);
        alternatives[node][(tried[node] - 3) / 2] = -1;
      } else if (next >= 0 && states[next] != DONE && logic.isAnd(next)) {
        states[next] = OPEN;
        tried[next] = 0;
        path.add(next);
      }
      if (path.isEmpty()) {
        return;
      }
      int node = path.get(path.size() - 1);
      int step = tried[node]++;
      next = -1;
      if (step == 2 + 2 * alternatives[node].length) {
        states[node] = DONE;
        sorted.add(path.removeLast());
      } else if (step < 2 || alternatives[node][step / 2 - 1] >= 0) {
        int form = step < 2 ? node : Literal.node(alternatives[node][step / 2 - 1]);
        next = Literal.node(step % 2 == 0 ? logic.left(form) : logic.right(form));
      }
    }
  }
}
