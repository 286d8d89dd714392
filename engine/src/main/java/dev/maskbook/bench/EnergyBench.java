package dev.maskbook.bench;

import dev.maskbook.adders.Adder;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Workloads;
import dev.maskbook.run.Figures;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.power.Workload;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Energy against ngspice, on circuits that had no part in choosing the model's constants. */
final class EnergyBench {
  private static final int VECTORS = 24;
  private static final int CLOCKED_CYCLES = 12;
  private static final int TIMED_VECTORS = 1000;
  private static final int SPICE_VECTORS = 4;

  private static final List<String> ADDERS =
      List.of("ripple", "carry-skip", "carry-select", "sklansky", "kogge-stone", "brent-kung");

  private static final String COUNTER =
      """
      module counter(input clk, input reset, output reg [5:0] count);
        always @(posedge clk) count <= reset ? 6'd0 : count + 6'd1;
      endmodule
      """;

  private static final String PROCESSOR =
      """
      :- dynamic mem/2, mem/3.
      width(6).
      main :- run(0, 0).
      run(Pc, Acc) :- mem(Pc, Op, Arg), Next is Pc + 1, perform(Op, Arg, Acc, New), run(Next, New).
      perform(add, Arg, Acc, Sum) :- mem(Arg, Word), Sum is Acc + Word.
      perform(store, Arg, Acc, Acc) :- retractall(mem(Arg, _)), assertz(mem(Arg, Acc)).
      perform(stop, _, _, _) :- fail.
      mem(0, add, 9). mem(1, add, 10). mem(2, store, 8). mem(3, add, 8). mem(4, stop, _).
      mem(9, 21). mem(10, 7).
      """;

  private EnergyBench() {}

  /** Both simulators get the same vectors. */
  static List<Figures> accuracy(Settings settings, Monitor monitor) {
    List<Design> designs = new ArrayList<>();
    ADDERS.forEach(kind -> designs.add(Adders.of(Adder.Options.of(kind, 8), settings)));
    IntStream.of(3, 4, 6)
        .forEach(bits -> designs.add(Design.of(BenchCircuits.multiplier(bits)).with(settings)));
    designs.add(Design.parse(Source.of("counter", COUNTER), "v", settings));
    designs.add(Design.parse(Source.of("processor", PROCESSOR), "pl", settings));
    return designs.stream().map(design -> compared(design.watchedBy(monitor))).toList();
  }

  private static Figures compared(Design design) {
    int cycles = design.logic().isSequential() ? CLOCKED_CYCLES : VECTORS;
    Workload workload =
        design.isProcessor()
            ? Workloads.program(design, design.program(), cycles)
            : Workloads.random(design, cycles, 1);
    Power power = Power.of(design, workload);
    double spicePj = SpiceEnergy.energyPj(design, power);
    return new Figures()
        .with("circuit", design.name())
        .with("transistors", design.circuit().transistors().size())
        .with("cycles", workload.cycles())
        .withRounded("energy_pj", power.energyPj())
        .withRounded("glitch_share", power.glitchPj() / power.energyPj())
        .withRounded("ngspice_pj", spicePj)
        .withRounded("error_percent", 100 * (power.energyPj() / spicePj - 1));
  }

  /** An 8-bit multiplier. The time of ngspice is scaled up from a few vectors. */
  static Figures speed(Settings settings, Monitor monitor) {
    Supplier<Design> fresh =
        () -> Design.of(BenchCircuits.multiplier(8)).with(settings).watchedBy(monitor);
    Design design = fresh.get();
    design.summary();
    double own =
        Stopwatch.median(() -> Power.of(design, Workloads.random(design, TIMED_VECTORS, 1)));
    Power few = Power.of(design, Workloads.random(design, SPICE_VECTORS, 1));
    // Its run starts with one step at rest.
    double spice =
        Stopwatch.seconds(() -> SpiceEnergy.energyPj(design, few))
            * TIMED_VECTORS
            / (SPICE_VECTORS + 1);
    double compile = Stopwatch.median(() -> fresh.get().timing());
    double added = Stopwatch.median(() -> Power.of(design, ""));
    return new Figures()
        .with("circuit", design.name())
        .with("vectors", TIMED_VECTORS)
        .with("seconds", own)
        .withRounded("ngspice_seconds", spice)
        .withRounded("times_faster", spice / own)
        .with("compile_seconds", compile)
        .withRounded("added_to_compile_percent", 100 * added / compile);
  }
}
