package dev.maskbook.magics;

import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A piece of a cell: a magic's line, or the Java between such lines. */
record Step(Span span, boolean isMagic) {
  /** Splits a cell. A cell magic is the last step, since the rest is its body. */
  static List<Step> of(Source cell, Predicate<String> isOnlyMagic) {
    List<Step> steps = new ArrayList<>();
    int javaStart = 0;
    for (CellScanner.MagicCall call : CellScanner.magics(cell.text(), isOnlyMagic)) {
      if (!call.embedded()) {
        addJava(steps, cell.span(javaStart, call.start()));
        steps.add(new Step(cell.span(call.start(), call.end()), true));
        javaStart = call.end();
        if (cell.text().startsWith("%%", call.start())) {
          return steps;
        }
      }
    }
    addJava(steps, cell.span(javaStart, cell.text().length()));
    return steps;
  }

  /** The magic's name, with its percent signs. */
  Span name() {
    return span.source()
        .span(span.start(), span.start() + span.text().split("[\\s;]", 2)[0].length());
  }

  /**
   * What Java gets of this step. Java and the bodies of its magics keep every character of the
   * cell's code, which has the same lines as the cleaned text that magics are read from.
   */
  String asTyped(String code) {
    if (isMagic && !span.text().startsWith("%%")) {
      return span.text();
    }
    String text = span.source().text();
    List<String> lines = List.of(code.split("\r\n|[\r\n]", -1));
    boolean toEnd = isMagic || span.end() == text.length();
    String below =
        String.join(
            "\n",
            lines.subList(
                span.start() == 0 && !isMagic ? 0 : line(span.start()) + 1,
                toEnd ? lines.size() : line(span.end())));
    return isMagic ? span.text() + "\n" + below : below;
  }

  private int line(int offset) {
    return (int) span.source().text().chars().limit(offset).filter(c -> c == '\n').count();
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
