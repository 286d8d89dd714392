package dev.maskbook.logic.states;

import dev.maskbook.logic.twolevel.Cover;
import dev.maskbook.logic.twolevel.Cube;
import dev.maskbook.logic.twolevel.Specification;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A Mealy machine whose states have names but no codes yet. Whatever no transition speaks of is a
 * don't-care.
 *
 * @param reset the position of the state that the reset leads to
 */
public record StateMachine(
    String name,
    List<Name> inputs,
    List<Name> outputs,
    List<Name> states,
    int reset,
    List<Transition> transitions) {
  /** As a present state, every state; as a next state, a don't-care. */
  public static final int ANY = -1;

  static final Limit STATES = new Limit("State machines", 4096, "states");

  /**
   * One row of the table.
   *
   * @param inputs {@code 0}, {@code 1} or {@code -} for each input, and likewise {@code outputs}
   * @param from a state's position or {@link #ANY}, and likewise {@code to}
   */
  public record Transition(String inputs, int from, int to, String outputs, @Nullable Span span) {}

  public StateMachine {
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
    states = List.copyOf(states);
    transitions = List.copyOf(transitions);
    if (states.size() > STATES.most()) {
      throw STATES.passed(states.get(STATES.asInt()).span());
    }
    if (reset < 0 || reset >= states.size()) {
      throw new InputException(name + " must have a state, and reset to one of its states.");
    }
    for (Transition row : transitions) {
      if (row.inputs().length() != inputs.size()
          || row.outputs().length() != outputs.size()
          || !(row.inputs() + row.outputs()).chars().allMatch(c -> "01-".indexOf(c) >= 0)
          || Math.min(row.from(), row.to()) < ANY
          || Math.max(row.from(), row.to()) >= states.size()) {
        throw new InputException(
            row.span(),
            "A transition does not fit the inputs, states and outputs of " + name + ".");
      }
    }
  }

  /**
   * The function from the inputs and the state's code to the outputs and the next state's code.
   *
   * @param codes a distinct string of 0s and 1s for each state, all of one length
   */
  Specification function(List<String> codes) {
    return Specification.between(cover(codes, '1'), cover(codes, '0'));
  }

  /** Refuses a machine in which two rows apply at once and disagree. */
  public void requireDeterministic(Monitor monitor) {
    Specification.Clash clash = function(Encoding.binary(this)).clash(monitor).orElse(null);
    if (clash == null) {
      return;
    }
    int earlier = Math.min(clash.on(), clash.off());
    Transition first = transitions.get(earlier);
    Transition second = transitions.get(Math.max(clash.on(), clash.off()));
    int state = Math.max(first.from(), second.from());
    int output = clash.shared().outputs()[0];
    throw new InputException(
        second.span(),
        "This row and %s both apply in %s%s, but disagree on the %s."
            .formatted(
                first.span() == null
                    ? "row " + (earlier + 1)
                    : "the one on line " + first.span().line(),
                state == ANY ? "every state" : "state " + states.get(state),
                inputs.isEmpty()
                    ? ""
                    : " for the inputs " + clash.shared().product().substring(0, inputs.size()),
                output < outputs.size() ? "output " + outputs.get(output) : "next state"));
  }

  private Cover cover(List<String> codes, char mark) {
    String any = "-".repeat(codes.get(0).length());
    IntFunction<String> code = state -> state == ANY ? any : codes.get(state);
    List<Cube> cubes = new ArrayList<>();
    for (Transition row : transitions) {
      String next = row.outputs() + code.apply(row.to());
      cubes.add(Cube.where(row.inputs() + code.apply(row.from()), next, mark));
    }
    return new Cover(inputs.size() + any.length(), outputs.size() + any.length(), cubes);
  }

  @Override
  public String toString() {
    return "%s: %s, %s"
        .formatted(
            name, Plural.of(states.size(), "state"), Plural.of(transitions.size(), "transition"));
  }
}
