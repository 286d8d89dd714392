package dev.maskbook.formats.aiger;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The lines and packed numbers of an AIGER file, and where in it a mistake lies. */
final class AigerText {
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

  /** Where the last line began. */
  int position() {
    return lineStart;
  }

  String line(String what) {
    boolean more = hasMore();
    lineStart = at;
    if (!more) {
      throw error("The file ends before " + what + ".");
    }
    int end = text.indexOf('\n', at);
    String line = text.substring(at, end < 0 ? text.length() : end);
    at = end < 0 ? text.length() : end + 1;
    return (isBinary()
            ? new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
            : line)
        .strip();
  }

  /** The numbers of a line, which are within a range in count and do not pass a limit. */
  int[] numbers(String line, int fewest, int most, int limit, String what) {
    String[] words = line.split("\\s+", -1);
    if (words.length < fewest
        || words.length > most
        || !Arrays.stream(words).allMatch(word -> word.matches("\\d{1,10}"))) {
      throw error("Expected " + what + ".");
    }
    if (Arrays.stream(words).anyMatch(word -> Long.parseLong(word) > limit)) {
      throw error("No number here may be above " + limit + ".");
    }
    return Arrays.stream(words).mapToInt(Integer::parseInt).toArray();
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
