package dev.maskbook.prolog;

import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * A Prolog term. Operators are ordinary functors. A list holds its elements as arguments, so that a
 * long one is not deep: its name is {@code []}, or {@code [|]} if the last argument is a tail.
 */
public record Term(Kind kind, Name functor, List<Term> arguments, Span span) {
  /** What a term is. The name of a number is its decimal text, and that of a string its content. */
  public enum Kind {
    ATOM,
    VARIABLE,
    INTEGER,
    FLOAT,
    STRING,
    LIST,
    COMPOUND
  }

  public Term {
    arguments = List.copyOf(arguments);
  }

  public String name() {
    return functor.text();
  }

  public int arity() {
    return arguments.size();
  }

  public Term argument(int index) {
    return arguments.get(index);
  }

  /** Whether this is a single word: an atom, but also a variable or a whole number. */
  public boolean isAtom() {
    return kind == Kind.ATOM || kind == Kind.VARIABLE || kind == Kind.INTEGER;
  }

  public boolean isNumber() {
    return kind == Kind.INTEGER || kind == Kind.FLOAT;
  }

  /** Whether this is the atom or the compound term with this name and number of arguments. */
  public boolean is(String name, int arity) {
    return (kind == Kind.ATOM || kind == Kind.COMPOUND) && arity() == arity && name().equals(name);
  }

  /** The name and arity, as in {@code mem/2}. */
  public String indicator() {
    return name() + "/" + arity();
  }

  /** The value of an {@link Kind#INTEGER}. */
  public BigInteger integer() {
    return new BigInteger(name());
  }

  /** The value of a number of either kind. */
  public double number() {
    return Double.parseDouble(name());
  }

  /** The operands of a chain of one infix operator, such as the goals of a conjunction. */
  public List<Term> operands(String operator) {
    if (!is(operator, 2)) {
      return List.of(this);
    }
    List<Term> operands = new ArrayList<>(argument(0).operands(operator));
    operands.addAll(argument(1).operands(operator));
    return operands;
  }
}
