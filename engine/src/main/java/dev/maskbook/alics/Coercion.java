package dev.maskbook.alics;

import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits values to the modes that their places ask for, and says how far-fetched a fit is. */
record Coercion(Elaborator elaborator) {
  /** The costs of fits. The overload with the least sum wins. */
  static final int RENAMING = 1;

  static final int UNITING = 10;
  static final int CONVERTING = 100;
  static final int ROWING = 10_000;
  static final int NEVER = 1_000_000;

  /**
   * Converts a value, or fails with both modes; the place is said in words such as "The result of
   * f".
   */
  Value require(Value value, Mode mode, Span span, Supplier<String> place) {
    if (value instanceof Value.Skip skip && skip.missing() != null) {
      throw elaborator.trail.error(
          skip.missing(),
          place.get() + " must be " + mode + ", but this clause gives no value here.");
    }
    if (cost(value, mode) >= NEVER) {
      boolean fraction = value instanceof Value.Rational number && !number.isWhole();
      String advice =
          fraction
              ? " Round it with ceil or floor."
              : value instanceof Value.United
                  ? " A CASE with modes for labels takes a union apart."
                  : "";
      String message =
          place.get() + " must be " + mode + ", but this is " + Descriptions.mode(value);
      throw elaborator.trail.error(span, message + "." + advice);
    }
    return convert(value, mode);
  }

  int cost(Value value, Mode mode) {
    elaborator.trail.work(1);
    if (value instanceof Value.Skip) {
      return Value.isMissing(value) ? NEVER : ROWING;
    }
    if (value instanceof Value.Sequence sequence) {
      return mode instanceof Mode.Sequence wanted
          ? cost(sequence.element(), wanted.element())
          : CONVERTING + cost(sequence.element(), mode);
    }
    if (mode instanceof Mode.Sequence wanted) {
      return CONVERTING + cost(value, wanted.element());
    }
    if (value instanceof Value.Pending pending) {
      return mode == Mode.Plain.INT ? NEVER : worst(pending.arms(), mode);
    }
    if (mode instanceof Mode.Union union) {
      return value instanceof Value.United united
          ? worst(united.arms(), union) - UNITING
          : UNITING + cost(value, union.members().get(member(value, union)));
    }
    if (mode instanceof Mode.Row row) {
      return Math.min(asRow(value, row), asElement(value, row));
    }
    if (mode instanceof Mode.Structure structure) {
      return asStructure(value, structure);
    }
    if (mode instanceof Mode.Plan plan) {
      return value instanceof Value.Routines routines && !conforming(routines, plan).isEmpty()
          ? 0
          : NEVER;
    }
    if (value instanceof Value.Rational number) {
      return mode == Mode.Plain.INT
          ? number.isWhole() ? 0 : NEVER
          : number.isBit() ? CONVERTING : NEVER;
    }
    return value instanceof Value.Bit && mode == Mode.Plain.BIT ? 0 : NEVER;
  }

  /** Converts a value whose {@link #cost} is less than {@link #NEVER}. */
  Value convert(Value value, Mode mode) {
    elaborator.trail.work(1);
    if (mode instanceof Mode.Sequence wanted) {
      return convert(value, wanted.element());
    }
    if (value instanceof Value.Sequence sequence) {
      return new Value.Sequence(convert(sequence.element(), mode), sequence.window());
    }
    if (value instanceof Value.Skip) {
      return zero(mode);
    }
    if (value instanceof Value.Pending pending) {
      return elaborator.multiplexer.merge(pending.arms(), mode, pending.span());
    }
    if (mode instanceof Mode.Union union) {
      return unite(value, union);
    }
    if (mode instanceof Mode.Row row) {
      return toRow(value, row);
    }
    if (mode instanceof Mode.Structure structure) {
      List<Value> fields =
          value instanceof Value.Row display
              ? display.elements()
              : ((Value.Structure) value).fields();
      return new Value.Structure(
          structure,
          IntStream.range(0, fields.size())
              .mapToObj(i -> convert(fields.get(i), structure.fields().get(i).mode()))
              .toList());
    }
    if (mode instanceof Mode.Plan plan && value instanceof Value.Routines routines) {
      return new Value.Routines(routines.name(), conforming(routines, plan));
    }
    return mode == Mode.Plain.BIT && value instanceof Value.Rational number
        ? Value.Bit.of(number.numerator().testBit(0))
        : value;
  }

  /** The bits of a number, the highest first; a negative one is in two's complement. */
  static Value.Row bits(BigInteger number, int width) {
    return Value.Row.of(
        new Bounds(width - 1, 0),
        IntStream.range(0, width)
            .<Value>mapToObj(i -> Value.Bit.of(number.testBit(width - 1 - i)))
            .toList());
  }

  /** The bits that a number has where no bounds are declared. */
  static Value.Row bits(Value.Rational number) {
    return bits(
        number.numerator(), Math.max(1, Math.max(number.width(), number.numerator().bitLength())));
  }

  /** A number that spells out its bits, as 2r0110 does, as those bits; anything else as it is. */
  static Value spelledOut(Value value) {
    return value instanceof Value.Rational number && number.width() > 0 ? bits(number) : value;
  }

  private int worst(List<Value.Arm> arms, Mode mode) {
    return arms.stream()
        .filter(Value.Arm::hasValue)
        .mapToInt(arm -> cost(arm.value(), mode))
        .max()
        .orElse(UNITING);
  }

  private int member(Value value, Mode.Union union) {
    List<Integer> costs = union.members().stream().map(member -> cost(value, member)).toList();
    return costs.indexOf(Collections.min(costs));
  }

  private int asRow(Value value, Mode.Row mode) {
    Bounds bounds = mode.bounds();
    if (value instanceof Value.Rational number
        && number.isWhole()
        && mode.element() == Mode.Plain.BIT) {
      int sign = number.numerator().signum() < 0 ? 1 : 0;
      if (bounds == null) {
        return sign == 1 ? NEVER : ROWING;
      }
      return number.numerator().bitLength() + sign <= bounds.length()
          ? (number.width() == bounds.length() ? 2 : 3) * CONVERTING
          : NEVER;
    }
    if (value instanceof Value.Gathering gathering) {
      return bounds == null ? NEVER : cost(gathering.element(), mode.element());
    }
    if (!(value instanceof Value.Row row) || (bounds != null && bounds.length() != row.size())) {
      return NEVER;
    }
    int worst = 0;
    for (int i = 0; i < row.size() && worst < NEVER; i++) {
      Value element = row.elements().get(i);
      worst = Math.max(worst, element instanceof Value.Skip ? 0 : cost(element, mode.element()));
    }
    return worst + renaming(row.name(), mode.name());
  }

  private int asElement(Value value, Mode.Row mode) {
    // Rowing a whole value is likelier to be meant than rowing each of its elements.
    return mode.bounds() == null || mode.bounds().length() == 1
        ? ROWING + cost(value, mode.element())
        : NEVER;
  }

  private int asStructure(Value value, Mode.Structure mode) {
    List<Value> fields;
    int cost;
    if (value instanceof Value.Structure structure
        && structure.mode().names().equals(mode.names())) {
      fields = structure.fields();
      cost = renaming(structure.mode().name(), mode.name());
    } else if (value instanceof Value.Row row
        && row.isDisplay()
        && row.size() == mode.fields().size()) {
      fields = row.elements();
      cost = CONVERTING;
    } else {
      return NEVER;
    }
    return cost
        + IntStream.range(0, fields.size())
            .map(i -> cost(fields.get(i), mode.fields().get(i).mode()))
            .max()
            .orElse(0);
  }

  private static int renaming(@Nullable String has, @Nullable String wanted) {
    return Objects.equals(has, wanted)
        ? 0
        : has == null || wanted == null ? RENAMING : 2 * RENAMING;
  }

  private Value toRow(Value value, Mode.Row mode) {
    Bounds bounds = mode.bounds();
    Value.Row row;
    int whole = asRow(value, mode);
    if (whole >= ROWING && asElement(value, mode) <= whole) {
      row = Value.Row.display(List.of(value));
    } else if (value instanceof Value.Rational number) {
      row = bounds == null ? bits(number) : bits(number.numerator(), bounds.length());
    } else if (value instanceof Value.Gathering gathering) {
      row =
          Value.Row.display(
              elaborator.sequences.keep(gathering, Objects.requireNonNull(bounds).length()));
    } else {
      row = (Value.Row) value;
    }
    List<Value> elements = row.map(element -> convert(element, mode.element())).elements();
    return new Value.Row(
        bounds == null ? row.bounds() : bounds, elements, mode.rank(), false, mode.name());
  }

  private Value unite(Value value, Mode.Union union) {
    if (value instanceof Value.United united) {
      List<Value.Arm> possible =
          united.arms().stream().filter(arm -> arm.guard() != RawNetlist.FALSE).toList();
      return united.mode().equals(union)
          ? united
          : elaborator.multiplexer.merge(possible, union, null);
    }
    int member = member(value, union);
    Value.Arm absent = new Value.Arm(RawNetlist.FALSE, Value.SKIP);
    List<Value.Arm> arms = new ArrayList<>(Collections.nCopies(union.members().size(), absent));
    arms.set(member, new Value.Arm(RawNetlist.TRUE, convert(value, union.members().get(member))));
    return new Value.United(union, List.copyOf(arms));
  }

  /** What SKIP is: zeros, or an empty row where no bounds are declared. */
  private Value zero(Mode mode) {
    if (mode instanceof Mode.Row row) {
      int length = row.bounds() == null ? 0 : row.bounds().length();
      return toRow(Value.Row.display(Collections.nCopies(length, Value.SKIP)), row);
    }
    if (mode instanceof Mode.Structure structure) {
      return convert(
          Value.Row.display(Collections.nCopies(structure.fields().size(), Value.SKIP)), mode);
    }
    if (mode instanceof Mode.Union union) {
      return unite(Value.SKIP, union);
    }
    return mode == Mode.Plain.BIT
        ? Value.Bit.of(false)
        : mode == Mode.Plain.INT ? Value.Rational.of(0) : Value.SKIP;
  }

  private List<Value.Closure> conforming(Value.Routines routines, Mode.Plan plan) {
    return routines.closures().stream().filter(closure -> conforms(closure, plan)).toList();
  }

  private boolean conforms(Value.Closure closure, Mode.Plan plan) {
    List<Declarer.Field> parameters = closure.text().parameters();
    if (parameters.size() != plan.parameters().size()) {
      return false;
    }
    for (int i = 0; i < parameters.size(); i++) {
      Mode mode = elaborator.modes.resolve(parameters.get(i).mode(), closure.scope());
      if (!Modes.agree(mode, plan.parameters().get(i))) {
        return false;
      }
      // Later bounds may depend on this parameter, and are checked at the call.
      if (mode != Mode.Plain.BIT) {
        return true;
      }
    }
    return Modes.agree(
        elaborator.modes.resolve(closure.text().result(), closure.scope()), plan.result());
  }
}
