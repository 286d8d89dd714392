package dev.maskbook.prolog;

import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Span;

/** A token of Prolog, with quotes and escapes resolved in its text. */
record PrologToken(Category category, String text, Span span) implements Lexeme {
  /** The kinds of token. A quoted atom is never an operator. */
  enum Category {
    ATOM,
    QUOTED,
    VARIABLE,
    INTEGER,
    FLOAT,
    STRING,
    PUNCTUATION,
    FULL_STOP,
    END
  }

  @Override
  public boolean is(String punctuation) {
    return category == Category.PUNCTUATION && text.equals(punctuation);
  }
}
