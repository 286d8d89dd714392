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

  /**
   * The word size, and the names and arities of the register files in the order of their numbers.
   */
  record Vocabulary(Word word, List<String> files) {}

  private final Term clause;
  private final List<String> files;
  private final Word word;
  private final Map<String, Integer> indices = new HashMap<>();
  private int variables;

  private ClauseReader(Term clause, Vocabulary vocabulary) {
    this.clause = clause;
    word = vocabulary.word();
    files = vocabulary.files();
  }

  static boolean isMemory(Term term) {
    return term.arity() >= 2 && term.is("mem", term.arity());
  }

  /** The write that asserts a fact. */
  static Subgoal.Use assertion(Term fact, Vocabulary vocabulary) {
    return new ClauseReader(fact, vocabulary).use(Strobe.WRITE, fact);
  }

  static Clause read(Term clause, Vocabulary vocabulary) {
    TERMS.check(clause.parts().count(), clause.head().span());
    ARGUMENTS.check(clause.head().arity(), clause.head().span());
    ClauseReader reader = new ClauseReader(clause, vocabulary);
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
      case "assert/1", "asserta/1", "assertz/1" -> use(Strobe.WRITE, term.argument(0));
      case "retract/1" ->
          sequence(List.of(lookUp(term.argument(0)), use(Strobe.ERASE, term.argument(0))));
      case "retractall/1" -> retractAll(term.argument(0));
      default ->
          isMemory(term) || files.contains(term.indicator())
              ? lookUp(term)
              : new Subgoal.Call(term.indicator(), arguments(term), term.span());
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
                    operator != null && operator.isBitwise() && usesSignBit(part, word)
                        ? new Subgoal.Constant(
                            word.wrap(part.integer().longValue()), true, part.span())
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
      case "///2", "rem/2", "div/2", "mod/2" -> divide(a, b, term, steps);
      default ->
          throw new InputException(
              term.functor().span(),
              ("There is no hardware for '%s' with %s. Arithmetic has + - * /\\ \\/ xor \\ << >>"
                      + " abs min max, and // rem div mod on whole numbers.")
                  .formatted(term.name(), Plural.of(term.arity(), "argument")));
    };
  }

  /** A mask may use the sign bit, as 0xFF does in a word of eight bits. */
  static boolean usesSignBit(Term term, Word word) {
    return term.kind() == Term.Kind.INTEGER
        && term.integer().signum() > 0
        && term.integer().bitLength() == word.width();
  }

  /** A power of two needs no loop: it is a shift or a mask, after a bias to round towards 0. */
  private Argument divide(Argument a, Argument b, Term term, List<Subgoal> steps) {
    boolean isRemainder = term.name().equals("rem") || term.name().equals("mod");
    boolean floors = term.name().equals("div") || term.name().equals("mod");
    if (b instanceof Subgoal.Constant c && c.value() == 0) {
      throw new InputException(b.span(), "This divides by zero.");
    }
    if (!(b instanceof Subgoal.Constant c && c.value() > 0 && Long.bitCount(c.value()) == 1)) {
      Variable result = new Variable(variables++, "", term.span());
      steps.add(new Subgoal.Divide(result, isRemainder, floors, a, b, term.span()));
      return result;
    }
    Argument low = new Subgoal.Constant(c.value() - 1, b.span());
    Argument zero = new Subgoal.Constant(0, b.span());
    Argument bias = floors ? zero : choose(a, zero, low, zero, term, steps);
    Argument biased = floors ? a : compute(Operator.ADD, a, bias, term, steps);
    if (!isRemainder) {
      Argument amount = new Subgoal.Constant(Word.length(c.value() - 1), b.span());
      return compute(Operator.SHIFT_RIGHT, biased, amount, term, steps);
    }
    Argument rest = compute(Operator.AND, biased, low, term, steps);
    return floors ? rest : compute(Operator.SUBTRACT, rest, bias, term, steps);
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

  /** A register that does not exist makes the goal fail, as in Prolog. */
  private Subgoal lookUp(Term fact) {
    if (!isValueUsed(fact)) {
      return use(Strobe.PROBE, fact);
    }
    return isMemory(fact)
        ? use(Strobe.READ, fact)
        : sequence(List.of(use(Strobe.PROBE, fact), use(Strobe.READ, fact)));
  }

  private Subgoal retractAll(Term fact) {
    Subgoal erase = use(Strobe.ERASE, fact);
    return isValueUsed(fact)
        ? new Conditional(
            not(sequence(List.of(use(Strobe.PROBE, fact), use(Strobe.READ, fact)))), TRUE, erase)
        : erase;
  }

  private Subgoal.Use use(Strobe strobe, Term fact) {
    List<Argument> parts = new ArrayList<>(arguments(fact));
    while (parts.size() < 2) {
      parts.add(0, new Subgoal.Constant(0, fact.span()));
    }
    int memory = fact.arity() == 2 ? Operation.Access.DATA : Operation.Access.CODE;
    Operation.Access access =
        new Operation.Access(strobe, isMemory(fact) ? memory : files.indexOf(fact.indicator()));
    int end = strobe == Strobe.READ || strobe == Strobe.WRITE ? parts.size() : 1;
    return new Subgoal.Use(access, parts.get(0), parts.subList(1, end), fact.span());
  }

  private boolean isValueUsed(Term fact) {
    List<Term> fields = fact.arguments().subList(fact.arity() < 2 ? 0 : 1, fact.arity());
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
      case STRING ->
          throw term.error("There is no hardware for a string. Keep its characters in memory.");
      case LIST -> list(term);
      case COMPOUND -> {
        if (term.arity() == 2 && FUNCTIONS.containsKey(term.name())) {
          throw term.error(
              "A register holds a number, not a formula. Compute the value first, with 'is'.");
        }
        yield new Subgoal.Structure(term.name(), arguments(term), term.span());
      }
    };
  }

  private Argument list(Term term) {
    ARGUMENTS.check(term.arity(), term.span());
    List<Argument> elements = new ArrayList<>(arguments(term));
    Argument rest =
        term.hasTail()
            ? elements.remove(elements.size() - 1)
            : new Subgoal.Structure("[]", List.of(), term.span());
    for (int i = elements.size() - 1; i >= 0; i--) {
      rest = new Subgoal.Structure("[|]", List.of(elements.get(i), rest), term.span());
    }
    return rest;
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
