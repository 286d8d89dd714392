package dev.maskbook.formats.eqn;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.Locale;

/**
 * Splits equations into tokens, one ahead. It knows the spellings of each operator, typographic
 * ones too.
 */
final class EqnLexer {
  enum Kind {
    NAME,
    QUOTED,
    OR,
    XOR,
    AND,
    NOT,
    PRIME,
    OPEN,
    CLOSE,
    EQUALS,
    COMMA,
    SEMICOLON,
    END
  }

  /** {@code startsLine} says whether a line break comes between the token and the one before. */
  record Token(Kind kind, Span span, boolean startsLine) {
    boolean isName() {
      return kind == Kind.NAME || kind == Kind.QUOTED;
    }

    Name name() {
      return kind == Kind.QUOTED
          ? new Name(span.text().substring(1, span.text().length() - 1), span)
          : Name.at(span);
    }
  }

  private final Source source;
  private final String text;
  private int at;
  private Token ahead;
  private Span previous;

  EqnLexer(Source source) {
    this.source = source;
    text = source.text();
    at = source.start();
    previous = source.span(at, at);
    ahead = scan();
  }

  Token peek() {
    return ahead;
  }

  /** The span of the token that was taken last. */
  Span previous() {
    return previous;
  }

  Token take() {
    Token taken = ahead;
    previous = taken.span();
    ahead = scan();
    return taken;
  }

  boolean take(Kind kind) {
    boolean matches = ahead.kind() == kind;
    if (matches) {
      take();
    }
    return matches;
  }

  private Token scan() {
    boolean startsLine = skipBlank();
    int start = at;
    if (at == text.length()) {
      return new Token(Kind.END, source.span(previous.end(), previous.end()), true);
    }
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    Kind kind =
        switch (c) {
          case '+', '|', '∨' -> Kind.OR;
          case '^', '⊕' -> Kind.XOR;
          case '*', '&', '·', '⋅', '∧' -> Kind.AND;
          case '!', '~', '¬' -> Kind.NOT;
          case '\'', '’', '′' -> Kind.PRIME;
          case '(' -> Kind.OPEN;
          case ')' -> Kind.CLOSE;
          case '=' -> Kind.EQUALS;
          case ',' -> Kind.COMMA;
          case ';' -> Kind.SEMICOLON;
          case '"' -> quoted(start);
          default -> name(c, start);
        };
    if ((c == '&' || c == '|') && at < text.length() && text.charAt(at) == c) {
      at++;
    }
    return new Token(kind, source.span(start, at), startsLine);
  }

  private Kind quoted(int start) {
    int close = text.indexOf('"', at);
    if (close <= at || close > source.endOfLine(at)) {
      throw new InputException(
          source.span(start, at),
          "A quoted name needs at least one character and a closing quote on its line.");
    }
    at = close + 1;
    return Kind.QUOTED;
  }

  private Kind name(int first, int start) {
    if (!isNamePart(first, false) || first == '.') {
      String shown =
          Character.isISOControl(first)
              ? String.format(Locale.ROOT, "U+%04X", first)
              : "'" + Character.toString(first) + "'";
      throw new InputException(
          source.span(start, at),
          shown
              + " means nothing in an equation. The operators are * & (and), + | (or), ^ (xor) and"
              + " ! ~ ' (not).");
    }
    int bracket = first == '[' ? start : -1;
    while (at < text.length() && isNamePart(text.codePointAt(at), bracket >= 0)) {
      bracket = text.charAt(at) == '[' ? at : text.charAt(at) == ']' ? -1 : bracket;
      at += Character.charCount(text.codePointAt(at));
    }
    if (bracket >= 0) {
      throw new InputException(source.span(bracket, bracket + 1), "This '[' is never closed.");
    }
    return Kind.NAME;
  }

  private static boolean isNamePart(int c, boolean inBrackets) {
    return Character.isLetterOrDigit(c)
        || Character.getType(c) == Character.NON_SPACING_MARK
        || (inBrackets ? "_.$]:" : "_.$[").indexOf(c) >= 0;
  }

  private boolean skipBlank() {
    boolean lineBreak = false;
    while (at < text.length()) {
      if (text.charAt(at) == '#' || text.startsWith("//", at)) {
        at = source.endOfLine(at);
      } else if (Character.isWhitespace(text.charAt(at))) {
        lineBreak |= text.charAt(at++) == '\n';
      } else {
        break;
      }
    }
    return lineBreak;
  }
}
