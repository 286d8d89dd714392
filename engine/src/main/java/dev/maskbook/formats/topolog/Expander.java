package dev.maskbook.formats.topolog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.Term;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Expands modules and loops into plain equations and facts. A call takes the first clause whose
 * head matches and whose leading comparisons hold, and never goes back on it. A variable that
 * nothing binds is a signal of that one instance.
 */
final class Expander {
  /**
   * An equation or a fact, and the clause of the spec that led to it.
   *
   * @param call the number of the outermost call of a module that it is in, from 1, or else 0
   */
  record Statement(Term term, Span request, int call) {
    /** Whether a place lies in the spec's own clause, and not in a module. */
    boolean isRequested(Span at) {
      return at.source().equals(request.source())
          && at.start() >= request.start()
          && at.end() <= request.end();
    }

    /** Runs an action, and if it finds fault with a module, says where that was asked for. */
    void explain(Runnable action) {
      try {
        action.run();
      } catch (InputException refused) {
        Span at = refused.diagnostic().span();
        if (at == null || isRequested(at)) {
          throw refused;
        }
        throw new InputException(
            at, refused.diagnostic().message() + " It was asked for in " + request + ".");
      }
    }
  }

  private static final int GOALS_PER_CALL = 3;
  private static final int MOST_STATEMENTS = 50_000;
  private static final Map<String, IntPredicate> COMPARISONS =
      Map.of(
          "<", sign -> sign < 0,
          ">", sign -> sign > 0,
          "=<", sign -> sign <= 0,
          ">=", sign -> sign >= 0,
          "=:=", sign -> sign == 0,
          "=\\=", sign -> sign != 0);
  private static final Set<String> CONTROL =
      Set.of(
          "true",
          "!",
          ",",
          ";",
          "->",
          "=",
          "is",
          "forall",
          "buildBlock",
          "buildCompositeBlock",
          "use");

  /**
   * The variables of one instance, or of one turn of a loop. With no name, it is the spec itself.
   */
  private record Scope(String instance, Map<String, String> variables, int depth) {}

  private final Program program;
  private final Bindings bindings = new Bindings();
  private final Map<String, Integer> instances = new HashMap<>();
  private final List<Term> made = new ArrayList<>();
  private final IntList callOfMade = new IntList();
  private final Monitor monitor;
  private int calls;
  private int openGoals;

  private Expander(Program program, Monitor monitor) {
    this.program = program;
    this.monitor = monitor;
  }

  static List<Statement> of(Program program, Monitor monitor) {
    Expander expander = new Expander(program, monitor);
    List<Statement> statements = new ArrayList<>();
    for (Term request : program.requests) {
      if (!isReserved(request.name())
          && Program.hasVariable(request)
          && !program.rules(request).isEmpty()) {
        throw new InputException(
            request.span(),
            "This has variables, so it could be a request or a base case. In a request, write"
                + " signals in lower case or in quotes; put a base case before the module's last"
                + " rule.");
      }
      int first = expander.made.size();
      new Statement(request, request.span(), 0)
          .explain(
              () -> {
                expander.run(request, new Scope("", new HashMap<>(), 0));
                for (int i = first; i < expander.made.size(); i++) {
                  Term term = expander.bindings.resolve(expander.made.get(i));
                  statements.add(new Statement(term, request.span(), expander.callOfMade.get(i)));
                }
              });
    }
    return statements;
  }

  static boolean isReserved(String name) {
    return CONTROL.contains(name) || COMPARISONS.containsKey(name) || Facts.NAMES.contains(name);
  }

  private void run(Term goal, Scope scope) {
    monitor.checkpoint();
    // Choices and loops take stack too, so several of them count as one call.
    bindings.step(goal, Math.max(scope.depth(), ++openGoals / GOALS_PER_CALL));
    switch (goal.indicator()) {
      case "true/0", "!/0", "buildCompositeBlock/2" -> {}
      case ",/2" -> goal.operands(",").forEach(part -> run(part, scope));
      case "buildBlock/2" -> run(goal.argument(0), scope);
      case "forall/2" -> loop(goal, scope);
      case "->/2", ";/2" -> choose(goal, scope);
      default -> act(bindings.resolve(rename(goal, scope)), scope);
    }
    openGoals--;
  }

  private void act(Term goal, Scope scope) {
    if (goal.is("is", 2)) {
      if (!bindings.unify(
          goal.argument(0), number(Signals.integer(goal.argument(1)), goal), () -> true)) {
        throw new InputException(
            goal.argument(0).span(), "Expected a variable that has no value yet.");
      }
    } else if (isComparison(goal)) {
      if (!holds(goal)) {
        throw new InputException(goal.span(), "This does not hold.");
      }
    } else if (goal.is("=", 2)
        && goal.argument(0).kind() == Term.Kind.VARIABLE
        && isValue(goal.argument(1))) {
      bindings.unify(goal.argument(0), goal.argument(1), () -> true);
    } else if (goal.is("=", 2) || Facts.NAMES.contains(goal.name())) {
      if (made.size() == MOST_STATEMENTS) {
        throw new InputException(
            goal.span(), "The modules expand to more than " + MOST_STATEMENTS + " equations.");
      }
      made.add(goal);
      callOfMade.add(scope.depth() == 0 ? 0 : calls);
    } else {
      call(goal, scope);
    }
  }

  private void call(Term goal, Scope caller) {
    List<Program.Rule> rules = program.rules(goal);
    if (rules.isEmpty()) {
      throw unknown(goal);
    }
    calls += caller.depth() == 0 ? 1 : 0;
    String instance = numbered(goal.name());
    for (Program.Rule rule : rules) {
      Scope scope = new Scope(instance, new HashMap<>(), caller.depth() + 1);
      Term head = rename(rule.head(), scope);
      rule.goals().forEach(each -> declare(each, scope));
      if (bindings.unify(
          head,
          goal,
          () ->
              rule.goals().stream()
                  .takeWhile(Expander::isComparison)
                  .allMatch(guard -> holds(rename(guard, scope))))) {
        for (Term each : rule.goals()) {
          run(each, scope);
        }
        return;
      }
    }
    throw new InputException(
        goal.span(), "No clause of " + goal.indicator() + " fits these arguments.");
  }

  private InputException unknown(Term goal) {
    List<String> alike =
        program.heads().stream()
            .filter(head -> head.name().equals(goal.name()))
            .map(Term::indicator)
            .toList();
    return new InputException(
        goal.functor().span(),
        alike.isEmpty()
            ? "A clause is an equation, a fact or the call of a module, and no module is called '"
                + goal.name()
                + "'."
                + Spelling.suggestion(
                    goal.name(),
                    Stream.concat(Facts.NAMES.stream(), program.heads().stream().map(Term::name))
                        .toList())
            : "There is no module "
                + goal.indicator()
                + ", only "
                + String.join(" and ", alike)
                + ".");
  }

  private void choose(Term goal, Scope scope) {
    Term branch = goal.is(";", 2) ? goal.argument(0) : goal;
    if (!branch.is("->", 2)
        || !branch.argument(0).operands(",").stream().allMatch(Expander::isComparison)) {
      throw new InputException(branch.span(), "A choice is written (N > 0 -> Then ; Else).");
    }
    if (branch.argument(0).operands(",").stream().allMatch(test -> holds(rename(test, scope)))) {
      run(branch.argument(1), scope);
    } else if (goal.is(";", 2)) {
      run(goal.argument(1), scope);
    }
  }

  /** The variables that occur only inside a loop are new at each turn. */
  private void loop(Term goal, Scope outer) {
    Term range = goal.argument(0);
    if (!range.is("between", 3) || range.argument(2).kind() != Term.Kind.VARIABLE) {
      throw new InputException(range.span(), "A loop is written forall(between(0, 7, I), Goal).");
    }
    int first = Signals.integer(bindings.resolve(rename(range.argument(0), outer)));
    int last = Signals.integer(bindings.resolve(rename(range.argument(1), outer)));
    if ((long) last - first >= MOST_STATEMENTS) {
      throw new InputException(
          range.span(), "This loop has more than " + MOST_STATEMENTS + " turns.");
    }
    for (long i = first; i <= last; i++) {
      Scope scope =
          new Scope(
              numbered(outer.instance().isEmpty() ? "forall" : outer.instance()),
              new HashMap<>(outer.variables()),
              outer.depth());
      scope.variables().remove(range.argument(2).name());
      bindings.unify(
          rename(range.argument(2), scope), number((int) i, range.argument(2)), () -> true);
      declare(goal.argument(1), scope);
      run(goal.argument(1), scope);
    }
  }

  private void declare(Term term, Scope scope) {
    if (term.kind() == Term.Kind.VARIABLE) {
      scope.variables().putIfAbsent(term.name(), scope.instance() + "/" + term.name());
    } else if (!term.is("forall", 2)) {
      term.arguments().forEach(argument -> declare(argument, scope));
    }
  }

  /** Outside modules and loops, a word with a capital is a signal like any other. */
  private Term rename(Term term, Scope scope) {
    if (term.kind() != Term.Kind.VARIABLE) {
      return Bindings.with(
          term, term.arguments().stream().map(argument -> rename(argument, scope)).toList());
    }
    boolean anonymous = term.name().equals("_");
    if (scope.instance().isEmpty() && !anonymous) {
      return new Term(Term.Kind.ATOM, term.functor(), List.of(), term.span());
    }
    declare(term, scope);
    String name =
        anonymous ? numbered("unused") + "/_" : requireNonNull(scope.variables().get(term.name()));
    return new Term(Term.Kind.VARIABLE, new Name(name, term.span()), List.of(), term.span());
  }

  private String numbered(String name) {
    return name + "." + instances.merge(name, 1, Integer::sum);
  }

  private boolean holds(Term written) {
    Term test = bindings.resolve(written);
    return requireNonNull(COMPARISONS.get(test.name()))
        .test(
            Integer.compare(Signals.integer(test.argument(0)), Signals.integer(test.argument(1))));
  }

  private static boolean isComparison(Term goal) {
    return goal.arity() == 2 && COMPARISONS.containsKey(goal.name());
  }

  /** Whether a variable may stand for this: a signal, a list or a formula, but not a block. */
  private static boolean isValue(Term term) {
    return term.kind() == Term.Kind.LIST
        || Netlist.CONNECTIVES.contains(term.name())
        || (Signals.isSignal(term) && !BlockKind.all().containsKey(term.name()));
  }

  private static Term number(int value, Term at) {
    return new Term(
        Term.Kind.INTEGER, new Name(String.valueOf(value), at.span()), List.of(), at.span());
  }
}
