package dev.maskbook.mux.exact;

import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.search.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What trees of some parts can do within a time, if there are any number of each part. */
final class Reach {
  private static final int MOST_PATHS = 256;

  /** By select lines and leaves, the least delay of a tree. */
  private final double[][] leastNs;

  /** The delays that a path can have, in order; none if they are too many to be of use. */
  private final double[] pathsNs;

  Reach(Demand demand, List<Stock.Use> uses) {
    int most = demand.trees == 0 ? 1 : demand.inputs[0].length;
    leastNs = new double[demand.problem.bits() + 1][most + 1];
    for (int lines = 0; lines < leastNs.length; lines++) {
      for (int leaves = 2; leaves <= most; leaves++) {
        double least = Double.POSITIVE_INFINITY;
        for (Stock.Use use : uses) {
          if (use.width() <= lines) {
            double belowNs = leastNs[lines - use.width()][(leaves - 1) / use.pins() + 1];
            least = Math.min(least, use.delayNs() + belowNs);
          }
        }
        leastNs[lines][leaves] = least;
      }
    }
    pathsNs = pathsNs(demand.problem.bits(), uses);
  }

  private static double[] pathsNs(int bits, List<Stock.Use> uses) {
    List<Set<Double>> byLines = new ArrayList<>(List.of(Set.of(0.0)));
    for (int lines = 1; lines <= bits; lines++) {
      Set<Double> delays = new HashSet<>(byLines.get(lines - 1));
      for (Stock.Use use : uses) {
        if (use.width() <= lines) {
          byLines.get(lines - use.width()).forEach(below -> delays.add(below + use.delayNs()));
        }
        if (delays.size() > MOST_PATHS) {
          return new double[0];
        }
      }
      byLines.add(delays);
    }
    return byLines.get(bits).stream().mapToDouble(ns -> ns).sorted().toArray();
  }

  double leastNs(int lines, int leaves) {
    return leastNs[lines][leaves];
  }

  /** The most leaves of a tree on so many lines, within a time; no more than any output needs. */
  int mostLeaves(int lines, double withinNs) {
    int leaves = 0;
    while (leaves + 1 < leastNs[lines].length && leastNs[lines][leaves + 1] <= withinNs) {
      leaves++;
    }
    return leaves;
  }

  /** A time that the same paths fit in, and that stands for all such times. */
  double rounded(double withinNs) {
    int found = Arrays.binarySearch(pathsNs, withinNs);
    int path = found >= 0 ? found : -found - 2;
    return path < 0 ? withinNs : pathsNs[path] + Decimals.TOLERANCE;
  }
}
