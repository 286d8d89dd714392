package dev.maskbook.alics;

import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operators and functions that no ALICS text could define. */
record BuiltIns(Elaborator elaborator) {
  private static final Set<String> EQUALITIES = Set.of("=", "/=", "IS", "ISNT");

  /** The built-in meanings of a name, for a list of candidates. */
  static List<String> signatures(String name) {
    String modes =
        switch (name) {
          case "+", "-" -> "(INT, INT) INT or (INT) INT";
          case "*", "/", "%", "MOD", "**", "min", "max" -> "(INT, INT) INT";
          case "ABS", "abs", "ceil", "floor", "round" -> "(INT) INT";
          case "ODD" -> "(INT) BIT";
          case "<", "<=", ">", ">=" -> "(INT, INT) BIT";
          case "=", "/=", "IS", "ISNT" -> "(two values of one mode) BIT";
          case "LEB", "RIB", "LWB", "UPB", "ELEMS" -> "(a row) INT or (INT, a row) INT";
          case "REV" -> "(a row) or (INT, a row)";
          case "@" -> "(a row, INT) or (a row, []INT)";
          case "APPEND", "PREPEND" -> "(two rows or elements, with one mode of element)";
          default ->
              name.startsWith("PISO") && Spellings.OPERATORS.contains(name)
                  ? "(a row)"
                  : name.startsWith("SIPO") && Spellings.OPERATORS.contains(name)
                      ? "(a sequence)"
                      : null;
        };
    return modes == null ? List.of() : List.of(name + " " + modes + ", built in");
  }

  /** The result, or null if no built-in meaning of the name takes these arguments. */
  @Nullable Value apply(String name, List<Value> arguments, Span span) {
    if (arguments.stream().allMatch(Value.Rational.class::isInstance)) {
      Value value =
          ConstantFolding.apply(
              name,
              arguments.stream().map(Value.Rational.class::cast).toList(),
              message -> elaborator.trail.error(span, message));
      elaborator.trail.work(
          value instanceof Value.Rational number ? number.numerator().bitLength() / Byte.SIZE : 0);
      if (value != null) {
        return value;
      }
    }
    if (!Spellings.OPERATORS.contains(name) || arguments.stream().anyMatch(Value::isMissing)) {
      return null;
    }
    if (name.startsWith("PISO") || name.startsWith("SIPO")) {
      return arguments.size() == 1
          ? elaborator.sequences.convert(name, arguments.get(0), span)
          : null;
    }
    Function<List<Value>, Value> each =
        elements ->
            Objects.requireNonNullElse(parallel(name, elements, span), new Value.Skip(span));
    Value value = elaborator.sequences.lift(arguments, span, each);
    return Value.isMissing(value) ? null : value;
  }

  /** ANDIF and ORIF leave their right operand alone if the left decides at compile time. */
  Value conditionally(boolean and, Unit.Operation operation, SymbolTable scope) {
    List<Unit> operands = operation.operands();
    String place = "An operand of " + operation.operator();
    Value decisive = Value.Bit.of(!and);
    Value given = elaborator.evaluate(operands.get(0), scope);
    Value left =
        elaborator.coercion.require(given, Mode.Plain.BIT, operands.get(0).span(), () -> place);
    if (left.equals(decisive)) {
      return left;
    }
    return elaborator.sequences.lift(
        List.of(left, elaborator.evaluate(operands.get(1), scope)),
        operation.span(),
        values -> {
          int a = elaborator.signal(values.get(0), operands.get(0).span(), place);
          int b = elaborator.signal(values.get(1), operands.get(1).span(), place);
          return new Value.Bit(and ? elaborator.wiring.and(a, b) : elaborator.wiring.or(a, b));
        });
  }

  private @Nullable Value parallel(String name, List<Value> arguments, Span span) {
    if (!EQUALITIES.contains(name)) {
      return elaborator.rows.apply(
          name, arguments.stream().map(elaborator.multiplexer::settle).toList(), span);
    }
    List<Integer> differences = new ArrayList<>();
    if (arguments.size() != 2 || !compare(arguments.get(0), arguments.get(1), differences, span)) {
      return null;
    }
    int differ = elaborator.wiring.any(differences);
    return new Value.Bit(
        name.equals("=") || name.equals("IS") ? elaborator.wiring.not(differ) : differ);
  }

  /** Adds the signals that are high where two values differ; false if their modes do. */
  private boolean compare(Value left, Value right, List<Integer> differences, Span span) {
    elaborator.trail.work(1);
    if (left instanceof Value.Skip || right instanceof Value.Skip) {
      Value other = left instanceof Value.Skip ? right : left;
      return differences.add(Value.Bit.of(!Value.isEmpty(other)).signal());
    }
    if (left instanceof Value.Rational a && right instanceof Value.Rational b) {
      return differences.add(Value.Bit.of(!a.toString().equals(b.toString())).signal());
    }
    if (left instanceof Value.Row a && right instanceof Value.Row b) {
      return compare(a.elements(), b.elements(), differences, span);
    }
    if (left instanceof Value.Structure a && right instanceof Value.Structure b) {
      return a.mode().names().equals(b.mode().names())
          && compare(a.fields(), b.fields(), differences, span);
    }
    Mode mode = Modes.of(Modes.isOpenEnded(left) ? right : left);
    Coercion coercion = elaborator.coercion;
    if (mode == Mode.Plain.INT) {
      mode = Mode.Plain.BIT;
    }
    if (coercion.cost(left, mode) >= Coercion.NEVER
        || coercion.cost(right, mode) >= Coercion.NEVER) {
      return false;
    }
    List<Integer> a = elaborator.leaves.encode(coercion.convert(left, mode), span);
    List<Integer> b = elaborator.leaves.encode(coercion.convert(right, mode), span);
    for (int i = 0; i < a.size() && a.size() == b.size(); i++) {
      differences.add(elaborator.wiring.xor(a.get(i), b.get(i)));
    }
    return a.size() == b.size();
  }

  private boolean compare(
      List<Value> left, List<Value> right, List<Integer> differences, Span span) {
    return left.size() == right.size()
        && IntStream.range(0, left.size())
            .allMatch(i -> compare(left.get(i), right.get(i), differences, span));
  }
}
