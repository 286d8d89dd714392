package dev.maskbook.alics;

import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.PortDeclaration;
import dev.maskbook.source.Span;
import dev.maskbook.source.ValueType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes values apart into wires and puts them together again, for ports and registers. */
record ValueWires(Elaborator elaborator) {
  /** The same value on other wires. */
  Value map(Value value, IntUnaryOperator change) {
    elaborator.trail.work(1);
    if (value instanceof Value.Bit bit) {
      return new Value.Bit(change.applyAsInt(bit.signal()));
    }
    if (value instanceof Value.Row row) {
      return row.map(element -> map(element, change));
    }
    if (value instanceof Value.Structure structure) {
      return new Value.Structure(
          structure.mode(), structure.fields().stream().map(field -> map(field, change)).toList());
    }
    if (value instanceof Value.United united) {
      return new Value.United(united.mode(), map(united.arms(), change));
    }
    if (value instanceof Value.Pending pending) {
      return new Value.Pending(pending.span(), map(pending.arms(), change));
    }
    if (value instanceof Value.Gathering gathering) {
      return new Value.Gathering(map(gathering.element(), change), gathering.firstIsLeft());
    }
    return value instanceof Value.Sequence sequence
        ? new Value.Sequence(map(sequence.element(), change), sequence.window())
        : value;
  }

  /**
   * Counts the work of a value that gets a name but no mode. Nothing else walks it then, so a list
   * of it and itself could double it for nothing, again and again.
   */
  Value weighed(Value value, Span span) {
    weigh(value, 1, span);
    return value;
  }

  private void weigh(Value value, int depth, Span span) {
    elaborator.trail.work(1);
    elaborator.trail.check(Limit.NESTING, depth, span);
    for (Value part : Value.parts(value)) {
      weigh(part, depth + 1, span);
    }
  }

  /** Every signal that a value holds. */
  List<Integer> signals(Value value) {
    List<Integer> signals = new ArrayList<>();
    map(
        value,
        signal -> {
          signals.add(signal);
          return signal;
        });
    return signals;
  }

  /** The value with bits for its 0s and 1s and a multiplexer for a pending choice, if it can be. */
  Value wired(Value value) {
    Mode mode = Modes.wired(Modes.of(value));
    return elaborator.coercion.cost(value, mode) < Coercion.ROWING
        ? elaborator.coercion.convert(value, mode)
        : value;
  }

  /** The signals of a bit or a row of bits, the highest first; null for anything else. */
  @Nullable List<Integer> unsigned(Value value) {
    if (value instanceof Value.Bit bit) {
      return List.of(bit.signal());
    }
    return value instanceof Value.Row row
            && row.size() > 0
            && wired(row) instanceof Value.Row bits
            && bits.elements().stream().allMatch(Value.Bit.class::isInstance)
        ? signals(bits)
        : null;
  }

  /** The wires of a value in the order of its {@link #type}. */
  List<Integer> encode(Value value, Span span) {
    elaborator.trail.work(1);
    if (value instanceof Value.Bit bit) {
      return List.of(bit.signal());
    }
    if (value instanceof Value.Sequence sequence) {
      return encode(sequence.element(), span);
    }
    if (value instanceof Value.United united) {
      return encodeUnion(united, span);
    }
    if (!(value instanceof Value.Row || value instanceof Value.Structure)) {
      String message = "Wires are needed here, but %s exists only at compile time.";
      throw elaborator.trail.error(span, message.formatted(Descriptions.mode(value)));
    }
    return Value.parts(value).stream().flatMap(part -> encode(part, span).stream()).toList();
  }

  /** A value of a mode that has a {@link #type}, on so many wires as that has. */
  Value decode(Mode mode, List<Integer> signals, Span span) {
    elaborator.trail.work(1);
    if (mode instanceof Mode.Sequence sequence) {
      return decode(sequence.element(), signals, span);
    }
    if (mode instanceof Mode.Row row && row.bounds() != null) {
      int each = signals.size() / row.bounds().length();
      IntFunction<Value> element =
          i -> decode(row.element(), signals.subList(i * each, (i + 1) * each), span);
      List<Value> elements = IntStream.range(0, row.bounds().length()).mapToObj(element).toList();
      return new Value.Row(row.bounds(), elements, row.rank(), false, row.name());
    }
    if (mode instanceof Mode.Structure structure) {
      List<Value> fields = new ArrayList<>();
      int at = 0;
      for (Mode.Field field : structure.fields()) {
        int end = at + type(field.mode(), span).bits();
        fields.add(decode(field.mode(), signals.subList(at, end), span));
        at = end;
      }
      return new Value.Structure(structure, fields);
    }
    return mode instanceof Mode.Union union
        ? decodeUnion(union, signals, span)
        : new Value.Bit(signals.get(0));
  }

  /** How a mode lies on wires. Fails if it cannot. */
  ValueType type(Mode mode, Span span) {
    elaborator.trail.work(1);
    ValueType type;
    if (mode == Mode.Plain.BIT) {
      return ValueType.BIT;
    }
    if (mode instanceof Mode.Sequence sequence) {
      return type(sequence.element(), span);
    }
    if (mode instanceof Mode.Row row && row.bounds() != null) {
      ValueType element = type(row.element(), span);
      elaborator.trail.checkLength((long) row.bounds().length() * element.bits(), span);
      type = new ValueType.Row(row.bounds().left(), row.bounds().right(), element);
    } else if (mode instanceof Mode.Structure structure) {
      type =
          new ValueType.Structure(
              structure.fields().stream()
                  .map(field -> new ValueType.Field(field.name(), type(field.mode(), span)))
                  .toList());
    } else if (mode instanceof Mode.Union union) {
      List<ValueType.Field> members = new ArrayList<>();
      for (Mode member : union.members()) {
        String name = Objects.requireNonNullElse(Mode.nameOf(member), member.toString());
        members.add(new ValueType.Field(name, type(member, span)));
      }
      type = new ValueType.Union(members);
    } else {
      String cause =
          mode instanceof Mode.Row
              ? " does not say how many. Give it bounds, as in [7:0]BIT."
              : " exists only at compile time. Use a row of bits, such as [7:0]BIT.";
      throw elaborator.trail.error(span, "Ports and state are wires, but " + mode + cause);
    }
    elaborator.trail.checkLength(type.bits(), span);
    return type;
  }

  /** Whether a mode has a {@link #type}. */
  boolean isWired(Mode mode) {
    elaborator.trail.work(1);
    boolean unsized =
        mode == Mode.Plain.INT
            || mode instanceof Mode.Plan
            || (mode instanceof Mode.Row row && row.bounds() == null);
    return !unsized && mode.inner().stream().allMatch(this::isWired);
  }

  /** The name of each wire: {@code a}, {@code a[3]}, {@code a_field}, {@code a_field[3]}. */
  static List<Name> names(Name name, ValueType type) {
    if (type instanceof ValueType.Row row && row.element() instanceof ValueType.Bit) {
      return PortDeclaration.range(name.text(), row.left(), row.right()).bits(name.span());
    }
    return names(name.text(), "", type).map(text -> new Name(text, name.span())).toList();
  }

  private static Stream<String> names(String stem, String subscripts, ValueType type) {
    if (type instanceof ValueType.Row row) {
      Bounds bounds = new Bounds(row.left(), row.right());
      return IntStream.range(0, row.length())
          .boxed()
          .flatMap(i -> names(stem, subscripts + "[" + bounds.subscript(i) + "]", row.element()));
    }
    if (type instanceof ValueType.Structure structure) {
      return structure.fields().stream()
          .flatMap(field -> names(stem + "_" + field.name(), subscripts, field.type()));
    }
    if (type instanceof ValueType.Union union) {
      return Stream.concat(
          bus(stem + "_tag", subscripts, union.tagBits()),
          bus(stem + "_value", subscripts, union.bits() - union.tagBits()));
    }
    return Stream.of(stem + subscripts);
  }

  private static Stream<String> bus(String stem, String subscripts, int bits) {
    ValueType type = bits > 1 ? new ValueType.Row(bits - 1, 0, ValueType.BIT) : ValueType.BIT;
    return bits == 0 ? Stream.empty() : names(stem, subscripts, type);
  }

  private List<Value.Arm> map(List<Value.Arm> arms, IntUnaryOperator change) {
    return arms.stream()
        .map(
            arm ->
                arm.guard() == RawNetlist.FALSE
                    ? arm
                    : new Value.Arm(change.applyAsInt(arm.guard()), map(arm.value(), change)))
        .toList();
  }

  private List<Integer> encodeUnion(Value.United united, Span span) {
    ValueType.Union type = (ValueType.Union) type(united.mode(), span);
    List<Value.Arm> arms = new ArrayList<>();
    for (int i = 0; i < united.arms().size(); i++) {
      Value.Arm arm = united.arms().get(i);
      if (arm.guard() != RawNetlist.FALSE) {
        List<Value> bits =
            new ArrayList<>(Coercion.bits(BigInteger.valueOf(i), type.tagBits()).elements());
        encode(arm.value(), span).forEach(signal -> bits.add(new Value.Bit(signal)));
        bits.addAll(Collections.nCopies(type.bits() - bits.size(), Value.Bit.of(false)));
        arms.add(new Value.Arm(arm.guard(), Value.Row.of(new Bounds(1, bits.size()), bits)));
      }
    }
    return encode(elaborator.multiplexer.choose(arms, span), span);
  }

  /** A tag beyond the last member reads as the last. */
  private Value decodeUnion(Mode.Union union, List<Integer> signals, Span span) {
    ValueType.Union type = (ValueType.Union) type(union, span);
    List<Integer> tag = signals.subList(0, type.tagBits());
    RawNetlist wiring = elaborator.wiring;
    List<Value.Arm> arms = new ArrayList<>();
    for (int i = 0; i < union.members().size(); i++) {
      BigInteger number = BigInteger.valueOf(i);
      int guard =
          i + 1 < union.members().size()
              ? wiring.spells(tag, number)
              : wiring.not(wiring.isBelow(tag, number));
      int end = tag.size() + type.members().get(i).type().bits();
      Value member = decode(union.members().get(i), signals.subList(tag.size(), end), span);
      arms.add(new Value.Arm(guard, member));
    }
    return new Value.United(union, arms);
  }
}
