package dev.maskbook.flow.analog;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.simulation.SwitchSimulator;
import dev.maskbook.circuit.timing.Stimulus;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The part of a circuit through which one input's change reaches an output, with the stages that
 * load it. The gates that stay at one level are tied to a supply.
 */
final class PathCircuit {
  final AnalogCircuit part;

  /** The levels of the whole circuit before the change. */
  final SwitchSimulator before;

  final Set<Integer> inputs;
  final ChannelGroups groups;

  /** The nets of the whole circuit that the part has, in its order. */
  private final List<Integer> kept;

  PathCircuit(AnalogCircuit whole, Stimulus stimulus) {
    Circuit circuit = whole.circuit;
    inputs =
        IntStream.range(0, circuit.ports().size())
            .filter(net -> circuit.isPort(net, Port.Direction.INPUT))
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    groups = new ChannelGroups(circuit, inputs);
    before = new SwitchSimulator(circuit, whole.technology, whole.monitor);
    inputs.forEach(net -> before.set(net, stimulus.high().contains(net) ^ net == stimulus.input()));
    stimulus.floating().forEach(net -> before.set(net, State.ZERO));
    before.settle();
    stimulus.floating().forEach(net -> before.set(net, State.Z));
    before.resolve();
    SwitchSimulator after = before.copy();
    after.set(stimulus.input(), stimulus.high().contains(stimulus.input()));
    after.settle();

    Set<Integer> cone = cone(stimulus, after);
    Set<Integer> present = new HashSet<>(cone);
    circuit.transistors().stream()
        .filter(device -> cone.contains(groups.of(device.gate())))
        .forEach(device -> present.add(groups.of(device)));
    List<Transistor> devices = new ArrayList<>();
    for (Transistor device : circuit.transistors()) {
      int gate = device.gate();
      if (present.contains(groups.of(device))) {
        boolean isLive =
            groups.isSource(gate)
                || cone.contains(groups.of(gate))
                || (present.contains(groups.of(gate)) && !cone.contains(groups.of(device)));
        Polarity tie = before.get(gate) == State.ONE ? Polarity.P : Polarity.N;
        devices.add(
            device.on(isLive ? gate : circuit.supply(tie), device.drain(), device.source()));
      }
    }
    TreeSet<Integer> used = new TreeSet<>(List.of(stimulus.input(), stimulus.output()));
    used.addAll(List.of(circuit.supply(Polarity.N), circuit.supply(Polarity.P)));
    devices.forEach(device -> device.nets().forEach(used::add));
    kept = List.copyOf(used);
    Circuit cut =
        new Circuit(
            circuit.name(),
            kept.stream().filter(circuit::isPort).map(circuit.ports()::get).toList(),
            kept.stream().map(circuit.nets()::get).toList(),
            devices.stream().map(device -> device.renumbered(this::inPart)).toList(),
            List.of(),
            circuit.storage());
    Parasitics wires = new Parasitics(kept.stream().map(whole.parasitics.nets()::get).toList());
    part = whole.with(cut, whole.isExtracted ? wires : null, whole.drivenAlike(inputs));
  }

  /** A net's number in the part, or a negative one. */
  int inPart(int net) {
    return Collections.binarySearch(kept, net);
  }

  /** The groups behind the output, through the nets that change or have no clear level. */
  private Set<Integer> cone(Stimulus stimulus, SwitchSimulator after) {
    Set<Integer> cone = new HashSet<>(List.of(groups.of(stimulus.input())));
    Deque<Integer> open = new ArrayDeque<>(List.of(stimulus.output()));
    while (!open.isEmpty()) {
      int net = open.pop();
      if (cone.add(groups.of(net))) {
        groups.controlling(net).stream()
            .filter(gate -> before.get(gate) != after.get(gate) || !before.get(gate).isKnown())
            .forEach(open::push);
      }
    }
    return cone;
  }
}
