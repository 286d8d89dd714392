package dev.maskbook.logic;

import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds AND nodes to a network, but answers with an older node wherever it can prove that the two
 * compute the same function. Simulation proposes the pairs, and each counterexample becomes a new
 * pattern (the SAT sweeping of Kuehlmann and others).
 */
final class Sweeper {
  private static final int MOST_CANDIDATES = 8;
  private static final int CONFLICTS_PER_PAIR = 300;

  /**
   * Once the solver has been given this many nodes in all, only proofs that need no solver are
   * tried.
   */
  private static final long MOST_SAT_NODES = 2_000_000;

  private final LogicBuilder network;
  private final Patterns patterns;
  private final Monitor monitor;
  private final Map<Long, List<Integer>> lookalikes = new HashMap<>();
  private final IntList representatives = new IntList();
  private long satNodes;

  /** Works on an empty network that will be given so many inputs and instance outputs. */
  Sweeper(LogicBuilder network, int freeNodes, Monitor monitor) {
    this.network = network;
    this.patterns = new Patterns(network, freeNodes);
    this.monitor = monitor;
    admit(0);
  }

  int and(int a, int b) {
    int literal = network.and(a, b);
    catchUp();
    return Literal.notIf(
        Literal.isComplemented(literal), representatives.get(Literal.node(literal)));
  }

  /** Settles whether two literals are equal, as far as a number of conflicts allows. */
  Verdict compare(int a, int b, int conflicts) {
    catchUp();
    if (patterns.difference(a, b) >= 0) {
      return Verdict.DIFFERENT;
    }
    if (a == b || patterns.isExhaustive()) {
      return Verdict.EQUIVALENT;
    }
    SatProof.Result proof = SatProof.of(network, a, b, conflicts, monitor);
    satNodes += proof.nodes();
    if (proof.verdict() == Verdict.DIFFERENT) {
      patterns.learn(proof.ones());
    }
    return proof.verdict();
  }

  /**
   * The values of some literals in a case that tells two others apart, which {@link #compare} has
   * just found different.
   */
  List<Boolean> counterexample(int a, int b, int[] shown) {
    int pattern = patterns.difference(a, b);
    return Arrays.stream(shown).mapToObj(literal -> patterns.isTrue(literal, pattern)).toList();
  }

  private void catchUp() {
    for (int node = patterns.advance(); node >= 0; node = patterns.advance()) {
      monitor.checkpoint();
      admit(node);
    }
  }

  private void admit(int node) {
    int literal = patterns.normal(node);
    List<Integer> others =
        lookalikes.computeIfAbsent(patterns.signature(literal), signature -> new ArrayList<>(1));
    int equal = network.isAnd(node) ? equalAmong(others, literal) : -1;
    if (equal < 0) {
      others.add(literal);
      equal = literal;
    }
    representatives.add(Literal.notIf(Literal.isComplemented(literal), equal));
  }

  private int equalAmong(List<Integer> others, int literal) {
    List<Integer> candidates =
        others.stream()
            .filter(other -> patterns.difference(literal, other) < 0)
            .limit(MOST_CANDIDATES)
            .toList();
    for (int candidate : candidates) {
      if (patterns.isExhaustive() || WindowProof.proves(network, literal, candidate)) {
        return candidate;
      }
    }
    for (int candidate : candidates) {
      if (satNodes < MOST_SAT_NODES
          && compare(literal, candidate, CONFLICTS_PER_PAIR) == Verdict.EQUIVALENT) {
        return candidate;
      }
    }
    return -1;
  }
}
