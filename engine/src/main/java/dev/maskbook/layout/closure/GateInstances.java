package dev.maskbook.layout.closure;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.layout.die.WireParasitics;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gates as instances of library cells. Nets keep their numbers, ports go by their labels, and the
 * gates of a cell with several outputs become one instance.
 */
public final class GateInstances {
  private final Gates gates;
  private final MacroNetlist netlist;

  /** The position of each instance's first gate, and then the number of gates. */
  private final List<Integer> firstGates = new ArrayList<>();

  /** The names are those of the nets that are not ports, and then those of the gates. */
  public GateInstances(Gates gates, List<String> names) {
    this.gates = gates;
    int innerNets = gates.nets().size() - gates.ports().size();
    List<String> nets = new ArrayList<>();
    List<MacroNetlist.Port> ports = new ArrayList<>();
    for (Port port : gates.ports()) {
      boolean isInput = port.direction() == Port.Direction.INPUT;
      ports.add(new MacroNetlist.Port(port.label(), nets.size(), isInput));
      nets.add(port.label());
    }
    nets.addAll(names.subList(0, innerNets));
    List<Gates.Gate> all = gates.gates();
    List<MacroNetlist.Instance> instances = new ArrayList<>();
    for (int at = 0; at < all.size(); ) {
      Gates.Gate first = all.get(at);
      String name = names.get(innerNets + at);
      firstGates.add(at);
      Map<String, Integer> pins = new HashMap<>();
      for (int pin = 0; pin < first.inputs().size(); pin++) {
        pins.put(first.type().inputs().get(pin), first.inputs().get(pin));
      }
      for (Gates.Gate output : gates.cell(at)) {
        pins.put(output.type().output(), output.output());
        at++;
      }
      instances.add(new MacroNetlist.Instance(name, first.type().name(), pins));
    }
    firstGates.add(all.size());
    netlist = new MacroNetlist(gates.name(), nets, instances, ports);
  }

  public MacroNetlist netlist() {
    return netlist;
  }

  /** The position among the gates of an instance's first output. */
  public int firstGate(int instance) {
    return firstGates.get(instance);
  }

  /** The wires of this netlist, to which antenna diodes may have been added, for the timer. */
  public Map<Integer, RcTree> wires(WireParasitics parasitics) {
    return parasitics.renumbered(this::terminals);
  }

  private List<RcTree.Terminal> terminals(int node, End end) {
    if (end.isPort()) {
      return List.of(new RcTree.Terminal(node, RcTree.PORT, 0));
    }
    List<RcTree.Terminal> terminals = new ArrayList<>();
    if (end.instance() < netlist.instances().size()) {
      for (int at = firstGate(end.instance()); at < firstGate(end.instance() + 1); at++) {
        Gates.Gate gate = gates.gates().get(at);
        int pin = gate.type().isFurtherOutput() ? -1 : gate.type().inputs().indexOf(end.pin());
        if (pin >= 0 || gate.type().output().equals(end.pin())) {
          terminals.add(new RcTree.Terminal(node, at, pin >= 0 ? pin : RcTree.OUTPUT));
        }
      }
    }
    return terminals;
  }
}
