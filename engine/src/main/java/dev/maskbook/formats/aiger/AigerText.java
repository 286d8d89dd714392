package dev.maskbook.formats.aiger;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines and packed numbers of an AIGER file, and where in it a mistake lies. */
final class AigerText {
  private static final Pattern NUMBERS = Pattern.compile("\\d{1,18}+(?:\\s++\\d{1,18}+){0,8}+");
  private static final Pattern GAP = Pattern.compile("\\s+");

  private final String name;
  private final String text;
  private final @Nullable Source source;
  private int at;
  private int lineStart;

  /** A binary file, which has a character for each byte. */
  AigerText(String name, byte[] bytes) {
    this.name = name;
    text = new String(bytes, StandardCharsets.ISO_8859_1);
    source = null;
  }

  AigerText(Source source) {
    this.source = source;
    name = source.name();
    text = source.text();
    at = source.start();
  }

  boolean isBinary() {
    return source == null;
  }

  boolean hasMore() {
    while (!isBinary() && at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }

  /** Whether the comments begin. ABC keeps binary data there. */
  boolean seesComments() {
    return text.startsWith("c", at) || text.startsWith("\n", at);
  }

  /** Where the last line began. */
  int position() {
    return lineStart;
  }

  String line(String what) {
    boolean more = hasMore();
    lineStart = at;
    int end = text.indexOf('\n', at);
    // A program wrote a binary file, so a line without its end was cut.
    if (!more || (isBinary() && end < 0)) {
      throw error("The file ends before " + what + ".");
    }
    if (isBinary() && at == 0 && text.charAt(end - 1) == '\r') {
      throw error("The line ends of this binary file were converted. Was it copied as text?");
    }
    String line = text.substring(at, end < 0 ? text.length() : end);
    at = end < 0 ? text.length() : end + 1;
    return (isBinary()
            ? new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
            : line)
        .strip();
  }

  /** The numbers of a line, whose count is within a range. */
  long[] numbers(String line, int fewest, int most, String what) {
    long[] numbers =
        NUMBERS.matcher(line.strip()).matches()
            ? GAP.splitAsStream(line.strip()).mapToLong(Long::parseLong).toArray()
            : new long[0];
    if (numbers.length < fewest || numbers.length > most) {
      throw error("Expected " + what + ".");
    }
    return numbers;
  }

  /** Refuses a count of the last line that is over a limit. */
  void check(Limit limit, long count) {
    if (count > limit.most()) {
      throw error(limit.passed(null).getMessage());
    }
  }

  /** A number in groups of seven bits, the lowest first. */
  int packed(int limit) {
    lineStart = at;
    long value = 0;
    int group = 0x80;
    for (int shift = 0; group >= 0x80; shift += 7) {
      if (at == text.length()) {
        throw error("The file ends among the AND gates.");
      }
      group = text.charAt(at++);
      value |= (long) (group & 0x7F) << shift;
      if (value > limit || shift > Integer.SIZE) {
        throw error("An AND gate reads a literal below 0. Was the file copied as text?");
      }
    }
    return (int) value;
  }

  @Nullable Span span() {
    return source == null ? null : source.span(lineStart, source.endOfLine(lineStart));
  }

  InputException error(String message) {
    return error(lineStart, message);
  }

  InputException error(int position, String message) {
    return source == null
        ? new InputException(name + ", byte " + position + ": " + message)
        : new InputException(source.span(position, source.endOfLine(position)), message);
  }
}
