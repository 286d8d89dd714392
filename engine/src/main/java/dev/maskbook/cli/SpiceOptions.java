package dev.maskbook.cli;

import dev.maskbook.flow.Design;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.analog.AnalogCircuit;
import dev.maskbook.flow.analog.AnalogOptions;
import dev.maskbook.flow.analog.AnalogResult;
import dev.maskbook.flow.analog.Butterfly;
import dev.maskbook.flow.analog.CurrentCurves;
import dev.maskbook.flow.analog.PathRun;
import dev.maskbook.flow.analog.SetupHoldSearch;
import dev.maskbook.flow.analog.TransferCurve;
import dev.maskbook.flow.analog.TransientRun;
import dev.maskbook.formats.values.Notation;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose an analysis in ngspice. Without one, it is a run in time. */
public final class SpiceOptions {
  private static final String TRANSIENT = "a run in time";

  /** What each analysis takes, beside the design's own options. */
  private static final Map<String, List<String>> TAKES =
      Map.of(
          TRANSIENT,
          List.of(
              "values",
              "--drawn",
              "--watch",
              "--outputs",
              "--clock",
              "--cycles",
              "--step",
              "--ramp"),
          "--sweep",
          List.of("values", "--drawn", "--watch", "--outputs"),
          "--butterfly",
          List.of("values", "--drawn", "--watch"),
          "--transistor",
          List.of("--drawn"),
          "--setup-hold",
          List.of("values", "--drawn", "--outputs", "--clock", "--data", "--step", "--ramp"),
          "--path",
          List.of("--ramp"),
          "--deck",
          List.of("--drawn"));

  @Option(
      names = "--sweep",
      paramLabel = "INPUT",
      description = "Sweep this input, for the transfer curve and the noise margins.")
  private @Nullable String sweep;

  @Option(
      names = "--butterfly",
      description = "Plot the two curves of a latch or a memory cell; --watch may name its nets.")
  private boolean butterfly;

  @Option(
      names = "--transistor",
      paramLabel = "T",
      description = "Plot the current curves of this transistor.")
  private @Nullable String transistor;

  @Option(
      names = "--setup-hold",
      description = "Search for the set-up, hold and clock-to-output times of a storage cell.")
  private boolean setupHold;

  @Option(names = "--path", description = "Run the critical path by itself, beside its prediction.")
  private boolean path;

  @Option(names = "--drawn", description = "Leave out the wires and junctions of the masks.")
  private boolean drawn;

  @Option(
      names = "--watch",
      split = ",",
      paramLabel = "NET",
      description = "Inner nets to show; * stands for anything.")
  private List<String> watch = new ArrayList<>();

  @Option(
      names = "--outputs",
      split = ",",
      paramLabel = "PORT",
      description = "The outputs to measure (default: all).")
  private List<String> outputs = new ArrayList<>();

  @Option(
      names = "--clock",
      paramLabel = "INPUT",
      description = "The input to clock (default: the registers' clock, or clk).")
  private @Nullable String clock;

  @Option(
      names = "--data",
      paramLabel = "INPUT",
      description = "For --setup-hold: the data input (default: the only one without a value).")
  private @Nullable String data;

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description = "The number of clock cycles or steps (default: as many as the values need).")
  private @Nullable Integer cycles;

  @Option(
      names = "--step",
      paramLabel = "NS",
      description = "The length of a step or a cycle (default: one in which the circuit settles).")
  private @Nullable Double step;

  @Option(
      names = "--ramp",
      paramLabel = "NS",
      description = "The time in which a source goes from one supply to the other (default 0.02).")
  private @Nullable Double ramp;

  public AnalogCircuit circuit(Design design) {
    return drawn ? AnalogCircuit.drawn(design) : AnalogCircuit.extracted(design);
  }

  public AnalogResult run(Design design, String values) {
    check(values, false);
    AnalogOptions options = options(design.settings().seed());
    if (path) {
      return PathRun.of(design, options);
    }
    AnalogCircuit circuit = transistor != null ? AnalogCircuit.drawn(design) : circuit(design);
    return run(circuit, values, design.settings().seed());
  }

  public AnalogResult run(AnalogCircuit circuit, String values, long seed) {
    check(values, false);
    AnalogOptions options = options(seed);
    if (path) {
      throw new InputException("--path needs a design, which has masks to time.");
    } else if (sweep != null) {
      return TransferCurve.of(circuit, sweep, values, options);
    } else if (butterfly) {
      return Butterfly.of(circuit, watch, values, options.withWatch());
    } else if (transistor != null) {
      return CurrentCurves.of(circuit, transistor);
    }
    return setupHold
        ? SetupHoldSearch.of(circuit, data, values, options)
        : TransientRun.of(circuit, values, options);
  }

  /** Refuses a second analysis, and whatever the chosen one would pass over. */
  void check(String values, boolean hasDeck) {
    Map<String, Boolean> given = new LinkedHashMap<>();
    given.put("--deck", hasDeck);
    given.put("--sweep", sweep != null);
    given.put("--butterfly", butterfly);
    given.put("--transistor", transistor != null);
    given.put("--setup-hold", setupHold);
    given.put("--path", path);
    given.put("values", !values.isBlank());
    given.put("--drawn", drawn);
    given.put("--watch", !watch.isEmpty());
    given.put("--outputs", !outputs.isEmpty());
    given.put("--clock", clock != null);
    given.put("--data", data != null);
    given.put("--cycles", cycles != null);
    given.put("--step", step != null);
    given.put("--ramp", ramp != null);
    given.values().removeIf(isGiven -> !isGiven);
    String analysis =
        given.keySet().stream().filter(TAKES::containsKey).findFirst().orElse(TRANSIENT);
    for (String option : given.keySet()) {
      if (!option.equals(analysis) && !TAKES.getOrDefault(analysis, List.of()).contains(option)) {
        throw new InputException("Leave out " + option + ", which " + analysis + " does not take.");
      }
    }
  }

  private AnalogOptions options(long seed) {
    if (cycles != null && cycles < 1) {
      throw new InputException("--cycles takes a number from 1 on.");
    }
    if (step != null && step == 0) {
      throw new InputException("--step takes a time above 0.");
    }
    return new AnalogOptions(
        new Simulation.Options(
            null,
            cycles == null ? 0 : cycles,
            watch,
            clock,
            outputs,
            false,
            Notation.DECIMAL,
            seed),
        step == null ? 0 : step,
        ramp == null ? AnalogOptions.DEFAULT.rampNs() : ramp);
  }
}
