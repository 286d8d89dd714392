package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Port;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** A two-level function with the names of its ports: what a PLA file holds. */
public record Table(String name, List<Name> inputs, List<Name> outputs, Specification function) {

  public Table {
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
    if (inputs.size() != function.on().inputs() || outputs.size() != function.on().outputs()) {
      throw new InputException(name + " needs one name for each of its inputs and outputs.");
    }
  }

  /**
   * Collapses a network without registers.
   *
   * @throws InputException if it is too large for two levels
   */
  public static Table of(Logic logic, Monitor monitor) {
    return new Table(
        logic.name(),
        logic.inputs().stream().map(Port::name).toList(),
        logic.outputs().stream().map(Port::name).toList(),
        Specification.of(Collapse.of(logic, monitor)));
  }

  /** The ON-set. */
  public Cover cover() {
    return function.on();
  }

  /** The same ports with another function. */
  Table with(Specification other) {
    return new Table(name, inputs, outputs, other);
  }

  /** This table, free wherever a network's outputs are 1. Ports correspond by name. */
  public Table freed(Logic dontCares, Monitor monitor) {
    LogicBuilder builder = new LogicBuilder(name);
    int[] wires = inputs.stream().mapToInt(builder::input).toArray();
    ToIntFunction<Port> wire = port -> wires[position(port.name(), inputs, "an input")];
    int[] results = builder.apply(dontCares, dontCares.inputs().stream().mapToInt(wire).toArray());
    int[] free = new int[outputs.size()];
    for (int i = 0; i < results.length; i++) {
      free[position(dontCares.outputs().get(i).name(), outputs, "an output")] = results[i];
    }
    IntStream.range(0, free.length).forEach(i -> builder.output(outputs.get(i), free[i]));
    return with(function.freed(of(builder.build(), monitor).cover(), monitor));
  }

  private int position(Name port, List<Name> ports, String kind) {
    int position = ports.stream().map(Name::text).toList().indexOf(port.text());
    if (position < 0) {
      throw new InputException(
          port.span(),
          "The don't-cares speak of '" + port + "', which is not " + kind + " of " + name + ".");
    }
    return position;
  }

  /** The table of a minimised cover, in which every don't-care has been decided. */
  public Table minimised(Minimiser.Options options, Monitor monitor) {
    try {
      return with(Specification.of(Minimiser.of(function, options, monitor).cover()));
    } catch (InputException tooLarge) {
      // The minimiser knows no names, and its limits hold for the whole table.
      throw new InputException(outputs.get(0).span(), tooLarge.diagnostic().message());
    }
  }

  /** The network whose outputs are 1 exactly on the ON-set. */
  public Logic toLogic(Monitor monitor) {
    return Personality.of(this, List.of(), monitor).logic();
  }

  @Override
  public String toString() {
    String ports = Plural.of(inputs.size(), "input") + ", " + Plural.of(outputs.size(), "output");
    return name + ": " + ports + ", " + Plural.of(cover().terms(), "term");
  }
}
