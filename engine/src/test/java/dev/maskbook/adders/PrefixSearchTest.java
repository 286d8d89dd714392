package dev.maskbook.adders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maskbook.adders.PrefixGraph.Group;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrefixSearchTest {
  private static final int SEEDS = Integer.getInteger("search.seeds", 3);

  private static PrefixGraph search(List<Integer> arrivals, int depth, long seed) {
    return PrefixSearch.of(arrivals, OptionalInt.of(depth), seed, Monitor.NONE);
  }

  /** Sergeev's least sizes at the least depth, and Snir's bound where it can be met. */
  @ParameterizedTest
  @CsvSource({"16, 4, 31", "32, 5, 74", "64, 8, 118", "54, 7, 99", "33, 6, 58", "20, 500, 19"})
  void reachesTheKnownLeastSizes(int width, int depth, int nodes) {
    for (int seed = 1; seed <= SEEDS; seed++) {
      PrefixGraph graph = search(Collections.nCopies(width, 0), depth, seed);
      assertThat(graph.nodes()).as("seed %d", seed).hasSize(nodes);
      assertThat(graph.depth()).isLessThanOrEqualTo(depth);
    }
  }

  @Test
  void matchesBruteForceForRandomArrivalTimes() {
    Random random = new Random(1);
    for (int trial = 0; trial < 25; trial++) {
      List<Integer> arrivals = random.ints(7, 0, 4).boxed().toList();
      int[] fewest = bruteForce(arrivals);
      int least =
          IntStream.range(0, fewest.length)
              .filter(depth -> fewest[depth] < Integer.MAX_VALUE)
              .findFirst()
              .orElseThrow();
      assertThat(PrefixSearch.of(arrivals, OptionalInt.empty(), trial, Monitor.NONE).depth())
          .isEqualTo(least);
      for (int depth = least; depth <= least + 1; depth++) {
        assertThat(search(arrivals, depth, trial).nodes())
            .as("%s", arrivals)
            .hasSize(fewest[depth]);
      }
      assertThatThrownBy(() -> search(arrivals, least - 1, 1))
          .isInstanceOf(InputException.class)
          .hasMessageEndingWith("is " + least + ".");
    }
  }

  /** The fewest nodes within each depth, over every set of groups. */
  private static int[] bruteForce(List<Integer> arrivals) {
    int width = arrivals.size();
    int never = 3 * width;
    int[] fewest = new int[never];
    Arrays.fill(fewest, Integer.MAX_VALUE);
    int[][] levels = new int[width][width];
    for (int chosen = 0; chosen < 1 << ((width - 1) * (width - 2) / 2); chosen++) {
      int optional = 0;
      for (int high = 0; high < width; high++) {
        levels[high][high] = arrivals.get(high);
        for (int low = high - 1; low >= 0; low--) {
          levels[high][low] = never;
          boolean present = low == 0 || ((chosen >> optional++) & 1) == 1;
          for (int split = low + 1; present && split <= high; split++) {
            levels[high][low] =
                Math.min(
                    levels[high][low], 1 + Math.max(levels[high][split], levels[split - 1][low]));
          }
        }
      }
      int reached = Arrays.stream(levels).mapToInt(column -> column[0]).max().orElseThrow();
      for (int depth = reached; depth < never; depth++) {
        fewest[depth] = Math.min(fewest[depth], width - 1 + Integer.bitCount(chosen));
      }
    }
    return fewest;
  }

  @Test
  void theSameSeedGivesTheSameGraph() {
    List<Integer> arrivals =
        IntStream.range(0, 24).map(bit -> Math.min(bit, 23 - bit) / 3).boxed().toList();
    assertThat(search(arrivals, 7, 5).text()).isEqualTo(search(arrivals, 7, 5).text());
  }

  @Test
  void arrivalTimesInNanosecondsShapeTheGraphAndHastenTheAdder() {
    Settings late = Settings.DEFAULT.withConditions(Conditions.DEFAULT.withArrival("a[0]", 3));
    Design searched = Adders.of(Adder.Options.of("search", 16), late);
    PrefixGraph graph = Adders.behind(searched).orElseThrow().graph().orElseThrow();
    assertThat(graph.level(Group.bit(0))).isGreaterThan(4).isEqualTo(graph.depth() - 1);
    assertThat(searched.estimatedTiming().delayNs())
        .isLessThan(Adders.of(Adder.Options.of("sklansky", 16), late).estimatedTiming().delayNs());
  }
}
