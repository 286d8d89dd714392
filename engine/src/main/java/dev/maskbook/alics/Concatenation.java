package dev.maskbook.alics;

import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * APPEND, which keeps the bounds of its left operand, and PREPEND, which keeps those of its right.
 */
record Concatenation(Elaborator elaborator, boolean appends, Span span) {
  /**
   * An operand as elements. A single element and SKIP have no bounds, and a display no direction.
   */
  private record Piece(List<Value> elements, @Nullable Bounds bounds, int direction) {}

  /** The joined row, or null if the operands have no mode of element in common. */
  @Nullable Value of(Value left, Value right) {
    for (Mode element : elementModes(left, right)) {
      Piece first = piece(left, element);
      Piece second = first == null ? null : piece(right, element);
      if (first != null && second != null) {
        return join(first, second, Math.max(rank(left, element), rank(right, element)));
      }
    }
    return null;
  }

  /** What the elements might be, most likely first: those of a row, or else an operand itself. */
  private static List<Mode> elementModes(Value left, Value right) {
    List<Value> operands =
        Stream.of(left, right)
            .map(Coercion::spelledOut)
            .filter(value -> !Value.isEmpty(value))
            .sorted(Comparator.comparing(Modes::isOpenEnded))
            .toList();
    List<Mode> modes = new ArrayList<>();
    for (Value operand : operands) {
      Mode mode = Modes.of(operand);
      modes.add(mode instanceof Mode.Row row ? row.element() : mode);
    }
    modes.sort(Comparator.comparingInt(mode -> -depth(mode)));
    modes.add(Mode.Plain.BIT);
    return modes;
  }

  private static int rank(Value operand, Mode element) {
    return operand instanceof Value.Row row
            && row.size() > 0
            && Modes.agree(Modes.of(row.elements().get(0)), element)
        ? row.rank()
        : 1;
  }

  private static int depth(Mode mode) {
    return mode instanceof Mode.Row row
        ? 1 + depth(row.element())
        : mode == Mode.Plain.INT ? -1 : mode == Mode.Plain.BIT ? 0 : 1;
  }

  private @Nullable Piece piece(Value operand, Mode element) {
    Coercion coercion = elaborator.coercion;
    Mode.Row mode = Mode.Row.open(element);
    if (coercion.cost(operand, mode) >= Coercion.NEVER) {
      return null;
    }
    Value.Row row = (Value.Row) coercion.convert(operand, mode);
    if (operand instanceof Value.Row given && given.size() == row.size() && row.size() > 0) {
      return new Piece(
          row.elements(), row.bounds(), given.isDisplay() ? 0 : row.bounds().direction());
    }
    return new Piece(row.elements(), null, 0);
  }

  private Value join(Piece left, Piece right, int rank) {
    Piece anchor = appends ? left : right;
    Piece other = appends ? right : left;
    List<Value> added = new ArrayList<>(other.elements());
    if (anchor.direction() * other.direction() < 0) {
      Collections.reverse(added);
      elaborator.trail.warn(
          span,
          "These rows run in opposite directions, so the "
              + (appends ? "right" : "left")
              + " one is copied in reverse order. REV on it would keep its order.");
    }
    List<Value> elements = new ArrayList<>(anchor.elements());
    elements.addAll(appends ? elements.size() : 0, added);
    elaborator.trail.checkLength(elements.size(), span);
    // A display beside a number's digits is more digits, not the start of a list.
    Bounds own =
        anchor.direction() == 0 && other.direction() < 0 && anchor.elements().size() > 1
            ? null
            : anchor.bounds();
    // Where nothing has a direction, PREPEND adds a higher digit and APPEND a later item.
    int direction =
        Stream.of(own, other.bounds())
            .filter(Objects::nonNull)
            .map(Bounds::direction)
            .filter(way -> way != 0)
            .findFirst()
            .orElse(appends ? 1 : -1);
    int reach = direction * (elements.size() - 1);
    Bounds kept = own != null ? own : other.bounds();
    Bounds bounds;
    if (kept == null) {
      bounds = appends ? new Bounds(1, elements.size()) : new Bounds(elements.size() - 1, 0);
    } else {
      bounds =
          appends == (own != null)
              ? new Bounds(kept.left(), kept.left() + reach)
              : new Bounds(kept.right() - reach, kept.right());
    }
    boolean undirected = anchor.direction() == 0 && other.direction() == 0;
    boolean isDisplay = undirected && (kept == null || kept.length() > 1);
    return new Value.Row(bounds, elements, rank, isDisplay, null);
  }
}
