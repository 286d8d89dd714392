package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.run.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * What resubstitution sees of one node: where it must be 0, where it must be 1, and the nodes that
 * it may be made from, all as tables over the same patterns. It is free wherever changing it would
 * not be seen.
 */
abstract class Neighbourhood {
  final MappedNetwork netlist;
  final SplittableRandom random;
  final int words;

  /** By node. */
  final long[][] tables;

  /** The node's zeros and its ones. */
  final PatternSet[] points;

  /** The nearest come first. */
  final IntList divisors = new IntList();

  /** The node, and some of those that depend on it, in order. */
  final IntList affected = new IntList();

  /** The tables of the affected nodes if the first were inverted. */
  final List<long[]> flipped = new ArrayList<>();

  long steps;

  private final int[] stamps;
  private final long[] care;
  private int stamp;

  Neighbourhood(MappedNetwork netlist, int words, SplittableRandom random) {
    this.netlist = netlist;
    this.words = words;
    this.random = random;
    tables = new long[netlist.capacity()][];
    Arrays.fill(tables, new long[words]);
    points = new PatternSet[] {new PatternSet(words + 1), new PatternSet(words + 1)};
    stamps = new int[netlist.capacity()];
    care = new long[words];
  }

  /** Catches up with changes that it was not asked about. */
  abstract void refresh(int[] order);

  /** Finds the divisors and the points of a node. */
  abstract void open(int node);

  /** Whether a change that is right on the points is right; if so, it must then be made. */
  abstract boolean admits(int node, Change change);

  /** Where the outputs that show a node matter, or null if everywhere. */
  abstract long @Nullable [] careOfOutputs(int node);

  final boolean isAffected(int node) {
    return stamps[node] == stamp;
  }

  /** Whether a node that is not among the affected reads one that is. */
  final boolean escapes(int node) {
    IntList readers = netlist.readers[node];
    for (int i = 0; i < readers.size(); i++) {
      if (!isAffected(readers.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** Inverts the first affected node, and looks where that is seen. */
  final void findPoints() {
    int node = affected.get(0);
    stamp++;
    for (int i = 0; i < affected.size(); i++) {
      stamps[affected.get(i)] = stamp;
    }
    if (escapes(node) || (netlist.isShown(node) && careOfOutputs(node) == null)) {
      affected.truncate(1);
      stamps[node] = ++stamp;
    }
    while (flipped.size() < affected.size()) {
      flipped.add(new long[words]);
    }
    long[] own = tables[node];
    long[] inverse = flipped.get(0);
    for (int word = 0; word < words; word++) {
      inverse[word] = ~own[word];
    }
    Arrays.fill(care, 0);
    for (int i = 0; i < affected.size(); i++) {
      int next = affected.get(i);
      if (i > 0) {
        netlist.use(next).simulate(tables, flipped.get(i));
      }
      if (escapes(next)) {
        notice(tables[next], flipped.get(i), null);
      } else if (netlist.isShown(next)) {
        notice(tables[next], flipped.get(i), careOfOutputs(next));
      }
      tables[next] = flipped.set(i, tables[next]);
    }
    for (int i = 0; i < affected.size(); i++) {
      tables[affected.get(i)] = flipped.set(i, tables[affected.get(i)]);
    }
    points[0].size = 0;
    points[1].size = 0;
    // Neighbouring words are much alike; far ones tell sooner that a divisor is no use.
    int stride = (int) (0.618 * words) | 1;
    for (int i = 0, word = random.nextInt(words);
        i < words;
        i++, word = (word + stride) & (words - 1)) {
      points[0].add(word, care[word] & ~own[word]);
      points[1].add(word, care[word] & own[word]);
    }
    steps += affected.size() * (30L + words / 2) + 3L * words;
  }

  private void notice(long[] before, long[] after, long @Nullable [] where) {
    if (where == null) {
      for (int word = 0; word < care.length; word++) {
        care[word] |= before[word] ^ after[word];
      }
    } else {
      for (int word = 0; word < care.length; word++) {
        care[word] |= (before[word] ^ after[word]) & where[word];
      }
    }
  }
}
