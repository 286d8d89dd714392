package dev.maskbook.formats.eqn;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Parses Boolean expressions. NOT binds tightest, then AND, XOR and OR. */
public final class ExpressionParser {
  private static final int DEEPEST = 256;

  private final EqnLexer tokens;
  private int depth;

  ExpressionParser(EqnLexer tokens) {
    this.tokens = tokens;
  }

  /** Parses a text that holds one expression and nothing else. */
  public static Expression parse(Source source) {
    EqnLexer tokens = new EqnLexer(source);
    Expression expression = new ExpressionParser(tokens).expression();
    if (tokens.peek().kind() != EqnLexer.Kind.END) {
      throw unexpected(tokens.peek());
    }
    return expression;
  }

  Expression expression() {
    return joined(Expression.Operator.OR);
  }

  /** The error for a token that follows a complete expression. */
  static InputException unexpected(EqnLexer.Token token) {
    String text = token.span().text();
    return new InputException(
        token.span(),
        switch (token.kind()) {
          case CLOSE -> "This ')' closes nothing.";
          case EQUALS ->
              "An equation has one '='. Put the next equation on a new line, or after a ';'.";
          case COMMA -> "A ',' separates only the names of a declaration.";
          default ->
              "An operator is missing before '"
                  + text
                  + "'. Write * or & for and, + or | for or, ^ for xor.";
        });
  }

  private Expression joined(Expression.Operator operator) {
    List<Expression> operands = new ArrayList<>();
    EqnLexer.Kind symbol =
        switch (operator) {
          case OR -> EqnLexer.Kind.OR;
          case XOR -> EqnLexer.Kind.XOR;
          case AND -> EqnLexer.Kind.AND;
        };
    do {
      operands.add(
          switch (operator) {
            case OR -> joined(Expression.Operator.XOR);
            case XOR -> joined(Expression.Operator.AND);
            case AND -> factor();
          });
    } while (tokens.take(symbol));
    return operands.size() == 1
        ? operands.get(0)
        : new Expression.Joined(operator, List.copyOf(operands));
  }

  private Expression factor() {
    boolean negated = false;
    while (tokens.take(EqnLexer.Kind.NOT)) {
      negated = !negated;
    }
    Expression operand = operand();
    while (tokens.take(EqnLexer.Kind.PRIME)) {
      negated = !negated;
    }
    return negated ? new Expression.Not(operand) : operand;
  }

  private Expression operand() {
    Span before = tokens.previous();
    EqnLexer.Token token = tokens.take();
    // A name that begins the next equation is not this one's missing operand.
    boolean nextEquation = token.startsLine() && tokens.peek().kind() == EqnLexer.Kind.EQUALS;
    if (token.kind() == EqnLexer.Kind.END || nextEquation) {
      throw new InputException(
          before, "A signal, 0, 1 or '(' must follow '" + before.text() + "'.");
    }
    String text = token.span().text();
    if (text.equals("0") || text.equals("1")) {
      return new Expression.Constant(text.equals("1"));
    }
    if (text.matches("\\d+")) {
      throw new InputException(
          token.span(),
          "The only constants are 0 and 1. To use "
              + text
              + " as a name, put it in double quotes.");
    }
    if (token.isName()) {
      return new Expression.Signal(single(token));
    }
    if (token.kind() != EqnLexer.Kind.OPEN) {
      throw new InputException(
          token.span(), "Expected a signal, 0, 1 or '(' here, not '" + text + "'.");
    }
    if (++depth > DEEPEST) {
      throw new InputException(
          token.span(),
          "Parentheses are nested more than " + DEEPEST + " deep, which is the limit.");
    }
    Expression inner = expression();
    depth--;
    if (!tokens.take(EqnLexer.Kind.CLOSE)) {
      boolean ended = tokens.peek().startsLine() || tokens.peek().kind() == EqnLexer.Kind.SEMICOLON;
      throw ended
          ? new InputException(token.span(), "This '(' is never closed.")
          : unexpected(tokens.peek());
    }
    return inner;
  }

  /** The name of one signal. */
  static Name single(EqnLexer.Token token) {
    if (token.kind() == EqnLexer.Kind.NAME && token.span().text().contains(":")) {
      throw new InputException(
          token.span(),
          "A range of bits can only be declared. An equation takes one bit at a time.");
    }
    return token.name();
  }
}
