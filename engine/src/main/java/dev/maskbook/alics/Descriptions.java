package dev.maskbook.alics;

import dev.maskbook.source.Span;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Values and routines in words, for messages. */
final class Descriptions {
  private static final int MOST_ELEMENTS = 6;
  private static final int DEEPEST = 3;

  private Descriptions() {}

  /** The mode of a value, as a program would write it. */
  static String mode(Value value) {
    return mode(value, DEEPEST);
  }

  /** The mode, or a number itself. */
  static String argument(Value value) {
    return value instanceof Value.Rational ? value.toString() : mode(value, 1);
  }

  /** A routine's text up to its colon. */
  static String signature(Value.Closure closure) {
    Unit.Routine text = closure.text();
    Span head = text.span().source().span(text.span().start(), text.result().span().end());
    String place =
        closure.scope().isPrelude()
            ? "in the prelude"
            : "at " + head.source().name() + ", line " + head.line();
    return closure.name() + " " + head.text().replaceAll("\\s+", " ") + ", " + place;
  }

  /** A value that is known at compile time, with the bounds of its rows. */
  static String constant(Value value) {
    if (value instanceof Value.Bit bit) {
      return RawNetlist.isConstant(bit.signal()) ? String.valueOf(bit.signal()) : "BIT";
    }
    if (value instanceof Value.Row row && row.size() > 0) {
      return "[" + row.bounds() + "]" + list(row.elements(), Descriptions::constant);
    }
    if (value instanceof Value.Structure structure) {
      return Objects.requireNonNullElse(structure.mode().name(), "STRUCT")
          + " "
          + list(structure.fields(), Descriptions::constant);
    }
    if (value instanceof Value.United united) {
      return united.arms().stream()
          .filter(arm -> arm.guard() == RawNetlist.TRUE)
          .map(arm -> constant(arm.value()))
          .findFirst()
          .orElseGet(() -> mode(value));
    }
    return argument(value);
  }

  /** Such as {@code (a, b)}. */
  static <T> String list(List<T> items, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String mode(Value value, int depth) {
    if (value instanceof Value.Rational number) {
      return number.isWhole() ? "INT " + number : "the fraction " + number;
    }
    if (value instanceof Value.Row row) {
      if (row.size() == 0) {
        return "an empty row";
      }
      if (!row.isDisplay() && !(row.elements().get(0) instanceof Value.Pending)) {
        return Modes.of(row).toString();
      }
      String end = row.size() > MOST_ELEMENTS ? ", ... " + row.size() + " in all)" : ")";
      Stream<String> shown =
          row.elements().stream().limit(MOST_ELEMENTS).map(part -> mode(part, depth - 1));
      return depth == 0 ? "(...)" : shown.collect(Collectors.joining(", ", "(", end));
    }
    if (value instanceof Value.Pending pending) {
      return pending.arms().stream()
          .limit(MOST_ELEMENTS)
          .map(arm -> mode(arm.value(), Math.max(0, depth - 1)))
          .distinct()
          .collect(Collectors.joining(" and ", "a run-time choice of ", ""));
    }
    if (value instanceof Value.Sequence sequence) {
      return "SEQ " + mode(sequence.element(), depth);
    }
    if (value instanceof Value.Gathering gathering) {
      return "[]" + mode(gathering.element(), depth) + " from a sequence without end";
    }
    if (value instanceof Value.Routines routines) {
      return "the function " + signature(routines.closures().get(0));
    }
    if (value instanceof Value.Skip) {
      return Value.isMissing(value) ? "no value" : "SKIP";
    }
    return Modes.of(value).toString();
  }
}
