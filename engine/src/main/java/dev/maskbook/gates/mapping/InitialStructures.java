package dev.maskbook.gates.mapping;

import dev.maskbook.gates.Effort;
import dev.maskbook.logic.Derivation;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Networks;
import dev.maskbook.logic.multilevel.Collapsed;
import dev.maskbook.run.Monitor;
import dev.maskbook.run.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The structures that a search starts from: the one given, and others made from its function. */
final class InitialStructures {
  /** Larger networks seldom have a small decision diagram. */
  private static final int MOST_ANDS = 20_000;

  private static final int MOST_CUBES = 1500;

  private InitialStructures() {}

  /** Those that are not far larger than the smallest, the smallest first. */
  static List<Derivation> of(
      Derivation from,
      @Nullable Logic dontCares,
      Mapper.Options options,
      SplittableRandom random,
      Monitor monitor) {
    Logic given = from.logic();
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
    List<Supplier<Optional<Logic>>> jobs = new ArrayList<>();
    for (Function<Collapsed, Logic> way : ways) {
      SplittableRandom own = random.split();
      jobs.add(() -> Collapsed.rebuilt(given, dontCares, steps, own, way));
    }
    List<Derivation> all = new ArrayList<>(List.of(from));
    if (ands <= MOST_ANDS) {
      Parallel.all(jobs).stream().flatMap(Optional::stream).map(from::then).forEach(all::add);
    }
    all.sort(Comparator.comparingInt(InitialStructures::ands));
    double limit = (thorough ? 2.5 : 1.5) * ands(all.get(0)) + 10;
    return all.stream().filter(start -> ands(start) <= limit).toList();
  }

  private static int ands(Derivation start) {
    return Networks.liveAnds(start.logic()).length;
  }
}
