package dev.maskbook.layout.datapath;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some of a chip's transistors as a circuit of their own.
 *
 * @param outer the chip's number for each of its nets
 */
record Part(Circuit circuit, List<Integer> outer) {
  /** Its ports are the nets that the rest of the chip has too, then the supplies. */
  static Part of(Circuit chip, BitSet devices, String name) {
    BitSet inside = new BitSet();
    BitSet outside = new BitSet();
    outside.set(0, chip.ports().size());
    for (int i = 0; i < chip.transistors().size(); i++) {
      Transistor device = chip.transistors().get(i);
      device.nets().forEach((devices.get(i) ? inside : outside)::set);
    }
    List<Integer> supplies = List.of(chip.supply(Polarity.P), chip.supply(Polarity.N));
    supplies.forEach(inside::clear);
    List<Integer> outer = new ArrayList<>(inside.stream().filter(outside::get).boxed().toList());
    outer.addAll(supplies);
    Labels labels = Labels.besides(chip.ports());
    List<Port> ports = new ArrayList<>();
    for (int net : outer) {
      Name own = chip.nets().get(net);
      ports.add(
          net < chip.ports().size()
              ? chip.ports().get(net)
              : new Port(own, labels.fresh(own.text()), Port.Direction.UNKNOWN));
    }
    inside.stream().filter(net -> !outside.get(net)).forEach(outer::add);
    int[] inner = new int[chip.nets().size()];
    IntStream.range(0, outer.size()).forEach(net -> inner[outer.get(net)] = net);
    List<Transistor> transistors =
        devices.stream()
            .mapToObj(chip.transistors()::get)
            .map(device -> device.renumbered(net -> inner[net]))
            .toList();
    List<Name> nets = outer.stream().map(chip.nets()::get).toList();
    Circuit circuit = new Circuit(name, ports, nets, transistors, List.of(), chip.storage());
    return new Part(circuit, List.copyOf(outer));
  }

  /** The ports other than the supplies. */
  IntStream signals() {
    return IntStream.range(0, circuit.ports().size() - 2);
  }
}
