package dev.maskbook.alics;

import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;

/** A word or symbol, with its alternative spellings reduced to one text. */
record AlicsToken(Kind kind, String text, Span span, boolean startsLine) implements Lexeme {
  /** Whether a word is a mode, an operator or an identifier follows from the declarations. */
  enum Kind {
    IDENTIFIER,
    MODE,
    OPERATOR,
    KEYWORD,
    NUMBER,
    STRING,
    END
  }

  @Override
  public boolean is(String keyword) {
    return kind == Kind.KEYWORD && text.equals(keyword);
  }

  boolean isOperator(String symbol) {
    return kind == Kind.OPERATOR && text.equals(symbol);
  }

  AlicsToken as(Kind newKind, String newText) {
    return new AlicsToken(newKind, newText, span, startsLine);
  }

  Name name() {
    return new Name(text, span);
  }
}
