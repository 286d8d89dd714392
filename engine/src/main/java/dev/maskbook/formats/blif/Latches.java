package dev.maskbook.formats.blif;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Notes;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The latches of one model and of its subcircuits. They may close loops, so their inputs are
 * connected last.
 */
final class Latches {
  private final LogicBuilder builder;
  private final Definitions signals;
  private final List<Name> clocks = new ArrayList<>();
  private final List<Runnable> connections = new ArrayList<>();

  /** The outputs of the latches, which are made once the clock is known. */
  private final Map<String, Integer> registers = new HashMap<>();

  private final IdentityHashMap<Logic, Logic> cores = new IdentityHashMap<>();
  private int flipFlops;
  private boolean needsReset;

  Latches(LogicBuilder builder, Definitions signals) {
    this.builder = builder;
    this.signals = signals;
  }

  void add(Latch latch) {
    if (latch.clock() != null) {
      clocks.add(latch.clock());
    }
    needsReset |= latch.initial() != null;
    count(1, latch.output().span());
    signals.mention(latch.input());
    signals.define(
        List.of(latch.output()),
        List.of(),
        none -> new int[] {register(latch.output(), latch.initial())});
    connections.add(
        () -> builder.next(signals.literal(latch.output()), signals.literal(latch.input())));
  }

  /**
   * Copies a subcircuit output by output, since one of them may come back as its input.
   *
   * @param registerName what a register of the subcircuit is called in the model
   */
  void dissolve(Subcircuit use, UnaryOperator<Name> registerName) {
    Logic module = use.module();
    Logic core = cores.computeIfAbsent(module, Logic::core);
    Map<Integer, Name> inputs = use.inputs();
    List<Name> state =
        core.inputs().stream()
            .skip(module.inputs().size())
            .map(port -> registerName.apply(port.name()))
            .toList();
    count(state.size(), use.place());
    if (inputs.containsKey(module.clock())) {
      clocks.add(inputs.get(module.clock()));
    }
    needsReset |= module.reset() >= 0 && !inputs.containsKey(module.reset());
    int outputs = use.outputs().size();
    for (int i = 0; i < outputs; i++) {
      int output = i;
      Set<Integer> read = new TreeSet<>(core.support(output));
      signals.define(
          use.outputs().subList(i, i + 1),
          read.stream().filter(inputs::containsKey).map(inputs::get).toList(),
          known -> new int[] {copy(use, state, read::contains)[output]});
    }
    if (!state.isEmpty()) {
      inputs.values().forEach(signals::mention);
      connections.add(
          () -> {
            int[] results = copy(use, state, input -> true);
            for (int i = 0; i < state.size(); i++) {
              builder.next(register(state.get(i), null), results[outputs + i]);
            }
          });
    }
  }

  /** The outputs and next values of a subcircuit, with 0 for each input that is not read. */
  private int[] copy(Subcircuit use, List<Name> state, IntPredicate isRead) {
    int given = use.module().inputs().size();
    int[] literals = new int[given + state.size()];
    for (int input = 0; input < literals.length; input++) {
      Name actual = use.inputs().get(input);
      if (input >= given) {
        literals[input] = register(state.get(input - given), null);
      } else if (isRead.test(input) && actual != null) {
        literals[input] = signals.literal(actual);
      } else if (isRead.test(input) && input == use.module().reset()) {
        literals[input] = builder.reset();
      }
    }
    return builder.apply(requireNonNull(cores.get(use.module())), literals);
  }

  private void count(int more, @Nullable Span place) {
    flipFlops += more;
    Definitions.PORTS.check(flipFlops, place);
  }

  /** Call this once all signals are defined, and before any is built. */
  void findClock(List<Name> declared, List<Name> outputs) {
    if (clocks.isEmpty() && declared.isEmpty() && !connections.isEmpty()) {
      signals.clockByUnusedInput(outputs);
    }
    for (Name clock : clocks.isEmpty() && !connections.isEmpty() ? declared : clocks) {
      int literal = signals.literal(clock);
      try {
        builder.clockedBy(literal);
      } catch (InputException refused) {
        throw new InputException(clock.span(), refused.diagnostic().message());
      }
    }
  }

  void connect() {
    connections.forEach(Runnable::run);
  }

  Optional<Diagnostic> resetNote() {
    return needsReset ? Optional.of(Notes.RESET_ADDED) : Optional.empty();
  }

  private int register(Name name, @Nullable Boolean initial) {
    return registers.computeIfAbsent(
        name.text(),
        key -> initial == null ? builder.register(name) : builder.register(name, initial));
  }
}
