package dev.maskbook.sticks;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The circuit that some sticks mean, from the names of their nets alone. */
final class SticksCircuit {
  private SticksCircuit() {}

  /** The pins' nets are the ports, and the transistors are in the order of the sticks. */
  static Circuit of(Sticks sticks) {
    List<String> pinned = sticks.each(Sticks.Pin.class).map(Sticks.Pin::net).distinct().toList();
    List<Port> ports = new ArrayList<>();
    Labels.ports(
            pinned.stream().filter(net -> !Elements.isSupply(net)).map(Name::of).toList(),
            List.of())
        .forEach(port -> ports.add(new Port(port.name(), port.label(), Port.Direction.UNKNOWN)));
    Stream.of(Port.VDD, Port.GND)
        .filter(pinned::contains)
        .forEach(supply -> ports.add(Port.of(supply, Port.Direction.SUPPLY)));
    Map<String, Integer> nets = new LinkedHashMap<>();
    ToIntFunction<String> number = net -> nets.computeIfAbsent(net, key -> nets.size());
    ports.forEach(port -> nets.put(port.name().text(), nets.size()));
    List<Sticks.Fet> fets = sticks.each(Sticks.Fet.class).toList();
    Set<String> names =
        fets.stream().map(Sticks.Fet::name).collect(Collectors.toCollection(HashSet::new));
    List<Transistor> transistors = new ArrayList<>();
    int unnamed = 0;
    for (Sticks.Fet fet : fets) {
      String name = fet.name();
      while (name.isEmpty()) {
        name = names.add("m" + ++unnamed) ? "m" + unnamed : "";
      }
      int gate = number.applyAsInt(fet.gate().net());
      int drain = number.applyAsInt(fet.drain().net());
      int source = number.applyAsInt(fet.source().net());
      transistors.add(
          new Transistor(name, fet.polarity(), gate, drain, source, fet.widthNm(), fet.lengthNm()));
    }
    List<Name> named = nets.keySet().stream().map(Name::of).toList();
    Circuit circuit = new Circuit(Labels.cell(sticks.name()), ports, named, transistors, List.of());
    return transistors.isEmpty() ? circuit : circuit.directed();
  }
}
