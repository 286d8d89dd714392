package dev.maskbook.source;

/**
 * What a {@link TokenCursor} needs to know of a language's tokens. A {@link Plain} one is only
 * text.
 */
public interface Lexeme {
  Limit LENGTH = new Limit("ALICS, Prolog, SIP, Topolog, masks", 1_000, "characters in a word");

  /** Where it stands. The token that ends the text has an empty span, after the last real token. */
  Span span();

  /** Whether this is a certain keyword or symbol, and not, say, a quoted name of that spelling. */
  default boolean is(String symbol) {
    Span span = span();
    return span.end() - span.start() == symbol.length()
        && span.source().text().startsWith(symbol, span.start());
  }

  default boolean isEnd() {
    return span().start() == span().end();
  }

  /** A token of a language that tells its tokens apart by their text alone. */
  record Plain(Span span) implements Lexeme {
    public String text() {
      return span.text();
    }
  }
}
