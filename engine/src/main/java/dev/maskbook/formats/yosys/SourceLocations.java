package dev.maskbook.formats.yosys;

import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.TextCursor;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the places and messages of Yosys into spans of the user's text. */
final class SourceLocations {
  /** The wrapper takes the first line of what Yosys reads. */
  private static final Pattern PLACE =
      Pattern.compile("<stdin>:(\\d{1,9})(?:\\.(\\d{1,9})-(\\d{1,9})\\.(\\d{1,9}))?");

  private static final Pattern MESSAGE = Pattern.compile("(?m)^(.*?)(ERROR|Warning): (.*)$");
  private static final Pattern QUOTED = Pattern.compile("`\\\\?([^'`\\s]+)'");
  private static final Pattern OF_NO_USE =
      Pattern.compile(
          "Replacing memory|limited support for tri-state|Resizing cell port"
              + " maskbook|translate_off|System task");

  private static final int MOST_WARNINGS = 1000;

  private final Source source;
  private final int[] lineStarts;

  SourceLocations(Source source) {
    this.source = source;
    String text = source.text();
    lineStarts =
        IntStream.rangeClosed(0, text.length())
            .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
            .toArray();
  }

  /** Where a message points that has no better place. */
  Span start() {
    return between(source.start(), source.start());
  }

  InputException located(InputException refusal) {
    Diagnostic said = refusal.diagnostic();
    return said.span() != null ? refusal : new InputException(start(), said.message());
  }

  /** The last place in the user's text that a message or a src attribute names. */
  @Nullable Span of(String description) {
    Span found = null;
    for (Matcher place = PLACE.matcher(description); place.find(); ) {
      int line = Integer.parseInt(place.group(1));
      if (line < 2) {
        continue;
      }
      found =
          place.group(2) == null || place.group(2).equals("0")
              ? wholeLine(line)
              : between(
                  offset(line, Integer.parseInt(place.group(2))),
                  offset(Integer.parseInt(place.group(3)), Integer.parseInt(place.group(4))));
    }
    return found;
  }

  List<Diagnostic> warnings(String log) {
    return MESSAGE
        .matcher(log)
        .results()
        .filter(line -> line.group(2).equals("Warning") && !OF_NO_USE.matcher(line.group(3)).find())
        .limit(MOST_WARNINGS)
        .map(this::diagnostic)
        .distinct()
        .toList();
  }

  /**
   * Yosys takes a character outside ASCII for the end of the file, and then blames something else.
   */
  Optional<Diagnostic> foreignCharacter() {
    String code = TopModule.code(source);
    return IntStream.range(0, code.length())
        .filter(at -> code.charAt(at) > '~')
        .mapToObj(
            at ->
                new Diagnostic(
                    TextCursor.shown(code.codePointAt(at))
                        + " is not ASCII, so Verilog allows it only in a comment.",
                    between(at, code.offsetByCodePoints(at, 1))))
        .findFirst();
  }

  Diagnostic error(Yosys.Answer answer) {
    return MESSAGE
        .matcher(answer.log())
        .results()
        .filter(line -> line.group(2).equals("ERROR"))
        .map(this::diagnostic)
        .findFirst()
        .orElseGet(
            () ->
                new Diagnostic(
                    "Yosys stopped with status "
                        + answer.status()
                        + ". "
                        + answer
                            .log()
                            .strip()
                            .lines()
                            .reduce((earlier, later) -> later)
                            .orElse(
                                "A module, function or macro that uses itself without end has that"
                                    + " effect."),
                    null));
  }

  private Diagnostic diagnostic(MatchResult line) {
    String said = line.group(3);
    Span span =
        said.contains("end of file") && line.group(1).contains("<stdin>")
            ? wholeLine(Integer.MAX_VALUE)
            : of(line.group());
    String elsewhere =
        line.group(1).contains("<stdin>") || line.group(1).startsWith(":") ? "" : line.group(1);
    String plain =
        QUOTED
            .matcher(PLACE.matcher(said).replaceAll(Matcher.quoteReplacement(source.name())))
            .replaceAll("'$1'")
            .replace(" referenced in module '" + Yosys.WRAPPER + "' in cell 'top'", "")
            .replaceFirst("[.!]?\\s*$", ".");
    return new Diagnostic(
        "Yosys: " + elsewhere + plain, span != null || !elsewhere.isEmpty() ? span : mention(said));
  }

  /** Yosys gives some errors no line, but names what they are about. */
  private @Nullable Span mention(String message) {
    String code = TopModule.code(source);
    Span found = null;
    for (Matcher name = QUOTED.matcher(message); name.find(); ) {
      boolean isFile = message.contains("file");
      Matcher word =
          Pattern.compile("(?<![\\w$])" + Pattern.quote(name.group(1)) + "(?![\\w$])")
              .matcher(isFile ? source.text() : code);
      if (word.find(source.start()) && (found == null || message.contains("port named"))) {
        found = source.span(word.start(), word.end());
      }
    }
    return found;
  }

  private Span wholeLine(int line) {
    int start =
        Math.min(offset(line, 1), Math.max(0, source.text().stripTrailing().lastIndexOf('\n') + 1));
    int end = source.endOfLine(start);
    return between(end - source.text().substring(start, end).stripLeading().length(), end);
  }

  private Span between(int start, int end) {
    return source.span(start, Math.max(start, end));
  }

  private int offset(int line, int column) {
    int start = lineStarts[Math.max(0, Math.min(line - 2, lineStarts.length - 1))];
    return Math.min(start + Math.max(0, column - 1), source.endOfLine(start));
  }
}
