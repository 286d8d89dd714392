package dev.maskbook.logic.twolevel;

import dev.maskbook.logic.Factoring;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A network as one table with registers beside it, which is what a PLA is built from.
 *
 * @param logic the network, which is 1 exactly on the table's ON-set
 * @param table its inputs are the network's first inputs and then the registers' values; its
 *     outputs are the network's and then the registers' next values
 */
public record Personality(Logic logic, Table table, List<Feedback> registers) {
  /** A register, and the value that the reset gives it, if the reset is kept out of the table. */
  public record Feedback(Name name, Optional<Boolean> resetValue) {}

  public Personality {
    registers = List.copyOf(registers);
  }

  /** A table whose last inputs and outputs are the present and next values of some registers. */
  public static Personality of(Table table, List<Feedback> registers, Monitor monitor) {
    return of(table, registers, Factoring.Sums.FACTORED, monitor);
  }

  public static Personality of(
      Table table, List<Feedback> registers, Factoring.Sums form, Monitor monitor) {
    LogicBuilder builder = new LogicBuilder(table.name(), form);
    int inputs = table.inputs().size() - registers.size();
    int outputs = table.outputs().size() - registers.size();
    int[] columns = new int[table.inputs().size()];
    for (int i = 0; i < inputs; i++) {
      columns[i] = builder.input(table.inputs().get(i));
    }
    for (int i = 0; i < registers.size(); i++) {
      Feedback register = registers.get(i);
      columns[inputs + i] =
          register.resetValue().isPresent()
              ? builder.register(register.name(), register.resetValue().get())
              : builder.register(register.name());
    }
    int[] sums = table.cover().addTo(builder, columns, monitor);
    for (int i = 0; i < outputs; i++) {
      builder.output(table.outputs().get(i), sums[i]);
    }
    for (int i = 0; i < registers.size(); i++) {
      builder.next(columns[inputs + i], sums[outputs + i]);
    }
    return new Personality(builder.build(), table, registers);
  }

  /**
   * Collapses any network. A reset that sets a register to a constant stays out of the table, where
   * it would add a literal to most terms.
   *
   * @throws InputException if the network is too large for two levels
   */
  public static Personality of(Logic logic, Monitor monitor) {
    logic.requireOneClock("A two-level table");
    Logic core = logic.core();
    LogicBuilder builder = new LogicBuilder(logic.name());
    int[] wires = core.inputs().stream().mapToInt(port -> builder.input(port.name())).toArray();
    int[] results = builder.apply(core, wires);
    int[] held = withReset(logic, core, wires, Literal.TRUE, builder);
    int[] running = withReset(logic, core, wires, Literal.FALSE, builder);
    List<Feedback> registers = new ArrayList<>();
    for (int i = 0; i < results.length; i++) {
      boolean isNext = i >= logic.outputs().size();
      boolean resets = isNext && logic.reset() >= 0 && Literal.node(held[i]) == 0;
      builder.output(core.outputs().get(i).name(), resets ? running[i] : results[i]);
      if (isNext) {
        registers.add(
            new Feedback(
                core.inputs().get(logic.inputs().size() + registers.size()).name(),
                resets ? Optional.of(held[i] == Literal.TRUE) : Optional.empty()));
      }
    }
    return new Personality(logic, Table.of(builder.build(), monitor), registers);
  }

  private static int[] withReset(
      Logic logic, Logic core, int[] wires, int value, LogicBuilder builder) {
    int[] tied = wires.clone();
    if (logic.reset() >= 0) {
      tied[logic.reset()] = value;
    }
    return builder.apply(core, tied);
  }

  /** The same with a minimised cover. Where that decides don't-cares, the network follows it. */
  public Personality minimised(Minimiser.Options options, Monitor monitor) {
    Table small = table.minimised(options, monitor);
    return table.function().isComplete()
        ? new Personality(logic, small, registers)
        : of(small, registers, monitor);
  }

  @Override
  public String toString() {
    return table.toString();
  }
}
