package dev.maskbook.formats.lef;

import dev.maskbook.geometry.Point;
import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import dev.maskbook.source.TokenCursor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The words of a LEF file. Keywords may be in either case, and lengths are in microns. */
final class LefWords {
  /** No cell is a decimetre wide. */
  private static final double LARGEST = 1e5;

  private final TokenCursor<Lexeme.Plain> tokens;

  LefWords(Source source) {
    TextCursor text = new TextCursor(source.plain("\""), Comments.lines("#"));
    tokens = new TokenCursor<>(() -> word(text));
  }

  private static Lexeme.Plain word(TextCursor text) {
    int end = text.position();
    text.skipBlank();
    int start = text.position();
    if (text.atEnd()) {
      return new Lexeme.Plain(text.span(end, end));
    }
    if (text.accept("\"")) {
      text.takeWhile(character -> character != '"');
      if (!text.accept("\"")) {
        throw TextCursor.unclosed(text.span(start, start + 1), "quote");
      }
    } else if (!text.accept(";")) {
      text.takeWhile(character -> character != ';' && !Character.isWhitespace(character));
    }
    return new Lexeme.Plain(text.since(start));
  }

  boolean atEnd() {
    return tokens.atEnd();
  }

  /** The word that was taken last. */
  Span last() {
    return tokens.previous();
  }

  String name() {
    return tokens.expect(!atEnd() && !tokens.sees(";"), "a name").text();
  }

  String keyword() {
    boolean word = !atEnd() && Character.isLetter(tokens.peek().text().charAt(0));
    return tokens.expect(word, "a keyword").text().toUpperCase(Locale.ROOT);
  }

  /** The next keyword in the section of some name, or null once its end has been taken. */
  @Nullable String within(Span section) {
    if (atEnd()) {
      throw TextCursor.unclosed(section, "section");
    }
    if (accept("END")) {
      expect(section.text());
      return null;
    }
    return keyword();
  }

  boolean accept(String word) {
    return tokens.acceptIf(tokens.peek().text().equalsIgnoreCase(word));
  }

  void expect(String word) {
    if (!accept(word)) {
      throw tokens.expected("'" + word + "'");
    }
  }

  boolean seesNumber() {
    return !atEnd() && "+-.0123456789".indexOf(tokens.peek().text().charAt(0)) >= 0;
  }

  double number() {
    String text = tokens.expect(seesNumber(), "a number").text();
    try {
      double value = Double.parseDouble(text);
      if (Math.abs(value) <= LARGEST) {
        return value;
      }
    } catch (NumberFormatException malformed) {
      throw new InputException(last(), "'" + text + "' is not a number.");
    }
    throw new InputException(last(), "This number is too large.");
  }

  /** A length, in nanometres. */
  int length() {
    return (int) Math.round(number() * 1000);
  }

  Point point() {
    boolean bracketed = accept("(");
    Point point = new Point(length(), length());
    if (bracketed) {
      expect(")");
    }
    return point;
  }

  /** Passes the rest of a statement. */
  void skipStatement() {
    while (!tokens.accept(";")) {
      tokens.expect(!atEnd() && !tokens.sees("END"), "';'");
    }
  }

  /** Passes everything up to some words in a row, and those too. */
  void skipPast(Span opener, String... words) {
    for (int matched = 0; matched < words.length; ) {
      if (atEnd()) {
        throw TextCursor.unclosed(opener, "section");
      }
      String word = tokens.next().text();
      matched =
          word.equalsIgnoreCase(words[matched])
              ? matched + 1
              : word.equalsIgnoreCase(words[0]) ? 1 : 0;
    }
  }
}
