package dev.maskbook.formats.cif;

import dev.maskbook.formats.drafts.SourceLocation;
import dev.maskbook.source.Comments;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the numbers and letters of CIF, in which almost every other character is a blank and
 * parentheses nest as comments.
 */
final class CifScanner {
  private static final int MOST_DIGITS = 15;

  /** KLayout quotes a word that is not plain, and writes other than ASCII as bytes in octal. */
  private static final Pattern QUOTED =
      Pattern.compile("(['\"])((?:\\\\.|(?!\\1)[^\\\\\n]){0,4000}+)\\1(?=[\\s;])");

  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([0-3][0-7]{2})|(.))");

  private final TextCursor text;
  private int commandStart;

  CifScanner(Source source) {
    text = new TextCursor(source.plain("'\""), Comments.NONE);
  }

  /** Moves to the next command and returns its first character, without taking it. */
  char command() {
    for (skipSpace(); !isSignificant(text.peek()) || text.sees(";"); skipSpace()) {
      if (text.atEnd()) {
        throw cutShort();
      }
      if (Character.isLowerCase(text.peek())) {
        // As a blank, which it is to CIF, it would hide the command without a word.
        throw text.error("A CIF command begins with a capital letter.");
      }
      text.next();
    }
    commandStart = text.position();
    return peek();
  }

  /** The next character that is not a blank. */
  char peek() {
    for (skipSpace(); !isSignificant(text.peek()); skipSpace()) {
      if (text.next() == TextCursor.END) {
        throw cutShort();
      }
    }
    return (char) text.peek();
  }

  char letter() {
    peek();
    return (char) text.next();
  }

  /**
   * Whether a number follows. Capitals may stand before it, as in {@code Box Length 25 Width 60};
   * but one that begins a line is taken for the next command, after a forgotten semicolon.
   */
  boolean hasNumber() {
    int from = text.position();
    while (isCapital(peek()) && !text.since(from).text().contains("\n")) {
      text.next();
      from = text.position();
    }
    return peek() == '-' || isDigit(peek());
  }

  long number() {
    if (!hasNumber()) {
      throw error("This command needs more numbers.");
    }
    boolean negative = text.accept("-");
    String digits = text.takeWhile(CifScanner::isDigit).text();
    if (digits.isEmpty() || digits.length() > MOST_DIGITS || text.sees(".")) {
      throw error("CIF takes whole numbers of at most " + MOST_DIGITS + " digits.");
    }
    return negative ? -Long.parseLong(digits) : Long.parseLong(digits);
  }

  /** The name in an L command. Writers go beyond CIF's four capitals and digits. */
  String layerName() {
    text.accept("ayer ");
    skipSpace();
    String name = word();
    if (name.isEmpty()) {
      throw error("Expected a layer's name.");
    }
    return name.replaceFirst("\\(.*", "");
  }

  /** The next word of an extension, whatever characters it holds; empty at the command's end. */
  String word() {
    text.skipBlank();
    Matcher quoted = text.seesOneOf("'\"") ? text.match(QUOTED) : null;
    return quoted != null
        ? unescaped(quoted.group(2))
        : text.takeWhile(c -> c != ';' && !Character.isWhitespace(c)).text();
  }

  /** What is left of an extension. */
  String rest() {
    return text.takeWhile(c -> c != ';').text().strip();
  }

  void end() {
    if (peek() != ';') {
      throw error("Expected ';' at the end of this command.");
    }
  }

  /** Takes the closing E. Shapes behind it, as in two files joined, would be lost unseen. */
  void close() {
    for (skipSpace(); !text.atEnd(); skipSpace()) {
      if (isDigit(text.peek())) {
        throw text.error("The file goes on after its closing E.");
      }
      text.next();
    }
  }

  InputException error(String message) {
    return location().error(message);
  }

  /** The current command, as far as it has been read. */
  SourceLocation location() {
    Span span = text.span(commandStart, Math.max(commandStart + 1, text.position()));
    return message -> new InputException(span, message);
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isCapital(int c) {
    return c >= 'A' && c <= 'Z';
  }

  private static boolean isSignificant(int c) {
    return c == ';' || c == '-' || isDigit(c) || isCapital(c);
  }

  private static String unescaped(String quoted) {
    String bytes = new String(quoted.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    String plain =
        ESCAPE
            .matcher(bytes)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        escape.group(1) == null
                            ? escape.group(2)
                            : Character.toString(Integer.parseInt(escape.group(1), 8))));
    return new String(plain.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }

  private InputException cutShort() {
    int end = text.here().source().text().stripTrailing().length();
    return new InputException(
        text.span(end, end), "The file stops before its closing E; it may have been cut short.");
  }

  /** Passes spaces and comments. */
  private void skipSpace() {
    for (text.skipBlank(); text.peek() == '('; text.skipBlank()) {
      Span opener = text.here();
      int depth = 0;
      do {
        int c = text.next();
        if (c == TextCursor.END) {
          throw TextCursor.unclosed(opener, "comment");
        }
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      } while (depth > 0);
    }
  }
}
