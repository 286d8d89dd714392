package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Passive;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.formats.spice.CellNetlists;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.layout.die.DieLayout;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** Puts the library's transistors in the place of each cell of a die. */
final class DieCircuit {
  private static final List<String> SUPPLIES = List.of(Port.VDD, Port.GND);

  private final int vdd;
  private final List<Name> nets;
  private final List<Transistor> transistors = new ArrayList<>();
  private final List<Passive> passives = new ArrayList<>();

  private DieCircuit(Gates gates) {
    vdd = gates.ports().size();
    nets = new ArrayList<>(gates.nets());
    nets.addAll(vdd, SUPPLIES.stream().map(Name::of).toList());
  }

  /** The circuit has the gates' ports and names, and an instance for each register. */
  static Circuit of(FinishedDie die) {
    Gates gates = die.gates();
    DieCircuit circuit = new DieCircuit(gates);
    List<InstancePath> paths = gates.gates().stream().map(Gates.Gate::path).distinct().toList();
    List<DieLayout.Cell> cells = die.layout().cells();
    for (int i = 0; i < cells.size(); i++) {
      DieLayout.Cell cell = cells.get(i);
      InstancePath path = i < paths.size() ? paths.get(i) : InstancePath.of(cell.instance().name());
      die.netlists().of(cell.master()).ifPresent(inside -> circuit.add(cell, path, inside));
    }
    List<Port> ports = new ArrayList<>(gates.ports());
    SUPPLIES.forEach(supply -> ports.add(Port.of(supply, Port.Direction.SUPPLY)));
    List<Gates.Instance> registers =
        gates.flipFlops().stream()
            .filter(gate -> !gate.type().isTriState())
            .map(circuit::register)
            .toList();
    return new Circuit(gates.name(), ports, circuit.nets, circuit.transistors, registers)
        .withPassives(circuit.passives);
  }

  private Gates.Instance register(Gates.Gate gate) {
    List<Port> pins = new ArrayList<>();
    gate.type().inputs().forEach(pin -> pins.add(Port.of(pin, Port.Direction.INPUT)));
    pins.add(Port.of(gate.type().output(), Port.Direction.OUTPUT));
    List<Integer> wired = new ArrayList<>(gate.inputs());
    wired.add(gate.output());
    return new Gates.Instance(gate.path(), gate.type().name(), pins, wired)
        .moved(gate.path(), this::net);
  }

  private void add(DieLayout.Cell cell, InstancePath path, Circuit inside) {
    Map<Integer, Integer> known = new HashMap<>();
    for (int net = 0; net < inside.ports().size(); net++) {
      Port port = inside.ports().get(net);
      Optional<Integer> wired = CellNetlists.netOn(cell, port);
      if (port.direction() == Port.Direction.SUPPLY) {
        known.put(net, vdd + SUPPLIES.indexOf(port.label()));
      } else if (wired.isPresent()) {
        known.put(net, net(wired.get()));
      }
    }
    IntUnaryOperator outside =
        net -> known.computeIfAbsent(net, fresh -> addNet(path, inside.nets().get(net)));
    for (Transistor device : inside.transistors()) {
      transistors.add(device.renumbered(outside).within(path));
    }
    for (Passive part : inside.passives()) {
      passives.add(
          new Passive(
              path + "/" + part.name(),
              part.kind(),
              part.model(),
              outside.applyAsInt(part.from()),
              outside.applyAsInt(part.to()),
              part.sizes()));
    }
  }

  private int addNet(InstancePath cell, Name inner) {
    nets.add(Name.of(cell + "/" + inner));
    return nets.size() - 1;
  }

  private int net(int ofGates) {
    return ofGates < vdd ? ofGates : ofGates + SUPPLIES.size();
  }
}
