package dev.maskbook.simulation.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.maskbook.bench.BenchCircuits;
import dev.maskbook.bench.SpiceEnergy;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.Adders;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.Simulation;
import dev.maskbook.flow.Workloads;
import dev.maskbook.flow.analog.AnalogCircuit;
import dev.maskbook.flow.analog.AnalogOptions;
import dev.maskbook.flow.analog.AnalogResult;
import dev.maskbook.flow.analog.DeckRun;
import dev.maskbook.flow.analog.TransientRun;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.Source;
import dev.maskbook.testing.Judges;
import dev.maskbook.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PowerTest {
  private static final Design ADDER = Adders.of("ripple", 4);
  private static final Design COUNTER = Design.of(BenchCircuits.accumulator(3));

  private static Design topolog(String text) {
    return Samples.topolog(text, Settings.DEFAULT);
  }

  @Test
  void aLoadTakesItsChargeFromTheSupplyOnEachRise() {
    Design inverter =
        Samples.topolog(
            "y = compl(a).", Settings.DEFAULT.withConditions(Conditions.DEFAULT.withLoad(1e5)));
    assertThat(Power.of(inverter, "a=1,0").switchingPj()).isCloseTo(100 * 25, withinPercentage(1));
    assertThat(Power.of(inverter, "a=0,1").switchingPj()).isLessThan(1);
    assertThat(inverter.power().switchingPj()).isCloseTo(100 * 25 / 4.0, withinPercentage(15));
  }

  @Test
  void onlyAHazardMakesGlitches() {
    Design pulse =
        topolog("b = compl(a). c = compl(b). d = compl(c). e = compl(and(a, d)). y = compl(e).");
    Power rising = Power.of(pulse, "a=0,1");
    assertThat(rising.nets())
        .filteredOn(net -> pulse.circuit().nets().get(net.net()).text().equals("e"))
        .singleElement()
        .satisfies(
            net -> assertThat(List.of(net.changes(), net.glitches())).containsExactly(0.0, 2.0));
    assertThat(rising.glitchPj()).isGreaterThan(rising.energyPj() / 4);
    assertThat(Power.of(pulse, "a=1,0").glitchPj()).isLessThan(rising.glitchPj() / 20);
  }

  @Test
  void anIdleRegisterTakesOnlyItsClock() {
    Power idle = Power.of(COUNTER, Workloads.values(COUNTER, "a=0", 8, 1));
    assertThat(idle.workload().cycles()).isEqualTo(8);
    assertThat(idle.clockPj()).isCloseTo(COUNTER.power().clockPj(), withinPercentage(1));
    assertThat(idle.clockPj()).isGreaterThan(idle.energyPj() / 3);
    assertThat(idle.energyPj()).isLessThan(COUNTER.power().energyPj() / 2);
    assertThat(ADDER.power().clockPj()).isZero();
  }

  @Test
  void delaysDoNotChangeWhatTheCircuitComputes() {
    for (Design design : List.of(ADDER, COUNTER)) {
      for (int seed = 0; seed < 10; seed++) {
        Workload workload = Workloads.random(design, 20, seed);
        Simulator switches = workload.start(design.circuit(), design.technology(), Monitor.NONE);
        for (Workload.Step step : workload.steps()) {
          step.changes().forEach(change -> switches.set(change.port(), change.state()));
          switches.settle();
        }
        assertThat(Power.of(design, workload).activity().highAtEnd())
            .containsExactlyInAnyOrderElementsOf(
                IntStream.range(0, switches.ports().size())
                    .filter(port -> switches.get(port) == State.ONE)
                    .boxed()
                    .toList());
      }
    }
  }

  @Test
  void modulesAndTheHeatMapAddUpToTheTotal() {
    Power power = ADDER.power();
    double periodNs = power.periodNs();
    assertThat(power.modules().values().stream().mapToDouble(net -> net.energyPj(periodNs)).sum())
        .isCloseTo(power.energyPj(), within(1e-9));
    double heatFj =
        power.heatMap(Monitor.NONE).stream()
            .mapToDouble(square -> square.fjPerUm2() * square.box().area() / 1e6)
            .sum();
    assertThat(heatFj / 1000 + power.modules().get(Power.INPUTS).energyPj(periodNs))
        .isCloseTo(power.energyPj(), within(1e-6));
    assertThat(ADDER.summary()).containsEntry("energy_pj", power.energyPj());
  }

  @Test
  void dissolvedModulesAreKnownByTheirRegisters() {
    String text =
        """
        module part(input clk, input [1:0] d, output reg [1:0] q);
          always @(posedge clk) q <= q + d;
        endmodule
        module pair(input clk, input [1:0] a, b, output [1:0] x, y);
          part busy(clk, a, x), idle(clk, b, y);
        endmodule
        """;
    Design pair = Design.parse(Source.of("pair", text), "v", Settings.DEFAULT);
    Map<String, Activity.Net> modules = Power.of(pair, "b=0").modules();
    assertThat(modules.get("idle").changes()).isLessThan(modules.get("busy").changes() / 2);
    assertThat(modules.get("idle").capacitanceFf())
        .isCloseTo(modules.get("busy").capacitanceFf(), withinPercentage(20));
    assertThat(modules.getOrDefault("pair", Activity.Net.NONE).switchingPj()).isZero();
  }

  @Test
  void exclusiveInputsNeverFight() {
    String text = "y = transmit(a, s). y = transmit(b, t). z = compl(y).";
    Conditions oneHot = Conditions.DEFAULT.withExclusive(List.of("s", "t"));
    assertThat(Samples.topolog(text, Settings.DEFAULT.withConditions(oneHot)).power().leakagePj())
        .isLessThan(1e-3);
    assertThat(Power.of(topolog(text), "a=1,1 b=0,0 s=1,1 t=1,1").powerMw()).isGreaterThan(0.5);
  }

  @Test
  void aRingIsRefused() {
    Design ring = topolog("a = compl(and(run, c)). b = compl(a). c = compl(b). y = compl(c).");
    assertThatThrownBy(() -> Power.of(ring, "run=0,1")).hasMessageContaining("oscillates");
  }

  @Test
  void aGateNearHalfTheSupplyIsRefused() {
    Design twice = topolog("g = pass(a, s). h = pass(b, g). y = compl(h).");
    assertThatThrownBy(twice::power).hasMessageContaining("leave 'h' near half the supply");
    assertThat(twice.summary()).doesNotContainKey("energy_pj");
    assertThat(twice.warnings().toString()).contains("has no energy");
    Design once = topolog("g = pass(a, s). h = pass(g, s). y = compl(h).");
    assertThat(once.power().leakagePj()).isPositive();
  }

  @Test
  void spiceMeansTheSameByEnergy() {
    Judges.require("ngspice", "ngspice");
    Design gate = Design.equations("gate", "y = a ^ b");
    String values = "a=0,1,1,0,0 b=0,0,1,1,0";
    assertThat(
            TransientRun.of(AnalogCircuit.extracted(gate), values, AnalogOptions.DEFAULT)
                .number("energy_pj"))
        .isCloseTo(SpiceEnergy.energyPj(gate, Power.of(gate, values)), withinPercentage(2));
  }

  @Test
  void sky130LeaksWhatItsModelsDo() {
    Judges.sky130A();
    Judges.require("ngspice", "ngspice");
    Design pair =
        Samples.topolog("m = compl(a). y = compl(m).", Settings.DEFAULT.withTech("sky130"));
    AnalogResult atRest =
        DeckRun.of(
            Source.of("deck", "X1 0 y pair\n.options gmin=1e-18\n.op\n.print i(vsupply)"),
            Set.of("pair"),
            name -> AnalogCircuit.drawn(pair),
            pair.technology(),
            Monitor.NONE);
    assertThat(pair.power().activity().total().leakageMw())
        .isCloseTo(-1.8e3 * (Double) atRest.rows().get(0).get("value"), withinPercentage(10));
  }

  @Test
  void theFoundrysCellsHaveAnEnergyAndAClock() {
    Judges.sky130A();
    Judges.require("ngspice", "ngspice");
    Design counter =
        Design.of(BenchCircuits.accumulator(2))
            .with(Settings.DEFAULT.withTech("sky130").withLib("sky130_fd_sc_hd"));
    Power power = Power.of(counter, Workloads.random(counter, 4, 1));
    assertThat(power.energyPj())
        .isCloseTo(SpiceEnergy.energyPj(counter, power), withinPercentage(10));
    assertThat(power.clockPj()).isGreaterThan(3 * power.modules().get(Power.INPUTS).clockPj());
    assertThat(counter.summary()).containsKey("energy_pj");
  }

  @Test
  void aDumpOfARunGivesTheEnergyOfItsValues(@TempDir Path folder) {
    String values = "a=3,9,15,0,7 b=1,8,15,2,2";
    Simulation.of(ADDER, values).writeVcd(folder.resolve("run.vcd"));
    Power dumped = Power.of(ADDER, folder.resolve("run.vcd"));
    assertThat(dumped.activity()).isEqualTo(Power.of(ADDER, values).activity());
    assertThat(dumped.periodNs()).isEqualTo(10);
  }

  @Test
  void energyIsCloseToThatOfNgspice() {
    Judges.require("ngspice", "ngspice");
    Design domino = topolog("y = domino(or(and(a, b), c), clk).");
    Design passing = topolog("m = transmit(a, s). n = compl(s). m = transmit(b, n). y = compl(m).");
    for (Design design : List.of(ADDER, Adders.of("kogge-stone", 4), COUNTER, domino, passing)) {
      Power power = Power.of(design, Workloads.random(design, 8, 1));
      assertThat(power.energyPj())
          .as(design.circuit().toString())
          .isCloseTo(SpiceEnergy.energyPj(design, power), withinPercentage(10));
    }
  }

  @Test
  void slowInputsDrawShortCircuitCurrent() {
    Judges.require("ngspice", "ngspice");
    Design slowInputs =
        Samples.topolog(
            "y = compl(a).",
            Settings.DEFAULT.withConditions(
                Conditions.DEFAULT.withLoad(5).withDrive(Conditions.ALL, 1e5)));
    Power power = Power.of(slowInputs, "a=0,1,0");
    assertThat(power.energyPj())
        .isCloseTo(SpiceEnergy.energyPj(slowInputs, power), withinPercentage(30));
  }

  @Test
  void openStaFindsTheSameEnergyInTheExportedLiberty(@TempDir Path folder) {
    Judges.require("sta", "opensta");
    Design gate = Design.equations("gate", "y = a ^ b ^ c");
    gate.export(folder, List.of("lib"));
    Judges.write(
        folder.resolve("top.v"),
        """
        module top(clk, a, b, c, y);
          input clk, a, b, c;
          output y;
          gate only(.a(a), .b(b), .c(c), .y(y));
        endmodule
        """);
    Judges.write(
        folder.resolve("power.tcl"),
        """
        read_liberty gate.lib
        read_verilog top.v
        link_design top
        create_clock -period 10 clk
        set_input_delay -clock clk 0 {a b c}
        set_power_activity -global -activity 0.5
        report_power -digits 5
        """);
    String report = Judges.run(folder, "sta", "-no_splash", "-exit", "power.tcl").output();
    Matcher total = Pattern.compile("(?m)^Total\\s+(\\S+)").matcher(report);
    assertThat(total.find()).as(report).isTrue();
    double insidePj =
        gate.power().activity().insidePj().stream().mapToDouble(pj -> pj).average().orElseThrow();
    assertThat(Double.parseDouble(total.group(1)) * 10e-9 * 1e12)
        .as(report)
        .isCloseTo(insidePj, withinPercentage(15));
  }
}
