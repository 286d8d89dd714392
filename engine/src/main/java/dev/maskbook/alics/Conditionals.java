package dev.maskbook.alics;

import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * IF and CASE. A branch that cannot be chosen is never elaborated, which is what ends a recursion;
 * if several can, a multiplexer chooses.
 */
record Conditionals(Elaborator elaborator) {
  private record Branch(int guard, Unit body, SymbolTable scope) {}

  /** The labels from one number to another. */
  private record Interval(BigInteger low, BigInteger high, Span span) {}

  Value conditional(Unit.If choice, SymbolTable scope) {
    Value condition = elaborator.evaluate(choice.condition(), scope);
    int guard = elaborator.signal(element(condition), choice.condition().span(), "A condition");
    Branch then = new Branch(guard, choice.then(), scope);
    Branch otherwise = new Branch(elaborator.wiring.not(guard), choice.otherwise(), scope);
    return take(List.of(then, otherwise), condition, choice.span());
  }

  Value cases(Unit.Case choice, SymbolTable scope) {
    Value selector = elaborator.evaluate(choice.selector(), scope);
    elaborator.trail.work(choice.parts().size());
    boolean byMode = choice.parts().stream().anyMatch(part -> part.mode() != null);
    Value element = element(selector);
    List<Branch> branches =
        byMode ? conformity(choice, element, scope) : labelled(choice, element, scope);
    return take(branches, selector, choice.span());
  }

  private static Value element(Value value) {
    return value instanceof Value.Sequence sequence ? sequence.element() : value;
  }

  private Value take(List<Branch> all, Value enquiry, Span span) {
    List<Branch> branches =
        all.stream().filter(branch -> branch.guard() != RawNetlist.FALSE).toList();
    if (branches.size() == 1 && !(enquiry instanceof Value.Sequence)) {
      return elaborator.evaluate(branches.get(0).body(), branches.get(0).scope());
    }
    Value guards =
        Value.Row.display(
            branches.stream().<Value>map(branch -> new Value.Bit(branch.guard())).toList());
    List<Value> values = new ArrayList<>();
    values.add(
        enquiry instanceof Value.Sequence sequence
            ? new Value.Sequence(guards, sequence.window())
            : guards);
    for (Branch branch : branches) {
      values.add(
          elaborator.variables.under(
              branch.guard(), () -> elaborator.evaluate(branch.body(), branch.scope())));
    }
    if (values.stream().anyMatch(Value::isMissing)
        && values.stream().skip(1).anyMatch(value -> !(value instanceof Value.Skip))) {
      elaborator.trail.warn(
          span,
          "This choice has no branch for some values, and then yields zeros. ELSE or OUSE gives it"
              + " one.");
    }
    return elaborator.sequences.lift(
        values,
        span,
        elements -> {
          List<Integer> signals = elaborator.leaves.signals(elements.get(0));
          return elaborator.multiplexer.choose(signals, elements.subList(1, elements.size()), span);
        });
  }

  private List<Branch> conformity(Unit.Case choice, Value selector, SymbolTable scope) {
    List<Mode> modes = new ArrayList<>();
    for (Unit.Part part : choice.parts()) {
      if (part.mode() == null) {
        throw elaborator.trail.error(
            part.body().span(),
            "This CASE chooses by mode, so this branch needs one too, as in (BIT b): ...");
      }
      Mode mode = elaborator.modes.resolve(part.mode(), scope);
      if (selector instanceof Value.United united
          && !(mode instanceof Mode.Union)
          && united.mode().members().stream().noneMatch(member -> Modes.agree(member, mode))) {
        throw elaborator.trail.error(
            part.mode().span(), mode + " is not a member of " + united.mode() + ".");
      }
      modes.add(mode);
    }
    List<Branch> branches = new ArrayList<>();
    for (Value.Arm arm :
        selector instanceof Value.United united
            ? united.arms()
            : List.of(new Value.Arm(RawNetlist.TRUE, selector))) {
      if (arm.guard() == RawNetlist.FALSE) {
        continue;
      }
      List<Integer> costs =
          modes.stream().map(mode -> elaborator.coercion.cost(arm.value(), mode)).toList();
      int best = costs.indexOf(Collections.min(costs));
      if (costs.get(best) >= Coercion.CONVERTING
          || isOtherMember(selector, arm.value(), modes.get(best))) {
        branches.add(new Branch(arm.guard(), choice.otherwise(), scope));
        continue;
      }
      Unit.Part part = choice.parts().get(best);
      SymbolTable inner = new SymbolTable(scope);
      if (part.identifier() != null) {
        inner.bind(
            part.identifier().text(), elaborator.coercion.convert(arm.value(), modes.get(best)));
      }
      branches.add(new Branch(arm.guard(), part.body(), inner));
    }
    return branches;
  }

  /** Members that are alike but for their names stay apart. */
  private static boolean isOtherMember(Value selector, Value value, Mode label) {
    String name = Mode.nameOf(label);
    return selector instanceof Value.United united
        && name != null
        && !name.equals(Mode.nameOf(Modes.of(value)))
        && united.mode().members().stream().anyMatch(member -> name.equals(Mode.nameOf(member)));
  }

  private List<Branch> labelled(Unit.Case choice, Value given, SymbolTable scope) {
    Value selector =
        given instanceof Value.Rational number && number.isWhole()
            ? given
            : elaborator.multiplexer.settle(given);
    List<Integer> bits = elaborator.leaves.unsigned(selector);
    BigInteger known =
        selector instanceof Value.Rational number && number.isWhole() ? number.numerator() : null;
    if (bits == null && known == null) {
      throw elaborator.trail.error(
          choice.selector().span(),
          "The selector of a CASE must be INT, BIT or a row of bits, but this is "
              + Descriptions.mode(selector)
              + ".");
    }
    NavigableMap<BigInteger, Interval> taken = new TreeMap<>();
    List<Branch> branches = new ArrayList<>();
    Unit otherwise = choice.otherwise();
    for (int i = 0; i < choice.parts().size(); i++) {
      Unit.Part part = choice.parts().get(i);
      if (part.labels().stream().anyMatch(label -> label.left() == null && label.right() == null)) {
        otherwise = part.body();
        continue;
      }
      List<Integer> guards = new ArrayList<>();
      for (Interval labels : intervals(part, i + 1, scope)) {
        Map.Entry<BigInteger, Interval> before = taken.floorEntry(labels.high());
        if (before != null && before.getValue().high().compareTo(labels.low()) >= 0) {
          throw elaborator.trail.error(
              labels.span(),
              "The label " + labels.low().max(before.getKey()) + " is used twice in this CASE.");
        }
        taken.put(labels.low(), labels);
        boolean holds =
            known != null
                && labels.low().compareTo(known) <= 0
                && labels.high().compareTo(known) >= 0;
        guards.add(bits != null ? within(bits, labels) : Value.Bit.of(holds).signal());
      }
      branches.add(new Branch(elaborator.wiring.any(guards), part.body(), scope));
    }
    int rest = bits != null ? remainder(bits, taken.values(), branches) : none(branches);
    branches.add(new Branch(rest, otherwise, scope));
    return branches;
  }

  /** The guard of OUSE. A few values that are left are cheaper to decode than all the others. */
  private int remainder(List<Integer> bits, Collection<Interval> taken, List<Branch> branches) {
    List<Interval> gaps = new ArrayList<>();
    BigInteger limit = BigInteger.ONE.shiftLeft(bits.size());
    BigInteger next = BigInteger.ZERO;
    Span span = branches.isEmpty() ? null : branches.get(0).body().span();
    for (Interval labels : taken) {
      if (labels.low().min(limit).compareTo(next) > 0) {
        gaps.add(new Interval(next, labels.low().subtract(BigInteger.ONE), labels.span()));
      }
      next = next.max(labels.high().add(BigInteger.ONE));
    }
    if (next.compareTo(limit) < 0 && span != null) {
      gaps.add(new Interval(next, limit.subtract(BigInteger.ONE), span));
    }
    return span == null || gaps.size() > 1
        ? none(branches)
        : gaps.isEmpty() ? RawNetlist.FALSE : within(bits, gaps.get(0));
  }

  private int none(List<Branch> branches) {
    return elaborator.wiring.not(
        elaborator.wiring.any(branches.stream().map(Branch::guard).toList()));
  }

  private int within(List<Integer> bits, Interval labels) {
    RawNetlist wiring = elaborator.wiring;
    elaborator.trail.work(bits.size());
    if (labels.high().signum() < 0 || labels.low().max(BigInteger.ZERO).bitLength() > bits.size()) {
      elaborator.trail.warn(
          labels.span(),
          "The selector has %s, so it never is %s."
              .formatted(Plural.of(bits.size(), "bit"), labels.low()));
      return RawNetlist.FALSE;
    }
    return labels.low().equals(labels.high())
        ? wiring.spells(bits, labels.low())
        : wiring.and(
            wiring.not(wiring.isBelow(bits, labels.low())),
            wiring.isBelow(bits, labels.high().add(BigInteger.ONE)));
  }

  private List<Interval> intervals(Unit.Part part, int position, SymbolTable scope) {
    if (part.labels().isEmpty()) {
      BigInteger label = BigInteger.valueOf(position);
      return List.of(new Interval(label, label, part.body().span()));
    }
    return part.labels().stream().map(label -> interval(label, scope)).toList();
  }

  private Interval interval(Unit.Trim label, SymbolTable scope) {
    if (label.left() == null || (label.isRange() && label.right() == null)) {
      throw elaborator.trail.error(label.span(), "A range of labels needs both its ends.");
    }
    BigInteger left = constant(label.left(), scope);
    BigInteger right = label.right() == null ? left : constant(label.right(), scope);
    return new Interval(left.min(right), left.max(right), label.span());
  }

  private BigInteger constant(Unit label, SymbolTable scope) {
    Value value = elaborator.evaluate(label, scope);
    if (value instanceof Value.Rational number && number.isWhole()) {
      return number.numerator();
    }
    List<Integer> bits = elaborator.leaves.unsigned(value);
    if (bits == null || !bits.stream().allMatch(RawNetlist::isConstant)) {
      throw elaborator.trail.error(
          label.span(),
          "A label must be a number that is known at compile time, but this is "
              + Descriptions.mode(value)
              + ".");
    }
    return new BigInteger(bits.stream().map(String::valueOf).collect(Collectors.joining()), 2);
  }
}
