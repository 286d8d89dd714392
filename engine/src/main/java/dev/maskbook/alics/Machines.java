package dev.maskbook.alics;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Iteration in time: FOR ... SEQ ... OUT (Kelem, 2.3.7.3). Assignments take effect together at the
 * clock edge. An OUT that reads the element is a Mealy machine's, and sees the state before the
 * edge; any other is a Moore machine's, and its elements are the states after each edge.
 */
final class Machines {
  private record State(SymbolTable.Slot slot, List<Integer> registers, Span span) {}

  /** One machine while it is built. */
  private record Run(SymbolTable scope, List<State> states) {}

  private final Elaborator elaborator;
  private final Deque<Run> runs = new ArrayDeque<>();

  Machines(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  /** How many machines enclose what is being elaborated. */
  int depth() {
    return runs.size();
  }

  /** Whether the variables of a scope are the state of a machine. */
  boolean holdsState(SymbolTable scope) {
    return !runs.isEmpty() && runs.element().scope == scope;
  }

  Value build(Unit.Machine machine, SymbolTable scope) {
    Value source =
        elaborator.leaves.weighed(
            elaborator.evaluate(machine.sequence(), scope), machine.sequence().span());
    if (!(source instanceof Value.Sequence)) {
      return run(machine, source, scope, false).value();
    }
    List<Output> outputs = new ArrayList<>();
    Value result =
        elaborator.sequences.lift(
            List.of(source),
            machine.span(),
            elements -> {
              outputs.add(0, run(machine, elements.get(0), scope, true));
              return outputs.get(0).value();
            });
    return result instanceof Value.Sequence sequence && outputs.get(0).isMoore()
        ? new Value.Sequence(
            sequence.element(),
            new Value.Window(sequence.window().start() + 1, sequence.window().length()))
        : result;
  }

  /**
   * Gives a variable flip-flops, and returns what they hold. A constant start is their reset value.
   */
  Value state(Name name, SymbolTable.Slot slot, Value initial) {
    Span span = requireNonNull(name.span());
    RawNetlist wiring = elaborator.wiring;
    Mode mode = Modes.of(initial instanceof Value.Sequence sequence ? sequence.element() : initial);
    List<Name> names = ValueWires.names(name, elaborator.leaves.type(mode, span));
    List<Integer> starts = elaborator.leaves.encode(initial, span);
    Value.Window window = elaborator.sequences.window();
    int first =
        starts.stream().allMatch(RawNetlist::isConstant)
            ? RawNetlist.FALSE
            : elaborator.counter.at(window == null ? 0 : window.start());
    List<Integer> registers = new ArrayList<>();
    List<Integer> present = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      boolean constant = RawNetlist.isConstant(starts.get(i));
      int register = wiring.register(names.get(i), constant ? starts.get(i) : RawNetlist.FALSE, 0);
      registers.add(register);
      present.add(constant ? register : wiring.mux(first, starts.get(i), register));
    }
    runs.element().states.add(new State(slot, registers, span));
    Value value = elaborator.leaves.decode(mode, present, span);
    slot.mode = mode;
    slot.next = value;
    return value;
  }

  private record Output(Value value, boolean isMoore) {}

  /** Only a machine with a window of its own can let a Moore output come a cycle late. */
  private Output run(Unit.Machine machine, Value element, SymbolTable outer, boolean ownsWindow) {
    Run run = new Run(new SymbolTable(bind(machine, element, outer)), new ArrayList<>());
    run.scope.declare(machine.body().phrases(), 0);
    runs.push(run);
    try {
      return elaborator.variables.guarded(
          RawNetlist.TRUE,
          () -> {
            elaborator.run(machine.body(), run.scope);
            Value value = output(machine, run);
            boolean moore =
                !machine.namesInput()
                    && !elaborator.sequences.readElements(elaborator.leaves.signals(value));
            Value.Window window = elaborator.sequences.window();
            clock(run, window == null ? RawNetlist.TRUE : elaborator.counter.during(window));
            if (moore && window != null && !ownsWindow) {
              run.states.forEach(state -> state.slot().value = state.slot().next);
              value = output(machine, run);
            }
            return new Output(value, moore);
          });
    } finally {
      runs.pop();
    }
  }

  private Value output(Unit.Machine machine, Run run) {
    Value value = elaborator.evaluate(machine.output(), run.scope);
    if (Value.isMissing(value)) {
      throw elaborator.trail.error(
          machine.output().span(), "OUT needs a value, but this gives none.");
    }
    return value;
  }

  private void clock(Run run, int enable) {
    for (State state : run.states) {
      Value value =
          elaborator.coercion.convert(
              requireNonNull(state.slot().next), requireNonNull(state.slot().mode));
      List<Integer> next = elaborator.leaves.encode(value, state.span());
      elaborator.sequences.await(next);
      for (int i = 0; i < next.size(); i++) {
        int register = state.registers().get(i);
        elaborator.wiring.next(register, elaborator.wiring.mux(enable, next.get(i), register));
      }
    }
  }

  private SymbolTable bind(Unit.Machine machine, Value element, SymbolTable outer) {
    SymbolTable scope = new SymbolTable(outer);
    List<Name> names = machine.variables();
    if (names.size() == 1) {
      Value bound = element;
      if (machine.countsFromZero()
          && element instanceof Value.Row row
          && row.bounds().left() == 1
          && row.bounds().direction() > 0) {
        bound = row.renumbered(row.bounds().withLower(0));
      }
      scope.bind(names.get(0).text(), bound);
      return scope;
    }
    List<Value> parts =
        element instanceof Value.Row || element instanceof Value.Structure
            ? Value.parts(element)
            : List.of();
    if (parts.size() != names.size()) {
      throw elaborator.trail.error(
          machine.sequence().span(),
          "%s variables need elements of %s parts, but these are %s."
              .formatted(names.size(), names.size(), Descriptions.mode(element)));
    }
    for (int i = 0; i < names.size(); i++) {
      scope.bind(names.get(i).text(), parts.get(i));
    }
    return scope;
  }
}
