package dev.maskbook.gates;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Stage;
import dev.maskbook.logic.Covers;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * A netlist of library gates. Nets are numbered, and net {@code i} is port {@code i}; every gate
 * but a storage cell comes after those that drive it.
 *
 * @param ports the inputs, then the outputs
 * @param instances the marked instances, outer ones first
 */
public record Gates(
    String name, List<Port> ports, List<Name> nets, List<Gate> gates, List<Instance> instances) {
  /**
   * One use of a gate type.
   *
   * @param path unique
   * @param inputs a net for each input of the type
   */
  public record Gate(InstancePath path, GateType type, List<Integer> inputs, int output) {
    /** A gate outside all instances. */
    public Gate(String name, GateType type, List<Integer> inputs, int output) {
      this(new InstancePath(List.of(name), false), type, inputs, output);
    }

    public Gate {
      inputs = List.copyOf(inputs);
    }

    /** Such as {@code bit0/g3}. */
    public String name() {
      return path.toString();
    }

    /** The name of the register that a storage cell stands for. */
    public String register() {
      return path.name();
    }
  }

  /** A marked instance: its path, its module, and the net on each of the module's ports. */
  public record Instance(InstancePath path, String module, List<Port> ports, List<Integer> nets) {
    public Instance {
      ports = List.copyOf(ports);
      nets = List.copyOf(nets);
    }

    /** The same instance, seen from a netlist that numbers its nets differently. */
    public Instance moved(InstancePath newPath, IntUnaryOperator newNet) {
      return new Instance(newPath, module, ports, nets.stream().map(newNet::applyAsInt).toList());
    }
  }

  public Gates {
    ports = List.copyOf(ports);
    nets = List.copyOf(nets);
    gates = List.copyOf(gates);
    instances = List.copyOf(instances);
  }

  /** How many of the ports are inputs. */
  public int inputs() {
    return (int) ports.stream().filter(port -> port.direction() == Port.Direction.INPUT).count();
  }

  /** The sum of the gates' areas, in the library's unit. */
  public double area() {
    return gates.stream().mapToDouble(gate -> gate.type().area()).sum();
  }

  /**
   * The longest path from an input or a flip-flop, by the pins' delays without load. Rising and
   * falling edges are followed apart.
   */
  public double delay() {
    return GateTiming.unloaded(this).delay();
  }

  /** The most gates on a path from an input or a flip-flop to an output or a flip-flop. */
  public int depth() {
    int[] depths = new int[nets.size()];
    for (Gate gate : gates) {
      depths[gate.output()] =
          gate.type().isStorage()
              ? 0
              : 1 + gate.inputs().stream().mapToInt(net -> depths[net]).max().orElse(0);
    }
    return Arrays.stream(depths).max().orElse(0);
  }

  /**
   * What the gates compute. Where they have stages it is read from those, and not from the truth
   * tables that the mapper matched.
   */
  public Logic toLogic() {
    LogicBuilder builder = new LogicBuilder(name);
    int[] literals = new int[nets.size()];
    int inputs = inputs();
    for (int net = 0; net < inputs; net++) {
      literals[net] = builder.input(ports.get(net).name());
    }
    for (Gate flipFlop : flipFlops()) {

      literals[flipFlop.output()] = builder.storage(Name.of(flipFlop.register()));
    }
    for (Gate gate : gates.stream().filter(gate -> !gate.type().isStorage()).toList()) {
      if (gate.type().stages().isEmpty()) {
        literals[gate.output()] =
            Covers.add(
                builder,
                gate.type().function(),
                gate.inputs().stream().mapToInt(net -> literals[net]).toArray());
        continue;
      }
      Map<String, Integer> signals =
          new HashMap<>(Map.of(Port.VDD, Literal.TRUE, Port.GND, Literal.FALSE));
      for (int i = 0; i < gate.inputs().size(); i++) {
        signals.put(gate.type().inputs().get(i), literals[gate.inputs().get(i)]);
      }
      for (Stage stage : gate.type().stages()) {
        signals.put(
            stage.output(),
            Literal.not(
                builder.conducts(stage.pullDown(), signal -> requireNonNull(signals.get(signal)))));
      }
      literals[gate.output()] = requireNonNull(signals.get(gate.type().output()));
    }
    for (int net = inputs; net < ports.size(); net++) {
      builder.output(ports.get(net).name(), literals[net]);
    }
    flipFlops()
        .forEach(
            flipFlop ->
                builder.define(
                    literals[flipFlop.output()],
                    StorageBinding.storage(
                        flipFlop.type(),
                        flipFlop.inputs().stream().mapToInt(net -> literals[net]).toArray(),
                        builder)));
    return builder.build();
  }

  /** The storage cells, latches included. */
  public List<Gate> flipFlops() {
    return gates.stream().filter(gate -> gate.type().isStorage()).toList();
  }

  @Override
  public String toString() {
    return name + ": " + Plural.of(gates.size(), "gate") + ", " + depth() + " deep";
  }
}
