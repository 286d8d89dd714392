package dev.maskbook.source;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A parser's position among tokens, which it draws from a lexer one ahead. It stays on the token
 * that ends the text. A language extends it to add its own steps, or hints to its messages.
 */
public class TokenCursor<T extends Lexeme> {
  private final Supplier<T> lexer;
  private T ahead;
  private Span previous;
  private int taken;

  public TokenCursor(Supplier<T> lexer) {
    this.lexer = lexer;
    ahead = lexer.get();
    previous = ahead.span().source().span(ahead.span().start(), ahead.span().start());
  }

  /** Tokens that are whatever a pattern matches, and else single characters. */
  public static TokenCursor<Lexeme.Plain> of(TextCursor text, Pattern token) {
    return new TokenCursor<>(
        () -> {
          int lastEnd = text.position();
          text.skipBlank();
          if (text.atEnd()) {
            return new Lexeme.Plain(text.span(lastEnd, lastEnd));
          }
          int start = text.position();
          if (text.match(token) == null || text.position() == start) {
            text.next();
          }
          return new Lexeme.Plain(text.since(start));
        });
  }

  public final T peek() {
    return ahead;
  }

  public final boolean atEnd() {
    return ahead.isEnd();
  }

  public final T next() {
    T token = ahead;
    if (!token.isEnd()) {
      previous = token.span().requireUtf8();
      ahead = lexer.get();
      taken++;
    }
    return token;
  }

  /** How many tokens have been taken. */
  public final int position() {
    return taken;
  }

  /** The span of the token that was taken last. */
  public final Span previous() {
    return previous;
  }

  /** From the start of a token to the end of the last one taken. */
  public final Span since(Lexeme first) {
    int start = first.span().start();
    return previous.source().span(start, Math.max(start, previous.end()));
  }

  /** Whether one of these keywords or symbols comes next. */
  public final boolean sees(String... symbols) {
    for (String symbol : symbols) {
      if (ahead.is(symbol)) {
        return true;
      }
    }
    return false;
  }

  /** Takes the next token if it is one of these. */
  public final boolean accept(String... symbols) {
    return acceptIf(sees(symbols));
  }

  /** Takes the next token if a condition holds, and returns the condition. */
  public final boolean acceptIf(boolean condition) {
    if (condition) {
      next();
    }
    return condition;
  }

  public final T expect(String symbol) {
    return expect(ahead.is(symbol), "'" + symbol + "'");
  }

  /** Takes the next token if a condition holds, and else says what was expected. */
  public final T expect(boolean condition, String what) {
    if (!condition) {
      throw expected(what);
    }
    return next();
  }

  /** Takes the bracket or keyword that closes an earlier one. */
  public final void close(String symbol, Lexeme opener) {
    if (!accept(symbol)) {
      Span span = opener.span();
      throw expected("'" + symbol + "' to close the '" + span.text() + "' of line " + span.line());
    }
  }

  /** One or more of something, between commas. */
  public final <I> List<I> list(Supplier<I> item) {
    List<I> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return List.copyOf(items);
  }

  /** The error that says what should come next, and what does. */
  public InputException expected(String what) {
    return new InputException(
        ahead.span(),
        "Expected "
            + what
            + (atEnd() ? ", but nothing follows." : ", but found " + quoted(ahead.span()) + ".")
            + hint(ahead));
  }

  /** A sentence, with a space before it, about a token that is out of place; or nothing. */
  protected String hint(T found) {
    return "";
  }

  private static String quoted(Span span) {
    int longest = 40;
    String text = span.text();
    return text.length() == 1
        ? TextCursor.shown(text.charAt(0))
        : "'" + (text.length() > longest ? text.substring(0, longest) + "..." : text) + "'";
  }
}
