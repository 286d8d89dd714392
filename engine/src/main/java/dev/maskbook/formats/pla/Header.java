package dev.maskbook.formats.pla;

import dev.maskbook.formats.Lines;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The keyword lines of a table in one of Berkeley's formats, and the ports that they declare. */
final class Header {
  private static final int MOST_PORTS = 100_000;

  private final String format;
  private final List<String> keywords;
  private final Map<String, List<Span>> lines = new HashMap<>();

  Header(String format, List<String> keywords) {
    this.format = format;
    this.keywords = keywords;
  }

  /** The lines up to {@code .e} or {@code .end}, with a warning if more follow. */
  static List<List<Span>> untilEnd(List<List<Span>> lines, List<Diagnostic> warnings) {
    List<List<Span>> table = lines.stream().takeWhile(line -> !isEnd(line)).toList();
    lines.stream()
        .skip(table.size())
        .filter(line -> !isEnd(line))
        .findFirst()
        .ifPresent(
            line ->
                warnings.add(
                    new Diagnostic(
                        "The table has ended, so the rest is not read.", Lines.whole(line))));
    return table;
  }

  static boolean isEnd(List<Span> line) {
    return List.of(".e", ".end").contains(Lines.keyword(line));
  }

  void add(List<Span> line) {
    String keyword = Lines.keyword(line);
    if (!keywords.contains(keyword)) {
      throw new InputException(
          line.get(0),
          "'" + keyword + "' is not a " + format + " keyword." + Spelling.hint(keyword, keywords));
    }
    if (lines.putIfAbsent(keyword, line) != null) {
      throw new InputException(line.get(0), keyword + " is given twice.");
    }
  }

  Optional<List<Span>> line(String keyword) {
    return Optional.ofNullable(lines.get(keyword));
  }

  /** Takes over what this header leaves out of the given keywords. */
  void inherit(Header other, List<String> shared) {
    shared.forEach(key -> other.line(key).ifPresent(line -> lines.putIfAbsent(key, line)));
  }

  /** The number after {@code .i} or {@code .o}, which must be known by the given place. */
  int count(String keyword, Span needed) {
    List<Span> line = lines.get(keyword);
    if (line == null) {
      throw new InputException(
          needed,
          "A "
              + format
              + " table gives "
              + keyword
              + ", its number of "
              + (keyword.equals(".i") ? "inputs" : "outputs")
              + ", before its rows.");
    }
    int least = keyword.equals(".i") ? 0 : 1;
    int count =
        line.size() == 2 && line.get(1).text().matches("\\d{1,9}")
            ? Integer.parseInt(line.get(1).text())
            : -1;
    if (count < least || count > MOST_PORTS) {
      throw new InputException(
          Lines.whole(line),
          keyword + " takes one number from " + least + " to " + MOST_PORTS + ".");
    }
    return count;
  }

  List<Name> inputs(Span needed) {
    return names(".ilb", count(".i", needed), "x");
  }

  List<Name> outputs(Span needed) {
    return names(".ob", count(".o", needed), "z");
  }

  /** A warning if a keyword promises another number of things than the table has. */
  Optional<Diagnostic> miscount(String keyword, int actual, String things) {
    return line(keyword)
        .filter(line -> line.size() > 1 && !line.get(1).text().matches("0*" + actual))
        .map(
            line ->
                new Diagnostic(
                    "The table has "
                        + actual
                        + " "
                        + things
                        + ", not the number that "
                        + keyword
                        + " gives.",
                    Lines.whole(line)));
  }

  /** Unnamed ports are numbered as ABC numbers them, so that netlists can be compared by name. */
  private List<Name> names(String keyword, int count, String prefix) {
    List<Span> line = lines.get(keyword);
    if (line == null) {
      String pattern = prefix + "%0" + String.valueOf(Math.max(0, count - 1)).length() + "d";
      return IntStream.range(0, count)
          .mapToObj(i -> Name.of(String.format(Locale.ROOT, pattern, i)))
          .toList();
    }
    if (line.size() - 1 != count) {
      throw new InputException(
          Lines.whole(line),
          keyword + " lists " + (line.size() - 1) + " names, but " + count + " are needed.");
    }
    Set<String> seen = new HashSet<>();
    for (Span word : line) {
      if (!seen.add(word.text())) {
        throw new InputException(word, "'" + word.text() + "' is listed twice.");
      }
    }
    return line.stream().skip(1).map(Name::at).toList();
  }
}
