package dev.maskbook.formats.sip;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.Term;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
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
  private static final int MOST_STEPS = 2_000_000;

  /** What is left to prove. A cut in the first goal keeps so many choices. */
  private record Goals(Term first, int kept, @Nullable Goals rest) {}

  /** Other ways to go on, each of which gives its goals or fails. */
  private record Choice(int mark, Iterator<Supplier<Optional<Goals>>> ways) {}

  private final Map<String, List<Term>> clauses = new HashMap<>();
  private final Bindings bindings = new Bindings();
  private final Monitor monitor;
  private int steps;

  Generator(Monitor monitor) {
    this.monitor = monitor;
  }

  static Term head(Term clause) {
    return clause.is(":-", 2) ? clause.argument(0) : clause;
  }

  void add(Term clause) {
    clauses.computeIfAbsent(head(clause).indicator(), key -> new ArrayList<>()).add(clause);
  }

  boolean knows(Term goal) {
    return clauses.containsKey(goal.indicator());
  }

  /** Proves a goal once, and gives it with its variables filled in. */
  Optional<Term> prove(Term written, Consumer<Term> draw) {
    int mark = bindings.mark();
    Term goal = bindings.copy(written);
    Optional<Term> proved =
        new Proof(draw).run(goal) ? Optional.of(bindings.resolve(goal)) : Optional.empty();
    bindings.undo(mark);
    return proved;
  }

  private static Term goal(String name, Span span, Term... arguments) {
    return new Term(
        arguments.length == 0 ? Term.Kind.ATOM : Term.Kind.COMPOUND,
        new Name(name, span),
        List.of(arguments),
        span);
  }

  private final class Proof {
    private final Consumer<Term> draw;
    private final List<Choice> choices = new ArrayList<>();

    Proof(Consumer<Term> draw) {
      this.draw = draw;
    }

    boolean run(Term goal) {
      Optional<Goals> goals =
          Optional.of(new Goals(goal, 0, new Goals(goal("true", goal.span()), 0, null)));
      while (goals.isPresent() || !choices.isEmpty()) {
        monitor.checkpoint();
        if (++steps > MOST_STEPS) {
          throw new InputException(
              goal.span(),
              "This has not ended after "
                  + MOST_STEPS
                  + " steps. Does a rule call itself for ever?");
        }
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
      if (choice.ways().hasNext()) {
        return choice.ways().next().get();
      }
      choices.remove(choices.size() - 1);
      return Optional.empty();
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
                  new Goals(goal("!", span), here, new Goals(rule.argument(1), kept, rest)));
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
        case "->/2" -> instead.apply(goal(";", span, goal, goal("fail", span)));
        case "\\+/1" ->
            instead.apply(
                goal(
                    ";",
                    span,
                    goal("->", span, goal.argument(0), goal("fail", span)),
                    goal("true", span)));
        case "\\=/2" ->
            instead.apply(goal("\\+", span, goal("=", span, goal.argument(0), goal.argument(1))));
        case "forall/2" ->
            instead.apply(
                goal(
                    "\\+",
                    span,
                    goal(",", span, goal.argument(0), goal("\\+", span, goal.argument(1)))));
        case "between/3" ->
            choose(
                IntStream.rangeClosed(bound(goal, 0), bound(goal, 1))
                    .mapToObj(i -> Values.of(i, span))
                    .iterator(),
                binding);
        case "member/2" ->
            choose(Values.list(bindings.resolve(goal.argument(1))).iterator(), binding);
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
      boolean asserting = goal.is("assert", 1) || goal.is("assertz", 1) || goal.is("asserta", 1);
      if (asserting || Drawing.isElement(goal)) {
        Term fact = bindings.resolve(asserting ? goal.argument(0) : goal);
        (Drawing.isElement(fact) ? draw : (Consumer<Term>) Generator.this::add).accept(fact);
        return Optional.of(true);
      }
      return Optional.ofNullable(
          switch (goal.indicator()) {
            case "true/0", "nl/0", "write/1", "dynamic/1", "discontiguous/1" -> true;
            case "fail/0", "false/0" -> false;
            case "=/2" -> bindings.unify(goal.argument(0), goal.argument(1));
            case "is/2" ->
                bindings.unify(goal.argument(0), Values.of(number(goal, 1), goal.span()));
            case "</2" -> number(goal, 0) < number(goal, 1);
            case ">/2" -> number(goal, 0) > number(goal, 1);
            case "=</2" -> number(goal, 0) <= number(goal, 1);
            case ">=/2" -> number(goal, 0) >= number(goal, 1);
            case "=:=/2" -> number(goal, 0) == number(goal, 1);
            case "=\\=/2" -> number(goal, 0) != number(goal, 1);
            default -> null;
          });
    }

    private Optional<Goals> call(Term goal, Goals rest) {
      List<Term> known = clauses.get(goal.indicator());
      if (known == null) {
        throw new InputException(
            goal.span(),
            "There is no rule "
                + goal.name().replaceFirst("#.*", "")
                + "/"
                + goal.arity()
                + "."
                + Spelling.suggestion(goal.indicator(), new TreeSet<>(clauses.keySet())));
      }
      int kept = choices.size();
      return choose(
          IntStream.range(0, known.size()).iterator(),
          i -> {
            Term clause = bindings.copy(known.get(i));
            return Optional.of(
                    clause.is(":-", 2) ? new Goals(clause.argument(1), kept, rest) : rest)
                .filter(next -> bindings.unify(goal, head(clause)));
          });
    }

    private double number(Term goal, int argument) {
      return Values.number(bindings.resolve(goal.argument(argument)));
    }

    private int bound(Term goal, int argument) {
      return Values.whole(
          bindings.resolve(goal.argument(argument)), -Values.LARGEST, Values.LARGEST);
    }
  }
}
