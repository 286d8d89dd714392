package dev.maskbook.formats.yosys;

import dev.maskbook.run.IntList;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text that Yosys is given, and the way back from its places and messages to the user's. */
final class SourceLocations {
  static final String FILE = "design.v";

  private static final Pattern PLACE =
      Pattern.compile(FILE + ":(\\d{1,9})[.:](\\d{1,9})(?:-(\\d{1,9})\\.(\\d{1,9}))?");
  private static final Pattern MESSAGE =
      Pattern.compile("(?m)^(?:(" + FILE + ":\\d+:\\d+): )?(error|warning): (.*)$");

  /** What Yosys says, and where in its own text. */
  record Message(String text, Span span, int offset) {
    Diagnostic diagnostic() {
      return new Diagnostic(
          "Yosys: "
              + text.replaceFirst(" \\[-W.*]$|,? (set|use option|\\(\\w+ with) '--.*", "")
                  .replaceFirst("(?<![.?])$", "."),
          span);
    }

    InputException refusal() {
      return new InputException(span, diagnostic().message());
    }

    boolean isAboutSyntax() {
      return text.matches("(un)?expected .*|.*keyword.*");
    }
  }

  private final Span start;
  private final StringBuilder text = new StringBuilder();
  private final IntList lineStarts = new IntList();
  private final NavigableMap<Integer, VerilogToken> origins = new TreeMap<>();
  private final Map<Integer, YosysNetlist.Events> lists = new HashMap<>();

  private final Map<Integer, Set<String>> blocking = new HashMap<>();

  /** The span is where a message points that has no better place. */
  SourceLocations(Span start) {
    this.start = start;
    lineStarts.add(0);
  }

  /** Adds a token of the user's. Marks that a macro has joined must not open a comment. */
  void copy(VerilogToken token, String spelling) {
    boolean afterSlash = !text.isEmpty() && text.charAt(text.length() - 1) == '/';
    append(afterSlash ? " " : token.gap());
    add(spelling, token);
  }

  /** Adds text that stands for a token. */
  void add(String more, VerilogToken origin) {
    origins.put(text.length(), origin);
    append(more);
  }

  private void append(String more) {
    for (int at = more.indexOf('\n'); at >= 0; at = more.indexOf('\n', at + 1)) {
      lineStarts.add(text.length() + at + 1);
    }
    text.append(more);
  }

  /** Notes that the next text is a process whose list of events has been rewritten. */
  void mark(YosysNetlist.Events events) {
    lists.put(text.length(), events);
  }

  /** Notes that the next text is a process which assigns these variables with {@code =}. */
  void mark(Set<String> variables) {
    blocking.put(text.length(), variables);
  }

  String text() {
    return text.toString();
  }

  int length() {
    return text.length();
  }

  Span start() {
    return start;
  }

  /** The last place that a src attribute names. */
  @Nullable Span of(String description) {
    return PLACE
        .matcher(description)
        .results()
        .reduce((outer, inner) -> inner)
        .map(this::span)
        .orElse(null);
  }

  /** The kind of list that the process at a src attribute had. */
  YosysNetlist.Events events(String description) {
    return noted(lists, description).orElse(YosysNetlist.Events.AS_WRITTEN);
  }

  /** The variables that the process at a src attribute assigns with {@code =}. */
  Set<String> blocking(String description) {
    return noted(blocking, description).orElse(Set.of());
  }

  private <T> Optional<T> noted(Map<Integer, T> notes, String description) {
    return PLACE
        .matcher(description)
        .results()
        .map(place -> origins.floorKey(offset(place, 1)))
        .filter(notes::containsKey)
        .findFirst()
        .map(notes::get);
  }

  /** The errors or the warnings in a log. */
  List<Message> messages(String log, String severity) {
    return MESSAGE
        .matcher(log)
        .results()
        .filter(line -> line.group(2).equals(severity))
        .map(
            line ->
                PLACE
                    .matcher(line.group())
                    .results()
                    .findFirst()
                    .map(place -> new Message(line.group(3), span(place), offset(place, 1)))
                    .orElse(new Message(line.group(3), start, 0)))
        .toList();
  }

  /** For a failure that Yosys gives no message of its own, or only one about its own code. */
  InputException failure(String log) {
    int line = log.lastIndexOf("Source line ");
    Span place = line < 0 ? null : of(log.substring(line));
    return place != null
        ? new InputException(
            place,
            "Yosys cannot elaborate '"
                + place
                    .source()
                    .text()
                    .substring(place.start(), place.source().endOfLine(place.start()))
                    .strip()
                + (log.contains("\"real\"")
                    ? "', which computes with a real number. Use integers."
                    : "'. Write it another way."))
        : new InputException(
            start,
            "Yosys failed on this module or one that it uses, and does not say where. A module or"
                + " function that uses itself without end has that effect. Otherwise, try the"
                + " modules one by one with --top.");
  }

  private Span span(MatchResult place) {
    Span first = spanAt(offset(place, 1));
    Span last = place.group(3) == null ? first : spanAt(offset(place, 3) - 1);
    return first.source().equals(last.source()) && last.end() > first.end()
        ? first.source().span(first.start(), last.end())
        : first;
  }

  private Span spanAt(int offset) {
    Map.Entry<Integer, VerilogToken> origin = origins.floorEntry(offset);
    return origin == null ? start : origin.getValue().span();
  }

  private int offset(MatchResult place, int group) {
    int line = Math.max(1, Math.min(Integer.parseInt(place.group(group)), lineStarts.size()));
    return lineStarts.get(line - 1) + Math.max(0, Integer.parseInt(place.group(group + 1)) - 1);
  }
}
