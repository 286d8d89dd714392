package dev.maskbook.bench;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Minimization;
import dev.maskbook.flow.Settings;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Times the two-level minimiser, with its proof. */
final class MinimizeBench {
  private MinimizeBench() {}

  /** Some collapsed circuits of our own, and the PLA and KISS2 files in or under a folder. */
  static List<Figures> covers(@Nullable Path folder, Observer observer) {
    Design.of(BenchCircuits.multiplier(4)).minimize();
    List<Figures> rows = new ArrayList<>();
    for (Logic logic :
        List.of(
            BenchCircuits.comparator(8),
            BenchCircuits.rippleAdder(6),
            BenchCircuits.multiplier(5))) {
      rows.add(row(Design.of(logic).watchedBy(observer)::minimize));
    }
    for (Path file : BenchFiles.of(folder, List.of("pla", "kiss2"))) {
      observer.unlessRefused(
          () -> rows.add(row(() -> Minimization.of(file, Settings.DEFAULT, observer))));
    }
    return rows;
  }

  private static Figures row(Supplier<Minimization> work) {
    long start = System.nanoTime();
    Minimization result = work.get();
    return new Figures()
        .with("design", result.given().name())
        .with("initial_terms", result.given().cover().terms())
        .with("terms", result.terms())
        .with("literals", result.cover().literals())
        .withRounded("seconds", Stopwatch.since(start));
  }
}
