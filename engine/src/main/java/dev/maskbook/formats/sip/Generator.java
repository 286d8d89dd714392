package dev.maskbook.formats.sip;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Bindings;
import dev.maskbook.prolog.Database;
import dev.maskbook.prolog.Term;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rules that generate and edit sticks: Prolog with arithmetic, cuts, loops and a database,
 * in which the elements of the current cell are facts. It keeps its own stacks, so a long recursion
 * needs none of Java's.
 */
final class Generator {

  /** What is left to prove. A cut in the first goal keeps so many choices. */
  private record Goals(Term first, int kept, @Nullable Goals rest) {}

  /** Other ways to go on, each of which gives its goals or fails. */
  private record Choice<T>(
      Bindings.Mark mark, Iterator<T> options, Function<T, Optional<Goals>> way) {}

  private final Database clauses = new Database();

  /** The predicates that the user wrote. These take the place of anything built in. */
  private final Set<String> defined = new HashSet<>();

  private final Bindings bindings;
  private final Nesting nesting = new Nesting();
  private int variables;

  /**
   * The last query of the last proof that lacked only a size, and so may have been meant to draw.
   */
  private @Nullable Term sizeless;

  Generator(Monitor monitor) {
    bindings = new Bindings(monitor);
  }

  void add(Term clause) {
    add(clause, false);
  }

  private void add(Term clause, boolean first) {
    clauses.add(clause, first);
    defined.add(clause.head().indicator());
  }

  boolean knows(Term goal) {
    return clauses.knows(goal.indicator());
  }

  /** What may explain why the last proof failed, or nothing. */
  String hint() {
    return sizeless == null
        ? ""
        : " The %s on line %s has an argument without a value, so it is a query. To draw it with the least size, assert it."
            .formatted(sizeless.name(), sizeless.span().line());
  }

  /** Proves a goal once, and gives it with its variables filled in. */
  Optional<Term> prove(Term written, ElementFacts elements) {
    sizeless = null;
    Bindings.Mark mark = bindings.mark();
    Term goal = copy(written);
    Optional<Term> proved =
        new Proof(elements).run(goal, () -> true)
            ? Optional.of(bindings.resolve(goal))
            : Optional.empty();
    bindings.undo(mark);
    return proved;
  }

  /** A clause with variables of its own. */
  private Term copy(Term clause) {
    Map<String, String> own = new HashMap<>();
    return bindings.renamed(
        clause,
        variable -> {
          own.remove("_");
          return Term.variable(
              own.computeIfAbsent(variable.name(), name -> "_" + variables++), variable.span());
        });
  }

  private final class Proof {
    private final ElementFacts elements;
    private final List<Choice<?>> choices = new ArrayList<>();

    Proof(ElementFacts elements) {
      this.elements = elements;
    }

    /** Looks for an answer that is accepted. */
    boolean run(Term goal, BooleanSupplier accepts) {
      Optional<Goals> goals =
          Optional.of(new Goals(goal, 0, new Goals(Term.of("true", goal.span()), 0, null)));
      while (goals.isPresent() || !choices.isEmpty()) {
        bindings.step(goal);
        if (goals.isEmpty()) {
          goals = backtrack(choices.get(choices.size() - 1));
        } else if (goals.get().rest() == null) {
          if (accepts.getAsBoolean()) {
            return true;
          }
          goals = Optional.empty();
        } else {
          Goals next = goals.get();
          goals = step(bindings.follow(next.first()), next.kept(), requireNonNull(next.rest()));
        }
      }
      return false;
    }

    private <T> Optional<Goals> backtrack(Choice<T> choice) {
      bindings.undo(choice.mark());
      T option = choice.options().hasNext() ? choice.options().next() : null;
      if (!choice.options().hasNext()) {
        choices.remove(choices.size() - 1);
      }
      return option == null ? Optional.empty() : choice.way().apply(option);
    }

    private <T> Optional<Goals> choose(Iterator<T> options, Function<T, Optional<Goals>> way) {
      choices.add(new Choice<>(bindings.mark(), options, way));
      return Optional.empty();
    }

    private Optional<Goals> step(Term goal, int kept, Goals rest) {
      if (defined.contains(goal.indicator())) {
        return call(goal, rest);
      }
      Span span = goal.span();
      int here = choices.size();
      Function<Term, Optional<Goals>> instead = other -> Optional.of(new Goals(other, kept, rest));
      UnaryOperator<Term> not = other -> Term.of("\\+", span, other);
      Function<Term, Optional<Goals>> binding =
          value ->
              Optional.of(rest)
                  .filter(
                      next -> bindings.unify(goal.argument(goal.is("member", 2) ? 0 : 2), value));
      return switch (goal.indicator()) {
        case ",/2" ->
            Optional.of(new Goals(goal.argument(0), kept, new Goals(goal.argument(1), kept, rest)));
        case ";/2" -> {
          Term left = goal.argument(0);
          Goals first = new Goals(left, kept, rest);
          if (left.is("->", 2)) {
            Goals then =
                new Goals(Term.of("!", span), here, new Goals(left.argument(1), kept, rest));
            first = new Goals(asking(left.argument(0)), here + 1, then);
          }
          yield choose(
              List.of(first, new Goals(goal.argument(1), kept, rest)).iterator(), Optional::of);
        }
        case "->/2" -> instead.apply(Term.of(";", span, goal, Term.of("fail", span)));
        case "\\+/1", "not/1" -> {
          Term failing = Term.of("->", span, goal.argument(0), Term.of("fail", span));
          yield instead.apply(Term.of(";", span, failing, Term.of("true", span)));
        }
        case "\\=/2" ->
            instead.apply(not.apply(Term.of("=", span, goal.argument(0), goal.argument(1))));
        case "forall/2" -> {
          Term action = not.apply(Term.of("call", span, goal.argument(1)));
          yield instead.apply(not.apply(Term.of(",", span, goal.argument(0), action)));
        }
        case "call/1" -> Optional.of(new Goals(goal.argument(0), here, rest));
        case "once/1" ->
            Optional.of(
                new Goals(goal.argument(0), here, new Goals(Term.of("!", span), here, rest)));
        case "findall/3" ->
            Optional.of(rest).filter(next -> bindings.unify(goal.argument(2), findAll(goal)));
        case "clause/2" ->
            match(Term.of(":-", span, goal.argument(0), goal.argument(1)), false, rest);
        case "retract/1" -> match(goal.argument(0), true, rest);
        case "retractall/1" -> {
          Term clause =
              Term.of(":-", span, goal.argument(0), Term.variable("_" + variables++, span));
          clauses.declare(bindings.follow(goal.argument(0)).indicator());
          yield instead.apply(
              Term.of("forall", span, Term.of("retract", span, clause), Term.of("true", span)));
        }
        case "between/3" ->
            choose(
                IntStream.rangeClosed(bound(goal, 0), bound(goal, 1)).iterator(),
                i -> binding.apply(Term.number(i, span)));
        case "member/2" ->
            choose(Arguments.list(bindings.hold(goal.argument(1))).iterator(), binding);
        case "!/0" -> {
          choices.subList(Math.min(kept, here), here).clear();
          yield Optional.of(rest);
        }
        default ->
            test(goal)
                .map(holds -> Optional.of(rest).filter(next -> holds))
                .orElseGet(() -> call(goal, rest));
      };
    }

    /** Runs a goal that has at most one answer; empty if it is not built in. */
    private Optional<Boolean> test(Term goal) {
      if (Arithmetic.isComparison(goal)) {
        return Optional.of(Arithmetic.holds(bindings.resolve(goal)));
      }
      return Optional.ofNullable(
          switch (goal.indicator()) {
            case "true/0", "nl/0", "write/1", "discontiguous/1" -> true;
            case "fail/0", "false/0" -> false;
            case "assert/1", "assertz/1", "asserta/1" ->
                store(goal.argument(0), goal.name().equals("asserta"));
            case "length/2" ->
                bindings.unify(
                    goal.argument(1),
                    Term.number(
                        Arguments.list(bindings.resolve(goal.argument(0))).size(), goal.span()));
            case "dynamic/1" -> declare(bindings.resolve(goal.argument(0)));
            case "=/2" -> bindings.unify(goal.argument(0), goal.argument(1));
            case "==/2" -> areIdentical(goal);
            case "\\==/2" -> !areIdentical(goal);
            case "is/2" ->
                bindings.unify(goal.argument(0), Term.number(number(goal, 1), goal.span()));
            default -> null;
          });
    }

    private boolean areIdentical(Term goal) {
      Bindings.Mark mark = bindings.mark();
      boolean identical =
          bindings.unify(goal.argument(0), goal.argument(1))
              && bindings.mark().bound() == mark.bound();
      bindings.undo(mark);
      return identical;
    }

    private boolean declare(Term predicates) {
      predicates
          .parts()
          .filter(part -> part.is("/", 2))
          .forEach(
              part -> clauses.declare(part.argument(0).name() + "/" + part.argument(1).name()));
      return true;
    }

    private boolean store(Term written, boolean first) {
      Term clause = bindings.keep(written);
      if (isElement(clause)) {
        elements.add(clause, first);
      } else {
        add(clause, first);
      }
      return true;
    }

    private boolean isElement(Term goal) {
      return ElementFacts.isElement(goal) && !defined.contains(goal.indicator());
    }

    /**
     * The list of all answers. They are gathered by a proof of their own, which ends in failure.
     */
    private Term findAll(Term goal) {
      List<Term> answers = new ArrayList<>();
      Bindings.Mark mark = bindings.mark();
      nesting.within(
          goal.span(),
          () ->
              new Proof(elements)
                  .run(
                      asking(goal.argument(1)),
                      () -> !answers.add(copy(bindings.keep(goal.argument(0))))));
      bindings.undo(mark);
      return Term.list(answers, goal.span());
    }

    /** A condition only asks, so an element in it is looked up even if it is given in full. */
    private Term asking(Term written) {
      Term goal = bindings.follow(written);
      if (goal.is(",", 2) || goal.is(";", 2)) {
        return nesting.within(
            goal.span(), () -> goal.with(goal.arguments().stream().map(this::asking).toList()));
      }
      return isElement(goal)
          ? Term.of("clause", goal.span(), goal, Term.of("true", goal.span()))
          : goal;
    }

    /** Unifies a fact or a rule with each that is stored, and may take that one out. */
    private Optional<Goals> match(Term written, boolean erasing, Goals rest) {
      Term given = bindings.hold(written);
      if (given.head().kind() == Term.Kind.VARIABLE) {
        throw written.error(given.head().span().text() + " has no value here.");
      }
      boolean isElement = isElement(given.head());
      Database database = isElement ? elements.database : clauses;
      Term head =
          isElement
              ? elements.pattern(given.head(), () -> Term.variable("_" + variables++, given.span()))
              : given.head();
      return choose(
          database.clauses(head.indicator()),
          stored -> {
            Term clause = isElement ? stored.term() : copy(stored.term());
            return Optional.of(rest)
                .filter(
                    next ->
                        bindings.unify(head, clause.head())
                            && bindings.unify(given.body(), clause.body())
                            && (!erasing || database.erase(stored)));
          });
    }

    private Optional<Goals> call(Term goal, Goals rest) {
      if (isElement(goal)) {
        Term element = bindings.resolve(goal);
        if (ElementFacts.isComplete(element) && !elements.hasParameter(element)) {
          store(goal, false);
          return Optional.of(rest);
        }
        sizeless = ElementFacts.lacksOnlySizes(element) ? goal : sizeless;
        return match(goal, false, rest);
      }
      if (!knows(goal)) {
        throw goal.error(
            goal.kind() == Term.Kind.VARIABLE
                ? goal.span().text() + " has no value here, so it cannot be called."
                : "There is no rule "
                    + goal.indicator()
                    + "."
                    + Spelling.suggestion(goal.indicator(), new TreeSet<>(clauses.indicators())));
      }
      int kept = choices.size();
      return choose(
          clauses.clauses(goal.indicator()),
          stored -> {
            Term clause = copy(stored.term());
            return Optional.of(clause.isRule() ? new Goals(clause.argument(1), kept, rest) : rest)
                .filter(next -> bindings.unify(goal, clause.head()));
          });
    }

    private double number(Term goal, int argument) {
      return Arithmetic.value(bindings.resolve(goal.argument(argument)));
    }

    private int bound(Term goal, int argument) {
      return Arguments.coordinate(bindings.resolve(goal.argument(argument)));
    }
  }
}
