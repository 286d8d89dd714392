package dev.maskbook.logic.states;

import dev.maskbook.logic.Logic;
import dev.maskbook.logic.twolevel.Minimiser;
import dev.maskbook.logic.twolevel.Personality;
import dev.maskbook.logic.twolevel.Table;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A machine with codes for its states, and the minimised logic that follows from them.
 *
 * @param codes each state's value of the registers {@code state[i]}, the highest first
 * @param rows the machine's rows with the codes filled in
 * @param personality the minimised cover, and the network with its {@code clk} and {@code reset}
 */
public record StateAssignment(
    StateMachine machine, List<String> codes, Table rows, Personality personality) {
  private static final String REGISTER = "state";

  public StateAssignment {
    codes = List.copyOf(codes);
  }

  public static StateAssignment of(
      StateMachine machine, Encoding encoding, long seed, Monitor monitor) {
    machine.requireDeterministic(monitor);
    List<String> codes =
        encoding == Encoding.ONE_HOT ? Encoding.oneHot(machine) : Encoding.binary(machine);
    StateAssignment plain = with(machine, codes, seed, monitor);
    if (encoding != Encoding.SEARCH || machine.states().size() < 2) {
      return plain;
    }
    StateAssignment found = with(machine, CodeSearch.of(machine, seed, monitor), seed, monitor);
    return found.terms() < plain.terms() ? found : plain;
  }

  /** The number of product terms. */
  int terms() {
    return personality.table().cover().terms();
  }

  /** The machine as a network: its inputs, then {@code clk} and {@code reset}, and its outputs. */
  public Logic logic() {
    return personality.logic();
  }

  private static StateAssignment with(
      StateMachine machine, List<String> codes, long seed, Monitor monitor) {
    String start = codes.get(machine.reset());
    String bus = busName(machine);
    List<Name> inputs = new ArrayList<>(machine.inputs());
    List<Name> outputs = new ArrayList<>(machine.outputs());
    List<Personality.Feedback> registers = new ArrayList<>();
    for (int i = 0; i < start.length(); i++) {
      Name bit = Name.of(bus + "[" + (start.length() - 1 - i) + "]");
      inputs.add(bit);
      outputs.add(Name.of("next_" + bit));
      registers.add(new Personality.Feedback(bit, Optional.of(start.charAt(i) == '1')));
    }
    Table rows = new Table(machine.name(), inputs, outputs, machine.function(codes));
    Table small = rows.minimised(Minimiser.Options.DEFAULT.withSeed(seed), monitor);
    return new StateAssignment(machine, codes, rows, Personality.of(small, registers, monitor));
  }

  private static String busName(StateMachine machine) {
    Set<String> buses = new HashSet<>();
    Stream.concat(machine.inputs().stream(), machine.outputs().stream())
        .forEach(port -> buses.add(port.text().split("\\[", -1)[0]));
    return Stream.iterate(REGISTER, name -> name + "_")
        .dropWhile(buses::contains)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return "%s, %s, %s"
        .formatted(machine, Plural.of(codes.get(0).length(), "bit"), Plural.of(terms(), "term"));
  }
}
