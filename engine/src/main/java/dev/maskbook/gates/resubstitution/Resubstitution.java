package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.Arrivals;
import dev.maskbook.gates.covering.CompiledGate;
import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.gates.covering.MatchedGate;
import dev.maskbook.library.SmallCover;
import dev.maskbook.logic.Literal;
import dev.maskbook.run.IntList;
import java.util.SplittableRandom;

/**
 * Proposes other functions for a node, at random, from the divisors of its neighbourhood. Each is a
 * short sum of products of the node or its complement: some terms are kept or guessed, and one more
 * is grown greedily from the literals that are 1 on all the points left.
 */
final class Resubstitution {
  private static final int SAMPLED_WORDS = 6;
  private static final int NEAR = 12;

  long steps;

  private final Neighbourhood view;
  private final MappedNetwork netlist;
  private final Arrivals arrivals;
  private final ChangePricing fitting;
  private final SplittableRandom random;
  private final long[][] tables;
  private final int mostLiterals;
  private final Proposal sum = new Proposal();
  private final IntList divisors = new IntList();

  /** The literals that are 1 on all the node's zeros, and those that are on all its ones. */
  private final IntList[] supersets = {new IntList(), new IntList()};

  private final IntList candidates = new IntList();
  private final PatternSet rest;
  private final PatternSet part;
  private final PatternSet clash;
  private final PatternSet[] twisted;
  private int node;

  /** What one proposal avoids: a node, late ones, released ones, and one polarity. */
  private int shunned;

  private double tooLate;
  private float releasedWeight;
  private int polarity;

  Resubstitution(Neighbourhood view, Arrivals arrivals, ChangePricing fitting) {
    this.view = view;
    this.arrivals = arrivals;
    this.fitting = fitting;
    netlist = view.netlist;
    random = view.random;
    tables = view.tables;
    mostLiterals = Math.min(Proposal.MOST_LITERALS, 2 * netlist.cells.mostInputs - 1);
    rest = new PatternSet(2 * view.words + 1);
    part = new PatternSet(2 * view.words + 1);
    clash = new PatternSet(2 * view.words + 1);
    twisted =
        new PatternSet[] {new PatternSet(2 * view.words + 1), new PatternSet(2 * view.words + 1)};
  }

  /**
   * Offers the fitting every literal that can stand in for the open node, and so many functions.
   */
  void propose(int openNode, int proposals) {
    node = openNode;
    if (view.points[0].size == 0 || view.points[1].size == 0) {
      fitting.offer(view.points[1].size == 0 ? Literal.FALSE : Literal.TRUE);
      return;
    }
    double deadline =
        Math.min(arrivals.deadlines[2 * node], arrivals.deadlines[2 * node + 1])
            + netlist.cells.inverter.delays[0];
    divisors.truncate(0);
    for (int i = 0; i < view.divisors.size(); i++) {
      if (!arrivals.counts() || arrival(view.divisors.get(i)) <= deadline) {
        divisors.add(view.divisors.get(i));
      }
    }
    containing(view.points[0], supersets[0]);
    containing(view.points[1], supersets[1]);
    for (int i = 0; i < supersets[1].size(); i++) {
      for (int j = 0; j < supersets[0].size(); j++) {
        if (supersets[1].get(i) == Literal.not(supersets[0].get(j))) {
          fitting.offer(supersets[1].get(i));
        }
      }
    }
    merge();
    for (int i = 0; i < proposals && !divisors.isEmpty(); i++) {
      chooseDislikes();
      int kind = random.nextInt(20);
      if (kind < 7) {
        varyOwn(kind);
      } else if (kind < 16) {
        fromScratch(random.nextInt(2), kind < 10 ? 0 : kind < 14 ? 1 : kind - 12, false);
      } else if (kind < 18) {
        fromScratch(random.nextInt(2), kind - 16, true);
      } else {
        withParity(kind == 19);
      }
    }
  }

  /** Draws in the gate of a fanin, the later of two, so that both can be cut up another way. */
  private void merge() {
    MatchedGate use = netlist.use(node);
    int one = use.fanins()[random.nextInt(use.fanins().length)];
    int other = use.fanins()[random.nextInt(use.fanins().length)];
    int fanin = Literal.node(arrivals.times[other] > arrivals.times[one] ? other : one);
    if (netlist.isGate(fanin)) {
      sum.offerMerged(fitting, use, fanin, netlist.use(fanin));
    }
  }

  private void chooseDislikes() {
    int[] fanins = netlist.use(node).fanins();
    int dice = random.nextInt();
    shunned = (dice & 3) == 0 ? 0 : Literal.node(fanins[random.nextInt(fanins.length)]);
    releasedWeight = (dice & 4) == 0 ? 0.1f : 0.8f;
    polarity = dice >> 3 & 1;
    tooLate = Double.POSITIVE_INFINITY;
    if (arrivals.counts() && (dice & 16) == 0) {
      double deadline = Math.min(arrivals.deadlines[2 * node], arrivals.deadlines[2 * node + 1]);
      tooLate = deadline - netlist.cells.unitDelay * (1 + random.nextFloat());
    }
    sum.clear();
    steps += 60;
  }

  /** Keeps the gate's terms but for one or two; or all, to give the same function another gate. */
  private void varyOwn(int kind) {
    MatchedGate use = netlist.use(node);
    CompiledGate cell = use.cell();
    int cover = cell.covers[cell.shorter].length == 1 ? 1 - cell.shorter : cell.shorter;
    if (SmallCover.literals(cell.covers[cover]) > Proposal.MOST_LITERALS) {
      return;
    }
    int value = use.inverts() ? 1 - cover : cover;
    for (int cube : cell.covers[cover]) {
      sum.startTerm();
      for (int bits = cube; bits != 0; bits &= bits - 1) {
        sum.add(Literal.through(use.fanins(), Integer.numberOfTrailingZeros(bits)));
      }
    }
    for (int drops = kind == 0 ? 0 : kind < 5 ? 1 : 2; drops > 0 && sum.size() > 1; drops--) {
      shunned = Literal.node(sum.remove(random.nextInt(sum.size()), random));
    }
    if (kind == 0) {
      sum.offer(fitting, 1 - value, Literal.FALSE);
      return;
    }
    sum.uncovered(view.points[value], tables, rest);
    steps += (long) view.points[value].size * (1 + sum.literals());
    finish(value);
  }

  /** Starts from so many terms of one literal, and perhaps one that covers the rest on one side. */
  private void fromScratch(int value, int singles, boolean split) {
    PatternSet ones = view.points[value];
    if (singles == 0 && !split) {
      if (grow(supersets[value], view.points[1 - value])) {
        sum.offer(fitting, 1 - value, Literal.FALSE);
      }
      return;
    }
    PatternSet left = ones;
    for (int i = 0; i < singles && left.size > 0 && i < mostLiterals - 1; i++) {
      int literal = pick(supersets[1 - value], left, 1);
      if (literal < 0) {
        return;
      }
      sum.startTerm();
      sum.add(Literal.not(literal));
      steps += left.size;
      rest.select(left, tables, literal);
      left = rest;
    }
    if (split && left.size > 0) {
      part.select(left, tables, nearLiteral());
      if (part.size == 0 || !grow(containing(part, candidates), view.points[1 - value])) {
        return;
      }
      steps += (long) left.size * (2 + sum.literals());
      sum.uncovered(left, tables, rest);
    }
    finish(value);
  }

  private void finish(int value) {
    if (rest.size == 0 || grow(containing(rest, candidates), view.points[1 - value])) {
      sum.dropTerms(view.points[value], tables, random);
      sum.offer(fitting, 1 - value, Literal.FALSE);
    }
  }

  /** The exclusive OR of one or two near literals and a term. */
  private void withParity(boolean two) {
    int first = nearLiteral();
    int second = two ? nearLiteral() : Literal.FALSE;
    twisted[0].size = 0;
    twisted[1].size = 0;
    for (int value = 0; value < 2; value++) {
      PatternSet points = view.points[value];
      for (int i = 0; i < points.size; i++) {
        int word = points.words[i];
        long odd =
            Literal.value(
                tables[Literal.node(first)][word] ^ tables[Literal.node(second)][word],
                first ^ second);
        twisted[value].add(word, points.bits[i] & ~odd);
        twisted[1 - value].add(word, points.bits[i] & odd);
      }
      steps += 3L * points.size;
    }
    if (twisted[1].size > 0 && grow(containing(twisted[1], candidates), twisted[0])) {
      sum.offer(fitting, first, second);
    }
  }

  /** Adds a term of some of the literals that is 0 on all the points, if a short one is found. */
  private boolean grow(IntList literals, PatternSet zeros) {
    int room = mostLiterals - sum.literals();
    if (room <= 0) {
      return false;
    }
    sum.startTerm();
    int length = 0;
    for (PatternSet left = zeros; left.size > 0; left = clash) {
      int literal =
          length++ <= Math.min(room, Proposal.MOST_LITERALS - 1) ? pick(literals, left, 2) : -1;
      if (literal < 0) {
        return false;
      }
      sum.add(literal);
      steps += left.size;
      clash.select(left, tables, literal);
    }
    sum.dropLiterals(zeros, tables);
    return sum.literals() <= mostLiterals;
  }

  /** A literal that is 0 on many of the points, with a bonus if on all that are sampled; or -1. */
  private int pick(IntList literals, PatternSet points, float bonus) {
    int sampled = Math.min(points.size, SAMPLED_WORDS);
    int total = 0;
    for (int i = 0; i < sampled; i++) {
      total += Long.bitCount(points.bits[i]);
    }
    int best = -1;
    float highest = 0;
    for (int at = 0; at < literals.size(); at++) {
      int literal = literals.get(at);
      int divisor = Literal.node(literal);
      long[] table = tables[divisor];
      int zeros = 0;
      for (int i = 0; i < sampled; i++) {
        zeros += Long.bitCount(points.bits[i] & ~Literal.value(table[points.words[i]], literal));
      }
      float score = zeros == total ? bonus * zeros : zeros;
      if (score > highest && divisor != shunned && arrival(divisor) <= tooLate) {
        score *= 0.5f + 0.5f * random.nextFloat();
        score *= netlist.isGate(divisor) && !netlist.isRead(divisor) ? releasedWeight : 1;
        score *=
            netlist.cells.inverter.area > 0 && netlist.needsInverter(literal ^ polarity) ? 0.7f : 1;
        best = score > highest ? literal : best;
        highest = Math.max(highest, score);
      }
    }
    steps += 20 + literals.size() * (8L + sampled);
    return best;
  }

  /** Fills a list with the literals that are 1 on all of some points, of which there is one. */
  private IntList containing(PatternSet points, IntList into) {
    into.truncate(0);
    int[] words = points.words;
    long[] bits = points.bits;
    int size = points.size;
    int second = Math.min(1, size - 1);
    long lowest = Long.lowestOneBit(bits[0]);
    long looked = 0;
    for (int at = 0; at < divisors.size(); at++) {
      long[] table = tables[divisors.get(at)];
      long sample = table[words[0]];
      long expected = (sample & lowest) == 0 ? 0L : -1L;
      if ((((sample ^ expected) & bits[0]) | ((table[words[second]] ^ expected) & bits[second]))
          == 0) {
        int i = second + 1;
        while (i < size && ((table[words[i]] ^ expected) & bits[i]) == 0) {
          i++;
        }
        looked += i + 10;
        if (i == size) {
          into.add(Literal.notIf(expected == 0, Literal.of(divisors.get(at))));
        }
      }
    }
    steps += 3L * divisors.size() + looked;
    return into;
  }

  private int nearLiteral() {
    int dice = random.nextInt(2 * Math.min(divisors.size(), NEAR));
    return Literal.of(divisors.get(dice / 2)) + dice % 2;
  }

  private double arrival(int divisor) {
    return Math.min(arrivals.times[2 * divisor], arrivals.times[2 * divisor + 1]);
  }
}
