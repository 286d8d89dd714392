package dev.maskbook.bench;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.tree.Tree;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How the time of the {@code tree} style grows with the number of cells. */
final class TreeBench {

  private record Run(int leaves, double areaLambda2, double seconds) {}

  private TreeBench() {}

  /**
   * Each family at one size and at ten times the leaves: layout alone, the median of a few warm
   * runs.
   */
  static List<Figures> scaling(Observer observer) {
    run(formula(1000), observer);
    return Stream.of(
            List.of(formula(1000), formula(10_000)),
            List.of(BenchCircuits.comparator(400), BenchCircuits.comparator(4000)),
            List.of(BenchCircuits.rippleAdder(128), BenchCircuits.rippleAdder(1280)),
            List.of(BenchCircuits.multiplier(8), BenchCircuits.multiplier(24)))
        .map(pair -> compare(pair.get(0), pair.get(1), observer))
        .toList();
  }

  private static Figures compare(Logic smaller, Logic larger, Observer observer) {
    Run small = run(smaller, observer);
    Run large = run(larger, observer);
    return new Figures()
        .with("case", smaller.name() + " to " + larger.name())
        .with("leaves", large.leaves())
        .with("seconds", large.seconds())
        .withRounded("times_leaves", (double) large.leaves() / small.leaves())
        .withRounded("times_area", large.areaLambda2() / small.areaLambda2())
        .withRounded("times_seconds", large.seconds() / small.seconds());
  }

  private static Run run(Logic logic, Observer observer) {
    Design design = Design.of(logic).with(Settings.DEFAULT.withTech("scmos")).watchedBy(observer);
    Layout layout = layOut(design, observer);
    double seconds = Stopwatch.median(() -> layOut(design, observer));
    return new Run(
        layout.cells().stream().mapToInt(Layout.CellUse::copies).sum(),
        layout.masks().areaLambda2(),
        seconds);
  }

  private static Layout layOut(Design design, Observer observer) {
    return Tree.of(design.circuit(), design.technology(), new Tree.Options(1), observer);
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
