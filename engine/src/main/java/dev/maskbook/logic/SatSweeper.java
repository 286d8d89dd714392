package dev.maskbook.logic;

import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.List;

/**
 * Adds AND nodes to a network, but answers with an older node wherever it can prove that the two
 * compute the same function. Simulation proposes the pairs, and each counterexample becomes a new
 * pattern (the SAT sweeping of Kuehlmann and others).
 */
final class SatSweeper {
  /**
   * How hard to try.
   *
   * @param conflicts for each pair
   * @param steps once the solver has taken this many in all, it looks only at the nearest nodes
   * @param lastStep after so many, it looks at nothing
   */
  record Budget(int conflicts, long steps, long lastStep) {
    /** For optimisation, which loses little by a pair that it misses. */
    static final Budget LIGHT = new Budget(100, 20_000_000, 400_000_000);

    static Budget forProof(Equivalence.Options options) {
      return new Budget(
          Math.min(3000, Math.max(HASTY_CONFLICTS, options.conflicts())),
          3_000_000_000L,
          options.steps());
    }
  }

  private static final int MOST_CANDIDATES = 8;
  private static final int HASTY_CONFLICTS = 50;

  /** Where thousands of nodes look alike, only the oldest are compared with a new one. */
  private static final int MOST_LOOKALIKES = 4096;

  private static final int NONE = -1;

  private final LogicBuilder network;
  private final Patterns patterns;
  private final SatProof proof;
  private final Budget budget;
  private final Monitor monitor;
  private final IntList representatives = new IntList();

  /**
   * By hash of their patterns: the oldest and the newest of the nodes that stand for themselves.
   */
  private final int[] oldest;

  private final int[] newest;

  /** By node: the next with the same hash. */
  private final IntList lookalikes = new IntList();

  private long comparisons;

  /**
   * Works on an empty network that will be given so many inputs and instance outputs, and about so
   * many nodes in all.
   */
  SatSweeper(LogicBuilder network, int freeNodes, int nodes, Budget budget, Monitor monitor) {
    this.network = network;
    this.patterns = new Patterns(network, freeNodes, nodes);
    this.proof = new SatProof(network, node -> SatProof.NO_ALTERNATIVES, monitor);
    oldest = new int[2 * nodes + 1];
    newest = new int[oldest.length];
    Arrays.fill(oldest, NONE);
    this.budget = budget;
    this.monitor = monitor;
    admit(0);
  }

  int and(int a, int b) {
    int literal = network.and(a, b);
    catchUp();
    return Literal.notIf(Literal.isComplemented(literal), representative(Literal.node(literal)));
  }

  /** The literal of the oldest node that is known to compute what a node does. */
  int representative(int node) {
    catchUp();
    return representatives.get(node);
  }

  /**
   * Adds a flat network without registers. Returns the literal of each node, or -1 for a dead one.
   */
  int[] add(Logic logic, int[] inputs) {
    return Networks.through(logic, Networks.withInputs(logic, inputs), this::and);
  }

  /** Settles whether two literals are equal, as far as a number of conflicts allows. */
  Verdict compare(int a, int b, int conflicts) {
    catchUp();
    if (patterns.difference(a, b) >= 0) {
      return Verdict.DIFFERENT;
    }
    return a != b && isSpent() ? Verdict.UNDECIDED : settle(a, b, conflicts, conflicts > 0);
  }

  /**
   * The values of some literals in a case that tells two others apart, which {@link #compare} has
   * just found different.
   */
  List<Boolean> counterexample(int a, int b, int[] shown) {
    int pattern = patterns.difference(a, b);
    return Arrays.stream(shown).mapToObj(literal -> patterns.isTrue(literal, pattern)).toList();
  }

  private Verdict settle(int a, int b, int conflicts, boolean thorough) {
    if (a == b || patterns.isExhaustive()) {
      return Verdict.EQUIVALENT;
    }
    Verdict verdict =
        proof.compare(a, b, conflicts, thorough ? SatProof.Reach.WHOLE : SatProof.Reach.NEAR);
    if (verdict == Verdict.DIFFERENT) {
      patterns.learn(proof.counterexample());
    }
    return verdict;
  }

  private void catchUp() {
    for (int node = patterns.advance(); node >= 0; node = patterns.advance()) {
      monitor.checkpoint();
      admit(node);
    }
  }

  private void admit(int node) {
    int literal = patterns.normal(node);
    int hash = Math.floorMod(patterns.signature(literal), oldest.length);
    int equal = network.isAnd(node) && !isSpent() ? equalFrom(oldest[hash], literal) : NONE;
    lookalikes.add(NONE);
    if (equal == NONE) {
      if (oldest[hash] == NONE) {
        oldest[hash] = node;
      } else {
        lookalikes.set(newest[hash], node);
      }
      newest[hash] = node;
      equal = literal;
    }
    representatives.add(Literal.notIf(Literal.isComplemented(literal), equal));
  }

  private int equalFrom(int first, int literal) {
    int undecided = 0;
    int tried = 0;
    long last = comparisons + MOST_LOOKALIKES;
    for (int node = first;
        node != NONE && undecided < 2 && tried < MOST_CANDIDATES && comparisons++ < last;
        node = lookalikes.get(node)) {
      int other = patterns.normal(node);
      if (patterns.difference(literal, other) < 0) {
        boolean thorough = proof.steps() + patterns.steps() < budget.steps();
        Verdict verdict =
            settle(literal, other, thorough ? budget.conflicts() : HASTY_CONFLICTS, thorough);
        if (verdict == Verdict.EQUIVALENT) {
          return other;
        }
        undecided += verdict == Verdict.UNDECIDED ? 1 : 0;
        tried++;
      }
    }
    return NONE;
  }

  private boolean isSpent() {
    return proof.steps() + patterns.steps() + comparisons >= budget.lastStep();
  }
}
