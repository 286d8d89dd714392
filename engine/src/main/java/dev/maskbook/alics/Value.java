package dev.maskbook.alics;

import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a unit yields while the program is compiled: numbers, and wires in some arrangement. */
sealed interface Value {
  Skip SKIP = new Skip(null);

  /** A signal of the {@link RawNetlist}, which may be a constant. */
  record Bit(int signal) implements Value {
    static Bit of(boolean truth) {
      return new Bit(truth ? RawNetlist.TRUE : RawNetlist.FALSE);
    }
  }

  /**
   * An INT, or an exact quotient on its way to being rounded.
   *
   * @param width the bits that a denotation in radix 2, 4, 8, 16 or 32 spells out; otherwise 0
   */
  record Rational(BigInteger numerator, BigInteger denominator, int width) implements Value {
    static Rational of(BigInteger whole) {
      return new Rational(whole, BigInteger.ONE, 0);
    }

    static Rational of(long whole) {
      return of(BigInteger.valueOf(whole));
    }

    boolean isWhole() {
      return denominator.equals(BigInteger.ONE);
    }

    boolean isBit() {
      return isWhole() && numerator.signum() >= 0 && numerator.bitLength() <= 1;
    }

    @Override
    public String toString() {
      return numerator + (isWhole() ? "" : "/" + denominator);
    }
  }

  /**
   * Elements from left to right. The bounds of an empty row mean nothing.
   *
   * @param rank as in {@link Mode.Row}
   * @param isDisplay whether it was written as a list, and so may yet become a structure
   */
  record Row(
      Bounds bounds, List<Value> elements, int rank, boolean isDisplay, @Nullable String name)
      implements Value {
    static Row of(Bounds bounds, List<Value> elements) {
      return new Row(bounds, elements, 1, false, null);
    }

    static Row display(List<Value> elements) {
      return new Row(new Bounds(1, elements.size()), elements, 1, true, null);
    }

    int size() {
      return elements.size();
    }

    Row with(List<Value> others) {
      return new Row(bounds, others, rank, isDisplay, name);
    }

    Row renumbered(Bounds others) {
      return new Row(others, elements, rank, false, null);
    }

    Row map(UnaryOperator<Value> change) {
      return with(elements.stream().map(change).toList());
    }
  }

  record Structure(Mode.Structure mode, List<Value> fields) implements Value {}

  /** A value that holds while a signal is high. The guards of one choice exclude each other. */
  record Arm(int guard, Value value) {
    boolean hasValue() {
      return !(value instanceof Skip);
    }
  }

  /** An arm for each member of a union. */
  record United(Mode.Union mode, List<Arm> arms) implements Value {}

  /** A run-time choice whose multiplexer waits until the context says what mode it has. */
  record Pending(Span span, List<Arm> arms) implements Value {}

  /** So many clock cycles, of which the first after reset is number 0. */
  record Window(int start, int length) {
    int end() {
      return start + length;
    }
  }

  /**
   * Wires that show one element in each cycle of a window. A stream without end is a plain value.
   */
  record Sequence(Value element, Window window) implements Value {}

  /** SIPO of a stream without end, which waits until the context says how many elements to keep. */
  record Gathering(Value element, boolean firstIsLeft) implements Value {}

  /** A routine and the names that it sees; {@code cell} counts the cells of a notebook. */
  record Closure(String name, Unit.Routine text, SymbolTable scope, int cell) {}

  /** The routines of one name, the innermost and latest first. */
  record Routines(String name, List<Closure> closures) implements Value {}

  /** SKIP, or, with the place of a clause, the lack of any value. */
  record Skip(@Nullable Span missing) implements Value {}

  /** The values that one is made of. */
  static List<Value> parts(Value value) {
    if (value instanceof Row row) {
      return row.elements();
    }
    if (value instanceof Structure structure) {
      return structure.fields();
    }
    if (value instanceof Sequence sequence) {
      return List.of(sequence.element());
    }
    if (value instanceof Gathering gathering) {
      return List.of(gathering.element());
    }
    List<Arm> arms =
        value instanceof United united
            ? united.arms()
            : value instanceof Pending pending ? pending.arms() : List.of();
    return arms.stream().map(Arm::value).toList();
  }

  /** Whether a value is SKIP or a row without elements. */
  static boolean isEmpty(Value value) {
    return value instanceof Skip || (value instanceof Row row && row.size() == 0);
  }

  static boolean isMissing(Value value) {
    return value instanceof Skip skip && skip.missing() != null;
  }
}
