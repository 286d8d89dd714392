package dev.maskbook.layout.pla;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Expansion;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.gates.mapping.Mapper;
import dev.maskbook.library.Library;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.DiffusionOrder;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The gates beside a PLA's planes: inverters for the input lines, drivers that join the output
 * columns, and flip-flops. They are one small network, mapped like any other.
 */
final class Periphery {
  /** Its transistors, with only the design's ports and the supplies as ports. */
  final Circuit circuit;

  /** The net of each input line. */
  final List<Integer> lines;

  /** The net of each output column. */
  final List<Integer> columns;

  private final Personality personality;
  private final Logic logic;
  private final LogicBuilder builder;
  private final Labels names;

  /** How many of the table's inputs are the design's. */
  private final int external;

  /** The literals are those that have a line, with the table's inputs as nodes. */
  Periphery(
      Personality personality,
      List<Integer> literals,
      List<Pla.Column> sums,
      Library library,
      Technology technology,
      Monitor monitor) {
    this.personality = personality;
    logic = personality.logic();
    builder = new LogicBuilder(logic.name());
    names = Labels.besides(logic.ports());
    external = personality.table().inputs().size() - personality.registers().size();
    List<Integer> driven = literals.stream().filter(literal -> !isPort(literal)).toList();
    Circuit mapped =
        Expansion.of(
            Mapper.of(network(driven, sums), library, Mapper.Options.DEFAULT, monitor),
            technology,
            stage -> DiffusionOrder.of(stage, new DiffusionOrder.Options(false), monitor).stage());

    // The mapped ports are the inputs, the columns, the outputs, the driven lines and the supplies.
    int inputs = logic.inputs().size();
    int firstOutput = inputs + sums.size();
    int firstLine = firstOutput + logic.outputs().size();
    int firstSupply = firstLine + driven.size();
    int[] order =
        Stream.of(
                IntStream.range(0, inputs),
                IntStream.range(firstOutput, firstLine),
                IntStream.range(firstSupply, mapped.ports().size()),
                IntStream.range(inputs, firstOutput),
                IntStream.range(firstLine, firstSupply),
                IntStream.range(mapped.ports().size(), mapped.nets().size()))
            .flatMapToInt(range -> range)
            .toArray();
    int[] moved = new int[order.length];
    IntStream.range(0, order.length).forEach(net -> moved[order[net]] = net);
    List<Port> ports = new ArrayList<>(logic.ports());
    ports.addAll(mapped.ports().subList(firstSupply, mapped.ports().size()));
    List<Name> nets = Arrays.stream(order).mapToObj(mapped.nets()::get).toList();
    List<Transistor> devices =
        mapped.transistors().stream().map(device -> device.renumbered(net -> moved[net])).toList();
    circuit = new Circuit(logic.name(), ports, nets, devices, List.of(), mapped.storage());
    columns = IntStream.range(inputs, firstOutput).mapToObj(net -> moved[net]).toList();
    lines =
        literals.stream()
            .map(
                line -> isPort(line) ? Literal.node(line) : moved[firstLine + driven.indexOf(line)])
            .toList();
  }

  /** An input drives its true line itself. */
  private boolean isPort(int literal) {
    return !Literal.isComplemented(literal) && Literal.node(literal) < external;
  }

  private Logic network(List<Integer> driven, List<Pla.Column> sums) {
    Table table = personality.table();
    int[] inputs = logic.inputs().stream().mapToInt(port -> builder.input(port.name())).toArray();
    List<List<Integer>> parts =
        Stream.<List<Integer>>generate(ArrayList::new).limit(table.outputs().size()).toList();
    for (Pla.Column column : sums) {
      List<Integer> part = parts.get(column.output());
      part.add(builder.input(fresh(table.outputs().get(column.output()), "_sum" + part.size())));
    }
    table.cover().cubes().stream()
        .filter(cube -> cube.literals().length == 0)
        .flatMapToInt(cube -> Arrays.stream(cube.outputs()))
        .forEach(output -> parts.get(output).add(Literal.TRUE));
    int outputs = logic.outputs().size();
    for (int i = 0; i < outputs; i++) {
      builder.output(logic.outputs().get(i).name(), builder.any(parts.get(i)));
    }
    int[] values = Arrays.copyOf(inputs, table.inputs().size());
    for (int i = 0; i < personality.registers().size(); i++) {
      Personality.Feedback register = personality.registers().get(i);
      builder.clockedBy(inputs[logic.clock()]);
      values[external + i] = builder.register(register.name());
      int next = builder.any(parts.get(outputs + i));
      if (register.resetValue().isPresent()) {
        int reset = inputs[logic.reset()];
        next =
            register.resetValue().get()
                ? builder.or(next, reset)
                : builder.and(next, Literal.not(reset));
      }
      builder.next(values[external + i], next);
    }
    for (int literal : driven) {
      Name input = table.inputs().get(Literal.node(literal));
      String suffix = Literal.isComplemented(literal) ? "_n" : "_line";
      builder.output(fresh(input, suffix), Literal.through(values, literal));
    }
    return builder.build();
  }

  private Name fresh(Name of, String suffix) {
    return new Name(names.fresh(of.text() + suffix), of.span());
  }
}
