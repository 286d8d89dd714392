package dev.maskbook.formats.sip;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Bindings;
import dev.maskbook.prolog.Term;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rules that generate sticks: Prolog with arithmetic, cuts and loops, in which an element
 * is drawn by calling or asserting it. It keeps its own stacks, so a long recursion needs none of
 * Java's.
 */
final class Generator {

  /** What is left to prove. A cut in the first goal keeps so many choices. */
  private record Goals(Term first, int kept, @Nullable Goals rest) {}

  /** Other ways to go on, each of which gives its goals or fails. */
  private record Choice(Bindings.Mark mark, Iterator<Supplier<Optional<Goals>>> ways) {}

  private final Map<String, List<Term>> clauses = new HashMap<>();
  private final Bindings bindings;
  private int variables;

  Generator(Monitor monitor) {
    bindings = new Bindings(monitor);
  }

  void add(Term clause) {
    clauses.computeIfAbsent(clause.head().indicator(), key -> new ArrayList<>()).add(clause);
  }

  boolean knows(Term goal) {
    return clauses.containsKey(goal.indicator());
  }

  /** Proves a goal once, and gives it with its variables filled in. */
  Optional<Term> prove(Term written, Consumer<Term> draw) {
    Bindings.Mark mark = bindings.mark();
    Term goal = copy(written);
    Optional<Term> proved =
        new Proof(draw).run(goal) ? Optional.of(bindings.resolve(goal)) : Optional.empty();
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
    private final Consumer<Term> draw;
    private final List<Choice> choices = new ArrayList<>();

    Proof(Consumer<Term> draw) {
      this.draw = draw;
    }

    boolean run(Term goal) {
      Optional<Goals> goals =
          Optional.of(new Goals(goal, 0, new Goals(Term.of("true", goal.span()), 0, null)));
      while (goals.isPresent() || !choices.isEmpty()) {
        bindings.step(goal);
        if (goals.isEmpty()) {
          goals = backtrack();
        } else if (goals.get().rest() == null) {
          return true;
        } else {
          goals =
              step(
                  bindings.follow(goals.get().first()),
                  goals.get().kept(),
                  requireNonNull(goals.get().rest()));
        }
      }
      return false;
    }

    private Optional<Goals> backtrack() {
      Choice choice = choices.get(choices.size() - 1);
      bindings.undo(choice.mark());
      Supplier<Optional<Goals>> way =
          choice.ways().hasNext() ? choice.ways().next() : Optional::empty;
      if (!choice.ways().hasNext()) {
        choices.remove(choices.size() - 1);
      }
      return way.get();
    }

    private <T> Optional<Goals> choose(Iterator<T> options, Function<T, Optional<Goals>> way) {
      choices.add(
          new Choice(
              bindings.mark(),
              new Iterator<>() {
                @Override
                public boolean hasNext() {
                  return options.hasNext();
                }

                @Override
                public Supplier<Optional<Goals>> next() {
                  T option = options.next();
                  return () -> way.apply(option);
                }
              }));
      return Optional.empty();
    }

    private Optional<Goals> step(Term goal, int kept, Goals rest) {
      Span span = goal.span();
      int here = choices.size();
      Function<Term, Optional<Goals>> instead = other -> Optional.of(new Goals(other, kept, rest));
      Function<Term, Optional<Goals>> binding =
          value ->
              Optional.of(rest)
                  .filter(
                      next -> bindings.unify(goal.argument(goal.is("member", 2) ? 0 : 2), value));
      Function<Term, Goals> committing =
          rule ->
              new Goals(
                  rule.argument(0),
                  here + 1,
                  new Goals(Term.of("!", span), here, new Goals(rule.argument(1), kept, rest)));
      return switch (goal.indicator()) {
        case ",/2" ->
            Optional.of(new Goals(goal.argument(0), kept, new Goals(goal.argument(1), kept, rest)));
        case ";/2" ->
            choose(
                List.of(
                        goal.argument(0).is("->", 2)
                            ? committing.apply(goal.argument(0))
                            : new Goals(goal.argument(0), kept, rest),
                        new Goals(goal.argument(1), kept, rest))
                    .iterator(),
                Optional::of);
        case "->/2" -> instead.apply(Term.of(";", span, goal, Term.of("fail", span)));
        case "\\+/1" ->
            instead.apply(
                Term.of(
                    ";",
                    span,
                    Term.of("->", span, goal.argument(0), Term.of("fail", span)),
                    Term.of("true", span)));
        case "\\=/2" ->
            instead.apply(
                Term.of("\\+", span, Term.of("=", span, goal.argument(0), goal.argument(1))));
        case "forall/2" ->
            instead.apply(
                Term.of(
                    "\\+",
                    span,
                    Term.of(",", span, goal.argument(0), Term.of("\\+", span, goal.argument(1)))));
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
      boolean asserting = goal.is("assert", 1) || goal.is("assertz", 1) || goal.is("asserta", 1);
      if (asserting || Drawing.isElement(goal)) {
        Term fact = bindings.keep(asserting ? goal.argument(0) : goal);
        (Drawing.isElement(fact) ? draw : (Consumer<Term>) Generator.this::add).accept(fact);
        return Optional.of(true);
      }
      return Optional.ofNullable(
          switch (goal.indicator()) {
            case "true/0", "nl/0", "write/1", "dynamic/1", "discontiguous/1" -> true;
            case "fail/0", "false/0" -> false;
            case "=/2" -> bindings.unify(goal.argument(0), goal.argument(1));
            case "is/2" ->
                bindings.unify(goal.argument(0), Term.number(number(goal, 1), goal.span()));
            default -> null;
          });
    }

    private Optional<Goals> call(Term goal, Goals rest) {
      List<Term> known = clauses.get(goal.indicator());
      if (known == null) {
        throw new InputException(
            goal.span(),
            goal.kind() == Term.Kind.VARIABLE
                ? goal.span().text() + " has no value here, so it cannot be called."
                : "There is no rule "
                    + goal.indicator()
                    + "."
                    + Spelling.suggestion(goal.indicator(), new TreeSet<>(clauses.keySet())));
      }
      int kept = choices.size();
      return choose(
          IntStream.range(0, known.size()).iterator(),
          i -> {
            Term clause = copy(known.get(i));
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
