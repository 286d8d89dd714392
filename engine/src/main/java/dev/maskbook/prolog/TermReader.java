package dev.maskbook.prolog;

import dev.maskbook.prolog.OperatorTable.Operator;
import dev.maskbook.prolog.PrologToken.Category;
import dev.maskbook.prolog.Term.Kind;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TokenCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Reads Prolog by operator precedence, as SWI-Prolog does. The table of operators is fixed, and
 * nothing is run.
 */
public final class TermReader {
  static final Limit TERMS = new Limit("Prolog, SIP, Topolog", 2_000_000, "terms in a file");

  private static final int CLAUSE_PRIORITY = 1200;

  /** A longer conjunction is grouped in halves, so that its length does not count as nesting. */
  private static final int LONGEST_COMB = 64;

  /** A term, with the priority of its main operator and the height of its tree. */
  private record Read(Term term, int priority, int height) {}

  private final TokenCursor<PrologToken> tokens;
  private final Nesting nesting = new Nesting();
  private final boolean loose;
  private int terms;

  /** What ends a term between the nearest brackets, and is no operator there. */
  private Set<String> separators = Set.of();

  private TermReader(Source source, boolean loose) {
    this.loose = loose;
    tokens = new TokenCursor<>(new PrologLexer(source, loose)::next);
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
    while (!tokens.atEnd()) {
      monitor.checkpoint();
      clauses.add(term(CLAUSE_PRIORITY).term());
      if (!tokens.acceptIf(ahead() == Category.FULL_STOP)) {
        throw missing("a full stop to end the clause");
      }
    }
    return clauses;
  }

  private Read term(int most) {
    PrologToken first = tokens.peek();
    nesting.enter(first.span());
    Read left = primary(most);
    while (ahead() == Category.ATOM || ahead() == Category.PUNCTUATION) {
      PrologToken operator = tokens.peek();
      Operator infix = OperatorTable.infix(operator.text());
      if (infix == null || infix.priority() > most || separators.contains(operator.text())) {
        break;
      }
      if (left.priority() > infix.left()) {
        throw new InputException(
            operator.span(), "'" + operator.text() + "' cannot follow here without parentheses.");
      }
      tokens.next();
      Name name = new Name(operator.is("|") ? ";" : operator.text(), operator.span());
      List<Read> operands = new ArrayList<>(List.of(left));
      operands.addAll(
          operator.is(",") ? tokens.list(() -> term(infix.left())) : List.of(term(infix.right())));
      left = chain(name, operands, infix.priority(), tokens.since(first));
    }
    nesting.leave();
    return left;
  }

  /** Joins operands from the right, as one operator between all of them does. */
  private Read chain(Name operator, List<Read> operands, int priority, Span span) {
    if (operands.size() == 1) {
      return operands.get(0);
    }
    int split = operands.size() > LONGEST_COMB ? operands.size() / 2 : 1;
    Span left = span.source().span(span.start(), operands.get(split - 1).term().span().end());
    Span right = span.source().span(operands.get(split).term().span().start(), span.end());
    Read first = chain(operator, operands.subList(0, split), priority, left);
    Read rest = chain(operator, operands.subList(split, operands.size()), priority, right);
    return join(Kind.COMPOUND, operator, List.of(first, rest), span, priority);
  }

  private Read primary(int most) {
    PrologToken first = tokens.peek();
    if (tokens.accept("(")) {
      Read inner = enclosed();
      close(")", "')'");
      return new Read(inner.term(), 0, inner.height());
    }
    if (tokens.accept("[")) {
      return list(first);
    }
    if (tokens.accept("{")) {
      List<Read> inner = tokens.sees("}") ? List.of() : List.of(enclosed());
      close("}", "'}'");
      Kind kind = inner.isEmpty() ? Kind.ATOM : Kind.COMPOUND;
      return join(kind, new Name("{}", first.span()), inner, tokens.since(first), 0);
    }
    Kind kind =
        switch (ahead()) {
          case ATOM, QUOTED -> Kind.ATOM;
          case VARIABLE -> Kind.VARIABLE;
          case INTEGER -> Kind.INTEGER;
          case FLOAT -> Kind.FLOAT;
          case STRING -> Kind.STRING;
          case END, FULL_STOP, PUNCTUATION -> throw tokens.expected("a name or a number");
        };
    return word(kind, tokens.next(), most);
  }

  private Read word(Kind kind, PrologToken token, int most) {
    Name name = new Name(token.text(), token.span());
    boolean touches = tokens.peek().span().start() == token.span().end();
    Operator prefix = token.category() == Category.ATOM ? OperatorTable.prefix(token.text()) : null;
    if (tokens.sees("(") && (touches || prefix == null)) {
      if (!loose && (kind != Kind.ATOM || !touches)) {
        throw new InputException(
            token.span(),
            kind == Kind.ATOM
                ? "No space may stand between a name and its arguments."
                : "Only a name that begins with a small letter can take arguments.");
      }
      tokens.next();
      List<Read> arguments = arguments(Set.of(","));
      close(")", "',' or ')'");
      return join(Kind.COMPOUND, name, arguments, tokens.since(token), 0);
    }
    boolean number = ahead() == Category.INTEGER || ahead() == Category.FLOAT;
    if (prefix != null && token.text().equals("-") && touches && number) {
      Kind sort = ahead() == Category.INTEGER ? Kind.INTEGER : Kind.FLOAT;
      String negative = "-" + tokens.next().text();
      Span span = tokens.since(token);
      return join(sort, new Name(negative, span), List.of(), span, 0);
    }
    if (prefix != null && startsTerm()) {
      List<Read> operand = List.of(term(Math.min(prefix.right(), most)));
      return join(
          Kind.COMPOUND, name, operand, tokens.since(token), Math.min(prefix.priority(), most));
    }
    return join(kind, name, List.of(), token.span(), 0);
  }

  private boolean startsTerm() {
    PrologToken next = tokens.peek();
    return switch (next.category()) {
      case END, FULL_STOP -> false;
      case PUNCTUATION -> tokens.sees("(", "[", "{");
      case ATOM ->
          OperatorTable.infix(next.text()) == null
              || OperatorTable.prefix(next.text()) != null
              || touches(next, "(");
      default -> true;
    };
  }

  private Read list(PrologToken open) {
    List<Read> elements =
        new ArrayList<>(tokens.sees("]") ? List.of() : arguments(Set.of(",", "|")));
    boolean hasTail = tokens.accept("|");
    if (hasTail) {
      elements.add(until(Set.of(",", "|"), () -> term(CLAUSE_PRIORITY)));
    }
    close("]", hasTail ? "']'" : "',' or ']'");
    Name name = new Name(hasTail ? Term.OPEN_LIST : Term.CLOSED_LIST, open.span());
    return join(Kind.LIST, name, elements, tokens.since(open), 0);
  }

  /** Any operator may stand in an argument without parentheses, as in {@code once(a ; b)}. */
  private List<Read> arguments(Set<String> ends) {
    return until(ends, () -> tokens.list(() -> term(CLAUSE_PRIORITY)));
  }

  private Read enclosed() {
    return until(Set.of(), () -> term(CLAUSE_PRIORITY));
  }

  private <T> T until(Set<String> ends, Supplier<T> reader) {
    Set<String> outer = separators;
    separators = ends;
    T read = reader.get();
    separators = outer;
    return read;
  }

  private Read join(Kind kind, Name name, List<Read> parts, Span span, int priority) {
    int height = 1 + parts.stream().mapToInt(Read::height).max().orElse(0);
    Limit.NESTING.check(height, span);
    TERMS.check(++terms, span);
    return new Read(
        new Term(kind, name, parts.stream().map(Read::term).toList(), span), priority, height);
  }

  private Category ahead() {
    return tokens.peek().category();
  }

  private static boolean touches(PrologToken token, String symbol) {
    return token.span().source().text().startsWith(symbol, token.span().end());
  }

  private void close(String bracket, String description) {
    if (!tokens.accept(bracket)) {
      throw missing(description);
    }
  }

  /** Points behind the last token, since the next is often on another line. */
  private InputException missing(String description) {
    String hint =
        switch (tokens.peek().text()) {
          case "<=" -> " Prolog writes '<=' as '=<'.";
          case "=>" -> " Prolog writes '=>' as '>='.";
          case "!" -> touches(tokens.peek(), "=") ? " Write '=\\='." : "";
          case "." -> " A space or a new line must follow a full stop.";
          case "&" -> " Prolog writes a bitwise and as '/\\'.";
          default -> "";
        };
    Span last = tokens.previous();
    return new InputException(
        last.source().span(last.end(), last.end()), "Expected " + description + " here." + hint);
  }
}
