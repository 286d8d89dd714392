package dev.maskbook.formats.sip;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.Term;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of Prolog variables, with a trail for undoing them. */
final class Bindings {
  private static final int DEEPEST = 500;

  private final Map<String, Term> values = new HashMap<>();
  private final List<String> trail = new ArrayList<>();
  private int copies;
  private int anonymous;

  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      values.remove(trail.remove(trail.size() - 1));
    }
  }

  /** A clause with variables of its own. */
  Term copy(Term clause) {
    return renamed(clause, "#" + copies++);
  }

  private Term renamed(Term term, String suffix) {
    if (term.kind() == Term.Kind.VARIABLE) {
      return new Term(
          term.kind(),
          Name.of(term.name() + (term.name().equals("_") ? "@" + anonymous++ : suffix)),
          List.of(),
          term.span());
    }
    return term.arity() == 0
        ? term
        : with(term, term.arguments().stream().map(argument -> renamed(argument, suffix)).toList());
  }

  /** The term that a variable stands for; any other term is itself. */
  Term follow(Term term) {
    Term at = term;
    while (at.kind() == Term.Kind.VARIABLE && values.containsKey(at.name())) {
      at = requireNonNull(values.get(at.name()));
    }
    return at;
  }

  /** The term with all its variables' values filled in. */
  Term resolve(Term term) {
    return resolve(term, 0);
  }

  private Term resolve(Term written, int depth) {
    Term term = follow(written);
    checkDepth(term, depth);
    List<Term> arguments =
        term.arguments().stream().map(argument -> resolve(argument, depth + 1)).toList();
    if (hasTail(term) && arguments.get(term.arity() - 1).kind() == Term.Kind.LIST) {
      Term tail = arguments.get(term.arity() - 1);
      return with(
          tail,
          Stream.concat(arguments.stream().limit(term.arity() - 1), tail.arguments().stream())
              .toList());
    }
    return with(term, arguments);
  }

  boolean unify(Term a, Term b) {
    return unify(a, b, 0);
  }

  private boolean unify(Term first, Term second, int depth) {
    Term a = follow(first);
    Term b = follow(second);
    checkDepth(a, depth);
    if (a.kind() == Term.Kind.VARIABLE || b.kind() == Term.Kind.VARIABLE) {
      Term variable = a.kind() == Term.Kind.VARIABLE ? a : b;
      if (a.kind() != b.kind() || !a.name().equals(b.name())) {
        values.put(variable.name(), a.kind() == Term.Kind.VARIABLE ? b : a);
        trail.add(variable.name());
      }
      return true;
    }
    if ((hasTail(a) || hasTail(b)) && a.kind() == b.kind() && a.arity() > 0 && b.arity() > 0) {
      return unify(a.argument(0), b.argument(0), depth + 1) && unify(rest(a), rest(b), depth + 1);
    }
    return a.kind() == b.kind()
        && a.name().equals(b.name())
        && a.arity() == b.arity()
        && IntStream.range(0, a.arity())
            .allMatch(i -> unify(a.argument(i), b.argument(i), depth + 1));
  }

  private static void checkDepth(Term term, int depth) {
    if (depth > DEEPEST) {
      throw new InputException(
          term.span(), "This term holds itself, or is nested more than " + DEEPEST + " deep.");
    }
  }

  private static boolean hasTail(Term term) {
    return term.kind() == Term.Kind.LIST && term.name().equals("[|]");
  }

  private static Term rest(Term list) {
    return hasTail(list) && list.arity() == 2
        ? list.argument(1)
        : with(list, list.arguments().subList(1, list.arity()));
  }

  private static Term with(Term term, List<Term> arguments) {
    return new Term(term.kind(), term.functor(), arguments, term.span());
  }
}
