package dev.maskbook.gates;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Stage;
import dev.maskbook.logic.Covers;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.DependencyOrder;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
   * One use of a gate type. A cell with several outputs is a gate for each, one after the other and
   * with one path and the same inputs; all but the first are {@link GateType#isFurtherOutput
   * further outputs}.
   *
   * @param path unique to the cell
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

    /** The same gate in a netlist that numbers its nets differently. */
    public Gate moved(IntUnaryOperator newNet) {
      return new Gate(
          path, type, inputs.stream().map(newNet::applyAsInt).toList(), newNet.applyAsInt(output));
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
    for (int i = 0; i < gates.size(); i++) {
      Gate gate = gates.get(i);
      Gate before = gates.get(Math.max(0, i - 1));
      if (gate.type.isFurtherOutput()
          && !(i > 0
              && gate.path.equals(before.path)
              && gate.inputs.equals(before.inputs)
              && gate.type.name().equals(before.type.name()))) {
        throw new IllegalArgumentException(
            "The outputs of the cell " + gate.path + " have come apart.");
      }
    }
  }

  /**
   * This netlist with other gates, which may come in any order, and with more nets. Gates and nets
   * that no port, register or instance needs are left out, and the rest are numbered afresh.
   */
  public Gates edited(List<Name> allNets, List<Gate> allGates) {
    Map<Integer, Gate> drivers = new HashMap<>();
    Map<InstancePath, List<Gate>> cells = new HashMap<>();
    for (Gate gate : allGates) {
      if (!gate.type.isStorage()) {
        drivers.put(gate.output, gate);
      }
      List<Gate> cell = cells.computeIfAbsent(gate.path, path -> new ArrayList<>());
      cell.add(gate.type.isFurtherOutput() ? cell.size() : 0, gate);
    }
    BitSet live = new BitSet();
    live.set(0, ports.size());
    instances.forEach(instance -> instance.nets.forEach(live::set));
    List<Gate> kept =
        DependencyOrder.of(
                allGates.stream()
                    .filter(gate -> gate.type.isStorage() || live.get(gate.output))
                    .toList(),
                gate ->
                    gate.inputs.stream().filter(drivers::containsKey).map(drivers::get).iterator())
            .stream()
            .map(Gate::path)
            .distinct()
            .flatMap(path -> requireNonNull(cells.get(path)).stream())
            .toList();
    kept.forEach(gate -> live.set(gate.output));
    int[] old = live.stream().toArray();
    IntUnaryOperator number = net -> Arrays.binarySearch(old, net);
    return new Gates(
        name,
        ports,
        Arrays.stream(old).mapToObj(allNets::get).toList(),
        kept.stream().map(gate -> gate.moved(number)).toList(),
        instances.stream().map(instance -> instance.moved(instance.path, number)).toList());
  }

  /** The gates that one cell is: that at a position, and the further outputs that follow it. */
  public List<Gate> cell(int first) {
    int end = first + 1;
    while (end < gates.size() && gates.get(end).type.isFurtherOutput()) {
      end++;
    }
    return gates.subList(first, end);
  }

  /** The number of cells, in which one with several outputs counts once. */
  public int cells() {
    return (int) gates.stream().filter(gate -> !gate.type.isFurtherOutput()).count();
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
    return name + ": " + Plural.of(cells(), "gate") + ", " + depth() + " deep";
  }
}
