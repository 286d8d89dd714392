package dev.maskbook.prolog;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;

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

  static final String CLOSED_LIST = "[]";
  static final String OPEN_LIST = "[|]";

  public Term {
    arguments = List.copyOf(arguments);
  }

  /** An atom, or with arguments a compound term, that no text spells out. */
  public static Term of(String name, Span span, Term... arguments) {
    Kind kind = arguments.length == 0 ? Kind.ATOM : Kind.COMPOUND;
    return new Term(kind, new Name(name, span), List.of(arguments), span);
  }

  public static Term list(List<Term> elements, Span span) {
    return new Term(Kind.LIST, new Name(CLOSED_LIST, span), elements, span);
  }

  public static Term variable(String name, Span span) {
    return new Term(Kind.VARIABLE, new Name(name, span), List.of(), span);
  }

  public static Term number(double value, Span span) {
    boolean whole = value == Math.rint(value);
    String text = whole ? Long.toString((long) value) : Double.toString(value);
    return new Term(whole ? Kind.INTEGER : Kind.FLOAT, new Name(text, span), List.of(), span);
  }

  /** The value of a number of either kind. */
  public double number() {
    return Double.parseDouble(name());
  }

  /** This term with other arguments; if they are the very same, itself, so that copies share it. */
  @SuppressWarnings("ReferenceEquality")
  public Term with(List<Term> others) {
    boolean same = others.size() == arity();
    for (int i = 0; same && i < others.size(); i++) {
      same = others.get(i) == argument(i);
    }
    return same ? this : new Term(kind, functor, others, span);
  }

  /** A mistake that lies in this term. */
  public InputException error(String message) {
    return new InputException(span, message);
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

  /** The term without its places, so that equal terms have equal texts. */
  public String text() {
    StringJoiner inner = new StringJoiner(", ", "(", ")").setEmptyValue("");
    arguments.forEach(argument -> inner.add(argument.text()));
    return name() + inner;
  }

  /** The value of an {@link Kind#INTEGER}. */
  public BigInteger integer() {
    return new BigInteger(name());
  }

  /** The head of a rule; a fact is its own. */
  public Term head() {
    return isRule() ? argument(0) : this;
  }

  /** The goals of a rule; those of a fact are {@code true}. */
  public Term body() {
    return isRule() ? argument(1) : of("true", span);
  }

  public boolean isRule() {
    return is(":-", 2);
  }

  public boolean isDirective() {
    return is(":-", 1) || is("?-", 1);
  }

  /** Whether this is a list whose last argument is its tail. */
  public boolean hasTail() {
    return kind == Kind.LIST && name().equals(OPEN_LIST);
  }

  /** This term and all within it, in the order of the text. */
  public Stream<Term> parts() {
    Stream.Builder<Term> parts = Stream.builder();
    visit(parts);
    return parts.build();
  }

  private void visit(Consumer<Term> visitor) {
    visitor.accept(this);
    for (Term argument : arguments) {
      argument.visit(visitor);
    }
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
