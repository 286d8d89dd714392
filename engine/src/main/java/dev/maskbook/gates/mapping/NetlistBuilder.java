package dev.maskbook.gates.mapping;

import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.gates.covering.Arrivals;
import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.gates.covering.MatchedGate;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Equivalence;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes out the netlist of a module's {@link Section} with its instances and registers, names the
 * nets, and gives every output a net of its own.
 */
final class NetlistBuilder {
  private final Section section;
  private final Logic logic;
  private final DerivedNetwork found;
  private final MappedNetwork netlist;
  private final Library library;
  private final GateType inverter;
  private final List<Name> nets = new ArrayList<>();
  private final List<Gates.Gate> gates = new ArrayList<>();
  private final List<Gates.Instance> instances = new ArrayList<>();
  private final Map<Integer, Name> names = new HashMap<>();
  private final Set<String> spelled = new HashSet<>();
  private final BitSet driven = new BitSet();
  private final int[] netOf;
  private int unnamed;

  NetlistBuilder(Section section, DerivedNetwork found) {
    this.section = section;
    this.found = found;
    netlist = found.netlist();
    logic = section.module;
    library = netlist.cells.library;
    inverter = netlist.cells.inverter.type;
    netOf = new int[2 * netlist.end()];
    Arrays.fill(netOf, -1);
  }

  Gates build(Aim goal, Function<Logic, Gates> mapModule, Monitor monitor) {
    int inputs = logic.inputs().size();

    for (Port port : logic.ports()) {
      int net = nets.size();
      int literal = net < inputs ? Literal.of(net + 1) : netlist.outputs[net - inputs];
      nets.add(port.name());
      spelled.add(port.name().text());
      names.putIfAbsent(literal, port.name());
      netOf[literal] = netOf[literal] < 0 ? net : netOf[literal];
    }
    logic.registers().forEach(register -> name(section.literals[register.node()], register.name()));
    nameSignals(monitor);
    driveAll(mapModule);
    Arrivals arrivals = new Arrivals(netlist);
    double delay = arrivals.measure(netlist.order());
    for (int net = inputs; net < logic.ports().size(); net++) {
      int literal = netlist.outputs[net - inputs];
      if (netOf[literal] != net) {
        repeat(
            literal,
            net,
            goal == Aim.DELAY ? delay - arrivals.times[literal] + 1e-9 : Double.POSITIVE_INFINITY);
      }
    }
    for (Section.StorageCell cell : section.storage) {
      gates.add(
          new Gates.Gate(
              InstancePath.ofRegister(cell.register().name()),
              cell.type(),
              cell.pins().stream().map(pin -> pin < 0 ? ~pin : net(netlist.outputs[pin])).toList(),
              net(section.literals[cell.register().node()])));
    }
    return new Gates(logic.name(), logic.ports(), nets, gates, instances);
  }

  /** A net takes the name of a signal of the spec that is proved to compute the same. */
  private void nameSignals(Monitor monitor) {
    List<Logic.Signal> signals =
        logic.signals().stream()
            .filter(
                signal ->
                    section.literals[Literal.node(signal.literal())] >= 0
                        && !spelled.contains(signal.name().text()))
            .toList();
    if (signals.isEmpty()) {
      return;
    }
    int[] literals = found.literals();
    int[][] classes = Equivalence.classes(List.of(section.logic, found.logic()), monitor);
    int[] same = classes[0];
    int[] counterparts = classes[1];
    Map<Integer, Integer> owners = new HashMap<>();
    for (int node = 0; node < literals.length; node++) {
      if ((node <= netlist.inputs || netlist.isGate(node))
          && counterparts[Literal.node(literals[node])] >= 0) {
        int literal = Literal.through(counterparts, literals[node]);
        owners.putIfAbsent(literal, Literal.of(node));
        owners.putIfAbsent(Literal.not(literal), Literal.not(Literal.of(node)));
      }
    }
    for (Logic.Signal signal : signals) {
      Integer owner =
          owners.get(Literal.through(same, Literal.through(section.literals, signal.literal())));
      if (owner != null) {
        name(owner, signal.name());
      } else {
        spelled.add(signal.name().text());
      }
    }
  }

  private void name(int literal, Name name) {
    if (spelled.add(name.text())) {
      names.putIfAbsent(literal, name);
    }
  }

  /** Each instance comes as soon as the gates that do not depend on it are there. */
  private void driveAll(Function<Logic, Gates> mapModule) {
    int[] ranks = section.ranks(netlist);
    int copied = 0;
    int firstInput = section.firstInstanceInput;
    for (int node :
        IntStream.concat(IntStream.rangeClosed(0, netlist.inputs), Arrays.stream(netlist.order()))
            .boxed()
            .sorted(Comparator.comparingInt(node -> ranks[node]))
            .toList()) {
      while (copied < ranks[node]) {
        Logic.Instance instance = logic.instances().get(copied++);
        copy(instance, firstInput, mapModule.apply(instance.module()));
        firstInput += instance.inputs().size();
      }
      int first = Literal.notIf(netlist.isInverted(Literal.of(node)), Literal.of(node));
      for (int literal : new int[] {first, Literal.not(first)}) {
        if (netlist.references[literal] > 0 || (node > 0 && literal == first)) {
          drive(literal, net(literal));
          driven.set(literal);
        }
      }
    }
  }

  /** Puts on a net the gate that computes a literal, unless that is an input. */
  private void drive(int literal, int net) {
    MatchedGate use = netlist.uses[Literal.node(literal)];
    if (Literal.node(literal) == 0) {
      add(library.constant(literal == Literal.TRUE).orElseThrow(), List.of(), net);
    } else if (netlist.isInverted(literal)) {
      add(inverter, List.of(net(Literal.not(literal))), net);
    } else if (use != null) {
      add(use.cell().type, Arrays.stream(use.fanins()).mapToObj(this::net).toList(), net);
    }
  }

  /**
   * Drives an output whose value another port already has, in the cheapest way that takes no more
   * than some time longer: by the same gate again, by a buffer, or by two inverters.
   */
  private void repeat(int literal, int port, double slack) {
    int complement = Literal.not(literal);
    MatchedGate use = netlist.uses[Literal.node(literal)];
    if (Literal.node(literal) == 0 || netlist.isInverted(literal)) {
      drive(literal, port);
      return;
    }
    if (!library.hasTransistors() && nets.get(port).text().equals(nets.get(net(literal)).text())) {
      add(GateType.WIRE, List.of(net(literal)), port);
      return;
    }
    GateType buffer = library.buffer().orElse(null);
    double never = Double.MAX_VALUE / 4;
    double again = use == null ? Double.POSITIVE_INFINITY : use.cell().area;
    double buffered =
        buffer == null
            ? Double.POSITIVE_INFINITY
            : buffer.area() + (buffer.pins().get(0).delay() > slack ? never : 0);
    double inverted =
        inverter.area() * (driven.get(complement) ? 1 : 2)
            + (2 * inverter.pins().get(0).delay() > slack ? never : 0);
    if (again < Math.min(buffered, inverted)) {
      drive(literal, port);
    } else if (buffer != null && buffered <= inverted) {
      add(buffer, List.of(net(literal)), port);
    } else {
      if (!driven.get(complement)) {
        drive(complement, net(complement));
        driven.set(complement);
      }
      add(inverter, List.of(net(complement)), port);
    }
  }

  private void copy(Logic.Instance instance, int firstInput, Gates module) {
    InstancePath path = InstancePath.of(instance.name());
    int inputs = instance.inputs().size();
    List<Integer> outer = new ArrayList<>();
    for (int net = 0; net < module.nets().size(); net++) {
      Name name = module.nets().get(net).within(instance.name());
      if (net < inputs) {
        outer.add(net(netlist.outputs[firstInput + net]));
      } else if (net < module.ports().size()) {
        int literal = section.literals[instance.firstNode() + net - inputs];
        names.putIfAbsent(literal, name);
        outer.add(net(literal));
      } else {
        outer.add(nets.size());
        nets.add(name);
      }
    }
    instances.add(
        new Gates.Instance(
            path, module.name(), module.ports(), outer.subList(0, module.ports().size())));
    module
        .instances()
        .forEach(inner -> instances.add(inner.moved(inner.path().within(path), outer::get)));
    for (Gates.Gate gate : module.gates()) {
      gates.add(
          new Gates.Gate(
              gate.path().within(path),
              gate.type(),
              gate.inputs().stream().map(outer::get).toList(),
              outer.get(gate.output())));
    }
  }

  private void add(GateType type, List<Integer> inputs, int output) {
    gates.add(new Gates.Gate("g" + (gates.size() + 1), type, inputs, output));
  }

  private int net(int literal) {
    if (netOf[literal] < 0) {
      netOf[literal] = nets.size();
      Name own = names.get(literal);
      nets.add(own != null ? own : madeUp(names.get(Literal.not(literal))));
    }
    return netOf[literal];
  }

  /** The complement of {@code x} is {@code x_n}; a net with no such relative is numbered. */
  private Name madeUp(@Nullable Name complement) {
    if (complement != null && spelled.add(complement.text() + "_n")) {
      return new Name(complement.text() + "_n", complement.span());
    }
    do {
      unnamed++;
    } while (!spelled.add("n" + unnamed));
    return Name.of("n" + unnamed);
  }
}
