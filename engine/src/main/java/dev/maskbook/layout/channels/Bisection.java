package dev.maskbook.layout.channels;

import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Cuts weighted cells in two, across as few nets as it can, with one side near a given weight
 * (Fiduccia and Mattheyses, "A Linear-Time Heuristic for Improving Network Partitions").
 */
final class Bisection {
  /** Some of the cells, and whether the net also has a pin outside them on either side. */
  record Net(List<Integer> cells, boolean tiedLow, boolean tiedHigh) {}

  /** The share of the whole weight by which a side may miss its target. */
  private static final double TOLERANCE = 0.04;

  private static final int STARTS = 6;

  private final int[] weights;
  private final List<Net> nets;
  private final IntList[] netsOf;
  private final double target;
  private final double tolerance;
  private final int heaviest;
  private final int[] side;
  private final int[][] counts;
  private final int[] gains;
  private final boolean[] locked;
  private final List<NavigableSet<Long>> queues = List.of(new TreeSet<>(), new TreeSet<>());
  private int lowWeight;
  private int cut;

  private Bisection(int[] weights, List<Net> nets, double lowShare) {
    this.weights = weights;
    this.nets = nets;
    netsOf = Stream.generate(IntList::new).limit(weights.length).toArray(IntList[]::new);
    for (int net = 0; net < nets.size(); net++) {
      for (int cell : nets.get(net).cells()) {
        netsOf[cell].add(net);
      }
    }
    int total = Arrays.stream(weights).sum();
    heaviest = Arrays.stream(weights).max().orElseThrow();
    target = lowShare * total;
    tolerance = Math.max(TOLERANCE * total, heaviest / 2.0);
    side = new int[weights.length];
    counts = new int[nets.size()][2];
    gains = new int[weights.length];
    locked = new boolean[weights.length];
  }

  /** Each cell's side: 0 for the low one, which gets this share of the weight, or 1. */
  static int[] of(
      int[] weights, List<Net> nets, double lowShare, SplittableRandom random, Monitor monitor) {
    Bisection search = new Bisection(weights, nets, lowShare);
    int[] best = new int[0];
    double bestCost = Double.MAX_VALUE;
    for (int start = 0; start < Math.min(STARTS, weights.length); start++) {
      search.grow(random.nextInt(weights.length), start % 2);
      do {
        monitor.checkpoint();
      } while (search.pass());
      if (search.cost() < bestCost) {
        bestCost = search.cost();
        best = search.side.clone();
      }
    }
    return best;
  }

  /** Starts one side from a seed, and adds the cells that cut least until it has its weight. */
  private void grow(int seed, int into) {
    Arrays.fill(side, 1 - into);
    count();
    move(seed);
    NavigableSet<Long> queue = queues.get(1 - into);
    while (!queue.isEmpty() && (into == 0 ? lowWeight < target : lowWeight > target)) {
      move(queue.last().intValue());
    }
  }

  /** Moves every cell once, best first, and keeps the best state on the way, if that is a gain. */
  private boolean pass() {
    count();
    double best = cost();
    IntList moved = new IntList();
    int kept = 0;
    for (int cell = next(); cell >= 0; cell = next()) {
      move(cell);
      moved.add(cell);
      if (cost() < best) {
        best = cost();
        kept = moved.size();
      }
    }
    while (moved.size() > kept) {
      side[moved.removeLast()] ^= 1;
    }
    count();
    return kept > 0;
  }

  /** Balance within the tolerance comes first, then the cut, and then the finer balance. */
  private double cost() {
    double miss = Math.abs(lowWeight - target);
    return (miss > tolerance ? miss * (nets.size() + 2) : 0) + cut + miss / (2 * tolerance);
  }

  private int next() {
    int best = -1;
    for (int from = 0; from < 2; from++) {
      if (!queues.get(from).isEmpty()) {
        int cell = queues.get(from).last().intValue();
        int after = lowWeight + (from == 0 ? -weights[cell] : weights[cell]);
        if (Math.abs(after - target) <= tolerance + heaviest
            && (best < 0 || gains[cell] > gains[best])) {
          best = cell;
        }
      }
    }
    return best;
  }

  private void count() {
    cut = 0;
    for (int net = 0; net < nets.size(); net++) {
      counts[net][0] = nets.get(net).tiedLow() ? 1 : 0;
      counts[net][1] = nets.get(net).tiedHigh() ? 1 : 0;
      for (int cell : nets.get(net).cells()) {
        counts[net][side[cell]]++;
      }
      cut += counts[net][0] > 0 && counts[net][1] > 0 ? 1 : 0;
    }
    lowWeight = 0;
    queues.forEach(Set::clear);
    Arrays.fill(locked, false);
    for (int cell = 0; cell < side.length; cell++) {
      lowWeight += side[cell] == 0 ? weights[cell] : 0;
      enqueue(cell);
    }
  }

  private void move(int cell) {
    int from = side[cell];
    queues.get(from).remove(key(cell));
    locked[cell] = true;
    side[cell] = 1 - from;
    cut -= gains[cell];
    lowWeight += from == 0 ? -weights[cell] : weights[cell];
    for (int i = 0; i < netsOf[cell].size(); i++) {
      int net = netsOf[cell].get(i);
      counts[net][from]--;
      counts[net][1 - from]++;
      // Only a net that is about to leave a side, or has just reached one, changes any gain.
      if (counts[net][from] <= 1 || counts[net][1 - from] <= 2) {
        for (int other : nets.get(net).cells()) {
          if (!locked[other]) {
            queues.get(side[other]).remove(key(other));
            enqueue(other);
          }
        }
      }
    }
  }

  private void enqueue(int cell) {
    gains[cell] = 0;
    for (int i = 0; i < netsOf[cell].size(); i++) {
      int[] count = counts[netsOf[cell].get(i)];
      gains[cell] += (count[side[cell]] == 1 ? 1 : 0) - (count[1 - side[cell]] == 0 ? 1 : 0);
    }
    queues.get(side[cell]).add(key(cell));
  }

  private long key(int cell) {
    return (long) gains[cell] << Integer.SIZE | cell;
  }
}
