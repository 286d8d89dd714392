package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The registers of a network that is being built, with the clock and reset that they may share. */
final class Registers {
  private static final int NONE = -1;

  private final LogicBuilder builder;
  private final Map<Integer, Name> declared = new LinkedHashMap<>();
  private final Map<Integer, Storage<Integer>> defined = new HashMap<>();
  private final Map<Integer, Boolean> resetValues = new HashMap<>();
  private final Set<String> names = new HashSet<>();

  /** The literals of the inputs that were added here, in the order that they are to have. */
  private final List<Integer> added = new ArrayList<>();

  private int clock = NONE;
  private int reset = NONE;

  Registers(LogicBuilder builder) {
    this.builder = builder;
  }

  int add(Name name) {
    int literal = builder.free();
    declared.put(literal, new Name(unused(name.text(), text -> !names.add(text)), name.span()));
    return literal;
  }

  int add(Name name, @Nullable Boolean resetValue) {
    clock();
    int literal = add(name);
    if (resetValue != null) {
      resetValues.put(literal, resetValue);
    }
    return literal;
  }

  void next(int literal, int next) {
    Boolean value = resetValues.get(literal);
    int taken =
        value == null
            ? next
            : value ? builder.or(next, reset()) : builder.and(next, Literal.not(reset()));
    define(literal, Storage.flipFlop(clock(), taken, Literal.FALSE, Literal.TRUE));
  }

  void define(int literal, Storage<Integer> storage) {
    Name name = declared.get(literal);
    if (name == null || defined.put(literal, storage) != null) {
      throw new IllegalArgumentException(
          "Each register takes one next value, and nothing else takes any.");
    }
    if (storage.trigger() == Storage.Trigger.EDGE
        && storage.data().equals(storage.clock())
        && Literal.node(storage.clock()) != 0) {
      throw new InputException(
          name.span(), "The register '" + name + "' cannot store its own clock.");
    }
  }

  void clockedBy(int literal) {
    if (literal != clock && (clock != NONE || !builder.isInput(literal))) {
      throw new InputException(
          "All registers must be on one clock, which comes straight from an input.");
    }
    clock = literal;
  }

  int reset() {
    if (reset == NONE) {
      reset = builder.input(Name.of(unused("reset", builder::hasPort)));
      added.add(reset);
    }
    return reset;
  }

  /** A module's connections, with ours for a clock and a reset that they leave out. */
  int[] connect(Logic module, int[] given) {
    int[] all = Arrays.copyOf(given, Math.max(given.length, module.inputs().size()));
    for (int input = given.length; input < all.length; input++) {
      if (input != module.clock() && input != module.reset()) {
        throw new IllegalArgumentException(
            "The input "
                + module.inputs().get(input).name()
                + " of "
                + module.name()
                + " is not connected.");
      }
      all[input] = input == module.clock() ? clock() : reset();
    }
    if (module.state.clock() >= 0) {
      clockedBy(all[module.state.clock()]);
    }
    return all;
  }

  /** Takes over the clock and the reset of a network whose inputs have been copied. */
  void adopt(Logic model, int[] inputs) {
    clock = model.state.clock() < 0 ? NONE : inputs[model.state.clock()];
    reset = model.reset() < 0 ? NONE : inputs[model.reset()];
  }

  /** Gives the copies of a network's registers what they read. */
  void copyNext(Logic model, int[] copies) {
    model
        .registers()
        .forEach(
            register ->
                define(
                    copies[register.node()],
                    register.storage().map(literal -> Literal.through(copies, literal))));
  }

  /** Sorts the inputs: the spec's own, then the clock, then the reset. */
  int rank(int input) {
    return added.indexOf(input);
  }

  Logic.State state(int[] inputNodes) {
    List<Logic.Register> registers = new ArrayList<>();
    declared.forEach(
        (literal, name) -> {
          Storage<Integer> storage = defined.get(literal);
          if (storage == null) {
            throw new IllegalStateException("The register " + name + " has no next value.");
          }
          registers.add(new Logic.Register(name, Literal.node(literal), storage));
        });
    List<Integer> inputs = Arrays.stream(inputNodes).mapToObj(Literal::of).toList();
    return new Logic.State(List.copyOf(registers), inputs.indexOf(clock), inputs.indexOf(reset));
  }

  int clock() {
    if (clock == NONE) {
      clock = builder.input(Name.of(unused("clk", builder::hasPort)));
      added.add(0, clock);
    }
    return clock;
  }

  private static String unused(String name, Predicate<String> isTaken) {
    String candidate = name;
    for (int number = 2; isTaken.test(candidate); number++) {
      candidate = name + "_" + number;
    }
    return candidate;
  }
}
