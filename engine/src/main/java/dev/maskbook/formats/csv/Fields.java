package dev.maskbook.formats.csv;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A CSV file cut into cells, at commas, semicolons, tabs or what a {@code sep=} line names.
 *
 * @param rows those that are not empty
 */
record Fields(List<List<CsvCell>> rows, char delimiter) {
  static final Limit CHARACTERS = new Limit("CSV", 8_000_000, "characters");
  static final Limit CELLS = new Limit("CSV", 1_000_000, "cells in rows that are not empty");
  private static final List<Character> DELIMITERS = List.of(';', '\t', ',');
  private static final int SAMPLED_LINES = 1_000;
  private static final Pattern DECLARED =
      Pattern.compile("\\s*+\"?sep=([;,|\t])\"?[ ;,|\t]*+\n", Pattern.CASE_INSENSITIVE);
  private static final Pattern REMARK = Pattern.compile("(?md)^ *+#[^\n]*+");
  private static final Pattern BLANKS = Pattern.compile("\\s++");

  /** Spreadsheets run a cell that starts so, unless an apostrophe stands before it. */
  private static final Pattern FORMULA = Pattern.compile("'*+[-=+@#]");

  private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*+)\"");

  static Fields of(Source source) {
    String text = source.text();
    CHARACTERS.check(text.length(), source.span(source.start(), source.start()));
    Matcher declared = DECLARED.matcher(text).region(source.start(), text.length());
    boolean stated = declared.lookingAt();
    int start = stated ? declared.end() : source.start();
    char delimiter = stated ? declared.group(1).charAt(0) : delimiter(text.substring(start));
    return new Fields(parse(source, start, delimiter), delimiter);
  }

  /** One row of texts, which a spreadsheet shows and does not run. */
  static String line(List<String> texts) {
    return CSVFormat.DEFAULT.format(
        texts.stream()
            .map(text -> BLANKS.matcher(text).replaceAll(" ").strip())
            .map(text -> FORMULA.matcher(text).lookingAt() ? "'" + text : text)
            .toArray());
  }

  /** A remark. Spreadsheets cut it into cells too, so none of those may look like a formula. */
  static String remark(String text) {
    return "# " + BLANKS.matcher(text).replaceAll(" ").replaceAll("([,;][ \"]*+)([-=+@])", "$1'$2");
  }

  /**
   * The candidate that most lines have outside quotes and between their cells; a comma only if it
   * beats the others.
   */
  private static char delimiter(String text) {
    List<String> lines =
        text.lines()
            .map(line -> line.replaceAll("\"[^\"]*+\"", "q").strip())
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(SAMPLED_LINES)
            .toList();
    char best = ',';
    long most = 0;
    for (char candidate : DELIMITERS) {
      long count =
          lines.stream()
              .filter(line -> line.indexOf(candidate) >= 0)
              .filter(line -> candidate != '\t' || !(line.contains(",\t") || line.contains("\t,")))
              .count();
      if (count > most) {
        best = candidate;
        most = count;
      }
    }
    return best;
  }

  private static List<List<CsvCell>> parse(Source source, int start, char delimiter) {
    // A remark may hold a lone quote, which must not swallow the rows below it.
    String text =
        REMARK
            .matcher(source.text().substring(start))
            .replaceAll(remark -> Matcher.quoteReplacement(remark.group().replace('"', '\'')));
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<List<CsvCell>> rows = new ArrayList<>();
    int number = 1;
    int cells = 0;
    int reached = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<CsvCell> row = new ArrayList<>();
        boolean empty = Stream.of(record.values()).allMatch(String::isBlank);
        reached = (int) record.getCharacterPosition();
        for (String value : record) {
          int end = endOfField(text, reached, delimiter);
          if (!empty) {
            Span span = source.span(start + reached, start + end);
            CELLS.check(++cells, span);
            row.add(new CsvCell(shown(value), number, row.size() + 1, span));
          }
          reached = Math.min(end + 1, text.length());
        }
        if (!empty) {
          rows.add(row);
        }
        number++;
      }
    } catch (IOException | UncheckedIOException malformed) {
      throw new InputException(
          source.span(start + reached, source.endOfLine(start + reached)),
          "Row " + number + ": A quoted cell is not closed, or text follows its closing quote.");
    }
    rows.removeIf(row -> row.stream().allMatch(CsvCell::isEmpty));
    return rows;
  }

  /** A field as a spreadsheet shows it, but for the apostrophe that keeps a # from a remark. */
  private static String shown(String value) {
    String text = BLANKS.matcher(value).replaceAll(" ").strip();
    Matcher quoted = TEXT_FORMULA.matcher(text);
    if (quoted.matches()) {
      return quoted.group(1).strip();
    }
    boolean guarded = text.startsWith("'") && !text.startsWith("'#");
    return guarded && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
  }

  /** The parser tells where a row starts, but not where its cells do. */
  private static int endOfField(String text, int start, char delimiter) {
    int end = start;
    while (end < text.length()
        && text.charAt(end) != delimiter
        && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end++;
    }
    boolean quoting = text.startsWith("\"", end);
    boolean inside = false;
    while (end < text.length()
        && (inside || (text.charAt(end) != delimiter && text.charAt(end) != '\n'))) {
      inside ^= quoting && text.charAt(end) == '"';
      end++;
    }
    return end;
  }
}
