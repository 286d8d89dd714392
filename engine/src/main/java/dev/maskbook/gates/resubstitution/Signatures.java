package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.gates.covering.MatchedGate;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A node's neighbourhood in the whole netlist, under patterns of the inputs. Where those are all
 * there are, what holds is proved. Otherwise SAT proves each change, or gives a pattern that keeps
 * it from being proposed again (Lee, Riener, Mishchenko, Brayton and De Micheli, "A
 * Simulation-Guided Paradigm for Logic Synthesis and Verification").
 */
final class Signatures extends Neighbourhood {
  private static final int MOST_TABULATED = 17;

  /** No more words than this are kept for all nodes together. */
  private static final int MOST_WORDS = 1 << 21;

  private static final int MOST_FOLLOWED = 150;
  private static final int MOST_NEAR = 40;
  private static final int MOST_FAR = 300;

  private final boolean exhaustive;
  private final @Nullable Logic dontCares;
  private final long[][] cares;
  private final LevelQueue queue;
  private final ChangeProof proof;
  private final int[] listed;
  private final long[] proposed;
  private final long[] shownCare;
  private int listing;
  private int learned;

  Signatures(
      MappedNetwork netlist, @Nullable Logic dontCares, SplittableRandom random, Monitor monitor) {
    super(
        netlist,
        isExhaustive(netlist) ? TruthTable.words(netlist.inputs) : netlist.end() < 300 ? 16 : 32,
        random);
    this.dontCares = dontCares;
    exhaustive = isExhaustive(netlist);
    Arrays.setAll(tables, node -> new long[words]);
    cares = new long[dontCares == null ? 0 : netlist.outputs.length][words];
    for (int word = 0; word < words; word++) {
      for (int input = 0; input < netlist.inputs; input++) {
        tables[input + 1][word] = exhaustive ? TruthTable.variable(input, word) : stimulus(word);
      }
      findCares(word);
    }
    queue = new LevelQueue(netlist, 1);
    proof = new ChangeProof(this, dontCares, monitor);
    listed = new int[netlist.capacity()];
    proposed = new long[words];
    shownCare = new long[words];
  }

  static boolean isExhaustive(MappedNetwork netlist) {
    return netlist.inputs <= MOST_TABULATED
        && (long) TruthTable.words(netlist.inputs) * netlist.end() <= MOST_WORDS;
  }

  @Override
  void refresh(int[] order) {
    for (int node : order) {
      netlist.use(node).simulate(tables, tables[node]);
    }
    steps += order.length * (20L + words / 2);
  }

  @Override
  long @Nullable [] careOfOutputs(int node) {
    if (dontCares == null) {
      return null;
    }
    Arrays.fill(shownCare, 0);
    for (int output = 0; output < cares.length; output++) {
      if (Literal.node(netlist.outputs[output]) == node) {
        long[] care = cares[output];
        for (int word = 0; word < words; word++) {
          shownCare[word] |= care[word];
        }
      }
    }
    return shownCare;
  }

  @Override
  void open(int node) {
    affected.truncate(0);
    queue.clear();
    queue.add(node);
    while (!queue.isEmpty() && affected.size() < MOST_FOLLOWED) {
      affected.add(queue.remove());
      queue.addReaders(affected.get(affected.size() - 1));
    }
    steps += 25L * affected.size();
    if (!exhaustive) {
      affected.truncate(Math.min(affected.size(), 4 << random.nextInt(5)));
    }
    findPoints();
    divisors.truncate(0);
    listing++;
    listFanins(node);
    for (int i = 0; i < divisors.size() && divisors.size() < MOST_NEAR; i++) {
      listFanins(divisors.get(i));
      IntList readers = netlist.readers[divisors.get(i)];
      for (int j = 0; j < Math.min(readers.size(), 4); j++) {
        list(readers.get(readers.size() > 4 ? random.nextInt(readers.size()) : j));
      }
    }
    for (int input = 1; input <= netlist.inputs && netlist.inputs <= MOST_NEAR; input++) {
      list(input);
    }
    int count = netlist.end() - 1;
    int first = exhaustive ? random.nextInt(count) : Math.max(0, node - random.nextInt(MOST_FAR));
    for (int i = 0; i < Math.min(count, MOST_FAR); i++) {
      list(1 + (first + i < count ? first + i : first + i - count));
    }
    steps += 4L * divisors.size();
  }

  @Override
  boolean admits(int node, Change change) {
    if (change.inner() != null) {
      change.inner().simulate(tables, tables[netlist.spare()]);
    }
    if (change.gate() != null) {
      change.gate().simulate(tables, proposed);
    } else {
      Arrays.setAll(
          proposed,
          word -> Literal.value(tables[Literal.node(change.literal())][word], change.literal()));
    }
    steps += 2L * words;
    boolean same = Arrays.equals(proposed, tables[node]);
    if (!exhaustive && !isProved(change, same)) {
      return false;
    }
    if (!same) {
      long[] own = tables[node];
      for (int word = 0; word < words; word++) {
        proposed[word] ^= own[word];
      }
      for (int i = 0; i < affected.size(); i++) {
        long[] table = tables[affected.get(i)];
        long[] other = flipped.get(i);
        for (int word = 0; word < table.length; word++) {
          table[word] ^= (table[word] ^ other[word]) & proposed[word];
        }
      }
      steps += affected.size() * (10L + words / 3);
    }
    return true;
  }

  private boolean isProved(Change change, boolean same) {
    long before = proof.steps();
    Verdict verdict = proof.of(change, same);
    steps += proof.steps() - before;
    if (verdict == Verdict.DIFFERENT) {
      int pattern = learned++ % (Long.SIZE * (words - 2));
      int word = words - 1 - pattern / Long.SIZE;
      proof.counterexample(
          literal -> {
            long[] table = tables[Literal.node(literal)];
            table[word] =
                (table[word] & ~(1L << pattern)) | (Literal.value(-1L, literal) & 1L << pattern);
          });
      findCares(word);
      for (int node : netlist.order()) {
        MatchedGate use = netlist.use(node);
        tables[node][word] =
            use.cell().word(use.fanins(), tables, word) ^ (use.inverts() ? -1L : 0L);
      }
      steps += 30L * netlist.end();
    }
    return verdict == Verdict.EQUIVALENT;
  }

  private void findCares(int word) {
    if (dontCares != null) {
      long[] free =
          dontCares.simulate(
              IntStream.rangeClosed(1, netlist.inputs)
                  .mapToLong(input -> tables[input][word])
                  .toArray());
      for (int output = 0; output < cares.length; output++) {
        cares[output][word] = ~free[output];
      }
      steps += 2L * dontCares.size();
    }
  }

  /** Some words are mostly 0 or mostly 1, which tells wide ANDs and ORs from constants. */
  private long stimulus(int word) {
    long bits = random.nextLong();
    for (int i = 0; i < word / 2 % 4; i++) {
      bits &= random.nextLong();
    }
    return word % 2 == 0 ? bits : ~bits;
  }

  private void listFanins(int node) {
    MatchedGate use = netlist.uses[node];
    for (int pin = 0; use != null && pin < use.fanins().length; pin++) {
      list(Literal.node(use.fanins()[pin]));
    }
  }

  /** A node that depends on the first was met by the queue, or lies above all that it holds. */
  private void list(int node) {
    if (listed[node] != listing
        && (node <= netlist.inputs ? node != 0 : netlist.isGate(node))
        && !queue.hasMet(node)
        && netlist.levels[node] <= queue.lowestLevel()) {
      listed[node] = listing;
      divisors.add(node);
    }
  }
}
