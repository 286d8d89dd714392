package dev.maskbook.formats.pla;

import dev.maskbook.formats.Lines;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a PLA's rows from its lines. A row may be wrapped, but only in ways that rows which are
 * too short do not look like: gaps in a wrapped row may stand only where its outputs begin.
 */
final class PlaRows {
  /** A line this long may have been cut by a program, anywhere. */
  private static final int LONG_LINE = 60;

  /** A row in the characters {@code 01-~}, and its first line. */
  record Row(String inputs, String outputs, Span span) {}

  private final Header header;
  private final List<Row> rows = new ArrayList<>();
  private final StringBuilder pending = new StringBuilder();
  private final Set<Integer> gaps = new HashSet<>();
  private final Set<Integer> wraps = new HashSet<>();
  private @Nullable Span start;
  private @Nullable Span firstShortWrap;
  private boolean anyUnwrapped;

  PlaRows(Header header) {
    this.header = header;
  }

  void add(List<Span> line) {
    Span first = start == null ? Lines.whole(line) : start;
    start = first;
    int inputs = header.count(".i", first);
    int width = inputs + header.count(".o", first);
    int before = pending.length();
    for (Span word : line) {
      gaps.add(pending.length());
      String text = word.text();
      for (int i = 0; i < text.length(); i++) {
        if (text.charAt(i) == '|') {
          gaps.add(pending.length());
        } else if (pending.length() >= width) {
          throw wrongLength(first);
        } else {
          pending.append(value(word, i, pending.length() < inputs));
        }
      }
    }
    gaps.remove(before);
    gaps.remove(pending.length());
    if (pending.length() < width) {
      wraps.add(pending.length());
      return;
    }
    checkShape(first, inputs);
    rows.add(new Row(pending.substring(0, inputs), pending.substring(inputs), first));
    pending.setLength(0);
    gaps.clear();
    wraps.clear();
    start = null;
  }

  /** The rows so far, which must be whole. */
  List<Row> whole() {
    if (start != null) {
      throw wrongLength(start);
    }
    return rows;
  }

  /** A warning if short lines were joined although other rows stand on one line. */
  Optional<Diagnostic> doubt() {
    return Optional.ofNullable(anyUnwrapped ? firstShortWrap : null)
        .map(
            span ->
                new Diagnostic(
                    "This line is too short for a row, so the next is read as its rest.", span));
  }

  private void checkShape(Span first, int inputs) {
    if (wraps.isEmpty()) {
      anyUnwrapped = true;
      if (gaps.size() == 1 && !gaps.contains(inputs)) {
        throw new InputException(
            first,
            "This row has "
                + gaps.iterator().next()
                + " inputs before its gap, but .i gives "
                + inputs
                + ".");
      }
      return;
    }
    boolean isLong = Collections.min(wraps) >= LONG_LINE;
    boolean parted = gaps.remove(inputs) || wraps.contains(inputs);
    if (!gaps.isEmpty() || !(parted || isLong)) {
      throw wrongLength(first);
    }
    firstShortWrap = firstShortWrap == null && !isLong ? first : firstShortWrap;
  }

  private static char value(Span word, int index, boolean isInput) {
    char c = word.source().text().charAt(word.start() + index);
    int known = (isInput ? "01-2" : "01-2~34").indexOf(c);
    if (known < 0) {
      throw new InputException(
          word.source().span(word.start() + index, word.start() + index + 1),
          "'"
              + c
              + "' cannot stand among a row's "
              + (isInput ? "inputs; use 0, 1 or -." : "outputs; use 0, 1, - or ~."));
    }
    return "01--~~1".charAt(known);
  }

  private InputException wrongLength(Span first) {
    return new InputException(
        first,
        "This row does not have the "
            + header.count(".i", first)
            + " inputs and "
            + header.count(".o", first)
            + " outputs that .i and .o give."
            + (wraps.isEmpty()
                ? ""
                : " If it goes on in the next line, end this one with a backslash."));
  }
}
