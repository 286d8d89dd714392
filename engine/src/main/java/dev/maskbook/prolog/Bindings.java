package dev.maskbook.prolog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.Term.Kind;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The values of variables, found by unification, with a trail for undoing them. Every variable has
 * a name of its own. All work on terms is counted here, so that rules that never end are refused.
 */
public final class Bindings {
  static final Limit STEPS = new Limit("SIP, Topolog", 20_000_000, "steps of running the rules");
  static final Limit TERMS =
      new Limit("SIP, Topolog", 3_000_000, "terms that the rules hold at one time");

  /** A state to come back to. */
  public record Mark(int bound, long held) {}

  private static final String ENDLESS = "Does a rule call itself without end?";
  private static final int STEPS_PER_CHECKPOINT = 1024;

  private final Map<String, Term> values = new HashMap<>();
  private final List<String> trail = new ArrayList<>();
  private final Monitor monitor;
  private long steps;

  /** The terms that were made since the start and not undone, and those that outlast an undoing. */
  private long held;

  private long kept;

  public Bindings(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Counts one step at a term. */
  public void step(Term at) {
    if (++steps % STEPS_PER_CHECKPOINT == 0) {
      monitor.checkpoint();
    }
    if (steps > STEPS.most()) {
      throw STEPS.passed(at.span(), ENDLESS);
    }
  }

  public Mark mark() {
    return new Mark(trail.size(), held);
  }

  public void undo(Mark mark) {
    held = mark.held();
    while (trail.size() > mark.bound()) {
      values.remove(trail.remove(trail.size() - 1));
    }
  }

  /** A term as it was written, with something else in place of each variable. */
  public Term renamed(Term term, UnaryOperator<Term> replacement) {
    count(term);
    if (term.kind() == Kind.VARIABLE) {
      return replacement.apply(term);
    }
    List<Term> arguments = new ArrayList<>(term.arity());
    for (Term argument : term.arguments()) {
      arguments.add(renamed(argument, replacement));
    }
    return term.with(arguments);
  }

  /** The term that a variable stands for; any other term is itself. */
  public Term follow(Term term) {
    Term at = term;
    step(at);
    while (at.kind() == Kind.VARIABLE && values.containsKey(at.name())) {
      at = requireNonNull(values.get(at.name()));
      step(at);
    }
    return at;
  }

  /** The term with all its variables' values filled in, and its lists joined to their tails. */
  public Term resolve(Term term) {
    long before = held;
    Term resolved = resolve(term, 0);
    held = before;
    return resolved;
  }

  /** {@link #resolve} for a term that the caller holds until the next undoing. */
  public Term hold(Term term) {
    return resolve(term, 0);
  }

  /** {@link #resolve} for a term that the caller stores for good. */
  public Term keep(Term term) {
    long before = held;
    Term resolved = resolve(term, 0);
    kept += held - before;
    held = before;
    return resolved;
  }

  /** Makes two terms equal, or else changes nothing. */
  public boolean unify(Term first, Term second) {
    Mark mark = mark();
    if (unify(first, second, 0)) {
      return true;
    }
    undo(mark);
    return false;
  }

  private Term resolve(Term written, int depth) {
    Term term = follow(written);
    checkDepth(term, depth);
    count(term);
    List<Term> arguments = new ArrayList<>(term.arity());
    Term part = term;
    while (part.hasTail() && follow(last(part)).kind() == Kind.LIST) {
      for (Term element : part.arguments().subList(0, part.arity() - 1)) {
        arguments.add(resolve(element, depth + 1));
      }
      part = follow(last(part));
    }
    for (Term argument : part.arguments()) {
      arguments.add(resolve(argument, depth + 1));
    }
    return term.hasTail()
        ? new Term(Kind.LIST, part.functor(), arguments, term.span())
        : term.with(arguments);
  }

  private boolean unify(Term first, Term second, int depth) {
    Term a = follow(first);
    Term b = follow(second);
    checkDepth(a, depth);
    while (isFilledList(a) && isFilledList(b) && (a.hasTail() || b.hasTail())) {
      if (!unify(a.argument(0), b.argument(0), depth + 1)) {
        return false;
      }
      a = follow(rest(a));
      b = follow(rest(b));
    }
    if (a.kind() == b.kind() && a.arity() == b.arity() && a.name().equals(b.name())) {
      for (int i = 0; i < a.arity(); i++) {
        if (!unify(a.argument(i), b.argument(i), depth + 1)) {
          return false;
        }
      }
      return true;
    }
    if (a.kind() != Kind.VARIABLE && b.kind() != Kind.VARIABLE) {
      return false;
    }
    String variable = (a.kind() == Kind.VARIABLE ? a : b).name();
    values.put(variable, a.kind() == Kind.VARIABLE ? b : a);
    return trail.add(variable);
  }

  /** All but the first element, as pairs of head and tail, so that the next step copies nothing. */
  private Term rest(Term list) {
    int elements = list.arity() - (list.hasTail() ? 1 : 0);
    Term rest = list.hasTail() ? last(list) : list.with(List.of());
    Name pair = new Name(Term.OPEN_LIST, list.functor().span());
    for (int i = elements - 1; i > 0; i--) {
      count(list);
      rest = new Term(Kind.LIST, pair, List.of(list.argument(i), rest), list.span());
    }
    return rest;
  }

  private void count(Term term) {
    step(term);
    if (++held + kept > TERMS.most()) {
      throw TERMS.passed(term.span(), ENDLESS);
    }
  }

  private static Term last(Term term) {
    return term.argument(term.arity() - 1);
  }

  private static boolean isFilledList(Term term) {
    return term.kind() == Kind.LIST && term.arity() > 0;
  }

  private static void checkDepth(Term term, int depth) {
    if (depth > Limit.NESTING.most()) {
      throw Limit.NESTING.passed(term.span(), "Does this term hold itself?");
    }
  }
}
