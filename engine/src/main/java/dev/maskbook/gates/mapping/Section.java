package dev.maskbook.gates.mapping;

import dev.maskbook.gates.StorageBinding;
import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Networks;
import dev.maskbook.run.IntList;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The gates that one module has of its own, as a flat network without registers. Its inputs are the
 * module's, then the registers' values, then the outputs of the marked instances. Its outputs are
 * the module's, then what the pins of the storage cells need, then the inputs of the instances.
 */
final class Section {
  /**
   * The cell of a register.
   *
   * @param pins for each, the output of the section that it reads, or the complement of the
   *     position of the module's input that it is wired to
   */
  record StorageCell(Logic.Register register, GateType type, List<Integer> pins) {}

  final List<StorageCell> storage = new ArrayList<>();

  /** The first output that an instance reads. */
  final int firstInstanceInput;

  final Logic module;
  final Logic logic;

  /** For each of the module's nodes, its literal here, or -1 if it is dead. */
  final int[] literals;

  /** By input node: how many instances come before it. */
  private final IntList inputRanks = new IntList();

  /** By output: how many instances it may depend on. */
  private final IntList outputRanks = new IntList();

  Section(Logic module, Library library) {
    this.module = module;
    LogicBuilder builder = new LogicBuilder(module.name());
    literals = new int[module.size()];
    Arrays.fill(literals, 1, literals.length, -1);
    inputRanks.add(0);
    IntStream.range(0, module.inputs().size())
        .forEach(input -> input(builder, module.inputNode(input), 0));
    module.registers().forEach(register -> input(builder, register.node(), 0));
    int count = module.instances().size();
    for (int i = 0; i < count; i++) {
      Logic.Instance instance = module.instances().get(i);
      for (int output = 0; output < instance.module().outputs().size(); output++) {
        input(builder, instance.firstNode() + output, i + 1);
      }
    }
    Networks.through(module, literals, builder::and);
    IntStream.range(0, module.outputs().size())
        .forEach(output -> output(builder, module.driver(output), count));
    bindRegisters(builder, library);
    firstInstanceInput = outputRanks.size();
    for (int i = 0; i < count; i++) {
      for (int input : module.instances().get(i).inputs()) {
        output(builder, input, i);
      }
    }
    logic = builder.build();
  }

  private void bindRegisters(LogicBuilder builder, Library library) {
    Map<Integer, Integer> controls = new HashMap<>();
    IntStream.range(0, module.inputs().size())
        .forEach(input -> controls.put(literals[module.inputNode(input)], ~input));
    IntUnaryOperator output =
        literal -> {
          builder.output(Name.of("o" + outputRanks.size()), literal);
          outputRanks.add(module.instances().size());
          return outputRanks.size() - 1;
        };
    Map<List<Object>, StorageBinding> bindings = new HashMap<>();
    for (Logic.Register register : module.registers()) {
      Storage<Integer> wanted = register.normalised(builder, literals);
      boolean isClockMade = module.isAnd(Literal.node(register.storage().clock()));
      StorageBinding binding =
          bindings.computeIfAbsent(
              List.of(
                  wanted.kind(Literal.FALSE), Literal.isComplemented(wanted.clock()), isClockMade),
              kind -> StorageBinding.best(library, register.name(), wanted, isClockMade));
      List<Integer> pins = new ArrayList<>();
      for (int pin = 0; pin < binding.pins().size(); pin++) {
        int literal = binding.literal(pin, wanted);
        pins.add(
            Literal.node(binding.pins().get(pin)) == StorageBinding.DATA
                ? output.applyAsInt(literal)
                : controls.computeIfAbsent(literal, output::applyAsInt));
      }
      storage.add(new StorageCell(register, binding.cell(), pins));
    }
  }

  /**
   * The module with another network in the place of this section, and other modules in its
   * instances. That network must {@link #keepsOrder keep the order} of the instances.
   */
  Logic moduleWith(Logic version, UnaryOperator<Logic> inner) {
    LogicBuilder builder = new LogicBuilder(module.name());
    int[] inputs = module.inputs().stream().mapToInt(port -> builder.input(port.name())).toArray();

    int[] registers =
        module.registers().stream().mapToInt(own -> builder.storage(own.name())).toArray();
    int[] copies =
        Networks.withInputs(
            version, IntStream.concat(Arrays.stream(inputs), Arrays.stream(registers)).toArray());
    int nextInput = inputs.length + registers.length;
    int nextOutput = firstInstanceInput;
    for (Logic.Instance instance : module.instances()) {
      int[] wires = new int[instance.inputs().size()];
      for (int i = 0; i < wires.length; i++) {
        wires[i] = copied(version, version.driver(nextOutput++), copies, builder);
      }
      for (int result : builder.instance(instance.name(), inner.apply(instance.module()), wires)) {
        copies[version.inputNode(nextInput++)] = result;
      }
    }
    int[] results = Networks.outputs(version, Networks.through(version, copies, builder::and));
    for (int i = 0; i < module.outputs().size(); i++) {
      builder.output(module.outputs().get(i).name(), results[i]);
    }
    for (int i = 0; i < registers.length; i++) {
      int[] pins =
          storage.get(i).pins().stream()
              .mapToInt(pin -> pin < 0 ? inputs[~pin] : results[pin])
              .toArray();
      builder.define(registers[i], StorageBinding.storage(storage.get(i).type(), pins, builder));
    }
    return builder.build();
  }

  /** Copies the nodes that a literal depends on, as far as a table does not have them yet. */
  private static int copied(Logic version, int literal, int[] copies, LogicBuilder builder) {
    IntList open = new IntList();
    open.add(Literal.node(literal));
    while (!open.isEmpty()) {
      int node = open.get(open.size() - 1);
      if (copies[node] >= 0) {
        open.removeLast();
      } else if (copies[Literal.node(version.left(node))] < 0) {
        open.add(Literal.node(version.left(node)));
      } else if (copies[Literal.node(version.right(node))] < 0) {
        open.add(Literal.node(version.right(node)));
      } else {
        copies[node] =
            builder.and(
                Literal.through(copies, version.left(node)),
                Literal.through(copies, version.right(node)));
      }
    }
    return Literal.through(copies, literal);
  }

  /** By node: how many instances must come before it. */
  int[] ranks(MappedNetwork netlist) {
    int[] ranks = Arrays.copyOf(inputRanks.toArray(), netlist.end());
    for (int node : netlist.order()) {
      ranks[node] =
          Arrays.stream(netlist.use(node).fanins())
              .map(fanin -> ranks[Literal.node(fanin)])
              .max()
              .orElse(0);
    }
    return ranks;
  }

  /** Whether no instance's input reads, however idly, that instance or a later one. */
  boolean keepsOrder(MappedNetwork netlist) {
    int[] ranks = ranks(netlist);
    return IntStream.range(0, netlist.outputs.length)
        .allMatch(i -> ranks[Literal.node(netlist.outputs[i])] <= outputRanks.get(i));
  }

  private void input(LogicBuilder builder, int node, int rank) {
    literals[node] = builder.input(Name.of("i" + inputRanks.size()));
    inputRanks.add(rank);
  }

  private void output(LogicBuilder builder, int literal, int rank) {
    builder.output(Name.of("o" + outputRanks.size()), Literal.through(literals, literal));
    outputRanks.add(rank);
  }
}
