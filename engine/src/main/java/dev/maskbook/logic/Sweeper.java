package dev.maskbook.logic;

import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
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
  /**
   * How hard to try.
   *
   * @param conflicts for each pair
   * @param steps once the solver has taken this many in all, it looks only at the nearest nodes
   */
  record Budget(int conflicts, long steps) {
    /** For optimisation, which loses little by a pair that it misses. */
    static final Budget LIGHT = new Budget(100, 20_000_000);

    static final Budget PROOF = new Budget(3000, 3_000_000_000L);
  }

  private static final int MOST_CANDIDATES = 8;

  private final LogicBuilder network;
  private final Patterns patterns;
  private final SatProof proof;
  private final Budget budget;
  private final Monitor monitor;
  private final Map<Long, IntList> lookalikes = new HashMap<>();
  private final IntList representatives = new IntList();

  /** Works on an empty network that will be given so many inputs and instance outputs. */
  Sweeper(LogicBuilder network, int freeNodes, Budget budget, Monitor monitor) {
    this.network = network;
    this.patterns = new Patterns(network, freeNodes);
    this.proof = new SatProof(network, monitor);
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
   * Adds a network without registers, and returns the literal of each node, or -1 for a dead one.
   */
  int[] add(Logic logic, int[] inputs) {
    return LogicBuilder.copy(
        logic,
        inputs,
        this::and,
        (name, module, wires) -> LogicBuilder.drivers(module, add(module, wires)),
        register -> {
          throw new CompilerFault("The register " + register + " was not cut out.");
        });
  }

  /** Settles whether two literals are equal, as far as a number of conflicts allows. */
  Verdict compare(int a, int b, int conflicts) {
    catchUp();
    return patterns.difference(a, b) >= 0
        ? Verdict.DIFFERENT
        : settle(a, b, conflicts, conflicts > 0);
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
    Verdict verdict = proof.compare(a, b, conflicts, thorough);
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
    IntList others =
        lookalikes.computeIfAbsent(patterns.signature(literal), signature -> new IntList());
    int equal = network.isAnd(node) ? equalAmong(others, literal) : -1;
    if (equal < 0) {
      others.add(literal);
      equal = literal;
    }
    representatives.add(Literal.notIf(Literal.isComplemented(literal), equal));
  }

  private int equalAmong(IntList others, int literal) {
    int undecided = 0;
    int tried = 0;
    for (int i = 0; i < others.size() && undecided < 2 && tried < MOST_CANDIDATES; i++) {
      if (patterns.difference(literal, others.get(i)) < 0) {
        boolean thorough = proof.steps() + patterns.steps() < budget.steps();
        Verdict verdict =
            settle(literal, others.get(i), thorough ? budget.conflicts() : 50, thorough);
        if (verdict == Verdict.EQUIVALENT) {
          return others.get(i);
        }
        undecided += verdict == Verdict.UNDECIDED ? 1 : 0;
        tried++;
      }
    }
    return -1;
  }
}
