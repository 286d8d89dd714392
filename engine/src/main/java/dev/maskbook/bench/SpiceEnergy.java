package dev.maskbook.bench;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Power;
import dev.maskbook.formats.spice.DeckWriter;
import dev.maskbook.formats.spice.Ngspice;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.simulation.power.Workload;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The energy of a workload by ngspice, on the extracted circuit. */
public final class SpiceEnergy {
  private static final double RAMP_NS = 0.02;

  /** A step lasts this many times as long as the circuit needs to cross its last threshold. */
  private static final double MARGIN = 3;

  private static final double POINTS_PER_STEP = 100;

  private SpiceEnergy() {}

  /**
   * What the supply and the drivers deliver for each cycle. A driver's charge counts while it is
   * high, as if it came from the supply through a switch.
   */
  public static double energyPj(Design design, Power power) {
    Circuit circuit = power.circuit();
    Workload workload = power.workload();
    double volts = design.technology().requireElectrical().supplyV();
    double stepNs = MARGIN * power.activity().longestStepNs() + 1;
    double endNs = stepNs * (workload.steps().size() + 1);
    List<String> nodes = DeckWriter.nodes(circuit);
    Simulator start = workload.start(circuit, design.technology(), design.monitor());
    StringBuilder deck =
        new StringBuilder(
            DeckWriter.circuit(
                circuit.withoutDecoupling(),
                design.settings().conditions(),
                design.parasitics(),
                design.technology(),
                design.provenance()));
    deck.append(charge("supply", "Vsupply.source", "1"));
    List<String> meters = new ArrayList<>(List.of("supply"));
    for (int port = 0; port < circuit.ports().size(); port++) {
      if (circuit.isPort(port, Port.Direction.INPUT)) {
        String wave = wave(workload, port, start.get(port) == State.ONE, stepNs, volts);
        deck.append("Vin%s %s.source 0 pwl(%s)\n".formatted(port, nodes.get(port), wave));
        // The weight changes a little before the source, so that it covers the whole of a rise.
        String high = wave(workload, port, start.get(port) == State.ONE, stepNs, 1, -2 * RAMP_NS);
        deck.append("Vhigh%s high.%s 0 pwl(%s)\n".formatted(port, port, high));
        deck.append(charge("in" + port, "Vin" + port, "v(high." + port + ")"));
        meters.add("in" + port);
      }
    }
    circuit.transistors().stream()
        .mapToInt(Transistor::gate)
        .distinct()
        .filter(net -> !circuit.isPort(net, Port.Direction.INPUT))
        .filter(net -> !circuit.isPort(net, Port.Direction.SUPPLY))
        .forEach(
            net ->
                deck.append(
                    ".ic v(%s)=%s\n"
                        .formatted(nodes.get(net), start.get(net) == State.ONE ? volts : 0)));
    deck.append(".tran %sn %sn\n".formatted(stepNs / POINTS_PER_STEP, endNs));
    for (String meter : meters) {
      deck.append(
          ".measure tran q%s integ v(meter.%s) from=%sn to=%sn\n"
              .formatted(meter, meter, stepNs - 4 * RAMP_NS, endNs));
    }
    Map<String, Double> charges = Ngspice.measure(deck + ".end\n", design.monitor());
    if (charges.size() < meters.size()) {
      throw new InputException("Ngspice could not simulate " + design.name() + ".");
    }
    double coulombs = charges.values().stream().mapToDouble(Double::doubleValue).sum();
    return 1e12 * volts * coulombs / workload.cycles();
  }

  private static String charge(String name, String source, String weight) {
    return "Bmeter.%s meter.%s 0 v=-i(%s)*%s\n".formatted(name, name, source, weight);
  }

  private static String wave(
      Workload workload, int port, boolean startsHigh, double stepNs, double volts) {
    return wave(workload, port, startsHigh, stepNs, volts, 0);
  }

  private static String wave(
      Workload workload,
      int port,
      boolean startsHigh,
      double stepNs,
      double volts,
      double shiftNs) {
    double level = startsHigh ? volts : 0;
    StringBuilder points = new StringBuilder("0 %1$s %2$sn %1$s".formatted(level, stepNs / 2));
    for (int step = 0; step < workload.steps().size(); step++) {
      for (Workload.Change change : workload.steps().get(step).changes()) {
        if (change.port() == port) {
          double ns = (step + 1) * stepNs + shiftNs;
          double next = change.state() == State.ONE ? volts : 0;
          points.append("\n+ %sn %s %sn %s".formatted(ns, level, ns + RAMP_NS, next));
          level = next;
        }
      }
    }
    return points.toString();
  }
}
