package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.tree.Tree;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How the time of the {@code tree} style grows with the number of cells. */
final class TreeBench {
  private static final int REPEATS = 3;

  private record Run(int leaves, double areaLambda2, double seconds) {}

  private TreeBench() {}

  /**
   * Each family at one size and at ten times the leaves: layout alone, the median of a few warm
   * runs.
   */
  static List<Map<String, Object>> scaling(Console console) {
    run(formula(1000), console);
    return Stream.of(
            List.of(formula(1000), formula(10_000)),
            List.of(BenchCircuits.comparator(400), BenchCircuits.comparator(4000)),
            List.of(BenchCircuits.rippleAdder(128), BenchCircuits.rippleAdder(1280)),
            List.of(BenchCircuits.multiplier(8), BenchCircuits.multiplier(24)))
        .map(
            pair -> {
              Run small = run(pair.get(0), console);
              Run large = run(pair.get(1), console);
              return Job.ordered(
                  "case", pair.get(0).name() + " to " + pair.get(1).name(),
                  "leaves", large.leaves(),
                  "seconds", large.seconds(),
                  "times_leaves", BenchCommand.rounded((double) large.leaves() / small.leaves()),
                  "times_area", BenchCommand.rounded(large.areaLambda2() / small.areaLambda2()),
                  "times_seconds", BenchCommand.rounded(large.seconds() / small.seconds()));
            })
        .toList();
  }

  private static Run run(Logic logic, Console console) {
    Design design = Design.of(logic).with(Settings.DEFAULT.withTech("scmos")).watchedBy(console);
    Supplier<Layout> layOut =
        () -> Tree.of(design.circuit(), design.technology(), new Tree.Options(1), console);
    List<Layout> layouts = new ArrayList<>(List.of(layOut.get()));
    Layout layout = layouts.get(0);
    double[] seconds =
        IntStream.range(0, REPEATS)
            .mapToDouble(run -> BenchCommand.seconds(() -> layouts.set(0, layOut.get())))
            .sorted()
            .toArray();
    return new Run(
        layout.cells().stream().mapToInt(Layout.CellUse::copies).sum(),
        layout.masks().areaLambda2(),
        seconds[REPEATS / 2]);
  }

  /** A random expression that reads each input once, so that few of its subtrees are equal. */
  private static Logic formula(int inputs) {
    LogicBuilder builder = new LogicBuilder("formula" + inputs);
    SplittableRandom random = new SplittableRandom(1);
    List<Integer> terms = new ArrayList<>();
    IntStream.range(0, inputs).forEach(i -> terms.add(builder.input(Name.of("x" + i))));
    while (terms.size() > 1) {
      int at = random.nextInt(terms.size() - 1);
      int a = Literal.notIf(random.nextBoolean(), terms.get(at));
      int b = terms.remove(at + 1);
      terms.set(at, random.nextInt(3) == 0 ? builder.xor(a, b) : builder.and(a, b));
    }
    builder.output(Name.of("y"), terms.get(0));
    return builder.build();
  }
}
