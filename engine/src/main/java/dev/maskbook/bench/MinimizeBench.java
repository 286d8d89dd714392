package dev.maskbook.bench;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Minimization;
import dev.maskbook.flow.Settings;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Figures;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Times the two-level minimiser, with its proof. */
final class MinimizeBench {
  private MinimizeBench() {}

  /** Some collapsed circuits of our own, and the PLA and KISS2 files in or under a folder. */
  static List<Map<String, Object>> covers(@Nullable Path folder, Observer observer) {
    Design.of(BenchCircuits.multiplier(4)).minimize();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Logic logic :
        List.of(
            BenchCircuits.comparator(8),
            BenchCircuits.rippleAdder(6),
            BenchCircuits.multiplier(5))) {
      rows.add(row(Design.of(logic).watchedBy(observer)::minimize));
    }
    for (Path file : BenchFiles.of(folder, List.of("pla", "kiss2"))) {
      try {
        rows.add(row(() -> Minimization.of(file, Settings.DEFAULT, observer)));
      } catch (InputException refused) {
        observer.warn(refused.diagnostic());
      }
    }
    return rows;
  }

  private static Map<String, Object> row(Supplier<Minimization> work) {
    long start = System.nanoTime();
    Minimization result = work.get();
    return Figures.ordered(
        "design", result.given().name(),
        "initial_terms", result.given().cover().terms(),
        "terms", result.terms(),
        "literals", result.cover().literals(),
        "seconds", Figures.rounded((System.nanoTime() - start) / 1e9));
  }
}
