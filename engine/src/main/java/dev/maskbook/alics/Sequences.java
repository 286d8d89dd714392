package dev.maskbook.alics;

import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sequences in time (Kelem, 2.3.3). Each has a window of clock cycles that is known at compile
 * time; where two meet, flip-flops delay the earlier.
 */
final class Sequences {
  /** Work on the elements of sequences, one in each cycle. Within it, they are plain values. */
  private static final class Beat {
    final Value.Window window;
    final List<Integer> elements = new ArrayList<>();

    /** The cycle before which something that the work reads is not there yet. */
    int earliest;

    Beat(Value.Window window) {
      this.window = window;
    }
  }

  private final Elaborator elaborator;
  private @Nullable Beat beat;

  Sequences(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  /** The window of the work on elements that is under way, if any. */
  Value.@Nullable Window window() {
    return beat == null ? null : beat.window;
  }

  /** Whether signals depend on the elements of the present cycle. */
  boolean readElements(List<Integer> signals) {
    BitSet cone = elaborator.wiring.cone(signals, false);
    elaborator.trail.work(cone.cardinality());
    return beat != null
        && beat.elements.stream()
            .anyMatch(signal -> !RawNetlist.isConstant(signal) && cone.get(signal));
  }

  /** Makes the work under way wait until these signals are ready. */
  void await(List<Integer> signals) {
    if (beat != null) {
      beat.earliest = Math.max(beat.earliest, elaborator.wiring.ready(signals));
    }
  }

  /** Applies a function to values, element by element if some of them are sequences. */
  Value lift(List<Value> values, Span span, Function<List<Value>, Value> function) {
    Value.Window window = null;
    for (Value value : values) {
      if (value instanceof Value.Sequence sequence
          && (window == null || sequence.window().start() > window.start())) {
        window = sequence.window();
      }
    }
    if (window == null) {
      return function.apply(values);
    }
    Beat outer = beat;
    while (true) {
      Beat attempt = new Beat(window);
      beat = attempt;
      Value result;
      try {
        result = function.apply(values.stream().map(value -> inStep(value, span)).toList());
        await(elaborator.leaves.signals(result));
      } finally {
        beat = outer;
      }
      if (attempt.earliest <= window.start()) {
        return result instanceof Value.Rational || result instanceof Value.Skip
            ? result
            : new Value.Sequence(result, window);
      }
      // What was just built is left unconnected.
      window = new Value.Window(attempt.earliest, window.length());
    }
  }

  /** A value as the work under way sees it: a sequence is its element of this cycle. */
  Value inStep(Value value, Span span) {
    if (beat == null || !(value instanceof Value.Sequence sequence)) {
      return value;
    }
    if (sequence.window().length() != beat.window.length()) {
      throw elaborator.trail.error(
          span,
          "Sequences of %s and %s cannot be taken element by element."
              .formatted(beat.window.length(), Plural.of(sequence.window().length(), "element")));
    }
    beat.earliest = Math.max(beat.earliest, sequence.window().start());
    Value element = sequence.element();
    for (int cycle = sequence.window().start(); cycle < beat.window.start(); cycle++) {
      element = stage(element, "delay", RawNetlist.TRUE, 0);
    }
    beat.elements.addAll(elaborator.leaves.signals(element));
    return element;
  }

  /** One of the eight PISO and SIPO operators; null if it does not take the operand. */
  @Nullable Value convert(String operator, Value operand, Span span) {
    if (operand instanceof Value.Skip || operand instanceof Value.Routines) {
      return null;
    }
    if (operator.startsWith("SIPO")) {
      boolean firstIsLeft = operator.endsWith("LE");
      if (!(operand instanceof Value.Sequence sequence)) {
        return new Value.Gathering(elaborator.leaves.wired(operand), firstIsLeft);
      }
      int length = sequence.window().length();
      Value element = elaborator.leaves.wired(sequence.element());
      int enable = elaborator.counter.during(sequence.window());
      List<Value> elements =
          shiftRegister(
              new Value.Gathering(element, firstIsLeft), length, enable, sequence.window().end());
      boolean rising = operator.startsWith("SIPOLO") == firstIsLeft;
      return Value.Row.of(rising ? new Bounds(1, length) : new Bounds(length, 1), elements);
    }
    Value parallel = elaborator.multiplexer.settle(Coercion.spelledOut(operand));
    if (beat != null) {
      throw elaborator.trail.error(
          span,
          operator
              + " takes a clock cycle for each element, so it cannot be used on the elements of"
              + " another sequence.");
    }
    Value.Row row =
        parallel instanceof Value.Row given
            ? (Value.Row) elaborator.leaves.wired(given)
            : parallel instanceof Value.Bit ? Value.Row.display(List.of(parallel)) : null;
    return row == null || row.size() == 0 ? null : serialise(operator, row, span);
  }

  /** The latest elements of a stream without end. */
  List<Value> keep(Value.Gathering gathering, int length) {
    return shiftRegister(gathering, length, RawNetlist.TRUE, 0);
  }

  /**
   * A multiplexer under the cycle counter: far smaller than a shift register, but the row must
   * stay.
   */
  private Value serialise(String operator, Value.Row row, Span span) {
    boolean fromLeft =
        operator.equals("PISOLE")
            || (!operator.equals("PISORI")
                && operator.equals("PISOLO") == (row.bounds().direction() > 0));
    Value.Window window =
        new Value.Window(elaborator.wiring.ready(elaborator.leaves.signals(row)), row.size());
    elaborator.wiring.enter(operator);
    List<Value.Arm> arms = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      Value sent = row.elements().get(fromLeft ? i : row.size() - 1 - i);
      arms.add(new Value.Arm(elaborator.counter.at(window.start() + i), sent));
    }
    Value element = elaborator.multiplexer.choose(arms, span);
    elaborator.wiring.leave();
    return new Value.Sequence(element, window);
  }

  private List<Value> shiftRegister(Value.Gathering gathering, int length, int enable, int ready) {
    List<Value> stages = new ArrayList<>();
    Value element = gathering.element();
    elaborator.wiring.enter("SIPO");
    for (int i = 0; i < length; i++) {
      element = stage(element, "sipo[" + i + "]", enable, ready);
      stages.add(element);
    }
    elaborator.wiring.leave();
    if (gathering.firstIsLeft()) {
      Collections.reverse(stages);
    }
    return stages;
  }

  private Value stage(Value value, String name, int enable, int ready) {
    RawNetlist wiring = elaborator.wiring;
    return elaborator.leaves.map(
        value,
        signal -> {
          int register = wiring.register(Name.of(name), RawNetlist.FALSE, ready);
          wiring.next(register, wiring.mux(enable, signal, register));
          return register;
        });
  }
}
