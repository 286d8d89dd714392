package dev.maskbook.gates.rules;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.TimingNode;
import dev.maskbook.gates.timing.TimingNode.Kind;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns {@link Gates} into a working {@link WorkingNetlist} and back. Marked instances are
 * dissolved.
 */
final class WorkingNetlists {
  private WorkingNetlists() {}

  static WorkingNetlist of(Gates gates, Library library) {
    WorkingNetlist netlist = new WorkingNetlist(library);
    WorkingNetlist.Mark empty = netlist.mark();
    Node[] nets = new Node[gates.nets().size()];
    int inputs = gates.inputs();
    for (int net = 0; net < inputs; net++) {
      nets[net] = netlist.add(Kind.INPUT, GateType.WIRE);
    }
    gates.flipFlops().forEach(gate -> nets[gate.output()] = netlist.add(Kind.STATE, gate.type()));
    for (Gates.Gate gate : gates.gates()) {
      if (!gate.type().isStorage()) {
        nets[gate.output()] =
            netlist.gate(
                gate.type(), gate.inputs().stream().map(net -> nets[net]).toArray(Node[]::new));
      }
    }
    IntStream.range(0, nets.length)
        .filter(net -> nets[net] != null)
        .forEach(net -> nets[net].origin = net);
    for (int net = inputs; net < gates.ports().size(); net++) {
      netlist.add(Kind.OUTPUT, GateType.WIRE, nets[net]).origin = net;
    }
    for (Gates.Gate gate : gates.flipFlops()) {
      for (int pin = 0; pin < gate.inputs().size(); pin++) {
        if (isEnd(gate, pin, inputs)) {
          netlist.add(Kind.NEXT, TimingNode.pinOf(gate.type(), pin), nets[gate.inputs().get(pin)]);
        }
      }
    }
    netlist.sweep(empty);
    netlist.commit();
    return netlist;
  }

  /** A clock or a control that comes straight from an input stays out of the working netlist. */
  private static boolean isEnd(Gates.Gate storage, int pin, int inputs) {
    return storage.type().samples(pin) || storage.inputs().get(pin) >= inputs;
  }

  /**
   * The netlist with the ports and registers of the gates that it came from, and their net names.
   */
  static Gates toGates(WorkingNetlist netlist, Gates model) {
    int inputs = model.inputs();
    int ports = model.ports().size();
    List<Name> names = new ArrayList<>(model.nets().subList(0, ports));
    Set<String> taken =
        model.nets().stream()
            .map(name -> name.text().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    model.ports().forEach(port -> taken.add(port.label().toLowerCase(Locale.ROOT)));
    int[] nets = new int[netlist.nodes.size()];
    Arrays.fill(nets, -1);
    IntStream.range(0, inputs).forEach(net -> nets[net] = net);
    netlist.ends.stream()
        .filter(end -> end.kind == Kind.OUTPUT)
        .forEach(end -> nets[end.inputs[0].id] = end.origin);
    List<Node> order = netlist.order();
    Iterator<Name> fresh =
        IntStream.iterate(1, i -> i + 1)
            .mapToObj(i -> "n" + i)
            .filter(name -> !taken.contains(name))
            .map(Name::of)
            .iterator();
    List<Gates.Gate> gates = new ArrayList<>();
    for (Node node : order) {
      if (nets[node.id] < 0 && !node.isEnd()) {
        nets[node.id] = names.size();
        names.add(node.origin >= ports ? model.nets().get(node.origin) : fresh.next());
      }
      if (node.kind == Kind.GATE) {
        List<Integer> pins = Arrays.stream(node.inputs).map(input -> nets[input.id]).toList();
        gates.add(new Gates.Gate("g" + (gates.size() + 1), node.type, pins, nets[node.id]));
      }
    }
    List<Gates.Gate> flipFlops = model.flipFlops();
    int end = ports - inputs;
    for (int i = 0; i < flipFlops.size(); i++) {
      Gates.Gate given = flipFlops.get(i);
      List<Integer> pins = new ArrayList<>(given.inputs());
      for (int pin = 0; pin < pins.size(); pin++) {
        if (isEnd(given, pin, inputs)) {
          pins.set(pin, nets[netlist.ends.get(end++).inputs[0].id]);
        }
      }
      gates.add(i, new Gates.Gate(given.path(), given.type(), pins, nets[inputs + i]));
    }
    return new Gates(model.name(), model.ports(), names, gates, List.of());
  }
}
