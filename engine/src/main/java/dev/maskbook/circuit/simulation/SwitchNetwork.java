package dev.maskbook.circuit.simulation;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A circuit as switches with resistances between nets with capacitances, in flat arrays. Each
 * transistor is a channel of both nets that it joins.
 */
final class SwitchNetwork {
  static final byte LOW = 0;
  static final byte HIGH = 1;
  static final byte UNKNOWN = 2;

  final int nets;
  final float[] capacitance;

  /** Net n's channels are those from {@code firstChannel[n]} up to {@code firstChannel[n + 1]}. */
  final int[] firstChannel;

  final int[] across;
  final int[] gate;

  /** The level of the gate at which the channel is off. */
  final byte[] offAt;

  final float[] resistance;

  /** In the same way, the two ends of each transistor that a net switches. */
  final int[] firstSwitched;

  final int[] switched;

  /** The number of nets that switch anything. */
  final int switching;

  SwitchNetwork(Circuit circuit, Technology technology) {
    List<Transistor> devices =
        Stream.concat(circuit.merged().transistors().stream(), alwaysOn(circuit))
            .filter(device -> device.drain() != device.source())
            .toList();
    nets = circuit.nets().size();
    capacitance = capacitances(circuit, technology);
    firstChannel = new int[nets + 1];
    firstSwitched = new int[nets + 1];
    for (Transistor device : devices) {
      firstChannel[device.drain()]++;
      firstChannel[device.source()]++;
      firstSwitched[device.gate()] += 2;
    }
    for (int net = 1; net <= nets; net++) {
      firstChannel[net] += firstChannel[net - 1];
      firstSwitched[net] += firstSwitched[net - 1];
    }
    int ends = 2 * devices.size();
    across = new int[ends];
    gate = new int[ends];
    offAt = new byte[ends];
    resistance = new float[ends];
    switched = new int[ends];
    Electrical electrical = technology.electrical();
    for (Transistor device : devices) {
      double perSquare =
          electrical == null
              ? 1
              : electrical.get(device.polarity(), Figure.N_KOHM_UM, Figure.P_KOHM_UM);
      for (int net : new int[] {device.drain(), device.source()}) {
        int channel = --firstChannel[net];
        across[channel] = device.across(net);
        gate[channel] = device.gate();
        offAt[channel] = device.polarity() == Polarity.N ? LOW : HIGH;
        resistance[channel] = (float) (perSquare * device.lengthNm() / device.widthNm());
        switched[--firstSwitched[device.gate()]] = net;
      }
    }
    switching = (int) IntStream.range(0, nets).filter(this::switchesAny).count();
  }

  /** Resistors and ties, as strong transistors that the supply holds on. */
  private static Stream<Transistor> alwaysOn(Circuit circuit) {
    int vdd = circuit.supply(Polarity.P);
    return circuit.passives().stream()
        .filter(part -> part.conducts() && vdd >= 0)
        .map(part -> new Transistor(part.name(), Polarity.N, vdd, part.from(), part.to(), 100, 1));
  }

  boolean switchesAny(int net) {
    return firstSwitched[net] < firstSwitched[net + 1];
  }

  /** Only ratios matter, so without electrical figures the widths on a net stand for its size. */
  private static float[] capacitances(Circuit circuit, Technology technology) {
    Electrical electrical = technology.electrical();
    float[] sizes = new float[circuit.nets().size()];
    Arrays.fill(sizes, Float.MIN_NORMAL);
    double contactUm = technology.diffusionPadNm() / 1000.0;
    for (Transistor device : circuit.transistors()) {
      double widthUm = device.widthNm() / 1000.0;
      double gate = widthUm * device.lengthNm() / technology.minChannelLengthNm();
      double end = widthUm;
      if (electrical != null) {
        gate *= electrical.get(Figure.GATE_FF_UM);
        end *=
            contactUm
                * electrical.get(
                    device.polarity(), Figure.N_JUNCTION_FF_UM2, Figure.P_JUNCTION_FF_UM2);
      }
      sizes[device.gate()] += (float) gate;
      sizes[device.drain()] += (float) end;
      sizes[device.source()] += (float) end;
    }
    if (electrical != null) {
      List<Parasitics.Net> wires = Parasitics.estimate(circuit, electrical).nets();
      for (int net = 0; net < sizes.length; net++) {
        sizes[net] += (float) wires.get(net).wireFf();
      }
    }
    return sizes;
  }
}
