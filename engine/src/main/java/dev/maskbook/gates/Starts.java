package dev.maskbook.gates;

import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.multilevel.Collapsed;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The structures that a search starts from: the one given, and others made from its function. */
final class Starts {
  /** Larger networks seldom have a small decision diagram. */
  private static final int MOST_ANDS = 20_000;

  private static final int MOST_CUBES = 1500;

  private Starts() {}

  /** Those that are not far larger than the smallest, the smallest first. */
  static List<Logic> of(
      Logic given,
      @Nullable Logic dontCares,
      Mapper.Options options,
      SplittableRandom random,
      Monitor monitor) {
    int ands = Networks.liveAnds(given).length;
    boolean thorough = options.search().orElseThrow() == Effort.HIGH;
    int most = 3 * ands + 30;
    int cubes = Math.min(MOST_CUBES, (thorough ? 4 : 1) * ands + 10);
    List<Function<Collapsed, Logic>> ways = new ArrayList<>();
    ways.add(function -> function.expanded(Collapsed.Expansion.SHANNON, most));
    ways.add(
        function ->
            function.extracted((plain, inverse) -> inverse < plain, cubes, thorough, monitor));
    if (thorough) {
      ways.add(function -> function.expanded(Collapsed.Expansion.DAVIO, most));
      ways.add(function -> function.expanded(Collapsed.Expansion.SHANNON, most));
      ways.add(function -> function.extracted((plain, inverse) -> false, cubes, true, monitor));
      ways.add(
          function ->
              function.extracted((plain, inverse) -> inverse < 2 * plain, cubes, false, monitor));
    }
    long steps = Math.min(thorough ? 400_000 : 100_000, (thorough ? 2000L : 150L) * ands);
    List<SplittableRandom> seeds = Stream.generate(random::split).limit(ways.size()).toList();
    List<Logic> all = new ArrayList<>(List.of(given));
    if (ands <= MOST_ANDS) {
      all.addAll(
          IntStream.range(0, ways.size())
              .parallel()
              .mapToObj(i -> Collapsed.rebuilt(given, dontCares, steps, seeds.get(i), ways.get(i)))
              .flatMap(Optional::stream)
              .toList());
    }
    all.sort(Comparator.comparingInt(logic -> Networks.liveAnds(logic).length));
    double limit = (thorough ? 2.5 : 1.5) * Networks.liveAnds(all.get(0)).length + 10;
    return all.stream().filter(logic -> Networks.liveAnds(logic).length <= limit).toList();
  }
}
