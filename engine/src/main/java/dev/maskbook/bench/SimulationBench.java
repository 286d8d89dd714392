package dev.maskbook.bench;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Level;
import dev.maskbook.flow.Simulation;
import dev.maskbook.logic.Logic;
import dev.maskbook.masks.MaskCheck;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The benchmarks of switch-level simulation and of the checks on masks. */
final class SimulationBench {
  private static final int STEPS = 2000;

  private SimulationBench() {}

  /**
   * The same number of random steps on circuits and on ones ten times their size, preparation and
   * recording included: the median of a few runs.
   */
  static List<Figures> scaling(Monitor monitor) {
    List<Figures> rows = new ArrayList<>();
    for (IntFunction<Logic> family :
        List.<IntFunction<Logic>>of(BenchCircuits::rippleAdder, BenchCircuits::accumulator)) {
      double small = 0;
      // The larger goes first, unmeasured, so that the compiler's warming up does not slow the
      // smaller.
      Simulation.Options options =
          Simulation.Options.DEFAULT.withLevel(Level.CIRCUIT).withCycles(STEPS);
      List<Design> designs =
          IntStream.of(32, 320)
              .mapToObj(bits -> Design.of(family.apply(bits)).watchedBy(monitor))
              .toList();
      median(() -> Simulation.of(designs.get(1), "", options));
      for (Design design : designs) {
        int transistors = design.circuit().transistors().size();
        double seconds = median(() -> Simulation.of(design, "", options));
        small = small == 0 ? seconds : small;
        rows.add(
            new Figures()
                .with("simulated", design.name())
                .with("transistors", transistors)
                .with("steps", STEPS)
                .with("seconds", seconds)
                .withRounded("times_the_small", seconds / small));
      }
    }
    return rows;
  }

  /** Design rules, extraction, LVS and the proof of function, on masks that are not yet flat. */
  static List<Figures> checks(Monitor monitor) {
    List<Figures> rows = new ArrayList<>();
    for (int bits : List.of(16, 160)) {
      Design design = Design.of(BenchCircuits.accumulator(bits)).watchedBy(monitor);
      rows.add(
          new Figures()
              .with("checked", design.name())
              .with("transistors", design.circuit().transistors().size())
              .with("seconds", median(() -> checkAgain(design))));
    }
    return rows;
  }

  static void checkAgain(Design design) {
    Masks fresh = new Masks(design.technology(), design.masks().top());
    MaskCheck.against(fresh, design.circuit(), design.logic(), design.monitor());
  }

  /** After one run to warm up. */
  private static double median(Runnable work) {
    work.run();
    return Stopwatch.median(work);
  }
}
