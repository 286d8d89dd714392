package dev.maskbook.mux.exact;

import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Scope;
import dev.maskbook.mux.search.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What follows from counting pins, whatever the select codes. A component of n pins takes n − 1
 * signals away, which is called its reduction.
 */
final class CountingBounds {

  private final Demand demand;

  private final Reach reach;

  /** By tree, the least leaves of those of its components that no earlier tree uses. */
  private final int[] ownLeaves;

  CountingBounds(Demand demand) {
    this.demand = demand;
    reach = new Reach(demand, Stock.ofEveryPart(demand, 1).uses);
    ownLeaves = new int[demand.trees];
    BitSet seen = new BitSet();
    List<BitSet> columns = new ArrayList<>();
    for (int tree = 0; tree < demand.trees; tree++) {
      BitSet column = new BitSet();
      Arrays.stream(demand.inputs[tree]).forEach(column::set);
      int old = (int) column.stream().filter(seen::get).count();
      ownLeaves[tree] = column.cardinality() - old + leastSources(column, columns, old);
      seen.or(column);
      columns.add(column);
    }
  }

  /**
   * A shared subtree holds inputs of one earlier column, so bringing in so many takes at least this
   * many leaves.
   */
  private static int leastSources(BitSet column, List<BitSet> earlier, int inputs) {
    long[] overlaps =
        earlier.stream()
            .mapToLong(other -> other.stream().filter(column::get).count())
            .sorted()
            .toArray();
    int sources = 0;
    for (long lacking = inputs; lacking > 0; sources++) {
      lacking -= overlaps[overlaps.length - 1 - sources];
    }
    return sources;
  }

  /** A time before which a tree cannot settle. */
  double soonestNs(int tree) {
    int[] inputs = demand.inputs[tree];
    return IntStream.range(0, inputs.length)
        .mapToDouble(
            i ->
                demand.problem.arrivalNs(inputs[i])
                    + reach.leastNs(demand.problem.bits(), Math.max(2, i + 1)))
        .max()
        .orElseThrow();
  }

  boolean isHopeless() {
    return IntStream.range(0, demand.trees)
        .anyMatch(tree -> soonestNs(tree) > demand.deadlinesNs[tree]);
  }

  int reduction(MuxPart part) {
    return part.pins(demand.problem.bits()) - 1;
  }

  /** The least reduction of a whole design. */
  int reduction(Scope scope) {
    if (scope == Scope.TREES) {
      return IntStream.range(0, demand.trees).map(tree -> ownLeaves[tree] - 1).sum();
    }
    long distinct = Arrays.stream(demand.inputs).flatMapToInt(Arrays::stream).distinct().count();
    return demand.trees == 0
        ? 0
        : Math.max(demand.inputs[0].length - 1, (int) distinct - demand.trees);
  }

  /** The least reduction of a design whose trees share nothing. */
  int unshared() {
    return Arrays.stream(demand.inputs).mapToInt(inputs -> inputs.length - 1).sum();
  }

  /** Whether some output could use a part and still be on time. */
  boolean isUsable(MuxPart part) {
    return IntStream.range(0, demand.trees)
        .anyMatch(tree -> demand.earliestNs(tree) + part.delayNs() <= demand.deadlinesNs[tree]);
  }
}
