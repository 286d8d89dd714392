package dev.maskbook.alics;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Subscripts, slices and the operators on rows (Kelem, 2.3.2 and appendix A). */
record RowOperators(Elaborator elaborator) {
  /** The result, or null if the operator does not take these operands. */
  @Nullable Value apply(String name, List<Value> operands, Span span) {
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    boolean dyadic = operands.size() == 2;
    return switch (name) {
      case "APPEND", "PREPEND" ->
          dyadic
              ? new Concatenation(elaborator, name.equals("APPEND"), span).of(first, last)
              : null;
      case "@" -> dyadic ? revised(rowed(first), last, span) : null;
      case "LEB", "RIB", "LWB", "UPB", "ELEMS", "REV" -> {
        if (dyadic && !(first instanceof Value.Rational)) {
          yield null;
        }
        Value.Row row = rowed(last);
        List<Integer> dimensions =
            dyadic
                ? List.of(dimension(row, first, span))
                : IntStream.range(0, row.rank()).boxed().toList();
        if (name.equals("REV")) {
          for (int dimension : dimensions) {
            row = renumber(row, dimension, Bounds::reversed);
          }
          yield row;
        }
        List<Value.Row> levels = levels(row);
        List<Value> bounds = new ArrayList<>();
        for (int dimension : dimensions) {
          Value.Row level = levels.get(Math.min(dimension, levels.size() - 1));
          bounds.add(Value.Rational.of(bound(name, level)));
        }
        yield bounds.size() == 1 ? bounds.get(0) : Value.Row.display(bounds);
      }
      default -> null;
    };
  }

  Value subscript(Value row, Unit.Subscript subscript, SymbolTable scope) {
    List<Value> operands = new ArrayList<>(List.of(row));
    for (Unit.Trim trim : subscript.trims()) {
      operands.add(
          trim.isRange() ? Value.SKIP : elaborator.evaluate(requireNonNull(trim.left()), scope));
    }
    return elaborator.sequences.lift(
        operands,
        subscript.span(),
        values -> trim(values.get(0), subscript, values.subList(1, values.size()), scope));
  }

  /** Applies the last trims of a subscript, as many as there are indices. */
  private Value trim(Value from, Unit.Subscript subscript, List<Value> indices, SymbolTable scope) {
    if (indices.isEmpty()) {
      return from;
    }
    Unit.Trim trim = subscript.trims().get(subscript.trims().size() - indices.size());
    Value value = elaborator.multiplexer.settle(Coercion.spelledOut(from));
    if (!(value instanceof Value.Row row)) {
      boolean first = indices.size() == subscript.trims().size();
      String found =
          (first ? "this is " : "the subscripts before this leave ") + Descriptions.mode(value);
      throw elaborator.trail.error(
          trim.span(), "Only a row can be subscripted, but " + found + ".");
    }
    UnaryOperator<Value> rest =
        element -> trim(element, subscript, indices.subList(1, indices.size()), scope);
    if (!trim.isRange()) {
      return element(row, indices.get(0), trim.span(), rest);
    }
    if (row.size() == 0 && trim.left() == null && trim.right() == null) {
      return row;
    }
    Bounds slice =
        new Bounds(
            trim.left() == null ? row.bounds().left() : elaborator.integer(trim.left(), scope),
            trim.right() == null ? row.bounds().right() : elaborator.integer(trim.right(), scope));
    if (row.size() == 0
        || !row.bounds().holds(slice.left())
        || !row.bounds().holds(slice.right())) {
      throw outside("The slice [" + slice + "]", row, trim.span());
    }
    elaborator.trail.work(slice.length());
    List<Value> elements =
        IntStream.range(0, slice.length())
            .mapToObj(
                i -> rest.apply(row.elements().get(row.bounds().position(slice.subscript(i)))))
            .toList();
    int dropped = (int) indices.stream().filter(index -> !(index instanceof Value.Skip)).count();
    int rank = Math.max(1, row.rank() - dropped);
    Unit lower = trim.lowerBound();
    Bounds bounds = lower == null ? slice : slice.withLower(elaborator.integer(lower, scope));
    return new Value.Row(bounds, elements, rank, false, null);
  }

  /** A subscript that is known only at run time makes a decoder and a multiplexer. */
  private Value element(Value.Row row, Value index, Span span, UnaryOperator<Value> rest) {
    if (index instanceof Value.Pending pending) {
      return elaborator.multiplexer.choose(
          pending.arms().stream()
              .map(arm -> new Value.Arm(arm.guard(), element(row, arm.value(), span, rest)))
              .toList(),
          span);
    }
    List<Integer> bits = elaborator.leaves.unsigned(index);
    if (bits == null) {
      int subscript = elaborator.integer(index, span);
      if (row.size() == 0 || !row.bounds().holds(subscript)) {
        throw outside("The subscript " + subscript, row, span);
      }
      return rest.apply(row.elements().get(row.bounds().position(subscript)));
    }
    List<Value.Arm> arms = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      BigInteger subscript = BigInteger.valueOf(row.bounds().subscript(i));
      elaborator.trail.work(bits.size());
      int guard =
          subscript.signum() < 0 || subscript.bitLength() > bits.size()
              ? RawNetlist.FALSE
              : elaborator.wiring.spells(bits, subscript);
      if (guard != RawNetlist.FALSE) {
        arms.add(new Value.Arm(guard, rest.apply(row.elements().get(i))));
      }
    }
    if (arms.isEmpty()) {
      throw outside("Every value of this subscript", row, span);
    }
    if (BigInteger.ONE.shiftLeft(bits.size()).compareTo(BigInteger.valueOf(arms.size())) > 0) {
      int inRange = elaborator.wiring.any(arms.stream().map(Value.Arm::guard).toList());
      arms.add(new Value.Arm(elaborator.wiring.not(inRange), Value.SKIP));
    }
    return elaborator.multiplexer.choose(arms, span);
  }

  private InputException outside(String what, Value.Row row, Span span) {
    String range = row.size() == 0 ? "a row that is empty" : "the bounds [" + row.bounds() + "]";
    return elaborator.trail.error(span, what + " lies outside " + range + ".");
  }

  /** One element serves as a row of one, and SKIP as an empty row. */
  private static Value.Row rowed(Value value) {
    return Coercion.spelledOut(value) instanceof Value.Row row
        ? row
        : Value.Row.display(value instanceof Value.Skip ? List.of() : List.of(value));
  }

  /** A row, its first element, and so on, as long as those are rows. */
  private static List<Value.Row> levels(Value.Row row) {
    return Stream.<Value>iterate(
            row,
            Value.Row.class::isInstance,
            level -> ((Value.Row) level).elements().stream().findFirst().orElse(Value.SKIP))
        .map(Value.Row.class::cast)
        .toList();
  }

  private int dimension(Value.Row row, Value number, Span span) {
    int dimension = elaborator.integer(number, span);
    if (dimension < 1 || dimension > levels(row).size()) {
      throw elaborator.trail.error(
          span, Descriptions.mode(row) + " has no dimension " + dimension + ".");
    }
    return dimension - 1;
  }

  private static int bound(String name, Value.Row row) {
    if (row.size() == 0) {
      return name.equals("LEB") || name.equals("LWB") ? 1 : 0;
    }
    return switch (name) {
      case "LEB" -> row.bounds().left();
      case "RIB" -> row.bounds().right();
      case "LWB" -> row.bounds().lower();
      case "UPB" -> row.bounds().upper();
      default -> row.size();
    };
  }

  private Value revised(Value.Row row, Value lowerBounds, Span span) {
    List<Value> bounds =
        lowerBounds instanceof Value.Row list ? list.elements() : List.of(lowerBounds);
    Value.Row result = row;
    for (int i = 0; i < bounds.size(); i++) {
      if (!(bounds.get(i) instanceof Value.Skip)) {
        int lower = elaborator.integer(bounds.get(i), span);
        int dimension = dimension(row, Value.Rational.of(i + 1L), span);
        result = renumber(result, dimension, old -> old.withLower(lower));
      }
    }
    return result;
  }

  private Value.Row renumber(Value.Row row, int dimension, UnaryOperator<Bounds> change) {
    elaborator.trail.work(1);
    if (dimension == 0) {
      return row.size() == 0 ? row : row.renumbered(change.apply(row.bounds()));
    }
    UnaryOperator<Value> deeper =
        part -> part instanceof Value.Row inner ? renumber(inner, dimension - 1, change) : part;
    return row.map(deeper).renumbered(row.bounds());
  }
}
