package dev.maskbook.adders;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Looks for the prefix graph with the fewest nodes within a depth. It anneals several times from
 * each of the {@link SeedGraphs}, and stops at once if a graph meets Snir's bound.
 */
final class PrefixSearch {
  private static final int RUNS = 4;

  private PrefixSearch() {}

  /** Without a limit, the depth is the least that the arrival times allow. */
  static PrefixGraph of(List<Integer> arrivals, OptionalInt limit, long seed, Monitor monitor) {
    int width = arrivals.size();
    SeedGraphs starts = new SeedGraphs(arrivals, monitor);
    int depth = limit.orElse(starts.leastDepth());
    if (depth < starts.leastDepth()) {
      throw new InputException(
          "No prefix graph of %s has depth %s. The least%s is %s."
              .formatted(
                  Plural.of(width, "bit"),
                  depth,
                  Collections.max(arrivals) > 0 ? " for these arrival times" : "",
                  starts.leastDepth()));
    }
    int useful = Math.min(depth, Collections.max(arrivals) + width - 1);
    int fewest = 2 * (width - 1) - Math.min(width - 1, useful - arrivals.get(0));
    List<int[]> splits = List.of(starts.sparse(useful), starts.fastest());
    long[] seeds = new SplittableRandom(seed).longs(RUNS).toArray();
    IntFunction<PrefixAnnealer> annealer =
        run -> new PrefixAnnealer(arrivals, useful, splits.get(run % splits.size()), seeds[run]);
    PrefixGraph first = annealer.apply(0).graph();
    if (first.nodes().size() <= fewest) {
      return first;
    }
    IntFunction<PrefixGraph> anneal = run -> annealer.apply(run).anneal(fewest, monitor);
    Comparator<PrefixGraph> bySize = Comparator.comparingInt(graph -> graph.nodes().size());
    List<PrefixGraph> found = IntStream.range(0, RUNS).parallel().mapToObj(anneal).toList();
    return Collections.min(found, bySize.thenComparingInt(PrefixGraph::fanout));
  }
}
