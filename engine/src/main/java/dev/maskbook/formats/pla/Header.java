package dev.maskbook.formats.pla;

import dev.maskbook.formats.Definitions;
import dev.maskbook.formats.Lines;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The keyword lines of a table in one of Berkeley's formats, and the ports that they declare. */
final class Header {

  private static final Pattern MARKS = Pattern.compile("[-0-4~|]++");

  private static final Pattern DIGITS = Pattern.compile("\\d++");

  private final String format;
  private final List<String> keywords;
  private final Map<String, List<Span>> lines = new HashMap<>();

  Header(String format, List<String> keywords) {
    this.format = format;
    this.keywords = keywords;
  }

  static boolean isEnd(List<Span> line) {
    return List.of(".e", ".end").contains(Lines.keyword(line));
  }

  /**
   * Passes {@code .e} and the lines after it, while a test holds, with a warning if any says more.
   */
  static Optional<Diagnostic> passEnd(Lines lines, BooleanSupplier goesOn) {
    Span unread = null;
    while (goesOn.getAsBoolean()) {
      List<Span> line = lines.next();
      unread = unread != null || isEnd(line) ? unread : Lines.whole(line);
    }
    return Optional.ofNullable(unread)
        .map(span -> new Diagnostic("The table has ended, so the rest is not read.", span));
  }

  /**
   * Adds a keyword's line. As in Espresso, a list of names may run on into the lines that follow.
   */
  void add(List<Span> line, Lines following) {
    String keyword = Lines.keyword(line);
    if (!keywords.contains(keyword)) {
      String fault = "'" + keyword + "' is not a " + format + " keyword.";
      throw new InputException(line.get(0), fault + Spelling.hint(keyword, keywords));
    }
    List<Span> words = new ArrayList<>(line);
    if (lines.putIfAbsent(keyword, words) != null) {
      throw new InputException(line.get(0), keyword + " is given twice.");
    }
    String counter = keyword.equals(".ilb") ? ".i" : keyword.equals(".ob") ? ".o" : "";
    int names = lines.containsKey(counter) ? count(counter, line.get(0)) : 0;
    while (words.size() <= names
        && following.hasRowNext()
        && !MARKS.matcher(following.peek().get(0).text()).matches()) {
      words.addAll(following.next());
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
      String things = keyword.equals(".i") ? "inputs" : "outputs";
      throw new InputException(
          needed,
          "A %s table gives %s, its number of %s, before its rows."
              .formatted(format, keyword, things));
    }
    int least = keyword.equals(".i") ? 0 : 1;
    String digits = line.size() == 2 ? line.get(1).text() : "";
    // A double holds every count within the limit exactly, and does not overflow beyond it.
    double count = DIGITS.matcher(digits).matches() ? Double.parseDouble(digits) : -1;
    if (count < least) {
      throw new InputException(
          Lines.whole(line), keyword + " takes one number, " + least + " or more.");
    }
    Definitions.PORTS.check((long) count, Lines.whole(line));
    return (int) count;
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
                    "The table has %s %s, not the number that %s gives."
                        .formatted(actual, things, keyword),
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
          "%s lists %s, but %s are needed."
              .formatted(keyword, Plural.of(line.size() - 1, "name"), count));
    }
    List<Name> names = line.stream().skip(1).map(Name::at).toList();
    requireDistinct(names);
    return names;
  }

  static void requireDistinct(List<Name> names) {
    Set<String> seen = new HashSet<>();
    for (Name name : names) {
      if (!seen.add(name.text())) {
        throw new InputException(name.span(), "'" + name + "' is listed twice.");
      }
    }
  }
}
