package dev.maskbook.gates;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.Networks;
import dev.maskbook.run.IntList;
import dev.maskbook.source.Name;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The gates that one module has of its own, as a flat network without registers. Its inputs are the
 * module's, then the registers' values, then the outputs of the marked instances. Its outputs are
 * the module's, then the registers' next values, then the inputs of the instances.
 */
final class Section {
  final Logic module;
  final Logic logic;

  /** For each of the module's nodes, its literal here, or -1 if it is dead. */
  final int[] literals;

  /** By input node: how many instances come before it. */
  private final IntList inputRanks = new IntList();

  /** By output: how many instances it may depend on. */
  private final IntList outputRanks = new IntList();

  Section(Logic module) {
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
    for (int node : Networks.liveAnds(module)) {
      literals[node] =
          builder.and(
              Literal.through(literals, module.left(node)),
              Literal.through(literals, module.right(node)));
    }
    IntStream.range(0, module.outputs().size())
        .forEach(output -> output(builder, module.driver(output), count));
    module.registers().forEach(register -> output(builder, register.next(), count));
    for (int i = 0; i < count; i++) {
      for (int input : module.instances().get(i).inputs()) {
        output(builder, input, i);
      }
    }
    logic = builder.build();
  }

  /** By node: how many instances must come before it. */
  int[] ranks(Netlist netlist) {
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
  boolean keepsOrder(Netlist netlist) {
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
