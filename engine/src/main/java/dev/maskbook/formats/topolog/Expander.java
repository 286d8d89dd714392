package dev.maskbook.formats.topolog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Bindings;
import dev.maskbook.prolog.Term;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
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

  static final Limit STATEMENTS = new Limit("Topolog", 50_000, "equations and facts");
  static final Limit TURNS = new Limit("Topolog", 250_000, "turns of all loops together");
  static final Limit DEPTH = new Limit("Topolog", 10_000, "calls within calls");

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

  /** A goal that is yet to be run. */
  private record Task(Term goal, Scope scope) {}

  /** What is left of each body and loop that is under way, the innermost first. */
  private final Deque<Iterator<Task>> agenda = new ArrayDeque<>();

  private final ModuleTable modules;
  private final Bindings bindings;
  private final Map<String, Integer> instances = new HashMap<>();
  private final List<Term> made = new ArrayList<>();
  private final IntList callOfMade = new IntList();

  private int calls;

  private long turns;

  private Expander(ModuleTable modules, Monitor monitor) {
    this.modules = modules;
    bindings = new Bindings(monitor);
  }

  static List<Statement> of(ModuleTable modules, Monitor monitor) {
    Expander expander = new Expander(modules, monitor);
    List<Statement> statements = new ArrayList<>();
    for (Term request : modules.requests) {
      if (!isReserved(request)
          && ModuleTable.hasVariable(request)
          && !modules.rules(request).isEmpty()) {
        throw request.error(
            "This has variables, so it could be a request or a base case. In a request, write"
                + " signals in lower case or in quotes; put a base case before the module's last"
                + " rule.");
      }
      new Statement(request, request.span(), 0)
          .explain(() -> statements.addAll(expander.expand(request)));
    }
    return statements;
  }

  static boolean isReserved(Term goal) {
    return CONTROL.contains(goal.name())
        || Arithmetic.isComparison(goal)
        || Facts.NAMES.contains(goal.name());
  }

  private List<Statement> expand(Term request) {
    int earlier = made.size();
    Bindings.Mark mark = bindings.mark();
    plan(List.of(request), new Scope("", new HashMap<>(), 0));
    while (!agenda.isEmpty()) {
      if (agenda.element().hasNext()) {
        Task task = agenda.element().next();
        step(task.goal(), task.scope());
      } else {
        agenda.pop();
      }
    }
    // A later goal may have named a signal of an earlier equation.
    List<Statement> statements =
        IntStream.range(earlier, made.size())
            .mapToObj(
                i -> new Statement(bindings.keep(made.get(i)), request.span(), callOfMade.get(i)))
            .toList();
    bindings.undo(mark);
    return statements;
  }

  private void plan(List<Term> goals, Scope scope) {
    agenda.push(goals.stream().map(goal -> new Task(goal, scope)).iterator());
  }

  private void step(Term goal, Scope scope) {
    bindings.step(goal);
    switch (goal.indicator()) {
      case "true/0", "!/0", "buildCompositeBlock/2" -> {}
      case ",/2" -> plan(goal.arguments(), scope);
      case "buildBlock/2" -> plan(List.of(goal.argument(0)), scope);
      case "forall/2" -> loop(goal, scope);
      case "->/2", ";/2" -> choose(goal, scope);
      default -> act(bindings.hold(rename(goal, scope)), scope);
    }
  }

  private void act(Term goal, Scope scope) {
    if (goal.is("is", 2)) {
      Term value = Term.number(Arithmetic.value(goal.argument(1)), goal.span());
      if (!bindings.unify(goal.argument(0), value)) {
        throw goal.argument(0).error("Expected a variable that has no value yet.");
      }
    } else if (Arithmetic.isComparison(goal)) {
      if (!Arithmetic.holds(goal)) {
        throw goal.error("This does not hold.");
      }
    } else if (goal.is("=", 2)
        && goal.argument(0).kind() == Term.Kind.VARIABLE
        && isValue(goal.argument(1))) {
      bindings.unify(goal.argument(0), goal.argument(1));
    } else if (goal.is("=", 2) || Facts.NAMES.contains(goal.name())) {
      STATEMENTS.check(made.size() + 1, goal.span());
      made.add(goal);
      callOfMade.add(scope.depth() == 0 ? 0 : calls);
    } else {
      call(goal, scope);
    }
  }

  private void call(Term goal, Scope caller) {
    List<ModuleTable.Rule> rules = modules.rules(goal);
    if (rules.isEmpty()) {
      throw unknown(goal);
    }
    if (caller.depth() >= DEPTH.most()) {
      throw DEPTH.passed(goal.span(), "Does the recursion have an end?");
    }
    calls += caller.depth() == 0 ? 1 : 0;
    String instance = numbered(goal.name());
    for (ModuleTable.Rule rule : rules) {
      Scope scope = new Scope(instance, new HashMap<>(), caller.depth() + 1);
      Bindings.Mark mark = bindings.mark();
      Term head = rename(rule.head(), scope);
      rule.goals().forEach(each -> declare(each, scope));
      if (bindings.unify(head, goal)
          && allHold(rule.goals().stream().takeWhile(Arithmetic::isComparison).toList(), scope)) {
        plan(rule.goals(), scope);
        return;
      }
      bindings.undo(mark);
    }
    throw goal.error("No clause of " + goal.indicator() + " fits these arguments.");
  }

  private InputException unknown(Term goal) {
    List<String> alike =
        modules.heads().stream()
            .filter(head -> head.name().equals(goal.name()))
            .map(Term::indicator)
            .toList();
    List<String> known =
        Stream.concat(Facts.NAMES.stream(), modules.heads().stream().map(Term::name)).toList();
    return new InputException(
        goal.functor().span(),
        alike.isEmpty()
            ? "A clause is an equation, a fact or the call of a module, and no module is called '"
                + goal.name()
                + "'."
                + Spelling.suggestion(goal.name(), known)
            : "There is no module %s, only %s."
                .formatted(goal.indicator(), String.join(" and ", alike)));
  }

  private void choose(Term goal, Scope scope) {
    Term branch = goal.is(";", 2) ? goal.argument(0) : goal;
    if (!branch.is("->", 2)
        || !branch.argument(0).operands(",").stream().allMatch(Arithmetic::isComparison)) {
      throw branch.error("A choice is written (N > 0 -> Then ; Else).");
    }
    if (allHold(branch.argument(0).operands(","), scope)) {
      plan(List.of(branch.argument(1)), scope);
    } else if (goal.is(";", 2)) {
      plan(List.of(goal.argument(1)), scope);
    }
  }

  private void loop(Term goal, Scope outer) {
    Term range = goal.argument(0);
    if (!range.is("between", 3) || range.argument(2).kind() != Term.Kind.VARIABLE) {
      throw range.error("A loop is written forall(between(0, 7, I), Goal).");
    }
    int first = Signals.integer(bindings.resolve(rename(range.argument(0), outer)));
    int last = Signals.integer(bindings.resolve(rename(range.argument(1), outer)));
    turns += Math.max(0, last - first + 1);
    TURNS.check(turns, range.span());
    agenda.push(IntStream.rangeClosed(first, last).mapToObj(i -> turn(goal, i, outer)).iterator());
  }

  /** The variables that occur only inside a loop are new at each turn. */
  private Task turn(Term loop, int count, Scope outer) {
    Term counter = loop.argument(0).argument(2);
    String instance = numbered(outer.instance().isEmpty() ? "forall" : outer.instance());
    Scope scope = new Scope(instance, new HashMap<>(outer.variables()), outer.depth());
    outer.variables().forEach((name, copied) -> bindings.step(loop));
    scope.variables().remove(counter.name());
    bindings.unify(rename(counter, scope), Term.number(count, counter.span()));
    declare(loop.argument(1), scope);
    return new Task(loop.argument(1), scope);
  }

  private void declare(Term term, Scope scope) {
    bindings.step(term);
    if (term.kind() == Term.Kind.VARIABLE) {
      scope.variables().putIfAbsent(term.name(), scope.instance() + "/" + term.name());
    } else if (!term.is("forall", 2)) {
      for (Term argument : term.arguments()) {
        declare(argument, scope);
      }
    }
  }

  private Term rename(Term term, Scope scope) {
    return bindings.renamed(term, variable -> own(variable, scope));
  }

  /** Outside modules and loops, a word with a capital is a signal like any other. */
  private Term own(Term variable, Scope scope) {
    if (variable.name().equals("_")) {
      return Term.variable(numbered("unused") + "/_", variable.span());
    }
    if (scope.instance().isEmpty()) {
      return Term.of(variable.name(), variable.span());
    }
    declare(variable, scope);
    return Term.variable(requireNonNull(scope.variables().get(variable.name())), variable.span());
  }

  private String numbered(String name) {
    return name + "." + instances.merge(name, 1, Integer::sum);
  }

  private boolean allHold(List<Term> comparisons, Scope scope) {
    return comparisons.stream()
        .allMatch(test -> Arithmetic.holds(bindings.resolve(rename(test, scope))));
  }

  /** Whether a variable may stand for this: a signal, a list or a formula, but not a block. */
  private static boolean isValue(Term term) {
    return term.kind() == Term.Kind.LIST
        || TransistorCollector.CONNECTIVES.contains(term.name())
        || (Signals.isSignal(term) && !BlockKind.all().containsKey(term.name()));
  }
}
