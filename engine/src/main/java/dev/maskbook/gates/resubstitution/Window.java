package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.gates.covering.MatchedGate;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import dev.maskbook.run.IntList;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A node's neighbourhood above a few leaves, under all their values. What holds there is proved,
 * and costs the same in a netlist of any size.
 */
final class Window extends Neighbourhood {
  private static final int MOST_INSIDE = 32;
  private static final int MOST_NODES = 64;
  private static final int MOST_READERS = 12;
  private static final byte LEAF = 1;
  private static final byte INSIDE = 2;
  private static final byte DIVISOR = 3;
  private static final byte AFFECTED = 4;

  private final int mostLeaves;
  private final long[][] variables;
  private final long[][] pool;
  private final byte[] roles;
  private final IntList leaves = new IntList();
  private final IntList met = new IntList();
  private final IntList known = new IntList();

  Window(MappedNetwork netlist, int mostLeaves, SplittableRandom random) {
    super(netlist, TruthTable.words(mostLeaves), random);
    this.mostLeaves = mostLeaves;
    variables = new long[mostLeaves][words];
    for (int leaf = 0; leaf < mostLeaves; leaf++) {
      for (int word = 0; word < words; word++) {
        variables[leaf][word] = TruthTable.variable(leaf, word);
      }
    }
    pool = new long[MOST_NODES + MOST_INSIDE + mostLeaves][words];
    roles = new byte[netlist.capacity()];
    roles[0] = DIVISOR;
  }

  @Override
  void refresh(int[] order) {}

  @Override
  boolean admits(int node, Change change) {
    return true;
  }

  @Override
  long @Nullable [] careOfOutputs(int node) {
    return null;
  }

  @Override
  void open(int node) {
    while (!met.isEmpty()) {
      roles[met.removeLast()] = 0;
    }
    leaves.truncate(0);
    known.truncate(0);
    affected.truncate(0);
    divisors.truncate(0);
    met.add(node);
    expand(node);
    if (random.nextBoolean()) {
      addSideInputs(node);
    }
    for (int inside = 0; inside < MOST_INSIDE && expandCheapest(); inside++) {
      steps += 12L * leaves.size();
    }
    for (int i = 0; i < leaves.size(); i++) {
      tables[leaves.get(i)] = variables[i];
      roles[leaves.get(i)] = DIVISOR;
      known.add(leaves.get(i));
    }
    for (int i = met.size() - 1; i >= 0; i--) {
      simulateCone(met.get(i));
    }
    roles[node] = AFFECTED;
    affected.add(node);
    for (int i = 1; i < met.size(); i++) {
      divisors.add(met.get(i));
    }
    for (int i = 0; i < known.size() && known.size() < MOST_NODES; i++) {
      IntList readers = netlist.readers[known.get(i)];
      int first =
          readers.size() > MOST_READERS ? random.nextInt(readers.size() - MOST_READERS + 1) : 0;
      for (int j = first;
          j < Math.min(readers.size(), first + MOST_READERS) && known.size() < MOST_NODES;
          j++) {
        consider(readers.get(j));
      }
    }
    findPoints();
  }

  /** What the readers also read, as far as it cannot depend on the node. */
  private void addSideInputs(int node) {
    IntList readers = netlist.readers[node];
    for (int i = 0; i < readers.size() && readers.size() <= 3; i++) {
      for (int fanin : netlist.use(readers.get(i)).fanins()) {
        if (leaves.size() < mostLeaves
            && netlist.levels[Literal.node(fanin)] <= netlist.levels[node]) {
          addLeaf(Literal.node(fanin));
        }
      }
    }
  }

  /** Replaces by its fanins the leaf that adds fewest, which is where paths meet again. */
  private boolean expandCheapest() {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < leaves.size(); i++) {
      MatchedGate use = netlist.uses[leaves.get(i)];
      if (use != null) {
        int added = -1;
        for (int fanin : use.fanins()) {
          added += roles[Literal.node(fanin)] == 0 ? 1 : 0;
        }
        int rank = 4 * added + (random.nextInt() & 7) + i;
        if (leaves.size() + added <= mostLeaves && rank < least) {
          least = rank;
          best = i;
        }
      }
    }
    if (best >= 0) {
      int leaf = leaves.get(best);
      for (int i = best + 1; i < leaves.size(); i++) {
        leaves.set(i - 1, leaves.get(i));
      }
      leaves.removeLast();
      expand(leaf);
    }
    return best >= 0;
  }

  private void expand(int node) {
    roles[node] = INSIDE;
    for (int fanin : netlist.use(node).fanins()) {
      addLeaf(Literal.node(fanin));
    }
  }

  private void addLeaf(int node) {
    if (roles[node] == 0) {
      roles[node] = LEAF;
      leaves.add(node);
      met.add(node);
    }
  }

  private void simulateCone(int node) {
    if (roles[node] == INSIDE) {
      for (int fanin : netlist.use(node).fanins()) {
        simulateCone(Literal.node(fanin));
      }
      simulate(node, DIVISOR);
    }
  }

  private void consider(int node) {
    steps += 8;
    if (roles[node] != 0) {
      return;
    }
    byte role = DIVISOR;
    for (int fanin : netlist.use(node).fanins()) {
      if (roles[Literal.node(fanin)] == 0) {
        return;
      }
      role = roles[Literal.node(fanin)] == AFFECTED ? AFFECTED : role;
    }
    met.add(node);
    simulate(node, role);
    (role == AFFECTED ? affected : divisors).add(node);
  }

  private void simulate(int node, byte role) {
    roles[node] = role;
    tables[node] = pool[known.size()];
    known.add(node);
    netlist.use(node).simulate(tables, tables[node]);
    steps += 30 + words;
  }
}
