package dev.maskbook.layout.tree;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates what each leaf draws from the supplies as I = f C V (Kelem, section 3.4.2), before
 * there are wires.
 */
final class Currents {
  private final double[] chargedFf;
  private final double maPerFf;

  Currents(Circuit circuit, Technology technology) {
    chargedFf = new double[circuit.nets().size()];
    double clockMhz = technology.migration().map(limits -> limits.clockMhz()).orElse(0.0);
    maPerFf = clockMhz == 0 ? 0 : clockMhz * technology.requireElectrical().supplyV() * 1e-6;
    if (maPerFf == 0) {
      return;
    }
    Electrical electrical = technology.requireElectrical();
    List<Parasitics.Net> wires = Parasitics.estimate(circuit, electrical).nets();
    Arrays.setAll(chargedFf, net -> wires.get(net).wireFf());
    IntStream.range(0, circuit.ports().size())
        .filter(net -> circuit.ports().get(net).direction() == Port.Direction.OUTPUT)
        .forEach(net -> chargedFf[net] += electrical.loadFf());
    double junctionUm =
        (technology.diffusionPadNm() + technology.spacing(Role.ACTIVE_PAD, Role.GATE)) / 1e3;
    for (Transistor device : circuit.transistors()) {
      double widthUm = device.widthNm() / 1e3;
      Polarity polarity = device.polarity();
      double perArea = electrical.get(polarity, Figure.N_JUNCTION_FF_UM2, Figure.P_JUNCTION_FF_UM2);
      double perEdge = electrical.get(polarity, Figure.N_JUNCTION_FF_UM, Figure.P_JUNCTION_FF_UM);
      double junctionFf = widthUm * junctionUm * perArea + (widthUm + 2 * junctionUm) * perEdge;
      chargedFf[device.gate()] += widthUm * electrical.get(Figure.GATE_FF_UM);
      chargedFf[device.drain()] += junctionFf;
      chargedFf[device.source()] += junctionFf;
    }
  }

  /** The mean current that charges a net once in every cycle, rounded up to whole µA. */
  double chargingMa(int net) {
    return Math.ceil(chargedFf[net] * maPerFf * 1000) / 1000;
  }
}
