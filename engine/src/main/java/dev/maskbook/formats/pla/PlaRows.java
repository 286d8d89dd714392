package dev.maskbook.formats.pla;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Lines;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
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
  private final BitSet gaps = new BitSet();
  private final BitSet wraps = new BitSet();
  private @Nullable Span start;
  private @Nullable Span firstShortWrap;
  private @Nullable Span firstEvenWrap;
  private boolean anyUnwrapped;
  private long marks;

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
      gaps.set(pending.length());
      String text = word.text();
      for (int i = 0; i < text.length(); i++) {
        if (text.charAt(i) == '|') {
          gaps.set(pending.length());
        } else if (pending.length() >= width) {
          throw wrongLength(first);
        } else {
          pending.append(value(word, i, pending.length() < inputs));
        }
      }
    }
    gaps.clear(before);
    gaps.clear(pending.length());
    if (pending.length() == 0) {
      start = null;
    } else if (pending.length() < width) {
      wraps.set(pending.length());
    } else {
      checkShape(first, inputs);
      keep(new Row(pending.substring(0, inputs), pending.substring(inputs), first));
    }
  }

  /** The rows so far, which must be whole. */
  List<Row> whole() {
    if (start != null) {
      throw wrongLength(start);
    }
    return rows;
  }

  /**
   * What to say of the number of rows. Joined lines are in doubt where other rows stand on one
   * line, or where they are as long as each other; then a {@code .p} line decides.
   */
  Optional<Diagnostic> doubt() {
    Span joined = anyUnwrapped && firstShortWrap != null ? firstShortWrap : firstEvenWrap;
    Optional<Diagnostic> miscount = header.miscount(".p", rows.size(), "rows");
    if (joined == null) {
      return miscount;
    }
    if (miscount.isPresent()) {
      throw new InputException(
          joined,
          "This line is too short for a row. If the next were its rest, the table would not have"
              + " the number of rows that .p gives. Mend the row, or .i, .o or .p.");
    }
    return header.line(".p").isPresent()
        ? Optional.empty()
        : Optional.of(
            new Diagnostic(
                "This line is too short for a row, so the next is read as its rest.", joined));
  }

  private void keep(Row row) {
    rows.add(row);
    marks +=
        row.inputs().chars().filter(mark -> mark != '-').count()
            * row.outputs().chars().filter(mark -> mark == '1').count();
    Definitions.ROWS.check(rows.size(), row.span());
    Definitions.MARKS.check(marks, row.span());
    pending.setLength(0);
    gaps.clear();
    wraps.clear();
    start = null;
  }

  private void checkShape(Span first, int inputs) {
    if (wraps.isEmpty()) {
      anyUnwrapped = true;
      if (gaps.cardinality() == 1 && !gaps.get(inputs)) {
        throw new InputException(
            first,
            "This row has %s before its gap, but .i gives %s."
                .formatted(Plural.of(gaps.nextSetBit(0), "input"), inputs));
      }
      return;
    }
    int firstLine = wraps.nextSetBit(0);
    boolean parted = gaps.get(inputs) || wraps.get(inputs);
    if (gaps.cardinality() > (gaps.get(inputs) ? 1 : 0) || !(parted || firstLine >= LONG_LINE)) {
      throw wrongLength(first);
    }
    if (firstShortWrap == null && firstLine < LONG_LINE) {
      firstShortWrap = first;
    }
    boolean even =
        pending.length() == firstLine * (wraps.cardinality() + 1)
            && wraps.stream().allMatch(wrap -> wrap % firstLine == 0);
    if (firstEvenWrap == null && even && gaps.isEmpty()) {
      firstEvenWrap = first;
    }
  }

  private static char value(Span word, int index, boolean isInput) {
    char c = word.source().text().charAt(word.start() + index);
    int known = (isInput ? "01-2" : "01-2~34").indexOf(c);
    if (known < 0) {
      throw new InputException(
          word.source().span(word.start() + index, word.start() + index + 1),
          TextCursor.shown(c)
              + " cannot stand among a row's "
              + (isInput ? "inputs; use 0, 1 or -." : "outputs; use 0, 1, - or ~."));
    }
    return "01--~~1".charAt(known);
  }

  private InputException wrongLength(Span first) {
    String inputs = Plural.of(header.count(".i", first), "input");
    String outputs = Plural.of(header.count(".o", first), "output");
    String advice = " If it goes on in the next line, end this one with a backslash.";
    String fault =
        "This row does not have the " + inputs + " and " + outputs + " that .i and .o give.";
    return new InputException(first, wraps.isEmpty() ? fault : fault + advice);
  }
}
