package dev.maskbook.gates;

import static java.util.Objects.requireNonNull;

import dev.maskbook.library.FlipFlop;
import dev.maskbook.library.GateType;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes out the gates that a {@link Cover} chose, names their nets, and gives every output a net
 * of its own.
 */
final class Netlister {
  private final Logic logic;
  private final Cover cover;
  private final GateType inverter;
  private final List<Name> nets = new ArrayList<>();
  private final List<Gates.Gate> gates = new ArrayList<>();
  private final List<Gates.Instance> instances = new ArrayList<>();
  private final Map<Integer, Name> names = new HashMap<>();
  private final Set<String> spelled = new HashSet<>();
  private final int[] netOf;
  private int unnamed;

  Netlister(Logic logic, Cover cover, GateType inverter) {
    this.logic = logic;
    this.cover = cover;
    this.inverter = inverter;
    netOf = new int[2 * logic.size()];
    Arrays.fill(netOf, -1);
  }

  Gates build(Function<Logic, Gates> mapModule) {
    int inputs = logic.inputs().size();
    for (Port port : logic.ports()) {
      int net = nets.size();
      int literal = net < inputs ? Literal.of(logic.inputNode(net)) : logic.driver(net - inputs);
      nets.add(port.name());
      spelled.add(port.name().text());
      names.putIfAbsent(literal, port.name());
      netOf[literal] = netOf[literal] < 0 ? net : netOf[literal];
    }
    for (Logic.Register register : logic.registers()) {
      if (spelled.add(register.name().text())) {
        names.putIfAbsent(Literal.of(register.node()), register.name());
      }
    }
    for (Logic.Signal signal : logic.signals()) {
      if (spelled.add(signal.name().text())) {
        names.putIfAbsent(signal.literal(), signal.name());
      }
    }
    int next = 0;
    for (int node = 0; node < logic.size(); node++) {
      if (next < logic.instances().size() && logic.instances().get(next).firstNode() == node) {
        Logic.Instance instance = logic.instances().get(next++);
        copy(instance, mapModule.apply(instance.module()));
      }
      int first = Literal.notIf(cover.isInverted(Literal.of(node)), Literal.of(node));
      drive(first);
      drive(Literal.not(first));
    }
    for (int net = inputs; net < logic.ports().size(); net++) {
      int literal = logic.driver(net - inputs);
      if (netOf[literal] != net) {
        repeat(literal, net);
      }
    }
    GateType flipFlop = FlipFlop.like(inverter);
    for (Logic.Register register : logic.registers()) {
      gates.add(
          new Gates.Gate(
              FlipFlop.gate(register.name().text()),
              flipFlop,
              List.of(net(register.next()), net(Literal.of(logic.inputNode(logic.clock())))),
              net(Literal.of(register.node()))));
    }
    return new Gates(logic.name(), logic.ports(), nets, gates, instances);
  }

  private void drive(int literal) {
    Cover.Choice choice = cover.choice(literal);
    if (choice != null && cover.isUsed(literal)) {
      add(choice.type(), Arrays.stream(choice.inputs()).mapToObj(this::net).toList(), net(literal));
    }
  }

  /**
   * Drives an output whose value another port already has: by a constant's gate again, or else by a
   * buffer.
   */
  private void repeat(int literal, int port) {
    int complement = Literal.not(literal);
    if (Literal.node(literal) == 0) {
      add(requireNonNull(cover.choice(literal)).type(), List.of(), port);
      return;
    }
    if (netOf[complement] < 0) {
      add(inverter, List.of(net(literal)), net(complement));
    }
    add(inverter, List.of(net(complement)), port);
  }

  private void copy(Logic.Instance instance, Gates module) {
    String path = instance.name();
    int inputs = instance.inputs().size();
    List<Integer> outer = new ArrayList<>();
    for (int net = 0; net < module.nets().size(); net++) {
      Name name = module.nets().get(net).within(path);
      if (net < inputs) {
        outer.add(net(instance.inputs().get(net)));
      } else if (net < module.ports().size()) {
        int literal = Literal.of(instance.firstNode() + net - inputs);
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
        .forEach(inner -> instances.add(inner.moved(path + "/" + inner.path(), outer::get)));
    for (Gates.Gate gate : module.gates()) {
      gates.add(
          new Gates.Gate(
              path + "/" + gate.name(),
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
