package dev.maskbook.mux.exact;

import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.Totals;
import dev.maskbook.mux.search.Demand;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Figures that no design is below, however much its outputs share. In one row, the paths of
 * different inputs have no component in common, so a design costs at least what the paths of its
 * average row do. Each path must be on time, and by Kraft's inequality a tree's paths cannot all be
 * short. That inequality is priced by a Lagrange multiplier.
 */
final class PathBound {
  /** Times are rounded to this fraction of the latest deadline, always in a path's favour. */
  private static final int TICKS = 128;

  private static final int BISECTIONS = 60;

  /** An input of a tree: the part of its path's price that it bears, and the time that it has. */
  private record Leaf(double share, int ticks) {}

  /** The least price of a tree under a multiplier, and the Kraft sum of the paths that have it. */
  private record Relaxed(double price, double kraftSum) {}

  /** By the product of its components' pins and by its time, the least price of a path. */
  private final NavigableMap<Integer, double[]> paths = new TreeMap<>();

  private PathBound(Demand demand, double tickNs, ToDoubleFunction<MuxPart> price) {
    paths.put(1, new double[TICKS + 1]);
    for (Integer pins = 1; pins != null; pins = paths.higherKey(pins)) {
      for (Stock.Use use : Stock.ofEveryPart(demand, 1).uses) {
        if (pins * use.pins() <= 1 << demand.problem.bits()) {
          double added = price.applyAsDouble(demand.parts.get(use.part()));
          extend(pins, use.pins(), (int) Math.min(TICKS + 1, use.delayNs() / tickNs), added);
        }
      }
    }
  }

  static Totals of(Demand demand) {
    if (demand.trees == 0) {
      return Totals.NONE;
    }
    double tickNs = Arrays.stream(demand.deadlinesNs).max().orElseThrow() / TICKS;
    PathBound cost = new PathBound(demand, tickNs, MuxPart::cost);
    PathBound power = new PathBound(demand, tickNs, MuxPart::power);
    Totals least = new Totals(0, 0, 1);
    for (int tree = 0; tree < demand.trees; tree++) {
      Map<Leaf, Integer> leaves = leaves(demand, tree, tickNs);
      least = least.plus(new Totals(cost.least(leaves), power.least(leaves), 0), 1);
    }
    return least;
  }

  private void extend(int pins, int factor, int ticks, double price) {
    double[] shorter = paths.getOrDefault(pins, never());
    double[] longer = paths.computeIfAbsent(pins * factor, unknown -> never());
    for (int time = ticks; time <= TICKS; time++) {
      longer[time] = Math.min(longer[time], shorter[time - ticks] + price);
    }
  }

  private static double[] never() {
    double[] prices = new double[TICKS + 1];
    Arrays.fill(prices, Double.POSITIVE_INFINITY);
    return prices;
  }

  /** Outputs that show one input in one row may use one path, so they divide its price. */
  private static Map<Leaf, Integer> leaves(Demand demand, int tree, double tickNs) {
    int rows = demand.problem.rows();
    Map<Integer, Double> shares = new HashMap<>();
    for (int row = 0; row < rows; row++) {
      int alike = 0;
      for (int[] other : demand.cells) {
        alike += other[row] == demand.cells[tree][row] ? 1 : 0;
      }
      shares.merge(demand.cells[tree][row], 1.0 / alike / rows, Math::max);
    }
    shares.remove(Problem.DONT_CARE);
    Map<Leaf, Integer> leaves = new LinkedHashMap<>();
    shares.forEach(
        (input, share) -> {
          double slackNs = demand.deadlinesNs[tree] - demand.problem.arrivalNs(input);
          int ticks = (int) Math.min(TICKS, Math.max(0, Math.ceil(slackNs / tickNs)));
          leaves.merge(new Leaf(share, Double.isFinite(tickNs) ? ticks : TICKS), 1, Integer::sum);
        });
    return leaves;
  }

  /** Every multiplier gives a bound, and the best is where the Kraft sum passes 1. */
  private double least(Map<Leaf, Integer> leaves) {
    double dearest =
        paths.values().stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
    double low = 0;
    double high = dearest * paths.lastKey();
    double best = 0;
    for (int i = 0; i < BISECTIONS; i++) {
      double multiplier = (low + high) / 2;
      Relaxed relaxed = relax(leaves, multiplier);
      best = Math.max(best, relaxed.price());
      if (relaxed.kraftSum() > 1) {
        low = multiplier;
      } else {
        high = multiplier;
      }
    }
    return best;
  }

  private Relaxed relax(Map<Leaf, Integer> leaves, double multiplier) {
    double price = -multiplier;
    double kraftSum = 0;
    for (Map.Entry<Leaf, Integer> alike : leaves.entrySet()) {
      Leaf leaf = alike.getKey();
      double least = Double.POSITIVE_INFINITY;
      int pins = 1;
      for (Map.Entry<Integer, double[]> path : paths.entrySet()) {
        double priced = leaf.share() * path.getValue()[leaf.ticks()] + multiplier / path.getKey();
        if (priced < least) {
          least = priced;
          pins = path.getKey();
        }
      }
      price += alike.getValue() * least;
      kraftSum += (double) alike.getValue() / pins;
    }
    return new Relaxed(price, kraftSum);
  }
}
