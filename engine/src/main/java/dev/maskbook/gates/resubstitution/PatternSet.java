package dev.maskbook.gates.resubstitution;

import dev.maskbook.logic.Literal;

/** A set of input patterns, as the words of a table that are not empty. */
final class PatternSet {
  final int[] words;
  final long[] bits;
  int size;

  PatternSet(int capacity) {
    words = new int[capacity];
    bits = new long[capacity];
  }

  void add(int word, long some) {
    words[size] = word;
    bits[size] = some;
    size += some != 0 ? 1 : 0;
  }

  /** Becomes those of a set, which may be this one, where a literal is 1. */
  void select(PatternSet from, long[][] tables, int literal) {
    long[] table = tables[Literal.node(literal)];
    long flip = Literal.value(0, literal);
    int count = from.size;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int word = from.words[i];
      long some = from.bits[i] & (table[word] ^ flip);
      words[kept] = word;
      bits[kept] = some;
      kept += some != 0 ? 1 : 0;
    }
    size = kept;
  }
}
