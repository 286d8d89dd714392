package dev.maskbook.formats.topolog;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** The values of variables, found by unification. Every variable has a name of its own. */
final class Bindings {
  private static final int DEEPEST = 200;
  private static final long MOST_STEPS = 2_000_000;

  private final Map<String, Term> values = new HashMap<>();
  private final List<String> trail = new ArrayList<>();
  private long steps;

  static Term with(Term term, List<Term> arguments) {
    return new Term(term.kind(), term.functor(), arguments, term.span());
  }

  /** A term with values in place of its variables. */
  Term resolve(Term term) {
    return resolve(term, 0);
  }

  /** Makes two terms equal and asks for consent; without both, it changes nothing. */
  boolean unify(Term first, Term second, BooleanSupplier consent) {
    trail.clear();
    if (unify(first, second, 0) && consent.getAsBoolean()) {
      return true;
    }
    trail.forEach(values::remove);
    return false;
  }

  /** Counts work, so that a spec that never ends is refused. */
  void step(Term at, int depth) {
    if (depth > DEEPEST) {
      throw new InputException(
          at.span(),
          "This is nested more than " + DEEPEST + " deep. Does its recursion have an end?");
    }
    if (++steps > MOST_STEPS) {
      throw new InputException(at.span(), "The modules expand to more than can be laid out.");
    }
  }

  private Term resolve(Term written, int depth) {
    step(written, depth);
    Term term = valueOf(written);
    List<Term> arguments = new ArrayList<>();
    for (Term argument : term.arguments()) {
      arguments.add(resolve(argument, depth + 1));
    }
    if (hasTail(term) && arguments.get(term.arity() - 1).kind() == Term.Kind.LIST) {
      Term tail = arguments.remove(term.arity() - 1);
      arguments.addAll(tail.arguments());
      return new Term(Term.Kind.LIST, tail.functor(), arguments, term.span());
    }
    return with(term, arguments);
  }

  private boolean unify(Term first, Term second, int depth) {
    step(first, depth);
    Term a = valueOf(first);
    Term b = valueOf(second);
    if (a.kind() == b.kind() && a.arity() == b.arity() && a.name().equals(b.name())) {
      return IntStream.range(0, a.arity())
          .allMatch(i -> unify(a.argument(i), b.argument(i), depth + 1));
    }
    if (a.kind() == Term.Kind.VARIABLE || b.kind() == Term.Kind.VARIABLE) {
      String variable = (a.kind() == Term.Kind.VARIABLE ? a : b).name();
      values.put(variable, a.kind() == Term.Kind.VARIABLE ? b : a);
      return trail.add(variable);
    }
    return isFilledList(a)
        && isFilledList(b)
        && (hasTail(a) || hasTail(b))
        && unify(a.argument(0), b.argument(0), depth + 1)
        && unify(rest(a), rest(b), depth + 1);
  }

  private Term valueOf(Term term) {
    Term value = term;
    while (value.kind() == Term.Kind.VARIABLE && values.containsKey(value.name())) {
      value = values.get(value.name());
    }
    return value;
  }

  private static Term rest(Term list) {
    return hasTail(list) && list.arity() == 2
        ? list.argument(1)
        : with(list, list.arguments().subList(1, list.arity()));
  }

  private static boolean isFilledList(Term term) {
    return term.kind() == Term.Kind.LIST && term.arity() > 0;
  }

  private static boolean hasTail(Term term) {
    return term.kind() == Term.Kind.LIST && !term.name().equals("[]");
  }
}
