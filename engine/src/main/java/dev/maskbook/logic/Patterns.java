package dev.maskbook.logic;

import dev.maskbook.library.TruthTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The values of a growing network's nodes under many input patterns, 64 to a word. */
final class Patterns {
  /** Up to this many inputs every pattern is tried, so that equal values are a proof. */
  private static final int MOST_EXHAUSTIVE = 12;

  private static final int RANDOM_WORDS = 16;
  private static final int MOST_WORDS = 256;
  private static final int NEIGHBOURS = 4;

  /** A large network gets fewer words, so that all nodes together have no more than this. */
  private static final int MOST_WORDS_IN_ALL = 1 << 22;

  private static final int FEWEST_WORDS = 4;

  private final LogicBuilder network;
  private final boolean exhaustive;
  private final int mostWords;
  private final int firstWords;
  private final List<long[]> words = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private int simulated = 1;
  private int freeNodes;
  private int learned;
  private long steps;

  /**
   * Follows a network that will have so many nodes that are not ANDs, the constant aside, and about
   * so many in all.
   */
  Patterns(LogicBuilder network, int inputs, int nodes) {
    this.network = network;
    mostWords = Math.max(FEWEST_WORDS, Math.min(MOST_WORDS, MOST_WORDS_IN_ALL / nodes));
    exhaustive = inputs <= MOST_EXHAUSTIVE && TruthTable.words(inputs) <= mostWords;
    firstWords = exhaustive ? TruthTable.words(inputs) : Math.min(RANDOM_WORDS, mostWords / 2);
    for (int word = 0; word < firstWords; word++) {
      words.add(new long[nodes]);
    }
  }

  boolean isExhaustive() {
    return exhaustive;
  }

  /** Simulates all the nodes that the network has gained. */
  void catchUp() {
    while (simulated < network.size()) {
      advance();
    }
  }

  /**
   * Simulates the next node that the network has gained and returns it, or returns -1 if there is
   * none.
   */
  int advance() {
    if (simulated == network.size()) {
      return -1;
    }
    int node = simulated++;
    if (node == words.get(0).length) {
      words.replaceAll(values -> Arrays.copyOf(values, 2 * node));
    }
    for (int word = 0; word < words.size(); word++) {
      long[] values = words.get(word);
      values[node] = network.isAnd(node) ? and(values, node) : stimulus(word);
    }
    freeNodes += network.isAnd(node) ? 0 : 1;
    return node;
  }

  /** The node or its complement, whichever is 0 under the first pattern. */
  int normal(int node) {
    return Literal.notIf((words.get(0)[node] & 1) != 0, Literal.of(node));
  }

  /** A hash of a literal's values that learning does not change. */
  long signature(int literal) {
    long hash = 0;
    for (int word = 0; word < firstWords; word++) {
      hash = Long.rotateLeft(hash, 29) * 0x9E3779B97F4A7C15L + value(words.get(word), literal);
    }
    return hash;
  }

  /** The number of a pattern under which two literals differ, or -1. */
  int difference(int a, int b) {
    for (int word = words.size() - 1; word >= 0; word--) {
      long different = value(words.get(word), a) ^ value(words.get(word), b);
      if (different != 0) {
        return 64 * word + Long.numberOfTrailingZeros(different);
      }
    }
    return -1;
  }

  boolean isTrue(int literal, int pattern) {
    return (value(words.get(pattern / 64), literal) >> (pattern % 64) & 1) != 0;
  }

  /** The nodes simulated for the sake of learning. */
  long steps() {
    return steps;
  }

  /**
   * Adds a pattern, given as literals of free nodes that are 1, and some that differ from it in one
   * of them. When there are too many, they replace the oldest ones learned.
   */
  void learn(int[] ones) {
    int pattern = 64 * firstWords + NEIGHBOURS * learned++ % (64 * (mostWords - firstWords));
    if (pattern / 64 == words.size()) {
      words.add(new long[words.get(0).length]);
    }
    long[] values = words.get(pattern / 64);
    long bits = ((1L << NEIGHBOURS) - 1) << (pattern % 64);
    for (int one : ones) {
      values[Literal.node(one)] =
          (values[Literal.node(one)] & ~bits) | (bits & Literal.value(-1L, one));
    }
    for (int i = 1; i < NEIGHBOURS && ones.length > 0; i++) {
      values[Literal.node(ones[random.nextInt(ones.length)])] ^= 1L << (pattern % 64 + i);
    }
    for (int node = 1; node < simulated; node++) {
      values[node] = network.isAnd(node) ? and(values, node) : values[node];
    }
    steps += simulated / 2;
  }

  /** Some words are mostly 0 or mostly 1, which tells wide ANDs and ORs from constants. */
  private long stimulus(int word) {
    if (isExhaustive()) {
      return TruthTable.variable(freeNodes, word);
    }
    long even = random.nextLong();
    return switch (word % 8) {
      case 6 -> even & random.nextLong() & random.nextLong();
      case 7 -> even | random.nextLong() | random.nextLong();
      default -> even;
    };
  }

  private long and(long[] values, int node) {
    return value(values, network.left(node)) & value(values, network.right(node));
  }

  private static long value(long[] values, int literal) {
    return Literal.value(values[Literal.node(literal)], literal);
  }
}
