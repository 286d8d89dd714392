package dev.maskbook.bench;

import dev.maskbook.flow.Settings;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Spelling;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The benchmarks by name. Each gives a row of figures, or a list of rows. */
public final class Benchmarks {
  /** Runs the words of a {@code sweep} command, whose reading is part of what is timed. */
  public interface Sweeper {
    SweepResult run(List<String> words, Monitor monitor);
  }

  private Benchmarks() {}

  /**
   * Runs some parts, or all if none is named.
   *
   * @param circuits where the user's own circuits are, if there are any
   */
  public static Figures run(
      List<String> only,
      @Nullable Path circuits,
      Settings settings,
      Sweeper sweeper,
      Observer observer) {
    Figures results = new Figures();
    try (Peers peers = new Peers(observer)) {
      Map<String, Supplier<Object>> parts = parts(circuits, settings, peers, observer);
      parts.put("sweep-cores", () -> SweepBench.cores(peers));
      parts.put("sweep-resume", () -> SweepBench.resuming(peers, sweeper, observer));
      for (String name : only) {
        Spelling.require("There is no benchmark", name, parts.keySet());
      }
      parts.forEach(
          (name, part) -> {
            if (only.isEmpty() || only.contains(name)) {
              results.put(name, part.get());
            }
          });
    }
    return results;
  }

  private static Map<String, Supplier<Object>> parts(
      @Nullable Path circuits, Settings settings, Peers peers, Observer observer) {
    Map<String, Supplier<Object>> parts = new LinkedHashMap<>();
    parts.put("compile", () -> CompileBench.all(circuits, settings, observer));
    parts.put("latency", () -> CompileBench.latency(peers));
    parts.put("qflow", () -> new FlowBench(peers, observer).comparison());
    parts.put("stages", () -> new FlowBench(peers, observer).stages());
    parts.put("scale", () -> new FlowBench(peers, observer).scale());
    parts.put("cores", () -> CoreBench.comparison(circuits, settings, peers, observer));
    parts.put("analysis", () -> SizingBench.analysis(peers));
    parts.put("sizing", () -> SizingBench.scaling(observer));
    parts.put("hierarchy", () -> SizingBench.hierarchy(observer));
    parts.put("annealing", () -> SizingBench.annealing(circuits, observer));
    parts.put("simulation", () -> SimulationBench.scaling(observer));
    parts.put("energy", () -> EnergyBench.accuracy(settings, observer));
    parts.put("energy-speed", () -> EnergyBench.speed(settings, observer));
    parts.put("checks", () -> SimulationBench.checks(observer));
    parts.put("adders", () -> AdderBench.comparison(peers, observer));
    parts.put("cells", () -> AdderBench.cells(settings, observer));
    parts.put("search", () -> AdderBench.search(observer));
    parts.put("mux", () -> MuxBench.run(observer));
    parts.put("tree", () -> TreeBench.scaling(observer));
    parts.put("processors", () -> ProcessorBench.comparison(circuits, peers, observer));
    parts.put("compaction", () -> SticksBench.scaling(observer));
    parts.put("minimize", () -> MinimizeBench.covers(circuits, observer));
    parts.put("synth", () -> SynthBench.comparison(circuits, settings, peers, observer));
    parts.put("tile", () -> TileBench.comparison(circuits, settings, peers, observer));
    return parts;
  }
}
