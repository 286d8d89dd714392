package dev.maskbook.formats;

import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Splits the Berkeley formats into lines of words: {@code #} starts a comment, and a closing
 * backslash joins the next line.
 */
public final class Lines {
  private Lines() {}

  /** The lines that hold a word. */
  public static List<List<Span>> of(Source source, Monitor monitor) {
    String text = source.text();
    List<List<Span>> lines = new ArrayList<>();
    List<Span> words = new ArrayList<>();
    for (int at = source.start(); at < text.length(); at = source.endOfLine(at) + 1) {
      monitor.checkpoint();
      String line = text.substring(at, source.endOfLine(at));
      line =
          line.substring(0, line.contains("#") ? line.indexOf('#') : line.length()).stripTrailing();
      boolean goesOn = line.endsWith("\\");
      int length = line.length() - (goesOn ? 1 : 0);
      for (int i = 0; i < length; i++) {
        int start = i;
        while (i < length && !Character.isWhitespace(line.charAt(i))) {
          i++;
        }
        if (i > start) {
          words.add(source.span(at + start, at + i));
        }
      }
      if (!goesOn && !words.isEmpty()) {
        lines.add(List.copyOf(words));
        words.clear();
      }
    }
    if (!words.isEmpty()) {
      lines.add(List.copyOf(words));
    }
    return lines;
  }

  /** From a line's first word to its last. */
  public static Span whole(List<Span> line) {
    return line.get(0).source().span(line.get(0).start(), line.get(line.size() - 1).end());
  }

  /** A line's first word in lower case. */
  public static String keyword(List<Span> line) {
    return line.get(0).text().toLowerCase(Locale.ROOT);
  }
}
