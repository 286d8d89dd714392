package dev.maskbook.prolog;

import static java.util.Objects.requireNonNull;

import dev.maskbook.prolog.PrologToken.Category;
import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts Prolog text into tokens. */
final class PrologLexer {
  private static final Comments COMMENTS = Comments.lines("%").andBlocks();
  private static final String SYMBOLS = "+-*/\\^<>=~:.?@#&$";
  private static final Pattern NUMBER =
      Pattern.compile(
          "0x(?<hex>\\p{XDigit}++(?:_\\p{XDigit}++)*+)|0o(?<octal>[0-7]++(?:_[0-7]++)*+)"
              + "|0b(?<binary>[01]++(?:_[01]++)*+)|(?<radix>[2-9]|[12]\\d|3[0-6])'(?<digits>\\p{Alnum}++)"
              + "|(?<real>\\d++(?:\\.\\d++(?:[eE][-+]?\\d++)?|[eE][-+]?\\d++))|\\d++(?:_\\d++)*+");
  private static final Pattern CODE = Pattern.compile("x(\\p{XDigit}{1,5})\\\\|([0-7]{1,6})\\\\");

  /** What a typesetter may have made of an operator. */
  private static final Map<String, String> TYPESET =
      Map.of("≤", "=<", "≥", ">=", "≠", "=\\=", "←", ":-", "→", "->", "×", "*", "¬", "\\+");

  private final TextCursor text;
  private final boolean loose;

  /** A large file repeats a few words very often. */
  private final Map<String, String> words = new HashMap<>();

  PrologLexer(Source source, boolean loose) {
    this.loose = loose;
    text = new TextCursor(source.plain("'\""), COMMENTS);
    if (text.sees("#!")) {
      text.takeWhile(character -> character != '\n');
    }
  }

  PrologToken next() {
    int lastEnd = text.position();
    text.skipBlank();
    int start = text.position();
    if (text.atEnd()) {
      return new PrologToken(Category.END, "", text.span(lastEnd, lastEnd));
    }
    if (text.seesOneOf("0123456789")) {
      return number();
    }
    int first = text.next();
    if (TextCursor.isWordPart(first)) {
      text.takeWhile(TextCursor::isWordPart);
      return token(
          first == '_' || Character.isUpperCase(first) ? Category.VARIABLE : Category.ATOM, start);
    }
    if (first == '\'' || first == '"' || first == '`') {
      return quoted(Character.toString(first), start);
    }
    if (first == '.'
        && (loose || text.atEnd() || Character.isWhitespace(text.peek()) || text.seesComment())) {
      return token(Category.FULL_STOP, start);
    }
    if (SYMBOLS.indexOf(first) >= 0) {
      text.takeWhile(symbol -> SYMBOLS.indexOf(symbol) >= 0 && !text.seesComment());
      return token(Category.ATOM, start);
    }
    if ("()[]{},|!;".indexOf(first) < 0) {
      String typed = TYPESET.get(Character.toString(first));
      throw new InputException(
          text.since(start),
          TextCursor.shown(first)
              + " can only stand between quotes or in a comment."
              + (typed == null ? "" : " Prolog writes it as '" + typed + "'."));
    }
    return token(first == '!' || first == ';' ? Category.ATOM : Category.PUNCTUATION, start);
  }

  private PrologToken number() {
    int start = text.position();
    if (text.accept("0'")) {
      if (text.atEnd()) {
        throw new InputException(text.since(start), "A character must follow 0'.");
      }
      int code = text.accept("''") ? '\'' : character();
      return token(Category.INTEGER, Integer.toString(code), start);
    }
    Matcher number = requireNonNull(text.match(NUMBER));
    if (loose && !text.atEnd() && TextCursor.isWordPart(text.peek())) {
      text.takeWhile(TextCursor::isWordPart);
      return token(Category.ATOM, start);
    }
    PrologToken written = token(Category.FLOAT, start);
    if (number.group("real") != null) {
      return written;
    }
    if (number.group("radix") != null) {
      return integer(number.group("digits"), Integer.parseInt(number.group("radix")), start);
    }
    int radix =
        number.group("hex") != null
            ? 16
            : number.group("octal") != null ? 8 : number.group("binary") != null ? 2 : 10;
    String digits = written.text().replace("_", "");
    return radix == 10
        ? token(Category.INTEGER, digits, start)
        : integer(digits.substring(2), radix, start);
  }

  private PrologToken integer(String digits, int radix, int start) {
    if (digits.chars().anyMatch(digit -> Character.digit(digit, radix) < 0)) {
      throw new InputException(text.since(start), "These are not digits of base " + radix + ".");
    }
    return token(Category.INTEGER, new BigInteger(digits, radix).toString(), start);
  }

  private PrologToken quoted(String quote, int start) {
    StringBuilder content = new StringBuilder();
    while (!text.atEnd() && !text.sees("\n")) {
      if (text.accept(quote + quote)) {
        content.append(quote);
      } else if (text.accept(quote)) {
        if (loose && content.isEmpty()) {
          break;
        }
        // A name is the same whether or not the typesetter left its quotes straight.
        String typed = Source.of("", content.toString()).plain("").text();
        return token(quote.equals("'") ? Category.QUOTED : Category.STRING, typed, start);
      } else if (loose || !text.accept("\\\n")) {
        content.appendCodePoint(character());
      }
    }
    throw new InputException(
        text.span(start, start + 1),
        "A quoted name needs "
            + (loose ? "at least one character and " : "")
            + "a closing quote on its line.");
  }

  private int character() {
    int start = text.position();
    int first = text.next();
    if (first != '\\' || loose || text.atEnd()) {
      return first;
    }
    Matcher code = text.match(CODE);
    if (code != null) {
      return code.group(1) != null
          ? Integer.parseInt(code.group(1), 16)
          : Integer.parseInt(code.group(2), 8);
    }
    int escape = "abfnrtves\\'\"`".indexOf(text.next());
    if (escape < 0) {
      throw new InputException(
          text.since(start), "There is no such escape. A backslash is written twice.");
    }
    return "\007\b\f\n\r\t\013\033 \\'\"`".charAt(escape);
  }

  private PrologToken token(Category category, int start) {
    return token(category, text.since(start).text(), start);
  }

  private PrologToken token(Category category, String word, int start) {
    Span span = text.since(start);
    if (category != Category.STRING) {
      Lexeme.LENGTH.check(word.length(), span);
    }
    return new PrologToken(category, words.computeIfAbsent(word, Function.identity()), span);
  }
}
