package dev.maskbook.layout.closure;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.WireParasitics;
import dev.maskbook.library.Edges;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The netlist that closure edits. Its only edits are other sizes, swapped pins, and buffers that
 * come and go, so no logic is ever restructured.
 */
final class PlacedGates {
  /** A gate as it was, with the sink and the net on each pin. */
  private record SavedGate(
      SizedGate gate, DriveStrength size, List<Sink> inputs, List<SignalNet> nets) {}

  /** What {@link #restore} brings back: sizes and connections, but not places. */
  record Snapshot(List<SavedGate> gates, List<SignalNet> outputs) {}

  final SizingLibrary sizes;
  final Constraints constraints;
  final Monitor monitor;

  /** What drives each input port. */
  final List<SizedGate> outside = new ArrayList<>();

  final List<Sink> outputs = new ArrayList<>();

  private final Gates given;
  private final WireParasitics.Rates rates;
  private final Labels labels = new Labels();
  private List<SizedGate> gates = new ArrayList<>();
  private boolean isOrdered;

  /** The gates and nets by their numbers in the last export. */
  private final List<SizedGate> numberedGates = new ArrayList<>();

  private final List<SignalNet> numberedNets = new ArrayList<>();

  PlacedGates(
      Gates given,
      Constraints constraints,
      SizingLibrary sizes,
      WireParasitics.Rates rates,
      Monitor monitor) {
    this.given = given;
    this.constraints = constraints;
    this.sizes = sizes;
    this.rates = rates;
    this.monitor = monitor;
    given.nets().forEach(name -> labels.reserve(name.text()));
    given.gates().forEach(gate -> gate.path().names().forEach(labels::reserve));
    SignalNet[] nets = new SignalNet[given.nets().size()];
    for (Port port : given.ports().subList(0, given.inputs())) {
      SizedGate driver = new SizedGate(InstancePath.TOP, sizes.outside(port, constraints), 1);
      SignalNet source = net(port.name(), new SizedGate(InstancePath.TOP, driver.size, 0), 0);
      driver.inputs[0] = new Sink(driver, 0, source, 1);
      nets[outside.size()] = net(port.name(), driver, 0);
      outside.add(driver);
    }
    for (int at = 0; at < given.gates().size(); at += given.cell(at).size()) {
      List<Gates.Gate> cell = given.cell(at);
      DriveStrength size = sizes.of(cell.stream().map(Gates.Gate::type).toList());
      SizedGate gate = new SizedGate(cell.get(0).path(), size, cell.get(0).inputs().size());
      gate.number = at;
      gates.add(gate);
      for (int output = 0; output < cell.size(); output++) {
        int net = cell.get(output).output();
        Name name = given.nets().get(net);
        nets[net] =
            net(
                net < given.ports().size() ? Name.of(labels.fresh(name.text() + "_in")) : name,
                gate,
                output);
      }
    }
    for (SizedGate gate : gates) {
      List<Integer> inputs = given.gates().get(gate.number).inputs();
      Arrays.setAll(
          gate.inputs, pin -> new Sink(gate, pin, nets[inputs.get(pin)], gate.outputs.length));
    }
    for (int port = outside.size(); port < given.ports().size(); port++) {
      Sink sink = new Sink(null, port, nets[port], 0);
      sink.outsidePf = constraints.loadAt(given.ports().get(port));
      sink.isPinned = nets[port].driver.size.type().isTriState();
      outputs.add(sink);
    }
    gates.sort(Comparator.comparing(gate -> !gate.size.type().isStorage()));
    protectNamed();
    Signoff timing = Signoff.of(given, constraints, sizes.corners.get(0), monitor);
    for (int net = 0; net < nets.length; net++) {
      if (nets[net] != null) {
        nets[net].carriesClock = timing.carriesClock(net);
      }
    }
    markClocks();
  }

  private SignalNet net(Name name, SizedGate driver, int output) {
    return new SignalNet(name, driver, output, rates, sizes.corners.size());
  }

  /** Keeps all that the constraints refer to where they will find it. */
  private void protectNamed() {
    List<Directive.Point> sources =
        constraints.all(Directive.Clock.class).stream()
            .flatMap(clock -> clock.sources().stream())
            .toList();
    List<Directive.Point> points = new ArrayList<>(sources);
    constraints.all(Directive.Constant.class).forEach(constant -> points.add(constant.point()));
    for (Directive.PathRule rule : constraints.all(Directive.PathRule.class)) {
      Stream.concat(Stream.of(rule.from(), rule.to()), rule.through().stream())
          .forEach(points::addAll);
    }
    Set<String> names = points.stream().map(Directive.Point::name).collect(Collectors.toSet());
    for (SizedGate gate : gates) {
      gate.isNamed =
          names.contains(gate.path.toString())
              || Arrays.stream(gate.outputs).anyMatch(net -> names.contains(net.name.text()));
    }
    for (Sink output : outputs) {
      String name = given.ports().get(output.pin).name().text();
      output.isPinned |=
          sources.stream().anyMatch(source -> source.name().equals(name))
              || points.contains(new Directive.Point(Directive.Point.Kind.NET, name));
      output.net.driver.isNamed |= output.isPinned;
    }
  }

  /** The cells: storage first, and each other one after those that drive it. */
  List<SizedGate> gates() {
    if (!isOrdered) {
      gates =
          new ArrayList<>(
              DependencyOrder.of(
                  gates,
                  gate ->
                      Arrays.stream(gate.inputs)
                          .map(input -> input.net.driver)
                          .filter(driver -> driver.size.sites > 0 && !gate.size.type().isStorage())
                          .iterator()));
      isOrdered = true;
    }
    return gates;
  }

  /** The drivers outside, and then the cells, in a list that edits leave alone. */
  List<SizedGate> drivers() {
    List<SizedGate> all = new ArrayList<>(outside);
    all.addAll(gates());
    return all;
  }

  /** All nets, in the order of their drivers. */
  List<SignalNet> nets() {
    List<SignalNet> nets = new ArrayList<>();
    drivers().forEach(gate -> nets.addAll(Arrays.asList(gate.outputs)));
    return nets;
  }

  int sites() {
    return gates.stream().mapToInt(gate -> gate.size.sites).sum();
  }

  /** Finds the nets and pins that take clocks to registers. */
  void markClocks() {
    List<SignalNet> nets = nets();
    for (int i = nets.size() - 1; i >= 0; i--) {
      markClock(nets.get(i));
    }
  }

  private static void markClock(SignalNet net) {
    net.isClock = false;
    for (Sink sink : net.sinks) {
      SizedGate gate = sink.gate;
      sink.isClock =
          net.carriesClock
              && gate != null
              && (gate.size.isRegister()
                  ? gate.size.type().clockPin() == sink.pin
                  : gate.drivesClock());
      net.isClock |= sink.isClock;
    }
  }

  /** Puts a buffer before some sinks of one net. */
  SizedGate buffer(List<Sink> sinks, DriveStrength size, Point at, String purpose) {
    SignalNet before = sinks.get(0).net;
    String name = labels.fresh(purpose);
    SizedGate buffer =
        new SizedGate(InstancePath.of(name).within(before.driver.path.parent()), size, 1);
    SignalNet after = net(Name.of(labels.fresh(name + "_out")), buffer, 0);
    buffer.at = at;
    after.at = at;
    after.carriesClock = before.carriesClock;
    after.detour = before.detour;
    System.arraycopy(before.edges, 0, after.edges, 0, after.edges.length);
    List.copyOf(sinks).forEach(sink -> sink.moveTo(after));
    buffer.inputs[0] = new Sink(buffer, 0, before, 1);
    buffer.inputs[0].at = at;
    markClock(after);
    buffer.inputs[0].isClock = after.isClock;
    gates.add(buffer);
    isOrdered = false;
    return buffer;
  }

  /** Whether a gate is a buffer that the netlist can do without. No net may have two ports. */
  boolean isRemovable(SizedGate gate) {
    if (gate.size.sites == 0 || !gate.size.isBuffer() || gate.isNamed) {
      return false;
    }
    SignalNet before = gate.inputs[0].net;
    return !gate.outputs[0].hasPort() || !(before.hasPort() || before.driver.isNamed);
  }

  void remove(SizedGate buffer) {
    SignalNet before = buffer.inputs[0].net;
    before.remove(buffer.inputs[0]);
    List.copyOf(buffer.outputs[0].sinks).forEach(sink -> sink.moveTo(before));
    gates.remove(buffer);
  }

  /** Takes back the last removal of a buffer, which had these sinks. */
  void putBack(SizedGate buffer, List<Sink> sinks) {
    buffer.inputs[0].net.add(buffer.inputs[0]);
    sinks.forEach(sink -> sink.moveTo(buffer.outputs[0]));
    gates.add(buffer);
    isOrdered = false;
  }

  /** Joins a sink to another net that has the same value. */
  void move(Sink sink, SignalNet to) {
    sink.moveTo(to);
    isOrdered = false;
  }

  Snapshot save() {
    return new Snapshot(
        gates().stream()
            .map(
                gate ->
                    new SavedGate(
                        gate,
                        gate.size,
                        List.of(gate.inputs),
                        Arrays.stream(gate.inputs).map(input -> input.net).toList()))
            .toList(),
        outputs.stream().map(output -> output.net).toList());
  }

  void restore(Snapshot snapshot) {
    gates = new ArrayList<>(snapshot.gates.stream().map(SavedGate::gate).toList());
    isOrdered = true;
    for (SignalNet net : nets()) {
      net.sinks.clear();
      net.forgetWire();
    }
    for (SavedGate saved : snapshot.gates) {
      saved.gate.size = saved.size;
      for (int pin = 0; pin < saved.inputs.size(); pin++) {
        Sink input = saved.inputs.get(pin);
        saved.gate.inputs[pin] = input;
        input.pin = pin;
        input.net = saved.nets.get(pin);
        input.net.add(input);
      }
    }
    for (int i = 0; i < outputs.size(); i++) {
      outputs.get(i).net = snapshot.outputs.get(i);
      outputs.get(i).net.add(outputs.get(i));
    }
    markClocks();
  }

  /** Brings all transitions at a corner up to date. Registers wait for their clocks. */
  void settle(int corner) {
    List<SizedGate> all = drivers();
    all.stream().filter(SizedGate::drivesClock).forEach(gate -> gate.settle(corner));
    all.forEach(gate -> gate.settle(corner));
  }

  /** The netlist as it is now. This numbers the gates and the nets. */
  Gates export() {
    numberedNets.clear();
    numberedGates.clear();
    outside.forEach(driver -> numberedNets.add(driver.outputs[0]));
    outputs.forEach(output -> numberedNets.add(output.net));
    Set<SignalNet> ported = new HashSet<>(numberedNets);
    List<Name> names = new ArrayList<>(given.nets().subList(0, numberedNets.size()));
    for (SignalNet net : nets()) {
      if (!ported.contains(net)) {
        numberedNets.add(net);
        names.add(net.name);
      }
    }
    for (int number = 0; number < numberedNets.size(); number++) {
      numberedNets.get(number).number = number;
    }
    List<Gates.Gate> exported = new ArrayList<>();
    for (SizedGate gate : gates()) {
      gate.number = exported.size();
      Integer[] inputs = new Integer[gate.inputs.length];
      Arrays.setAll(inputs, pin -> gate.inputs[pin].net.number);
      for (SignalNet net : gate.outputs) {
        exported.add(
            new Gates.Gate(
                gate.path, gate.size.types.get(net.output), List.of(inputs), net.number));
        numberedGates.add(gate);
      }
    }
    return new Gates(given.name(), given.ports(), names, exported, List.of());
  }

  /** Exports the netlist, and times it with its estimated wires. */
  Signoff time(int corner) {
    Gates exported = export();
    Map<Integer, RcTree> wires = new HashMap<>();
    numberedNets.forEach(net -> wires.put(net.number, wire(net)));
    return Signoff.of(exported, constraints, sizes.corners.get(corner).withWires(wires), monitor);
  }

  private static RcTree wire(SignalNet net) {
    RcTree wire = net.wire();
    List<RcTree.Terminal> terminals = new ArrayList<>();
    for (Sink sink : net.sinks) {
      int node = wire.terminals().get(terminals.size() + 1).node();
      terminals.add(
          new RcTree.Terminal(node, sink.gate == null ? RcTree.PORT : sink.gate.number, sink.pin));
    }
    return new RcTree(
        net.detour == 1
            ? wire.nodes()
            : wire.nodes().stream()
                .map(
                    node ->
                        new RcTree.Node(node.parent(), node.ohm(), node.groundFf() * net.detour))
                .toList(),
        terminals,
        List.of());
  }

  /** A net of the last export. */
  SignalNet net(int number) {
    return numberedNets.get(number);
  }

  /** The pin that an endpoint of the last export checks. */
  Sink sink(Endpoint end) {
    return end.gate() < 0
        ? outputs.get(end.net() - outside.size())
        : numberedGates.get(end.gate()).inputs[end.input()];
  }

  /** The slack of the paths through a sink, for an edge of one of its gate's outputs. */
  static double slackNs(Signoff timing, Sink sink, int output, boolean isLate, boolean rises) {
    return timing.pinSlackNs(
        sink.gate == null ? -1 : sink.gate.number + output, sink.pin, isLate, rises);
  }

  /** The least over all outputs and edges. */
  static double slackNs(Signoff timing, Sink sink, boolean isLate) {
    double slackNs = Double.POSITIVE_INFINITY;
    for (int way = 0; way < Math.max(2, sink.shares.length); way++) {
      slackNs = Math.min(slackNs, slackNs(timing, sink, way / 2, isLate, way % 2 == 0));
    }
    return slackNs;
  }

  /** The pin where the clock comes that a check at a gate goes by. */
  static @Nullable Sink clockOf(SizedGate gate) {
    return Arrays.stream(gate.inputs).filter(input -> input.isClock).findFirst().orElse(null);
  }

  static Edges atZero(Edges edges) {
    return new Edges(0, 0, edges.riseTransition(), edges.fallTransition());
  }

  static double slowest(Edges edges) {
    return Math.max(edges.riseTransition(), edges.fallTransition());
  }
}
