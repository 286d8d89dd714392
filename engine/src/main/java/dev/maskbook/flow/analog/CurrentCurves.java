package dev.maskbook.flow.analog;

import static dev.maskbook.flow.analog.AnalogResult.rounded;
import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.simulation.Curve;
import dev.maskbook.circuit.timing.Conditions;
import dev.maskbook.flow.analog.AnalogResult.Graph;
import dev.maskbook.flow.analog.AnalogResult.Lane;
import dev.maskbook.flow.analog.AnalogResult.Scale;
import dev.maskbook.flow.analog.AnalogResult.Series;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.run.Figures;
import dev.maskbook.source.Port;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The drain current of one transistor, with its source and body on its own supply. Voltages and
 * currents are magnitudes, so that both polarities read alike.
 */
public final class CurrentCurves {
  private static final int GATE_STEPS = 5;
  private static final int DRAIN = 0;
  private static final int GATE = 1;
  private static final List<Port> PORTS =
      List.of(
          Port.of("drain", Port.Direction.INPUT),
          Port.of("gate", Port.Direction.INPUT),
          Port.of(Port.VDD, Port.Direction.SUPPLY),
          Port.of(Port.GND, Port.Direction.SUPPLY));

  private CurrentCurves() {}

  public static AnalogResult of(AnalogCircuit subject, String transistor) {
    List<String> names = subject.circuit.transistors().stream().map(Transistor::name).toList();
    Spelling.require(subject.circuit.name() + " has no transistor", transistor, names);
    Transistor device = subject.circuit.transistors().get(names.indexOf(transistor));
    boolean isN = device.polarity() == Polarity.N;
    Circuit circuit =
        new Circuit(
            transistor,
            PORTS,
            PORTS.stream().map(Port::name).toList(),
            List.of(device.on(GATE, DRAIN, isN ? 3 : 2)),
            List.of());
    AnalogCircuit alone = subject.with(circuit, null, Conditions.DEFAULT.withDrive("drain", 0.1));
    double supplyV = subject.supplyV;
    List<Series> family = new ArrayList<>();
    Curve byGate;
    try (Ngspice ngspice =
        alone.start(
            Map.of(DRAIN, "0", GATE, "0"), List.of(), ".save i(vdrain)\n.option gmin=1e-15\n")) {
      for (int step = 1; step <= GATE_STEPS; step++) {
        double gateV = supplyV * step / GATE_STEPS;
        Curve curve = sweep(ngspice, "vdrain", "vgate", gateV, supplyV, isN);
        family.add(Series.of("|Vgs| = " + DeckWriter.number(gateV) + " V", curve));
      }
      byGate = sweep(ngspice, "vgate", "vdrain", supplyV, supplyV, isN);
    }
    String title = "Current of " + alone;
    Figures figures =
        new Figures()
            .with("transistor", transistor)
            .with("width_um", device.widthNm() / 1000.0)
            .with("length_um", device.lengthNm() / 1000.0)
            .with("on_current_ua", rounded(byGate.last()))
            .with("off_current_ua", rounded(byGate.value(0)));
    Lane whole = new Lane("|Id| (µA)", List.of(Series.of("|Vds| = supply", byGate)));
    return new AnalogResult(
        title,
        figures,
        List.of(),
        List.of(
            Graph.of(title, "|Vds| (V)", "|Id| (µA)", family),
            new Graph(title, "|Vgs| (V)", Scale.LOG_UP, List.of(whole))),
        List.of());
  }

  private static Curve sweep(
      Ngspice ngspice, String swept, String other, double otherV, double supplyV, boolean isN) {
    double step = (isN ? supplyV : -supplyV) / 100;
    double start = isN ? 0 : supplyV;
    String commands =
        "alter %s dc = %s\ndc %s %s %s %s"
            .formatted(
                other, isN ? otherV : supplyV - otherV, swept, start, start + 100.5 * step, step);
    return requireNonNull(ngspice.analyse(commands, 0).curves().get("i(vdrain)"))
        .map(volts -> Math.abs(volts - start), amperes -> Math.abs(amperes) * 1e6);
  }
}
