package dev.maskbook.formats.cif;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.List;
import java.util.function.Function;

/**
 * Reads the numbers and letters of CIF, in which almost every other character is a blank and
 * parentheses nest as comments.
 */
final class CifScanner {
  private final Source source;
  private final String text;
  private int at;
  private int commandStart;

  CifScanner(Source source) {
    this.source = source;
    text = source.text();
  }

  /** Moves to the next command and returns its first character, without taking it. */
  char command() {
    while (peek() == ';') {
      at++;
    }
    commandStart = at;
    return peek();
  }

  /** The next character that is not a blank. */
  char peek() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '(') {
        skipComment();
      } else if (c == ';' || c == '-' || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z')) {
        return c;
      } else {
        at++;
      }
    }
    int end = text.stripTrailing().length();
    throw new InputException(
        source.span(end, end), "The file stops before its closing E; it may have been cut short.");
  }

  char letter() {
    char c = peek();
    at++;
    return c;
  }

  boolean hasNumber() {
    return peek() == '-' || Character.isDigit(peek());
  }

  long number() {
    if (!hasNumber()) {
      throw error("This command needs more numbers.");
    }
    int start = at++;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    if (text.charAt(at - 1) == '-' || at - start > 15 || text.startsWith(".", at)) {
      throw error("CIF takes whole numbers of at most 15 digits.");
    }
    return Long.parseLong(text, start, at, 10);
  }

  /** The words up to the end of the command, whatever characters they hold. */
  List<String> words() {
    int end = text.indexOf(';', at);
    String rest = text.substring(at, end < 0 ? text.length() : end).strip();
    at = end < 0 ? text.length() : end;
    return rest.isEmpty() ? List.of() : List.of(rest.split("\\s+"));
  }

  void end() {
    if (peek() != ';') {
      throw error("Expected ';' at the end of this command.");
    }
  }

  InputException error(String message) {
    return blame().apply(message);
  }

  /** Makes errors that point at the current command, even after the scanner has moved on. */
  Function<String, InputException> blame() {
    Span span = source.span(commandStart, Math.max(commandStart + 1, at));
    return message -> new InputException(span, message);
  }

  private void skipComment() {
    int start = at;
    int depth = 0;
    do {
      if (at == text.length()) {
        throw new InputException(source.span(start, start + 1), "This comment is never closed.");
      }
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      at++;
    } while (depth > 0);
  }
}
