package dev.maskbook.mux;

import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Seeded tables, for benchmarks and experiments. */
public final class RandomTables {
  private RandomTables() {}

  /**
   * A table whose columns have these heights and distinct inputs, except for some common groups:
   * runs of 2 or 4 inputs that a column repeats from an earlier one, at any row.
   *
   * @param latestNs a quarter of the inputs arrive at a whole time up to this, and the rest at 0
   */
  public static Problem of(List<Integer> heights, int groups, int latestNs, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<List<String>> columns = new ArrayList<>();
    for (int height : heights) {
      columns.add(column("i" + columns.size() + "_", height));
    }
    int placed = 0;
    for (int attempt = 0;
        placed < groups && attempt < 100 * groups && columns.size() > 1;
        attempt++) {
      int to = 1 + random.nextInt(columns.size() - 1);
      List<String> source = columns.get(random.nextInt(to));
      int size = Math.min(2 << random.nextInt(2), Math.min(source.size(), heights.get(to)));
      int from = random.nextInt(source.size() - size + 1);
      int at = random.nextInt(heights.get(to) - size + 1);
      List<String> run = source.subList(from, from + size);
      List<String> replaced = columns.get(to).subList(at, at + size);
      if (Collections.disjoint(run, columns.get(to))
          && replaced.stream().allMatch(input -> input.startsWith("i" + to + "_"))) {
        Collections.copy(replaced, run);
        placed++;
      }
    }
    Problem problem = of(columns);
    for (Name input : problem.inputs()) {
      problem =
          random.nextInt(4) == 0
              ? problem.withArrival(input.text(), random.nextInt(latestNs + 1))
              : problem;
    }
    return problem;
  }

  /** A table in which every output shows all of the same inputs, each in an order of its own. */
  public static Problem shuffled(int outputs, int inputs, long seed) {
    Random random = new Random(seed);
    List<List<String>> columns = new ArrayList<>();
    for (int output = 0; output < outputs; output++) {
      columns.add(column("i", inputs));
      Collections.shuffle(columns.get(output), random);
    }
    return of(columns);
  }

  private static List<String> column(String prefix, int height) {
    return new ArrayList<>(IntStream.range(0, height).mapToObj(row -> prefix + row).toList());
  }

  private static Problem of(List<List<String>> columns) {
    List<Name> outputs =
        IntStream.range(0, columns.size()).mapToObj(i -> Name.of("y" + i)).toList();
    IntFunction<List<Name>> row =
        i -> columns.stream().map(cells -> Name.of(i < cells.size() ? cells.get(i) : "-")).toList();
    int height = columns.stream().mapToInt(List::size).max().orElseThrow();
    return Problem.of("random", outputs, IntStream.range(0, height).mapToObj(row).toList());
  }
}
