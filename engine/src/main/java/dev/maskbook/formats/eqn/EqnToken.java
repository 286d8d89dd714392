package dev.maskbook.formats.eqn;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import dev.maskbook.source.TokenCursor;
import java.util.regex.Pattern;

/**
 * A token of an equation.
 *
 * @param startsLine whether a line break comes between it and the token before
 */
record EqnToken(Kind kind, Span span, boolean startsLine) implements Lexeme {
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

  private static final Pattern INDEX = Pattern.compile("\\[[\\p{L}\\p{M}\\p{N}_.$:]*+]|<\\w++>");

  /** The tokens of a part of a text. */
  static TokenCursor<EqnToken> cursor(Span part, Dialect dialect) {
    TextCursor text = new TextCursor(part, dialect.comments());
    return new TokenCursor<>(() -> scan(text, dialect));
  }

  boolean isName() {
    return kind == Kind.NAME || kind == Kind.QUOTED;
  }

  Name name() {
    return kind == Kind.QUOTED
        ? new Name(span.text().substring(1, span.text().length() - 1), span)
        : Name.at(span);
  }

  /** The names that Yosys makes up hold a dollar, and may only look like a range. */
  boolean isRange() {
    return kind == Kind.NAME && span.text().contains(":") && !span.text().contains("$");
  }

  /** The name of one signal. */
  Name single() {
    if (isRange()) {
      throw new InputException(
          span, "A range of bits can only be declared. An equation takes one bit at a time.");
    }
    return name();
  }

  private static EqnToken scan(TextCursor text, Dialect dialect) {
    int lastEnd = text.position();
    boolean startsLine = text.skipBlank();
    while (dialect == Dialect.LIBERTY && text.accept("\\")) {
      text.skipBlank();
    }
    if (text.atEnd()) {
      return new EqnToken(Kind.END, text.span(lastEnd, lastEnd), true);
    }
    int start = text.position();
    int first = text.next();
    Kind kind =
        switch (first) {
          case '+', '|', '∨' -> Kind.OR;
          case '^', '⊕' -> Kind.XOR;
          case '*', '&', '·', '⋅', '∧', '×', '•' -> Kind.AND;
          case '!', '~', '¬' -> Kind.NOT;
          case '\'' -> Kind.PRIME;
          case '(' -> Kind.OPEN;
          case ')' -> Kind.CLOSE;
          case '=' -> Kind.EQUALS;
          case ',' -> Kind.COMMA;
          case ';' -> Kind.SEMICOLON;
          case '"' -> scanQuoted(text, start);
          default -> scanName(text, start);
        };
    if (first == '&' || first == '|') {
      text.accept(Character.toString(first));
    }
    return new EqnToken(kind, text.since(start), startsLine);
  }

  private static Kind scanQuoted(TextCursor text, int start) {
    Span inner = text.takeWhile(character -> character != '"' && character != '\n');
    if (inner.start() == inner.end() || !text.accept("\"")) {
      throw new InputException(
          text.span(start, start + 1),
          "A quoted name needs at least one character and a closing quote on its line.");
    }
    return Kind.QUOTED;
  }

  private static Kind scanName(TextCursor text, int start) {
    text.moveTo(start);
    if (!TextCursor.isWordPart(text.peek()) && !text.seesOneOf("$[")) {
      throw text.error(
          TextCursor.shown(text.peek())
              + " means nothing in an equation. The operators are * & (and), + | (or), ^ (xor) and"
              + " ! ~ ' (not).");
    }
    // After a dollar comes a name that Yosys made up, which may hold a file's path and a line.
    boolean madeUp = false;
    while (true) {
      madeUp |= text.sees("$");
      if (TextCursor.isWordPart(text.peek())
          || (text.seesOneOf(madeUp ? ".$:\\/<>?" : ".") && !text.seesComment())) {
        text.next();
      } else if (!text.seesOneOf("[<") || text.match(INDEX) == null) {
        break;
      }
    }
    if (text.sees("[")) {
      throw TextCursor.unclosed(text.here(), "'['");
    }
    return Kind.NAME;
  }
}
