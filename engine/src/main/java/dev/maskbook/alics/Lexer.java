package dev.maskbook.alics;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts text into words, numbers, strings, punctuation and runs of symbols. Only the {@link
 * Vocabulary} can tell what the words are, and where a run of symbols divides.
 */
final class Lexer {
  private static final String SYMBOLS = "+-*/<>%&!~?=:|^@\\≠≤≥←×÷−¬∧∨⊕";
  private static final String PUNCTUATION = "()[],;.";
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");
  private static final Pattern NUMBER = Pattern.compile("[0-9]\\w*+");
  private static final Pattern STRING =
      Pattern.compile("[\"“”][^\"“”\n]*+[\"“”]|['‘’][^'‘’\n]*+['‘’]");

  private final Source source;
  private final String text;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private boolean startsLine = true;

  private Lexer(Source source) {
    this.source = source;
    text = source.text();
    at = source.start();
  }

  static List<Token> tokens(Source source) {
    Lexer lexer = new Lexer(source);
    while (lexer.at < lexer.text.length()) {
      lexer.scan();
    }
    int end =
        lexer.tokens.isEmpty() ? lexer.at : lexer.tokens.get(lexer.tokens.size() - 1).span().end();
    lexer.tokens.add(new Token(Token.Kind.END, "", source.span(end, end), true));
    return lexer.tokens;
  }

  private void scan() {
    char c = text.charAt(at);
    if (Character.isWhitespace(c)) {
      startsLine |= c == '\n';
      at++;
    } else if (text.startsWith("/*", at)) {
      skipComment("/*", "\\*/");
    } else if (text.startsWith("//", at)) {
      at = source.endOfLine(at);
    } else if (c == '#') {
      int close = text.indexOf('#', at + 1);
      int line = source.endOfLine(at);
      at = close > at + 1 && close < line ? close + 1 : line;
    } else if (PUNCTUATION.indexOf(c) >= 0) {
      add(Token.Kind.KEYWORD, at + 1);
    } else if (SYMBOLS.indexOf(c) >= 0) {
      int end = at + 1;
      while (end < text.length()
          && SYMBOLS.indexOf(text.charAt(end)) >= 0
          && !text.startsWith("/*", end)
          && !text.startsWith("//", end)) {
        end++;
      }
      add(Token.Kind.OPERATOR, end);
    } else if (endOf(WORD) > at) {
      String word = text.substring(at, endOf(WORD));
      if (word.equals("COMMENT")) {
        skipComment(word, "\\bCOMMENT\\b");
      } else {
        add(Token.Kind.IDENTIFIER, at + word.length());
      }
    } else if (endOf(NUMBER) > at) {
      add(Token.Kind.NUMBER, endOf(NUMBER));
    } else if (endOf(STRING) > at) {
      add(Token.Kind.STRING, endOf(STRING));
    } else {
      Span span = source.span(at, text.offsetByCodePoints(at, 1));
      throw new InputException(
          span,
          c == '"'
              ? "This string is not closed on its line."
              : Character.isISOControl(c)
                  ? "This is not text."
                  : "'" + span.text() + "' has no meaning in ALICS.");
    }
  }

  private int endOf(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    return matcher.lookingAt() ? matcher.end() : at;
  }

  private void skipComment(String opener, String closer) {
    Matcher close = Pattern.compile(closer).matcher(text);
    if (!close.find(at + opener.length())) {
      throw new InputException(
          source.span(at, at + opener.length()), "This comment is never closed.");
    }
    startsLine |= source.endOfLine(at) < close.end();
    at = close.end();
  }

  private void add(Token.Kind kind, int end) {
    tokens.add(new Token(kind, text.substring(at, end), source.span(at, end), startsLine));
    startsLine = false;
    at = end;
  }
}
