package dev.maskbook.formats.blif;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Notes;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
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

  /** The clocks that latches name. */
  private final List<Name> clocks = new ArrayList<>();

  private final List<Runnable> connections = new ArrayList<>();

  /** The outputs of the latches. */
  private final Map<String, Integer> registers = new HashMap<>();

  private final IdentityHashMap<Logic, Logic> cores = new IdentityHashMap<>();

  private boolean needsCommonClock;
  private int flipFlops;
  private boolean needsReset;

  Latches(LogicBuilder builder, Definitions signals) {
    this.builder = builder;
    this.signals = signals;
  }

  void add(Latch latch) {
    if (latch.clock() != null) {
      clocks.add(latch.clock());
      signals.mention(latch.clock());
    }
    needsCommonClock |= latch.clock() == null;
    needsReset |= latch.initial() != null;
    count(1, latch.output().span());
    signals.mention(latch.input());
    signals.define(
        List.of(latch.output()), List.of(), none -> new int[] {register(latch.output())});
    connections.add(() -> define(latch));
  }

  /** The reset gives a flip-flop its initial value at an edge, and a latch at once. */
  private void define(Latch latch) {
    int data = signals.literal(latch.input());
    int clock = latch.clock() == null ? builder.clock() : signals.literal(latch.clock());
    int set = Boolean.TRUE.equals(latch.initial()) ? builder.reset() : Literal.FALSE;
    int clear = Boolean.FALSE.equals(latch.initial()) ? builder.reset() : Literal.FALSE;
    boolean edge = latch.trigger() == Storage.Trigger.EDGE;
    builder.define(
        signals.literal(latch.output()),
        new Storage<>(
            latch.trigger(),
            Literal.notIf(latch.invertsClock(), clock),
            edge ? builder.and(builder.or(data, set), Literal.not(clear)) : data,
            Literal.TRUE,
            edge ? Literal.FALSE : set,
            edge ? Literal.FALSE : clear,
            Storage.Initial.UNKNOWN));
  }

  /**
   * Copies a subcircuit output by output, since one of them may come back as its input.
   *
   * @param registerName what a register of the subcircuit is called in the model
   */
  void dissolve(Subcircuit use, UnaryOperator<Name> registerName) {
    Logic module = use.module();
    Logic core = cores.computeIfAbsent(module, whole -> whole.core(true));
    Map<Integer, Name> inputs = use.inputs();
    List<Name> state =
        core.inputs().stream()
            .skip(module.inputs().size())
            .map(port -> registerName.apply(port.name()))
            .toList();
    count(state.size(), use.place());
    if (module.isSequential() && module.hasOneClock()) {
      Name clock = inputs.get(module.clock());
      needsCommonClock |= clock == null;
      if (clock != null) {
        clocks.add(clock);
      }
    }
    List<Logic.Register> kinds = module.sortedRegisters();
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
              int controls = outputs + state.size() + 3 * i;
              builder.define(
                  register(state.get(i)),
                  new Storage<>(
                      kinds.get(i).storage().trigger(),
                      results[controls],
                      results[outputs + i],
                      Literal.TRUE,
                      results[controls + 1],
                      results[controls + 2],
                      Storage.Initial.UNKNOWN));
            }
          });
    }
  }

  /** The outputs of the core of a subcircuit, with 0 for each input that is not read. */
  private int[] copy(Subcircuit use, List<Name> state, IntPredicate isRead) {
    int given = use.module().inputs().size();
    int[] literals = new int[given + state.size()];
    for (int input = 0; input < literals.length; input++) {
      Name actual = use.inputs().get(input);
      if (input >= given) {
        literals[input] = register(state.get(input - given));
      } else if (isRead.test(input) && actual != null) {
        literals[input] = signals.literal(actual);
      } else if (isRead.test(input)) {
        literals[input] = input == use.module().reset() ? builder.reset() : builder.clock();
      }
    }
    return builder.apply(requireNonNull(cores.get(use.module())), literals);
  }

  private void count(int more, @Nullable Span place) {
    flipFlops += more;
    Definitions.PORTS.check(flipFlops, place);
  }

  /**
   * Finds the clock of the latches that name none. Call this once all signals are defined, and
   * before any is built.
   */
  void findClock(List<Name> declared, List<Name> outputs) {
    if (!needsCommonClock) {
      return;
    }
    if (clocks.isEmpty() && declared.isEmpty()) {
      signals.clockByUnusedInput(outputs);
    }
    for (Name clock : clocks.isEmpty() ? declared : clocks) {
      int literal = signals.literal(clock);
      try {
        builder.clockedBy(literal);
      } catch (InputException refused) {
        throw new InputException(
            clock.span(),
            "Some latches name no clock, so all must be on one clock, which comes straight from an"
                + " input.");
      }
    }
  }

  void connect() {
    connections.forEach(Runnable::run);
  }

  Optional<Diagnostic> resetNote() {
    return needsReset ? Optional.of(Notes.RESET_ADDED) : Optional.empty();
  }

  private int register(Name name) {
    return registers.computeIfAbsent(name.text(), key -> builder.storage(name));
  }
}
