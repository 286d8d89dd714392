package dev.maskbook.magics;

import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A piece of a cell: a magic's line, or the Java between such lines. */
record Step(Span span, boolean isMagic) {
  private static final Pattern MAGIC = Pattern.compile("[ \\t]*+(%%?\\p{L}.*)", Pattern.DOTALL);

  /**
   * Splits a cell. A cell magic is the last step, since the rest is its body. A line that ends a
   * Java statement, or lies in a text block or a comment, is no magic.
   */
  static List<Step> of(Source cell) {
    List<Step> steps = new ArrayList<>();
    String text = cell.text();
    int javaStart = 0;
    String open = "";
    for (int at = 0; at < text.length(); at = cell.endOfLine(at) + 1) {
      int end = cell.endOfLine(at);
      Matcher magic = MAGIC.matcher(text).region(at, end);
      if (!open.isEmpty() || !magic.matches() || endsStatement(magic.group(1))) {
        open = stillOpen(open, text.substring(at, end));
        continue;
      }
      addJava(steps, cell.span(javaStart, at));
      steps.add(new Step(cell.span(magic.start(1), end), true));
      javaStart = end;
      if (magic.group(1).startsWith("%%")) {
        return steps;
      }
    }
    addJava(steps, cell.span(javaStart, text.length()));
    return steps;
  }

  /**
   * What would close the text block or comment that is open after a line of Java, given the same
   * before it; empty if none is.
   */
  private static String stillOpen(String before, String line) {
    String open = before;
    for (int at = 0; at < line.length(); at++) {
      if (!open.isEmpty() && line.startsWith(open, at)) {
        at += open.length() - 1;
        open = "";
      } else if (line.charAt(at) == '\\') {
        at++;
      } else if (open.isEmpty()
          && (line.startsWith("//", at) || line.stripLeading().startsWith("#"))) {
        break;
      } else if (open.isEmpty()) {
        open =
            line.startsWith("/*", at)
                ? "*/"
                : line.startsWith("\"\"\"", at)
                    ? "\"\"\""
                    : line.charAt(at) == '"' || line.charAt(at) == '\''
                        ? line.substring(at, at + 1)
                        : "";
        at += Math.max(0, open.length() - 1);
      }
    }
    return open.length() == 1 ? "" : open;
  }

  private static boolean endsStatement(String line) {
    return !line.startsWith("%%") && line.stripTrailing().endsWith(";");
  }

  /** The magic's name, with its percent signs. */
  Span name() {
    return span.source()
        .span(span.start(), span.start() + span.text().split("[\\s;]", 2)[0].length());
  }

  /** Comments alone, which people put above and between magics, are not worth waking Java for. */
  private static void addJava(List<Step> steps, Span java) {
    if (java.text()
        .lines()
        .map(String::strip)
        .anyMatch(line -> !line.isEmpty() && !line.startsWith("//") && !line.startsWith("#"))) {
      steps.add(new Step(java, false));
    }
  }
}
