package dev.maskbook.formats.sip;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.Arithmetic;
import dev.maskbook.prolog.Bindings;
import dev.maskbook.prolog.Term;
import dev.maskbook.run.Monitor;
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
import java.util.function.UnaryOperator;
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
  private record Choice<T>(
      Bindings.Mark mark, Iterator<T> options, Function<T, Optional<Goals>> way) {}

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
    private final List<Choice<?>> choices = new ArrayList<>();

    Proof(Consumer<Term> draw) {
      this.draw = draw;
    }

    boolean run(Term goal) {
      Optional<Goals> goals =
          Optional.of(new Goals(goal, 0, new Goals(Term.of("true", goal.span()), 0, null)));
      while (goals.isPresent() || !choices.isEmpty()) {
        bindings.step(goal);
        if (goals.isEmpty()) {
          goals = backtrack(choices.get(choices.size() - 1));
        } else if (goals.get().rest() == null) {
          return true;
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
            first = new Goals(left.argument(0), here + 1, then);
          }
          yield choose(
              List.of(first, new Goals(goal.argument(1), kept, rest)).iterator(), Optional::of);
        }
        case "->/2" -> instead.apply(Term.of(";", span, goal, Term.of("fail", span)));
        case "\\+/1" -> {
          Term failing = Term.of("->", span, goal.argument(0), Term.of("fail", span));
          yield instead.apply(Term.of(";", span, failing, Term.of("true", span)));
        }
        case "\\=/2" ->
            instead.apply(not.apply(Term.of("=", span, goal.argument(0), goal.argument(1))));
        case "forall/2" ->
            instead.apply(
                not.apply(Term.of(",", span, goal.argument(0), not.apply(goal.argument(1)))));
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
        throw goal.error(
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
