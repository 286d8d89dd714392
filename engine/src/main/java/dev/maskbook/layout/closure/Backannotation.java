package dev.maskbook.layout.closure;

import dev.maskbook.gates.Gates;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.Fit;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.layout.die.MacroNetlist.End;
import dev.maskbook.layout.die.WireParasitics;
import dev.maskbook.layout.die.placing.DiePlacer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Hands the edited netlist to the placer, and brings places and routed wires back to it. */
final class Backannotation {
  private final PlacedGates netlist;
  private final Function<Gates, List<String>> names;

  Backannotation(PlacedGates netlist, Function<Gates, List<String>> names) {
    this.netlist = netlist;
    this.names = names;
  }

  /** The netlist as it is now, whose instances are its gates in their order. */
  GateInstances instances() {
    Gates gates = netlist.export();
    return new GateInstances(gates, names.apply(gates));
  }

  /** Gives new cells sites near where they are wanted, and makes room for those that have grown. */
  Fit<DiePlacement> legalise(DiePlacement before) {
    MacroNetlist now = instances().netlist();
    Set<String> placed = new HashSet<>();
    before.netlist().instances().forEach(instance -> placed.add(instance.name()));
    Map<String, Point> wanted = new HashMap<>();
    for (int i = 0; i < now.instances().size(); i++) {
      if (!placed.contains(now.instances().get(i).name())) {
        wanted.put(now.instances().get(i).name(), netlist.gates().get(i).at);
      }
    }
    return DiePlacer.update(before, now, wanted, netlist.monitor).then(this::read);
  }

  /** Takes the places from a placement of the netlist as it was last exported. */
  Fit<DiePlacement> read(DiePlacement placement) {
    List<MacroNetlist.Port> ports = placement.netlist().ports();
    Function<Integer, Point> portAt =
        port -> placement.at(new End(End.PORT, ports.get(port).name()));
    for (int port = 0; port < netlist.outside.size(); port++) {
      netlist.outside.get(port).outputs[0].at = portAt.apply(port);
    }
    netlist.outputs.forEach(output -> output.at = portAt.apply(output.pin));
    List<SizedGate> gates = netlist.gates();
    for (int i = 0; i < gates.size(); i++) {
      SizedGate gate = gates.get(i);
      gate.at = placement.box(i).centre();
      for (Sink input : gate.inputs) {
        input.at = placement.at(new End(i, gate.size.type().inputs().get(input.pin)));
      }
      for (SignalNet net : gate.outputs) {
        net.at = placement.at(new End(i, gate.size.types.get(net.output).output()));
      }
    }
    netlist.nets().forEach(SignalNet::forgetWire);
    return new Fit.Fits<>(placement);
  }

  /** Scales each estimate to the wire that was routed. */
  void read(WireParasitics routed) {
    read(routed.placement());
    for (SignalNet net : netlist.nets()) {
      net.detour =
          net.sinks.isEmpty()
              ? 1
              : routed.trees().get(net.number).totalFf() / Math.max(1e-6, net.wire().totalFf());
    }
  }
}
