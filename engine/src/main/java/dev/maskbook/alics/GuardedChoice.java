package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses among values at run time, by AND and OR of guards that exclude each other. */
record GuardedChoice(Elaborator elaborator) {
  /** The value of the arm whose guard is high; zeros where that is SKIP or missing. */
  Value choose(List<Value.Arm> all, Span span) {
    List<Value.Arm> arms = new ArrayList<>();
    for (Value.Arm arm : all) {
      if (arm.guard() == RawNetlist.TRUE) {
        return arm.value();
      }
      if (arm.value() instanceof Value.Pending inner) {
        for (Value.Arm part : inner.arms()) {
          arms.add(new Value.Arm(elaborator.wiring.and(arm.guard(), part.guard()), part.value()));
        }
      } else if (arm.guard() != RawNetlist.FALSE) {
        arms.add(arm);
      }
    }
    elaborator.trail.work(arms.size());
    List<Value> values = given(arms);
    if (values.isEmpty()) {
      return new Value.Skip(span);
    }
    if (values.stream().anyMatch(Value.Sequence.class::isInstance)) {
      List<Integer> guards = arms.stream().map(Value.Arm::guard).toList();
      return elaborator.sequences.lift(
          arms.stream().map(Value.Arm::value).toList(), span, each -> choose(guards, each, span));
    }
    if (values.size() == arms.size()
        && values.stream()
            .allMatch(value -> value instanceof Value.Rational && value.equals(values.get(0)))) {
      return values.get(0);
    }
    Optional<Mode> mode =
        values.stream()
            .filter(value -> !Modes.isOpenEnded(value))
            .findFirst()
            .map(Modes::of)
            .filter(common -> values.stream().allMatch(value -> fitsAsItIs(value, common)));
    return mode.isPresent()
        ? merge(arms, mode.get(), span)
        : new Value.Pending(span, List.copyOf(arms));
  }

  /** The same for guards and their values side by side. */
  Value choose(List<Integer> guards, List<Value> values, Span span) {
    IntFunction<Value.Arm> arm = i -> new Value.Arm(guards.get(i), values.get(i));
    return choose(IntStream.range(0, guards.size()).mapToObj(arm).toList(), span);
  }

  /** A value for a place that names no mode. A pending choice must now find one by itself. */
  Value settle(Value value) {
    if (!(value instanceof Value.Pending pending)) {
      return value;
    }
    for (Value.Arm arm : pending.arms()) {
      Mode mode = Modes.wired(Modes.of(arm.value()));
      if (elaborator.coercion.cost(pending, mode) < Coercion.NEVER) {
        return merge(pending.arms(), mode, pending.span());
      }
    }
    throw differ(pending.arms(), pending.span());
  }

  /** Converts every arm to a mode that it fits, and builds the multiplexer. */
  Value merge(List<Value.Arm> arms, Mode mode, @Nullable Span span) {
    List<Value.Arm> given = arms.stream().filter(Value.Arm::hasValue).toList();
    return select(
        parts(given, value -> elaborator.coercion.convert(value, mode)),
        given.size() == arms.size(),
        span);
  }

  /** Values that differ in the names of their modes may be on their way into a union. */
  private boolean fitsAsItIs(Value value, Mode mode) {
    int cost = elaborator.coercion.cost(value, mode);
    return Modes.isOpenEnded(value) ? cost < Coercion.ROWING : cost <= Coercion.RENAMING;
  }

  /** The arms have one mode; they are complete if one of their guards is always high. */
  private Value select(List<Value.Arm> arms, boolean complete, @Nullable Span span) {
    elaborator.trail.work(arms.size());
    Value first = arms.get(0).value();
    if (first instanceof Value.Bit) {
      return new Value.Bit(bit(arms, complete));
    }
    if (first instanceof Value.Row row
        && arms.stream().allMatch(arm -> ((Value.Row) arm.value()).size() == row.size())) {
      return row.with(selectParts(arms, complete, span));
    }
    if (first instanceof Value.Structure structure) {
      return new Value.Structure(structure.mode(), selectParts(arms, complete, span));
    }
    if (first instanceof Value.United united) {
      return new Value.United(
          united.mode(),
          IntStream.range(0, united.arms().size())
              .mapToObj(i -> member(arms, i, complete, span))
              .toList());
    }
    if (arms.stream().allMatch(arm -> arm.value().equals(first))) {
      return first;
    }
    throw differ(arms, span);
  }

  /** Selects among rows element by element, or among structures field by field. */
  private List<Value> selectParts(List<Value.Arm> arms, boolean complete, @Nullable Span span) {
    return IntStream.range(0, Value.parts(arms.get(0).value()).size())
        .mapToObj(i -> select(parts(arms, value -> Value.parts(value).get(i)), complete, span))
        .toList();
  }

  private int bit(List<Value.Arm> arms, boolean complete) {
    Map<Integer, List<Integer>> guards = new LinkedHashMap<>();
    arms.forEach(
        arm ->
            guards
                .computeIfAbsent(((Value.Bit) arm.value()).signal(), signal -> new ArrayList<>())
                .add(arm.guard()));
    if (complete && guards.size() == 1) {
      return guards.keySet().iterator().next();
    }
    RawNetlist wiring = elaborator.wiring;
    return wiring.any(
        guards.entrySet().stream()
            .filter(entry -> entry.getKey() != RawNetlist.FALSE)
            .map(entry -> wiring.and(wiring.any(entry.getValue()), entry.getKey()))
            .toList());
  }

  private Value.Arm member(
      List<Value.Arm> arms, int member, boolean complete, @Nullable Span span) {
    Function<Value, Value.Arm> own = value -> ((Value.United) value).arms().get(member);
    int guard = bit(parts(arms, value -> new Value.Bit(own.apply(value).guard())), complete);
    List<Value.Arm> present =
        parts(arms, own.andThen(Value.Arm::value)).stream().filter(Value.Arm::hasValue).toList();
    return new Value.Arm(guard, present.isEmpty() ? Value.SKIP : select(present, true, span));
  }

  private static List<Value.Arm> parts(List<Value.Arm> arms, Function<Value, Value> part) {
    return arms.stream().map(arm -> new Value.Arm(arm.guard(), part.apply(arm.value()))).toList();
  }

  /** The values of the arms that have one. */
  private static List<Value> given(List<Value.Arm> arms) {
    return arms.stream().filter(Value.Arm::hasValue).map(Value.Arm::value).toList();
  }

  private InputException differ(List<Value.Arm> arms, @Nullable Span span) {
    List<Value> values = given(arms);
    return elaborator.trail.error(
        span,
        "This choice is made at run time, so its branches must be wires of one mode, but they are "
            + values.stream()
                .map(Descriptions::mode)
                .distinct()
                .limit(4)
                .collect(Collectors.joining(" and "))
            + "."
            + (values.get(0) instanceof Value.Rational
                ? " An INT exists only at compile time; a cast such as [3:0]BIT (5) makes bits of"
                    + " it."
                : ""));
  }
}
