package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.characterisation.StorageTiming;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.library.TruthTable;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Figure;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A circuit of transistors as gates with delay tables in ns and pF, for the sign-off timer. Each
 * stage is a gate of its own, with the delays of the transistor-level model, and each storage cell
 * is one as it was characterised. A net's pins are counted with its wire.
 */
public final class StageGates {
  /** From 20% to 80%, an RC edge takes twice its delay. */
  static final double TRANSITION_PER_DELAY = 2;

  /** A stage's delay after a step, and what each pF more on its output adds. */
  private record Line(int input, boolean inputRises, boolean rises, double ns, double nsPerPf) {}

  private final TimingGraph graph;
  private final Circuit circuit;
  private final Analysis analysis;
  private final Map<Integer, Integer> numbers = new LinkedHashMap<>();
  private final Map<Integer, RcTree> wires = new HashMap<>();
  private final BitSet clockPins = new BitSet();
  private final Gates gates;

  /** The graph's model must be the distributed one. */
  public StageGates(TimingGraph graph, Parasitics parasitics, Monitor monitor) {
    graph.refusePassLatches("checked against clocks");
    this.graph = graph;
    circuit = graph.circuit();
    analysis = new Analysis(graph, graph.widths());
    IntStream.range(0, circuit.ports().size())
        .filter(net -> circuit.isPort(net, Port.Direction.INPUT))
        .forEach(this::number);
    IntStream.range(0, circuit.ports().size())
        .filter(net -> circuit.isPort(net, Port.Direction.OUTPUT))
        .forEach(this::number);
    List<Port> ports = numbers.keySet().stream().map(circuit.ports()::get).toList();
    List<Gates.Gate> made = new ArrayList<>();
    for (Polarity polarity : Polarity.values()) {
      GateType tie =
          GateType.of(
              polarity.supply(), List.of(), "y", polarity == Polarity.P ? -1L : 0, 0, List.of());
      made.add(new Gates.Gate(polarity.supply(), tie, List.of(), number(circuit.supply(polarity))));
    }
    List<FlipFlops.Found> cells = FlipFlops.of(circuit);
    BitSet inCells = new BitSet();
    cells.forEach(cell -> cell.stages().forEach(stage -> inCells.set(stage.output())));
    for (int net : graph.routes.order) {
      monitor.checkpoint();
      if (!inCells.get(net) && !circuit.isPort(net, Port.Direction.INPUT)) {
        made.add(stage(net));
      }
    }
    StorageTiming storage = new StorageTiming(circuit, parasitics, graph.technology, monitor);
    cells.forEach(cell -> made.add(storage(cell, storage)));
    gates =
        new Gates(
            circuit.name(),
            ports,
            numbers.keySet().stream().map(circuit.nets()::get).toList(),
            made,
            List.of());
    numbers.forEach(
        (net, number) ->
            wires.put(number, RcTree.lumped(analysis.capacitances[net] - outsideFf(net))));
  }

  public Gates gates() {
    return gates;
  }

  public Corner corner() {
    return Corner.AS_MAPPED.withWires(wires);
  }

  /**
   * Constraints in ns, pF and kΩ with the technology's load and driver for each port that has none.
   * As ever, a clock's driver is ideal unless it is named.
   */
  public Constraints surrounded(Constraints given) {
    Electrical electrical = graph.model.electrical;
    List<Directive> drivers = new ArrayList<>();
    for (Port port : gates.ports().subList(0, gates.inputs())) {
      double kohm =
          graph.routes.clocking.isClock(circuit.ports().indexOf(port))
              ? given.drives().getOrDefault(port.name().text(), 0.0)
              : Constraints.at(
                  given.drives(),
                  port,
                  Constraints.at(given.transitions(), port, 0) > 0
                      ? 0
                      : electrical.driverOhm() / 1000);
      double nsPerPf =
          graph.model.resistor(1000 * kohm)
              + graph.model.wireResistance(circuit.ports().indexOf(port));
      Lookup delay = Lookup.linear(0, nsPerPf);
      Lookup transition =
          Lookup.linear(
              Constraints.at(given.transitions(), port, 0), TRANSITION_PER_DELAY * nsPerPf);
      Pin pin =
          new Pin(
              0, 0, 0, List.of(new Pin.Arc(Pin.Sense.SAME, delay, delay, transition, transition)));
      drivers.add(
          new Directive.DrivingCell(
              port.name().text(), GateType.WIRE.withPins(List.of(pin)), 0, 0));
    }
    return Constraints.NONE
        .withLoad(Constraints.ALL, electrical.loadFf() / 1000)
        .with(given)
        .plus(drivers);
  }

  /**
   * All the pins of a net are given one time, that of the middle of its wire. This is the most that
   * the wire of a clock's net adds to that, and so a bound on the skew within it.
   */
  public double clockWireNs() {
    return clockPins.stream().mapToDouble(this::wireNs).max().orElse(0);
  }

  private double wireNs(int net) {
    return graph.model.wireResistance(net) * analysis.capacitances[net] / 1000;
  }

  private int number(int net) {
    return numbers.computeIfAbsent(net, key -> numbers.size());
  }

  private double outsideFf(int net) {
    return circuit.isPort(net, Port.Direction.OUTPUT)
        ? graph.conditions.loadFf(circuit.ports().get(net), graph.model.electrical)
        : 0;
  }

  private List<Line> lines(int net) {
    List<Line> lines = new ArrayList<>();
    Terms terms = new Terms();
    List<StageDelay> stages = new ArrayList<>();
    for (Route route : graph.routes.to(net)) {
      for (boolean rises : List.of(true, false)) {
        if (graph.routes.gives(route, rises)) {
          stages.addAll(
              StageDelay.of(
                  route,
                  rises,
                  graph.routes,
                  graph.model,
                  graph.conditions,
                  terms,
                  device -> true));
        }
      }
    }
    terms.beginStage();
    double[] coefficients = terms.coefficients();
    for (int i = 0; i < stages.size(); i++) {
      double ps = 0;
      double psPerFf = 0;
      for (int term = terms.starts.get(i); term < terms.starts.get(i + 1); term++) {
        int device = terms.devices.get(term);
        double kohm =
            coefficients[term] / (device == StageDelay.FIXED ? 1 : analysis.width(device));
        ps += kohm * analysis.capacitances[terms.nets.get(term)];
        psPerFf += terms.nets.get(term) == net ? kohm : 0;
      }
      StageDelay stage = stages.get(i);
      Transistor trigger =
          stage.trigger() == StageDelay.FIXED ? null : graph.routes.device(stage.trigger());
      lines.add(
          trigger == null
              ? new Line(stage.route().source(), stage.rising(), stage.rising(), ps / 1000, psPerFf)
              : new Line(
                  trigger.gate(),
                  trigger.polarity() == Polarity.N,
                  stage.rising(),
                  ps / 1000,
                  psPerFf));
    }
    return lines;
  }

  private Gates.Gate stage(int net) {
    List<Line> lines = lines(net);
    Optional<StaticStages.Found> found = graph.routes.stage(net);
    List<Integer> inputs =
        found
            .map(StaticStages.Found::inputs)
            .orElseGet(() -> lines.stream().map(Line::input).distinct().toList());
    List<Pin> pins = new ArrayList<>();
    for (int input : inputs) {
      List<Pin.Arc> arcs = new ArrayList<>();
      for (Line line : lines.stream().filter(one -> one.input() == input).toList()) {
        // At the soonest, every way to the supply conducts at once.
        long ways =
            graph.routes.to(net).stream()
                .filter(route -> graph.routes.gives(route, line.rises()))
                .count();
        arcs.add(arc(line, net, 1));
        if (ways > 1) {
          arcs.add(arc(line, net, 1.0 / ways));
        }
      }
      pins.add(new Pin(0, 0, 0, arcs));
    }
    long function =
        found
            .filter(stage -> inputs.size() <= TruthTable.MOST_VARIABLES && stage.stage().isPaired())
            .map(
                stage ->
                    ~stage
                        .stage()
                        .pullDown()
                        .conducts(signal -> TruthTable.variable(inputs.indexOf(stage.net(signal)))))
            .orElse(0L);
    List<String> names = IntStream.range(0, inputs.size()).mapToObj(pin -> "in" + pin).toList();
    InstancePath owner = found.map(this::path).orElse(InstancePath.TOP);
    String name = circuit.nets().get(net).text();
    String inner =
        name.startsWith(owner + "/") ? name.substring(owner.toString().length() + 1) : name;
    return new Gates.Gate(
        new InstancePath(List.of(inner), false).within(owner),
        GateType.of(
            found.isEmpty() ? "pass gates" : inputs.size() == 1 ? "inverter" : "stage",
            names,
            "y",
            function,
            0,
            pins),
        inputs.stream().map(this::number).toList(),
        number(net));
  }

  private InstancePath path(StaticStages.Found stage) {
    return graph.routes.device(stage.devices().findFirst().orElseThrow()).path();
  }

  private Pin.Arc arc(Line line, int net, double share) {
    double unloaded = share * (line.ns() - line.nsPerPf() * analysis.capacitances[net] / 1000);
    double loaded = unloaded + share * line.nsPerPf();
    double slope =
        graph.model.refinement(line.inputRises() ? Figure.RISE_SLOPE : Figure.FALL_SLOPE, 0)
            / TRANSITION_PER_DELAY;
    double[] axis = {0, 1};
    Lookup delay =
        new Lookup(axis, axis, new double[] {unloaded, loaded, unloaded + slope, loaded + slope});
    Lookup transition =
        Lookup.linear(TRANSITION_PER_DELAY * unloaded, TRANSITION_PER_DELAY * (loaded - unloaded));
    return new Pin.Arc(
        line.inputRises() ? Pin.Sense.RISING : Pin.Sense.FALLING,
        line.rises() ? delay : Lookup.ABSENT,
        line.rises() ? Lookup.ABSENT : delay,
        transition,
        transition);
  }

  private Gates.Gate storage(FlipFlops.Found cell, StorageTiming storage) {
    Electrical electrical = graph.model.electrical;
    double usualNs = graph.model.resistor(electrical.driverOhm()) * electrical.loadFf() / 1000;
    double clockNs = lines(cell.clock()).stream().mapToDouble(Line::ns).reduce(usualNs, Math::max);
    GateType type = storage.of(cell, TRANSITION_PER_DELAY * clockNs);
    clockPins.set(cell.clock(), clockPins.get(cell.clock()) || !type.isTriState());
    int net = cell.output();
    double ownFf =
        Arrays.stream(graph.pinsOfNet[net])
            .filter(pin -> pin % 3 != 0)
            .mapToDouble(pin -> graph.pinFf[pin] * analysis.width(pin / 3))
            .sum();
    List<Pin> pins = new ArrayList<>();
    for (Pin pin : type.pins()) {
      List<Pin.Arc> arcs =
          pin.arcs().stream()
              .map(arc -> arc.besides(-ownFf))
              .map(
                  arc ->
                      new Pin.Arc(
                          arc.sense(),
                          arc.rise().in(1e-3, wireNs(net)),
                          arc.fall().in(1e-3, wireNs(net)),
                          arc.riseTransition().in(1e-3, 0),
                          arc.fallTransition().in(1e-3, 0)))
              .toList();
      pins.add(new Pin(0, 0, 0, arcs, pin.checks(), pin.maxTransition()));
    }
    InstancePath path = path(cell.stage(type.output()));
    return new Gates.Gate(
        path.isRegister() ? path : InstancePath.ofRegister(circuit.nets().get(net)),
        type.withPins(pins),
        cell.pins().stream().map(this::number).toList(),
        number(net));
  }
}
