package dev.maskbook.formats.blif;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Notes;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.LogicBuilder;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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

  private boolean needsReset;

  Latches(LogicBuilder builder, Definitions signals) {
    this.builder = builder;
    this.signals = signals;
  }

  void add(BlifModel.Latch latch) {
    if (latch.clock() != null) {
      clocks.add(latch.clock());
    }
    needsReset |= latch.initial() != null;
    signals.define(
        List.of(latch.output()),
        List.of(),
        none -> new int[] {register(latch.output(), latch.initial())});
    connections.add(
        () -> builder.next(signals.literal(latch.output()), signals.literal(latch.input())));
  }

  /** Copies a subcircuit output by output, since one of them may come back as its input. */
  void dissolve(String instance, Logic module, Map<Integer, Name> inputs, List<Name> outputs) {
    Logic core = module.core();
    int given = module.inputs().size();
    List<Name> state =
        core.inputs().stream().skip(given).map(port -> port.name().within(instance)).toList();
    if (inputs.containsKey(module.clock())) {
      clocks.add(inputs.get(module.clock()));
    }
    needsReset |= module.reset() >= 0 && !inputs.containsKey(module.reset());
    Function<IntPredicate, int[]> copy =
        isRead ->
            builder.apply(
                core,
                IntStream.range(0, core.inputs().size())
                    .map(
                        input -> {
                          if (input >= given) {
                            return register(state.get(input - given), null);
                          }
                          Name actual = inputs.get(input);
                          return !isRead.test(input)
                              ? Literal.FALSE
                              : actual != null
                                  ? signals.literal(actual)
                                  : input == module.reset() ? builder.reset() : Literal.FALSE;
                        })
                    .toArray());
    for (int i = 0; i < outputs.size(); i++) {
      int output = i;
      List<Integer> read = core.support(output);
      signals.define(
          outputs.subList(i, i + 1),
          read.stream().filter(inputs::containsKey).map(inputs::get).toList(),
          known -> new int[] {copy.apply(read::contains)[output]});
    }
    connections.add(
        () -> {
          int[] results = copy.apply(input -> true);
          IntStream.range(0, state.size())
              .forEach(
                  i -> builder.next(register(state.get(i), null), results[outputs.size() + i]));
        });
  }

  /** Call this once all signals are defined, and before any is built. */
  void findClock(List<Name> declared) {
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
