package dev.maskbook.mux;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What follows from counting pins, whatever the select codes. A component of n pins takes n − 1
 * signals away, which is called its reduction.
 */
final class Counting {
  /** Steps for listing one tree's recipes; past them, only its reduction is counted. */
  private static final int RECIPE_STEPS = 60_000;

  /** An open pin: when its signal is due, and how many select lines its path leaves. */
  private record Slot(double dueNs, int lines) {}

  private final Demand demand;

  /** By select lines and leaves, the least delay of a tree. */
  private final double[][] leastNs;

  /**
   * For each tree, the arrivals of the inputs that no earlier tree has, and of the others, latest
   * first.
   */
  private final double[][] freshNs;

  private final double[][] oldNs;
  private final int[] ownLeaves;
  private final Map<Integer, Optional<List<int[]>>> recipes = new HashMap<>();

  Counting(Demand demand) {
    this.demand = demand;
    int most = demand.trees == 0 ? 1 : demand.inputs[0].length;
    leastNs = new double[demand.problem.bits() + 1][most + 1];
    for (int lines = 0; lines < leastNs.length; lines++) {
      for (int leaves = 2; leaves <= most; leaves++) {
        double least = Double.POSITIVE_INFINITY;
        for (Part part : demand.parts) {
          for (int width = 1; width <= Math.min(lines, part.selects()); width++) {
            least =
                Math.min(
                    least,
                    part.delayNs() + leastNs[lines - width][(leaves - 1) / part.pins(width) + 1]);
          }
        }
        leastNs[lines][leaves] = least;
      }
    }
    freshNs = new double[demand.trees][];
    oldNs = new double[demand.trees][];
    ownLeaves = new int[demand.trees];
    BitSet seen = new BitSet();
    List<BitSet> columns = new ArrayList<>();
    for (int tree = 0; tree < demand.trees; tree++) {
      BitSet column = new BitSet();
      Arrays.stream(demand.inputs[tree]).forEach(column::set);
      freshNs[tree] =
          Arrays.stream(demand.inputs[tree])
              .filter(input -> !seen.get(input))
              .mapToDouble(demand.problem::arrivalNs)
              .toArray();
      oldNs[tree] =
          Arrays.stream(demand.inputs[tree])
              .filter(seen::get)
              .mapToDouble(demand.problem::arrivalNs)
              .toArray();
      ownLeaves[tree] = freshNs[tree].length + leastSources(column, columns, oldNs[tree].length);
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
                    + leastNs[demand.problem.bits()][Math.max(2, i + 1)])
        .max()
        .orElseThrow();
  }

  boolean isHopeless() {
    return IntStream.range(0, demand.trees)
        .anyMatch(tree -> soonestNs(tree) > demand.deadlinesNs[tree]);
  }

  /** The most leaves of a tree on so many lines, within a time. */
  int mostLeaves(int lines, double withinNs) {
    int leaves = 1;
    while (leaves + 1 < leastNs[lines].length && leastNs[lines][leaves + 1] <= withinNs) {
      leaves++;
    }
    return leaves;
  }

  /** The least leaves of those components of a tree that no earlier tree uses. */
  int ownLeaves(int tree) {
    return ownLeaves[tree];
  }

  int reduction(Part part) {
    return part.pins(demand.problem.bits()) - 1;
  }

  /** The least reduction of a whole design. */
  int reduction(Scope scope) {
    if (scope == Scope.TREES) {
      return IntStream.range(0, demand.trees).map(tree -> ownLeaves(tree) - 1).sum();
    }
    long distinct = Arrays.stream(demand.inputs).flatMapToInt(Arrays::stream).distinct().count();
    return demand.trees == 0
        ? 0
        : Math.max(demand.inputs[0].length - 1, (int) distinct - demand.trees);
  }

  /** Whether some output could use a part and still be on time. */
  boolean isUsable(Part part) {
    return IntStream.range(0, demand.trees)
        .anyMatch(tree -> demand.earliestNs(tree) + part.delayNs() <= demand.deadlinesNs[tree]);
  }

  /**
   * The most reduction that is left of a stock of components, by part, once the trees from this one
   * on have taken theirs; negative if the stock is too small.
   */
  int surplus(int tree, int[] stock, int[] leaves, Map<Long, Integer> known, Effort effort) {
    if (tree == demand.trees) {
      return IntStream.range(0, stock.length)
          .map(part -> stock[part] * reduction(demand.parts.get(part)))
          .sum();
    }
    long key = hash(hash(tree, stock, 0), leaves, tree);
    Integer before = known.get(key);
    if (before != null) {
      return before;
    }
    Optional<List<int[]>> choices =
        recipes.computeIfAbsent(
            leaves[tree] * demand.trees + tree, unknown -> recipes(tree, leaves[tree], effort));
    int most =
        choices.isPresent()
            ? -1
            : surplus(tree + 1, stock, leaves, known, effort) - (leaves[tree] - 1);
    for (int[] recipe : choices.orElse(List.of())) {
      if (isWithin(recipe, stock)) {
        int[] rest = stock.clone();
        Arrays.setAll(rest, part -> stock[part] - recipe[part]);
        most = Math.max(most, surplus(tree + 1, rest, leaves, known, effort));
        effort.spend(1);
      }
    }
    effort.spend(1 + choices.map(List::size).orElse(0) / 8);
    known.put(key, most);
    return most;
  }

  /** Sixty-four bits, which stand for the numbers in a table of far fewer entries. */
  private static long hash(long start, int[] numbers, int from) {
    long hash = start;
    for (int i = from; i < numbers.length; i++) {
      hash = Verdicts.mix(hash, numbers[i]);
    }
    return hash;
  }

  /**
   * The least sets of components, as counts by part, that bring so many of a tree's own leaves in
   * on time.
   */
  private Optional<List<int[]>> recipes(int tree, int leaves, Effort effort) {
    double[] old = oldNs[tree];
    double[] arrivalsNs =
        DoubleStream.concat(
                Arrays.stream(freshNs[tree]),
                IntStream.range(0, leaves - freshNs[tree].length)
                    .mapToDouble(i -> old[i == 0 ? 0 : old.length - i]))
            .sorted()
            .toArray();
    List<int[]> found = new ArrayList<>();
    Effort share = effort.overdraft(RECIPE_STEPS);
    fill(
        new Filling(arrivalsNs, new int[demand.parts.size()], found, share),
        List.of(new Slot(demand.deadlinesNs[tree], demand.problem.bits())),
        leaves,
        0);
    return share.isSpent() ? Optional.empty() : Optional.of(found);
  }

  /** One tree's search for recipes. */
  private static final class Filling {
    final double[] arrivalsNs;
    final int[] used;
    final List<int[]> found;
    final Effort effort;

    Filling(double[] arrivalsNs, int[] used, List<int[]> found, Effort effort) {
      this.arrivalsNs = arrivalsNs;
      this.used = used;
      this.found = found;
      this.effort = effort;
    }
  }

  /**
   * The slot that is due last takes the latest leaf, or a component. Equal slots make their choices
   * in order, so that each tree is met once.
   */
  private void fill(Filling filling, List<Slot> slots, int leaves, int firstChoice) {
    double[] arrivalsNs = filling.arrivalsNs;
    if (!filling.effort.spend(2 + filling.found.size() / 16)
        || filling.found.stream().anyMatch(recipe -> isWithin(recipe, filling.used))) {
      return;
    }
    if (slots.size() >= leaves
        && IntStream.range(0, leaves)
            .allMatch(i -> slots.get(i).dueNs() >= arrivalsNs[leaves - 1 - i])) {
      filling.found.removeIf(recipe -> isWithin(filling.used, recipe));
      filling.found.add(filling.used.clone());
      return;
    }
    if (slots.isEmpty()
        || slots.get(0).dueNs() < arrivalsNs[leaves - 1]
        || slots.stream()
                .mapToInt(slot -> mostLeaves(slot.lines(), slot.dueNs() - arrivalsNs[0]))
                .sum()
            < leaves) {
      return;
    }
    Slot slot = slots.get(0);
    List<Slot> rest = slots.subList(1, slots.size());
    boolean twin = !rest.isEmpty() && rest.get(0).equals(slot);
    fill(filling, rest, leaves - 1, 0);
    int choice = 0;
    for (int width = slot.lines(); width >= 1; width--) {
      for (int number = 0; number < demand.parts.size(); number++) {
        Part part = demand.parts.get(number);
        if (++choice >= firstChoice
            && width <= part.selects()
            && slot.dueNs() - part.delayNs() >= arrivalsNs[0]) {
          List<Slot> more = new ArrayList<>(rest);
          more.addAll(
              Collections.nCopies(
                  part.pins(width), new Slot(slot.dueNs() - part.delayNs(), slot.lines() - width)));
          more.sort(Comparator.comparingDouble(open -> -open.dueNs()));
          filling.used[number]++;
          fill(filling, more, leaves, twin ? choice : 0);
          filling.used[number]--;
        }
      }
    }
  }

  private static boolean isWithin(int[] counts, int[] limits) {
    for (int part = 0; part < counts.length; part++) {
      if (counts[part] > limits[part]) {
        return false;
      }
    }
    return true;
  }
}
