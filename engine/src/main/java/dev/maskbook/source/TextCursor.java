package dev.maskbook.source;

import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A position in a text, which a lexer moves. Only {@link #skipBlank} passes spaces and comments.
 */
public final class TextCursor {
  /** What {@link #peek} gives at the end. */
  public static final int END = -1;

  private final Source source;
  private final String text;
  private final int end;
  private final Comments comments;
  private int at;

  public TextCursor(Source source, Comments comments) {
    this(source.span(source.start(), source.text().length()), comments);
  }

  /** A cursor that sees nothing beyond a part of a text. */
  public TextCursor(Span part, Comments comments) {
    this.comments = comments;
    source = part.source();
    text = source.text();
    at = part.start();
    end = part.end();
  }

  public int position() {
    return at;
  }

  public void moveTo(int position) {
    at = position;
  }

  public boolean atEnd() {
    return at >= end;
  }

  /** The next code point, or {@link #END}. */
  public int peek() {
    return atEnd() ? END : text.codePointAt(at);
  }

  /** Takes the next code point, or gives {@link #END}. */
  public int next() {
    int character = peek();
    at += character == END ? 0 : Character.charCount(character);
    return character;
  }

  public boolean sees(String symbol) {
    return at + symbol.length() <= end && text.startsWith(symbol, at);
  }

  /** Whether the next character is one of these. */
  public boolean seesOneOf(String characters) {
    return !atEnd() && characters.indexOf(peek()) >= 0;
  }

  public boolean seesComment() {
    return seesLineComment() || seesBlockComment();
  }

  /** Takes a symbol if it comes next. */
  public boolean accept(String symbol) {
    boolean present = sees(symbol);
    at += present ? symbol.length() : 0;
    return present;
  }

  /** Takes what a pattern matches here, if it does. The groups' offsets are those of the source. */
  public @Nullable Matcher match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, end);
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  /**
   * Takes characters while they pass a test, and returns their span, which may be empty. Bytes that
   * are not UTF-8 are refused.
   */
  public Span takeWhile(IntPredicate test) {
    int start = at;
    while (!atEnd() && test.test(peek())) {
      next();
    }
    return since(start).requireUtf8();
  }

  /** Passes spaces and comments, and says whether a line ended among them. */
  public boolean skipBlank() {
    boolean lineEnded = false;
    while (!atEnd()) {
      if (Character.isWhitespace(text.charAt(at))) {
        lineEnded |= text.charAt(at++) == '\n';
      } else if (seesLineComment()) {
        skipLine();
      } else if (seesBlockComment()) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0 || close + 2 > end) {
          throw unclosed(span(at, at + 2), "comment");
        }
        for (; at < close + 2; at++) {
          lineEnded |= text.charAt(at) == '\n';
        }
      } else {
        break;
      }
    }
    return lineEnded;
  }

  /** Moves up to the end of the line, and not over it. */
  void skipLine() {
    at = Math.min(end, source.endOfLine(at));
  }

  public Span span(int from, int to) {
    return source.span(from, to);
  }

  /** From an earlier position to the present one. */
  public Span since(int start) {
    return span(start, at);
  }

  /** The next character, or the empty span at the end. */
  public Span here() {
    return span(at, atEnd() ? at : at + Character.charCount(peek()));
  }

  /** An error that points at the next character. */
  public InputException error(String message) {
    return new InputException(here(), message);
  }

  /** The error for a comment, quote or bracket that has no end. */
  public static InputException unclosed(Span opener, String what) {
    return new InputException(opener, "This " + what + " is never closed.");
  }

  /** A character as a message shows it: in quotes, or by its number if it cannot be seen. */
  public static String shown(int character) {
    return Character.isISOControl(character) || Character.getType(character) == Character.FORMAT
        ? String.format(Locale.ROOT, "U+%04X", character)
        : "'" + Character.toString(character) + "'";
  }

  /** Whether a character is a letter of any script, an accent, a digit or an underscore. */
  public static boolean isWordPart(int character) {
    return Character.isLetterOrDigit(character)
        || character == '_'
        || Character.getType(character) == Character.NON_SPACING_MARK;
  }

  private boolean seesLineComment() {
    for (String opener : comments.lineOpeners()) {
      if (sees(opener)) {
        return true;
      }
    }
    return false;
  }

  private boolean seesBlockComment() {
    return comments.hasBlocks() && sees("/*");
  }
}
