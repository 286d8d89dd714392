package dev.maskbook.prolog;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts Prolog text into tokens. */
final class Tokens {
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

  /** A token, with quotes and escapes resolved in its text. */
  record Token(Category category, String text, Span span) {
    boolean is(String punctuation) {
      return category == Category.PUNCTUATION && text.equals(punctuation);
    }
  }

  private static final String SYMBOLS = "+-*/\\^<>=~:.?@#&$";
  private static final int LONGEST_NUMBER = 400;
  private static final Pattern NUMBER =
      Pattern.compile(
          "0x(?<hex>\\p{XDigit}++)|0o(?<octal>[0-7]++)|0b(?<binary>[01]++)"
              + "|(?<real>\\d++(?:\\.\\d++(?:[eE][-+]?\\d++)?|[eE][-+]?\\d++))|\\d++(?:_\\d++)*+");
  private static final Pattern CODE = Pattern.compile("x(\\p{XDigit}{1,5})\\\\|([0-7]{1,6})\\\\");

  private final Source source;
  private final String text;
  private final boolean loose;
  private int at;

  Tokens(Source source, boolean loose) {
    this.source = source;
    this.loose = loose;
    text = source.text();
    at = source.start();
  }

  Token next() {
    int lastEnd = at;
    skipBlank();
    int start = at;
    if (at == text.length()) {
      return new Token(Category.END, "", source.span(lastEnd, lastEnd));
    }
    int first = text.codePointAt(at);
    if (first >= '0' && first <= '9') {
      return number();
    }
    if (isWordPart(first)) {
      skipWord();
      return token(
          first == '_' || Character.isUpperCase(first) ? Category.VARIABLE : Category.ATOM, start);
    }
    if (first == '\'' || first == '"' || first == '`') {
      return quoted((char) first);
    }
    at += Character.charCount(first);
    if (first == '.' && (loose || at == text.length() || endsClause(text.charAt(at)))) {
      return token(Category.FULL_STOP, start);
    }
    if (SYMBOLS.indexOf(first) >= 0) {
      while (at < text.length()
          && SYMBOLS.indexOf(text.charAt(at)) >= 0
          && !text.startsWith("/*", at)) {
        at++;
      }
      return token(Category.ATOM, start);
    }
    if ("()[]{},|!;".indexOf(first) < 0) {
      throw new InputException(
          source.span(start, at), "This character can only stand between quotes or in a comment.");
    }
    return token(first == '!' || first == ';' ? Category.ATOM : Category.PUNCTUATION, start);
  }

  private boolean endsClause(char next) {
    return Character.isWhitespace(next) || next == '%' || text.startsWith("/*", at);
  }

  private Token number() {
    int start = at;
    if (text.startsWith("0'", at) && at + 2 < text.length()) {
      at += text.startsWith("0'''", at) ? 3 : 2;
      return new Token(Category.INTEGER, Integer.toString(character()), source.span(start, at));
    }
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    number.lookingAt();
    at = number.end();
    if (at < text.length() && isWordPart(text.codePointAt(at)) && loose) {
      skipWord();
      return token(Category.ATOM, start);
    }
    Span span = source.span(start, at);
    if (at - start > LONGEST_NUMBER) {
      throw new InputException(span, "A number has at most " + LONGEST_NUMBER + " digits.");
    }
    if (number.group("real") != null) {
      return token(Category.FLOAT, start);
    }
    int radix =
        number.group("hex") != null
            ? 16
            : number.group("octal") != null ? 8 : number.group("binary") != null ? 2 : 10;
    return new Token(
        Category.INTEGER,
        radix == 10
            ? span.text().replace("_", "")
            : new BigInteger(span.text().substring(2), radix).toString(),
        span);
  }

  private Token quoted(char quote) {
    int start = at++;
    StringBuilder content = new StringBuilder();
    while (at < text.length() && text.charAt(at) != '\n') {
      if (text.charAt(at) == quote) {
        at++;
        if (at == text.length() || text.charAt(at) != quote) {
          if (loose && content.isEmpty()) {
            break;
          }
          return new Token(
              quote == '\'' ? Category.QUOTED : Category.STRING,
              content.toString(),
              source.span(start, at));
        }
      }
      if (!loose && text.startsWith("\\\n", at)) {
        at += 2;
      } else {
        content.appendCodePoint(character());
      }
    }
    throw new InputException(
        source.span(start, start + 1),
        "A quoted name needs "
            + (loose ? "at least one character and " : "")
            + "a closing quote on its line.");
  }

  private int character() {
    int first = text.codePointAt(at);
    at += Character.charCount(first);
    if (first != '\\' || loose || at == text.length()) {
      return first;
    }
    Matcher code = CODE.matcher(text).region(at, text.length());
    if (code.lookingAt()) {
      at = code.end();
      return code.group(1) != null
          ? Integer.parseInt(code.group(1), 16)
          : Integer.parseInt(code.group(2), 8);
    }
    int escape = "abfnrtves\\'\"`".indexOf(text.charAt(at++));
    if (escape < 0) {
      throw new InputException(
          source.span(at - 2, at), "There is no such escape. A backslash is written twice.");
    }
    return "\007\b\f\n\r\t\013\033 \\'\"`".charAt(escape);
  }

  private Token token(Category category, int start) {
    return new Token(category, text.substring(start, at), source.span(start, at));
  }

  private static boolean isWordPart(int character) {
    return Character.isLetterOrDigit(character)
        || character == '_'
        || Character.getType(character) == Character.NON_SPACING_MARK;
  }

  private void skipWord() {
    while (at < text.length() && isWordPart(text.codePointAt(at))) {
      at = text.offsetByCodePoints(at, 1);
    }
  }

  private void skipBlank() {
    while (at < text.length()) {
      if (text.charAt(at) == '%') {
        at = source.endOfLine(at);
      } else if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
          throw new InputException(source.span(at, at + 2), "This comment is never closed.");
        }
        at = close + 2;
      } else if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        return;
      }
    }
  }
}
