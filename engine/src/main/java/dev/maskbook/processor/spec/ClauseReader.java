package dev.maskbook.processor.spec;

import dev.maskbook.processor.spec.Subgoal.Argument;
import dev.maskbook.processor.spec.Subgoal.Conditional;
import dev.maskbook.processor.spec.Subgoal.Control;
import dev.maskbook.processor.spec.Subgoal.Variable;
import dev.maskbook.processor.transfer.Operation;
import dev.maskbook.processor.transfer.Operation.Strobe;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.processor.transfer.Word;
import dev.maskbook.prolog.Term;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a term into a {@link Clause}, and refuses the terms that hardware has no place for. */
final class ClauseReader {
  static final Limit TERMS = new Limit("Instruction set", 5_000, "terms in a clause");
  static final Limit ARGUMENTS = new Limit("Instruction set", 128, "arguments of a predicate");

  private static final Map<String, Operator> FUNCTIONS =
      Stream.of(Operator.values())
          .filter(operator -> operator != Operator.INCREMENT && !operator.isComparison())
          .collect(Collectors.toUnmodifiableMap(operator -> operator.symbol, operator -> operator));

  private static final Subgoal TRUE = new Subgoal.Sequence(List.of());

  private final Term clause;
  private final Word word;
  private final Map<String, Integer> indices = new HashMap<>();
  private int variables;

  private ClauseReader(Term clause, Word word) {
    this.clause = clause;
    this.word = word;
  }

  static boolean isMemory(Term term) {
    return term.is("mem", 2) || term.is("mem", 3);
  }

  static Clause read(Term clause, Word word) {
    TERMS.check(clause.parts().count(), clause.head().span());
    ARGUMENTS.check(clause.head().arity(), clause.head().span());
    ClauseReader reader = new ClauseReader(clause, word);
    List<Argument> head = reader.arguments(clause.head());
    Subgoal body = clause.isRule() ? reader.goal(clause.argument(1)) : TRUE;
    return new Clause(head, body, reader.variables, clause.head().span());
  }

  private Subgoal goal(Term term) {
    if (term.kind() != Term.Kind.ATOM && term.kind() != Term.Kind.COMPOUND) {
      throw term.error("Expected a goal here. Hardware cannot call a value.");
    }
    return switch (term.indicator()) {
      case ",/2" -> sequence(term.operands(",").stream().map(this::goal).toList());
      case ";/2" -> either(term.argument(0), term.argument(1));
      case "->/2" -> new Conditional(goal(term.argument(0)), goal(term.argument(1)), Control.FAIL);
      case "\\+/1", "not/1" -> not(goal(term.argument(0)));
      case "once/1" -> new Conditional(goal(term.argument(0)), TRUE, Control.FAIL);
      case "ignore/1" -> new Conditional(goal(term.argument(0)), TRUE, TRUE);
      case "true/0" -> TRUE;
      case "!/0" -> Control.CUT;
      case "fail/0", "false/0" -> Control.FAIL;
      case "halt/0" -> Control.HALT;
      case "=/2" -> unify(term, true);
      case "\\=/2" -> not(unify(term, true));
      case "==/2" -> unify(term, false);
      case "\\==/2" -> not(unify(term, false));
      case "is/2" -> assignment(term);
      case "</2" -> compare(term, Operator.LESS, 0, true);
      case ">=/2" -> compare(term, Operator.LESS, 0, false);
      case ">/2" -> compare(term, Operator.LESS, 1, true);
      case "=</2" -> compare(term, Operator.LESS, 1, false);
      case "=:=/2" -> compare(term, Operator.EQUAL, 0, true);
      case "=\\=/2" -> compare(term, Operator.EQUAL, 0, false);
      case "mem/2", "mem/3" -> lookUp(term);
      case "assert/1", "asserta/1", "assertz/1" -> use(Strobe.WRITE, fact(term));
      case "retract/1" -> sequence(List.of(lookUp(fact(term)), use(Strobe.ERASE, fact(term))));
      case "retractall/1" -> retractAll(fact(term));
      default -> new Subgoal.Call(term.indicator(), arguments(term), term.span());
    };
  }

  private static Subgoal sequence(List<Subgoal> goals) {
    return new Subgoal.Sequence(
        goals.stream()
            .flatMap(
                goal -> goal instanceof Subgoal.Sequence s ? s.goals().stream() : Stream.of(goal))
            .toList());
  }

  private static Subgoal not(Subgoal goal) {
    return new Conditional(goal, Control.FAIL, TRUE);
  }

  private Subgoal either(Term first, Term second) {
    return first.is("->", 2)
        ? new Conditional(goal(first.argument(0)), goal(first.argument(1)), goal(second))
        : new Subgoal.Either(goal(first), first.span(), goal(second), second.span());
  }

  private Subgoal unify(Term term, boolean binds) {
    return new Subgoal.Unify(argument(term.argument(0)), argument(term.argument(1)), binds);
  }

  private Subgoal assignment(Term term) {
    List<Subgoal> steps = new ArrayList<>();
    Argument value = expression(term.argument(1), steps);
    if (steps.isEmpty()) {
      value = compute(Operator.ADD, value, new Subgoal.Constant(0, term.span()), term, steps);
    }
    steps.add(new Subgoal.Unify(argument(term.argument(0)), value, true));
    return sequence(steps);
  }

  private Subgoal compare(Term term, Operator operator, int first, boolean expected) {
    List<Subgoal> steps = new ArrayList<>();
    List<Argument> sides = term.arguments().stream().map(side -> expression(side, steps)).toList();
    steps.add(
        new Subgoal.Compare(
            operator, sides.get(first), sides.get(1 - first), expected, term.span()));
    return sequence(steps);
  }

  private Argument expression(Term term, List<Subgoal> steps) {
    if (term.kind() != Term.Kind.COMPOUND) {
      return argument(term);
    }
    Operator operator = term.arity() == 2 ? FUNCTIONS.get(term.name()) : null;
    List<Argument> parts =
        term.arguments().stream()
            .map(
                part ->
                    operator != null && operator.isBitwise() && isMask(part)
                        ? new Subgoal.Constant(word.wrap(part.integer().longValue()), part.span())
                        : expression(part, steps))
            .toList();
    Argument a = parts.get(0);
    Argument b = parts.get(parts.size() - 1);
    Argument zero = new Subgoal.Constant(0, term.span());
    if (operator != null) {
      return compute(operator, a, b, term, steps);
    }
    return switch (term.indicator()) {
      case "+/1" -> compute(Operator.ADD, a, zero, term, steps);
      case "-/1" -> compute(Operator.SUBTRACT, zero, a, term, steps);
      case "\\/1" -> compute(Operator.XOR, a, new Subgoal.Constant(-1, term.span()), term, steps);
      case "min/2" -> choose(a, b, a, b, term, steps);
      case "max/2" -> choose(a, b, b, a, term, steps);
      case "abs/1" ->
          choose(a, zero, compute(Operator.SUBTRACT, zero, a, term, steps), a, term, steps);
      case "mod/2" ->
          compute(Operator.AND, a, new Subgoal.Constant(divisor(b) - 1, b.span()), term, steps);
      case "div/2" -> {
        Argument amount = new Subgoal.Constant(Word.length(divisor(b) - 1), b.span());
        yield compute(Operator.SHIFT_RIGHT, a, amount, term, steps);
      }
      default ->
          throw new InputException(
              term.functor().span(),
              ("There is no hardware for '%s' with %s. Arithmetic has + - * /\\ \\/ xor \\ << >>"
                      + " abs min max, and mod and div by a power of two.")
                  .formatted(term.name(), Plural.of(term.arity(), "argument")));
    };
  }

  /** A mask may use the sign bit, as 0xFF does in a word of eight bits. */
  private boolean isMask(Term term) {
    return term.kind() == Term.Kind.INTEGER
        && term.integer().signum() > 0
        && term.integer().bitLength() == word.width();
  }

  private static long divisor(Argument divisor) {
    if (divisor instanceof Subgoal.Constant c && c.value() > 0 && Long.bitCount(c.value()) == 1) {
      return c.value();
    }
    throw new InputException(
        divisor.span(),
        "There is no divider, so this must be a power of two. Other divisions are written as"
            + " loops.");
  }

  private Argument compute(
      Operator operator, Argument a, Argument b, Term term, List<Subgoal> steps) {
    Variable result = new Variable(variables++, "", term.span());
    steps.add(new Subgoal.Compute(result, operator, a, b, term.span()));
    return result;
  }

  private Argument choose(
      Argument a, Argument b, Argument ifLess, Argument otherwise, Term term, List<Subgoal> steps) {
    Variable result = new Variable(variables++, "", term.span());
    steps.add(
        new Conditional(
            new Subgoal.Compare(Operator.LESS, a, b, true, term.span()),
            new Subgoal.Unify(result, ifLess, true),
            new Subgoal.Unify(result, otherwise, true)));
    return result;
  }

  private static Term fact(Term goal) {
    if (!isMemory(goal.argument(0))) {
      throw goal.argument(0)
          .error(
              "Only mem/2 and mem/3 can change while the machine runs. Keep other state in the"
                  + " arguments of the loop, which become registers.");
    }
    return goal.argument(0);
  }

  private Subgoal lookUp(Term fact) {
    return use(isValueUsed(fact) ? Strobe.READ : Strobe.PROBE, fact);
  }

  private Subgoal retractAll(Term fact) {
    Subgoal erase = use(Strobe.ERASE, fact);
    return isValueUsed(fact)
        ? new Conditional(
            not(sequence(List.of(use(Strobe.PROBE, fact), use(Strobe.READ, fact)))), TRUE, erase)
        : erase;
  }

  private Subgoal use(Strobe strobe, Term fact) {
    List<Argument> parts = arguments(fact);
    Operation.Access access = new Operation.Access(strobe, fact.arity() == 3);
    int end = strobe == Strobe.READ || strobe == Strobe.WRITE ? parts.size() : 1;
    return new Subgoal.Use(access, parts.get(0), parts.subList(1, end), fact.span());
  }

  private boolean isValueUsed(Term fact) {
    List<Term> fields = fact.arguments().subList(1, fact.arity());
    return fields.stream()
        .anyMatch(
            field ->
                field.kind() != Term.Kind.VARIABLE
                    || (!field.name().equals("_")
                        && (fact.arguments().stream().filter(t -> isSame(t, field)).count() > 1
                            || occursElsewhere(field, fact, clause))));
  }

  /** Whether a variable stands anywhere but in look-ups and retractions of this same fact. */
  private static boolean occursElsewhere(Term variable, Term fact, Term within) {
    if (isSame(within, fact)) {
      return false;
    }
    if (within.name().startsWith("assert") && within.arity() == 1) {
      return within.argument(0).arguments().stream().anyMatch(part -> isSame(part, variable));
    }
    return isSame(within, variable)
        || within.arguments().stream().anyMatch(part -> occursElsewhere(variable, fact, part));
  }

  private static boolean isSame(Term a, Term b) {
    return a.kind() == b.kind()
        && a.arity() == b.arity()
        && a.name().equals(b.name())
        && IntStream.range(0, a.arity()).allMatch(i -> isSame(a.argument(i), b.argument(i)));
  }

  private List<Argument> arguments(Term term) {
    return term.arguments().stream().map(this::argument).toList();
  }

  private Argument argument(Term term) {
    return switch (term.kind()) {
      case ATOM -> new Subgoal.Atom(term.name(), term.span());
      case INTEGER -> new Subgoal.Constant(constant(term, word), term.span());
      case VARIABLE ->
          new Variable(
              term.name().equals("_")
                  ? variables++
                  : indices.computeIfAbsent(term.name(), name -> variables++),
              term.name(),
              term.span());
      case FLOAT -> throw term.error("A word holds a whole number only.");
      case LIST, STRING ->
          throw term.error(
              "A register holds one word, so there is no hardware for a list or a string. Keep the"
                  + " elements in memory, or in arguments of their own.");
      case COMPOUND ->
          throw term.error(
              "A register holds one word, so there is no hardware for a structure. "
                  + (FUNCTIONS.containsKey(term.name())
                      ? "Compute the value first, with 'is'."
                      : "Pass its parts as arguments of their own."));
    };
  }

  /** The value of a whole number that must fit a word. */
  static long constant(Term term, Word word) {
    if (term.kind() != Term.Kind.INTEGER) {
      throw term.error("Expected a whole number here.");
    }
    if (!word.holds(term.integer())) {
      throw term.error(term.name() + " is too wide: " + word.range() + ".");
    }
    return term.integer().longValue();
  }
}
