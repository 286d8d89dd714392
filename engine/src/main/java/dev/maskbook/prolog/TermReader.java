package dev.maskbook.prolog;

import dev.maskbook.prolog.Operators.Operator;
import dev.maskbook.prolog.Term.Kind;
import dev.maskbook.prolog.Tokens.Category;
import dev.maskbook.prolog.Tokens.Token;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Reads standard Prolog by operator precedence. The table of operators is fixed. */
public final class TermReader {
  private static final int DEEPEST = 400;
  private static final int CLAUSE_PRIORITY = 1200;
  private static final int ARGUMENT_PRIORITY = 999;

  /** A term, with the priority of its main operator and the height of its tree. */
  private record Read(Term term, int priority, int height) {}

  private final Source source;
  private final Tokens tokens;
  private final boolean loose;
  private Token next;
  private int lastEnd;
  private int depth;

  private TermReader(Source source, boolean loose) {
    this.source = source;
    this.loose = loose;
    tokens = new Tokens(source, loose);
    next = tokens.next();
    lastEnd = source.start();
  }

  /** The clauses of a program, each of which ends in a full stop. */
  public static List<Term> program(Source source, Monitor monitor) {
    return new TermReader(source, false).all(monitor);
  }

  /**
   * The clauses of a data file that only borrows Prolog's syntax. Beyond the standard, any word may
   * be a functor, an atom may begin with a digit, a space may precede the arguments, none need
   * follow a full stop, and a backslash between quotes is itself.
   */
  public static List<Term> clauses(Source source, Monitor monitor) {
    return new TermReader(source, true).all(monitor);
  }

  private List<Term> all(Monitor monitor) {
    List<Term> clauses = new ArrayList<>();
    while (next.category() != Category.END) {
      monitor.checkpoint();
      clauses.add(term(CLAUSE_PRIORITY).term());
      if (next.category() != Category.FULL_STOP) {
        throw expected("a full stop to end the clause");
      }
      take();
    }
    return clauses;
  }

  private Read term(int most) {
    checkDepth(++depth, next.span());
    int start = next.span().start();
    Read left = primary(most);
    while (next.category() == Category.ATOM || next.category() == Category.PUNCTUATION) {
      Operator infix = Operators.infix(next.text());
      if (infix == null || infix.priority() > most) {
        break;
      }
      if (left.priority() > infix.left()) {
        throw new InputException(
            next.span(), "'" + next.text() + "' cannot follow here without parentheses.");
      }
      Token operator = take();
      Name name = new Name(operator.is("|") ? ";" : operator.text(), operator.span());
      left = join(Kind.COMPOUND, name, List.of(left, term(infix.right())), start, infix.priority());
    }
    depth--;
    return left;
  }

  private Read primary(int most) {
    if (next.is("(")) {
      take();
      Read inner = term(CLAUSE_PRIORITY);
      expect(")", "')'");
      return new Read(inner.term(), 0, inner.height());
    }
    if (next.is("[")) {
      return list();
    }
    if (next.is("{")) {
      Span open = take().span();
      List<Read> inner = next.is("}") ? List.of() : List.of(term(CLAUSE_PRIORITY));
      expect("}", "'}'");
      return join(
          inner.isEmpty() ? Kind.ATOM : Kind.COMPOUND,
          new Name("{}", open),
          inner,
          open.start(),
          0);
    }
    Kind kind =
        switch (next.category()) {
          case ATOM, QUOTED -> Kind.ATOM;
          case VARIABLE -> Kind.VARIABLE;
          case INTEGER -> Kind.INTEGER;
          case FLOAT -> Kind.FLOAT;
          case STRING -> Kind.STRING;
          case END, FULL_STOP, PUNCTUATION ->
              throw new InputException(next.span(), "Expected a name or a number here.");
        };
    return word(kind, take(), most);
  }

  private Read word(Kind kind, Token token, int most) {
    Name name = new Name(token.text(), token.span());
    int start = token.span().start();
    boolean touches = next.span().start() == lastEnd;
    Operator prefix = token.category() == Category.ATOM ? Operators.prefix(token.text()) : null;
    if (next.is("(") && (touches || prefix == null)) {
      if (!loose && (kind != Kind.ATOM || !touches)) {
        throw new InputException(
            token.span(),
            kind == Kind.ATOM
                ? "No space may stand between a name and its arguments."
                : "Only a name that begins with a small letter can take arguments.");
      }
      take();
      List<Read> arguments = arguments();
      expect(")", "',' or ')'");
      return join(Kind.COMPOUND, name, arguments, start, 0);
    }
    boolean number = next.category() == Category.INTEGER || next.category() == Category.FLOAT;
    if (prefix != null && token.text().equals("-") && touches && number) {
      Token digits = take();
      return join(
          digits.category() == Category.INTEGER ? Kind.INTEGER : Kind.FLOAT,
          new Name("-" + digits.text(), source.span(start, lastEnd)),
          List.of(),
          start,
          0);
    }
    if (prefix != null && startsTerm()) {
      Read operand = term(Math.min(prefix.right(), most));
      return join(Kind.COMPOUND, name, List.of(operand), start, Math.min(prefix.priority(), most));
    }
    return join(kind, name, List.of(), start, 0);
  }

  private boolean startsTerm() {
    return switch (next.category()) {
      case END, FULL_STOP -> false;
      case PUNCTUATION -> next.is("(") || next.is("[") || next.is("{");
      case ATOM ->
          Operators.infix(next.text()) == null
              || Operators.prefix(next.text()) != null
              || source.text().startsWith("(", next.span().end());
      default -> true;
    };
  }

  private Read list() {
    Span open = take().span();
    List<Read> elements = next.is("]") ? List.of() : arguments();
    boolean hasTail = next.is("|");
    if (hasTail) {
      take();
      elements.add(term(ARGUMENT_PRIORITY));
    }
    expect("]", hasTail ? "']'" : "',' or ']'");
    return join(Kind.LIST, new Name(hasTail ? "[|]" : "[]", open), elements, open.start(), 0);
  }

  private List<Read> arguments() {
    List<Read> arguments = new ArrayList<>(List.of(term(ARGUMENT_PRIORITY)));
    while (next.is(",")) {
      take();
      arguments.add(term(ARGUMENT_PRIORITY));
    }
    return arguments;
  }

  private Read join(Kind kind, Name name, List<Read> parts, int start, int priority) {
    Span span = source.span(start, lastEnd);
    int height = 1 + parts.stream().mapToInt(Read::height).max().orElse(0);
    checkDepth(height, span);
    return new Read(
        new Term(kind, name, parts.stream().map(Read::term).toList(), span), priority, height);
  }

  private static void checkDepth(int depth, Span span) {
    if (depth > DEEPEST) {
      throw new InputException(
          span, "Terms are nested more than " + DEEPEST + " deep, which is the limit.");
    }
  }

  private Token take() {
    Token taken = next;
    lastEnd = taken.span().end();
    next = tokens.next();
    return taken;
  }

  private void expect(String punctuation, String description) {
    if (!next.is(punctuation)) {
      throw expected(description);
    }
    take();
  }

  private InputException expected(String description) {
    String hint =
        switch (next.text()) {
          case "<=" -> " Prolog writes '<=' as '=<'.";
          case "=>" -> " Prolog writes '=>' as '>='.";
          case "!" -> source.text().startsWith("=", next.span().end()) ? " Write '=\\='." : "";
          case "&" -> " Prolog writes a bitwise and as '/\\'.";
          default -> "";
        };
    return new InputException(
        source.span(lastEnd, lastEnd), "Expected " + description + " here." + hint);
  }
}
