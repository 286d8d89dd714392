package dev.maskbook.formats.eqn;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.eqn.EqnToken.Kind;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Nesting;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import dev.maskbook.source.TokenCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses the Boolean expressions of every format. NOT binds tightest. */
public final class ExpressionParser {

  private final TokenCursor<EqnToken> tokens;
  private final Dialect dialect;
  private final List<Expression.Operator> precedence;
  private final Nesting nesting = new Nesting();
  private int operands;

  private ExpressionParser(TokenCursor<EqnToken> tokens, Dialect dialect) {
    this.tokens = tokens;
    this.dialect = dialect;
    precedence = dialect.precedence();
  }

  /** Parses a text that holds one expression, as equations write it, and nothing else. */
  public static Expression parse(Source source) {
    Source plain = source.plain("\"");
    return parse(plain.span(plain.start(), plain.text().length()), Dialect.EQUATIONS);
  }

  /** Parses a part of a text that holds one expression and nothing else. */
  public static Expression parse(Span formula, Dialect dialect) {
    TokenCursor<EqnToken> tokens = EqnToken.cursor(formula, dialect);
    if (tokens.atEnd()) {
      throw new InputException(formula, "A formula is missing here.");
    }
    Expression expression = new ExpressionParser(tokens, dialect).joined(0);
    if (!tokens.atEnd()) {
      throw unexpected(tokens.peek());
    }
    return expression;
  }

  /** Takes the right side of an equation. */
  static Expression take(TokenCursor<EqnToken> tokens) {
    return new ExpressionParser(tokens, Dialect.EQUATIONS).joined(0);
  }

  /** The error for a token that follows a complete expression. */
  static InputException unexpected(EqnToken token) {
    return new InputException(
        token.span(),
        switch (token.kind()) {
          case CLOSE -> "This ')' closes nothing.";
          case EQUALS ->
              "An equation has one '='. Put the next equation on a new line, or after a ';'.";
          case COMMA -> "A ',' separates only the names of a declaration.";
          default ->
              "An operator is missing before '%s'. Write * or & for and, + or | for or, ^ for xor."
                  .formatted(token.span().text());
        });
  }

  private Expression joined(int level) {
    Expression.Operator operator = precedence.get(level);
    List<Expression> joined = new ArrayList<>();
    do {
      joined.add(level + 1 < precedence.size() ? joined(level + 1) : factor());
    } while (goesOn(operator));
    return joined.size() == 1
        ? joined.get(0)
        : new Expression.Joined(operator, List.copyOf(joined));
  }

  private boolean goesOn(Expression.Operator operator) {
    EqnToken next = tokens.peek();
    return switch (operator) {
      case OR -> accept(Kind.OR);
      case XOR -> accept(Kind.XOR);
      case AND ->
          accept(Kind.AND)
              || (dialect.impliesAnd()
                  && (next.isName() || next.kind() == Kind.NOT || next.kind() == Kind.OPEN));
    };
  }

  private Expression factor() {
    boolean negated = false;
    while (accept(Kind.NOT)) {
      negated = !negated;
    }
    Expression operand = operand();
    while (accept(Kind.PRIME)) {
      negated = !negated;
    }
    return negated ? new Expression.Not(operand) : operand;
  }

  private Expression operand() {
    Span before = tokens.previous();
    EqnToken token = tokens.next();
    // A name that begins the next equation is not this one's missing operand.
    boolean nextEquation = token.startsLine() && tokens.peek().kind() == Kind.EQUALS;
    if (token.isEnd() || nextEquation) {
      throw new InputException(
          before, "A signal, 0, 1 or '(' must follow '" + before.text() + "'.");
    }
    if (token.kind() == Kind.OPEN) {
      return parenthesised(token);
    }
    Definitions.OPERANDS.check(++operands, token.span());
    String text = token.span().text();
    Optional<Boolean> constant = dialect.constant(text);
    if (constant.isPresent()) {
      return new Expression.Constant(constant.get());
    }
    if (text.chars().allMatch(character -> character >= '0' && character <= '9')) {
      throw new InputException(
          token.span(),
          "The only constants are 0 and 1. To use %s as a name, put it in double quotes."
              .formatted(text));
    }
    if (!token.isName()) {
      throw new InputException(
          token.span(), "Expected a signal, 0, 1 or '(' here, not '" + text + "'.");
    }
    return new Expression.Signal(token.single());
  }

  private Expression parenthesised(EqnToken open) {
    nesting.enter(open.span());
    Expression inner = joined(0);
    nesting.leave();
    if (!accept(Kind.CLOSE)) {
      throw tokens.peek().startsLine() || tokens.sees(";")
          ? TextCursor.unclosed(open.span(), "'('")
          : unexpected(tokens.peek());
    }
    return inner;
  }

  private boolean accept(Kind kind) {
    return tokens.acceptIf(tokens.peek().kind() == kind);
  }
}
