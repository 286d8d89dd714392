package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.CompiledGate;
import dev.maskbook.gates.covering.MatchedGate;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import java.util.random.RandomGenerator;

/** A small sum of products of a netlist's literals, which is being put together. */
final class Proposal {
  static final int MOST_LITERALS = TruthTable.MOST_VARIABLES;

  private final int[][] terms = new int[MOST_LITERALS + 1][MOST_LITERALS + 1];
  private final int[] lengths = new int[terms.length];
  private final int[] leaves = new int[TruthTable.MOST_VARIABLES];
  private int size;
  private int leafCount;

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  int literals() {
    int literals = 0;
    for (int term = 0; term < size; term++) {
      literals += lengths[term];
    }
    return literals;
  }

  void startTerm() {
    lengths[size++] = 0;
  }

  /** Adds a literal to the last term. */
  void add(int literal) {
    terms[size - 1][lengths[size - 1]++] = literal;
  }

  /** Takes a term out, and returns one of its literals. */
  int remove(int term, RandomGenerator random) {
    int literal = lengths[term] == 0 ? Literal.FALSE : terms[term][random.nextInt(lengths[term])];
    int[] removed = terms[term];
    terms[term] = terms[--size];
    lengths[term] = lengths[size];
    terms[size] = removed;
    return literal;
  }

  /** Puts into a set the points of another, which may be the same, that no term covers. */
  void uncovered(PatternSet from, long[][] tables, PatternSet into) {
    int count = from.size;
    into.size = 0;
    for (int i = 0; i < count; i++) {
      into.add(from.words[i], from.bits[i] & ~value(tables, from.words[i], -1));
    }
  }

  /** Drops the terms that others make needless on some points, but for the last. */
  void dropTerms(PatternSet ones, long[][] tables, RandomGenerator random) {
    for (int term = size - 2; term >= 0; term--) {
      int i = 0;
      while (i < ones.size && (ones.bits[i] & ~value(tables, ones.words[i], term)) == 0) {
        i++;
      }
      if (i == ones.size) {
        remove(term, random);
      }
    }
  }

  /** Drops the literals that the last term does not need to stay clear of some points. */
  void dropLiterals(PatternSet zeros, long[][] tables) {
    int last = size - 1;
    for (int at = lengths[last] - 2; at >= 0; at--) {
      int i = 0;
      while (i < zeros.size && (zeros.bits[i] & product(tables, zeros.words[i], last, at)) == 0) {
        i++;
      }
      if (i == zeros.size) {
        terms[last][at] = terms[last][--lengths[last]];
      }
    }
  }

  /** Offers the exclusive OR of this sum and two literals, either of which may be a constant. */
  void offer(ChangePricing fitting, int first, int second) {
    leafCount = 0;
    long function = 0;
    for (int term = 0; term < size; term++) {
      long product = -1L;
      for (int at = 0; at < lengths[term]; at++) {
        product &= table(terms[term][at]);
      }
      function |= product;
    }
    function ^= table(first) ^ table(second);
    if (leafCount <= leaves.length) {
      fitting.offer(leaves, leafCount, function);
    }
  }

  /** Offers a gate's function with the gate of one of its fanins drawn into it. */
  void offerMerged(ChangePricing fitting, MatchedGate outer, int fanin, MatchedGate inner) {
    leafCount = 0;
    long function = table(outer, fanin, table(inner, -1, 0));
    if (leafCount <= leaves.length) {
      fitting.offer(leaves, leafCount, function);
    }
  }

  private long table(MatchedGate use, int known, long itsTable) {
    CompiledGate cell = use.cell();
    long function = 0;
    for (int cube : cell.covers[cell.shorter]) {
      long product = -1L;
      for (int rest = cube; rest != 0; rest &= rest - 1) {
        int literal = Literal.through(use.fanins(), Integer.numberOfTrailingZeros(rest));
        product &=
            Literal.node(literal) == known ? Literal.value(itsTable, literal) : table(literal);
      }
      function |= product;
    }
    return use.inverts() == (cell.shorter == 1) ? ~function : function;
  }

  private long table(int literal) {
    if (Literal.node(literal) == 0 || leafCount > leaves.length) {
      return Literal.value(0, literal);
    }
    for (int i = 0; i < leafCount; i++) {
      if (Literal.node(leaves[i]) == Literal.node(literal)) {
        return Literal.value(TruthTable.variable(i), leaves[i] ^ literal);
      }
    }
    if (leafCount++ == leaves.length) {
      return 0;
    }
    leaves[leafCount - 1] = literal;
    return TruthTable.variable(leafCount - 1);
  }

  private long value(long[][] tables, int word, int withoutTerm) {
    long sum = 0;
    for (int term = 0; term < size; term++) {
      sum |= term == withoutTerm ? 0 : product(tables, word, term, -1);
    }
    return sum;
  }

  private long product(long[][] tables, int word, int term, int without) {
    long product = -1L;
    for (int at = 0; at < lengths[term]; at++) {
      int literal = terms[term][at];
      product &= at == without ? -1L : Literal.value(tables[Literal.node(literal)][word], literal);
    }
    return product;
  }
}
