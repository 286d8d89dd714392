package dev.maskbook.formats.csv;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A CSV file as spreadsheets save it, with commas, semicolons or tabs. Empty rows, rows that start
 * with {@code #}, empty columns at the left and title rows are left out.
 *
 * @param notes the first cells of the rows that start with {@code #}
 * @param hasDecimalPoints whether some figure can only be read with a decimal point, and none only
 *     with a comma
 */
record Sheet(
    List<List<Cell>> rows,
    List<Cell> notes,
    char delimiter,
    boolean hasDecimalPoints,
    boolean hasDecimalCommas) {
  private static final List<Character> DELIMITERS = List.of(';', '\t', ',');
  private static final Pattern DECLARED =
      Pattern.compile("\\s*\"?sep=([;,|\t])\"?[ ]*\n", Pattern.CASE_INSENSITIVE);
  private static final String DECIMAL = "[-+]?(0?#\\d+|\\d+#(\\d{1,2}|\\d{4,}))";

  static Sheet read(Source source) {
    Matcher declared =
        DECLARED.matcher(source.text()).region(source.start(), source.text().length());
    boolean stated = declared.lookingAt();
    int start = stated ? declared.end() : source.start();
    char delimiter =
        stated ? declared.group(1).charAt(0) : delimiter(source.text().substring(start));
    List<List<Cell>> rows = new ArrayList<>();
    List<Cell> notes = new ArrayList<>();
    for (List<Cell> row : parse(source, start, delimiter)) {
      row.stream()
          .filter(cell -> !cell.isEmpty())
          .findFirst()
          .ifPresent(
              first -> {
                if (first.text().startsWith("#")) {
                  notes.add(first);
                } else {
                  rows.add(row);
                }
              });
    }
    boolean points = has(rows, DECIMAL.replace("#", "\\."));
    boolean commas = has(rows, DECIMAL.replace("#", ","));
    return new Sheet(
        withoutMargin(withoutTitles(rows)), notes, delimiter, points && !commas, commas && !points);
  }

  /** The cells of a row up to the last that is filled. */
  static List<Cell> trimmed(List<Cell> row) {
    int end = row.size();
    while (end > 0 && row.get(end - 1).isEmpty()) {
      end--;
    }
    return row.subList(0, end);
  }

  /** Refuses a row with fewer cells than it needs, or with anything past the header's. */
  static void requireWidth(List<Cell> row, int least, int most, String advice) {
    if (row.size() < least) {
      Cell last = row.get(row.size() - 1);
      int end = last.span().end();
      throw new Cell("", last.row(), last.column() + 1, last.span().source().span(end, end))
          .mistake(
              "The row ends after "
                  + cells(row.size())
                  + ", but the header has "
                  + most
                  + "."
                  + advice);
    }
    row.stream()
        .skip(most)
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .ifPresent(
            extra -> {
              throw extra.mistake(
                  "The row has "
                      + cells(trimmed(row).size())
                      + ", but the header has only "
                      + most
                      + ".");
            });
  }

  private static String cells(int count) {
    return count + (count == 1 ? " cell" : " cells");
  }

  private static boolean has(List<List<Cell>> rows, String regex) {
    Pattern pattern = Pattern.compile(regex);
    return rows.stream()
        .flatMap(List::stream)
        .anyMatch(cell -> pattern.matcher(cell.text()).matches());
  }

  /**
   * The candidate that most lines have outside quotes and between their cells; a comma only if it
   * beats the others.
   */
  private static char delimiter(String text) {
    List<String> lines =
        text.lines()
            .map(line -> line.replaceAll("\"[^\"]*+\"", "q").strip())
            .filter(line -> !line.startsWith("#"))
            .toList();
    char best = ',';
    long most = 0;
    for (char candidate : DELIMITERS) {
      long count =
          lines.stream()
              .filter(
                  line ->
                      line.indexOf(candidate) >= 0
                          && (candidate != '\t' || !line.matches(".*(,\t|\t,).*")))
              .count();
      if (count > most) {
        best = candidate;
        most = count;
      }
    }
    return best;
  }

  private static List<List<Cell>> parse(Source source, int start, char delimiter) {
    // A remark may hold a lone quote, which must not swallow the rows below it.
    String text =
        Pattern.compile("(?m)^ *#.*")
            .matcher(source.text().substring(start))
            .replaceAll(remark -> Matcher.quoteReplacement(remark.group().replace('"', '\'')));
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<List<Cell>> rows = new ArrayList<>();
    int reached = start;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<Cell> row = new ArrayList<>();
        int at = start + (int) record.getCharacterPosition();
        for (String value : record) {
          int end = endOfField(source.text(), at, delimiter);
          row.add(
              new Cell(
                  value.strip().replaceAll("\\s+", " "),
                  rows.size() + 1,
                  row.size() + 1,
                  source.span(at, end)));
          at = Math.min(end + 1, source.text().length());
        }
        rows.add(row);
        reached = at;
      }
    } catch (IOException | UncheckedIOException malformed) {
      throw new InputException(
          source.span(reached, source.endOfLine(reached)),
          "Row "
              + (rows.size() + 1)
              + ": A quoted cell is not closed, or text follows its closing quote.");
    }
    return rows;
  }

  /** The parser tells where a row starts, but not where its cells do. */
  private static int endOfField(String text, int start, char delimiter) {
    int end = start;
    while (end < text.length() && text.charAt(end) == ' ') {
      end++;
    }
    boolean quoting = text.startsWith("\"", end);
    boolean inside = false;
    for (;
        end < text.length()
            && (inside || (text.charAt(end) != delimiter && text.charAt(end) != '\n'));
        end++) {
      inside ^= quoting && text.charAt(end) == '"';
    }
    return end;
  }

  /**
   * A title is a row of one cell above wider rows; above rows of one cell, it must have a blank in
   * it.
   */
  private static List<List<Cell>> withoutTitles(List<List<Cell>> rows) {
    int first = 0;
    while (first + 1 < rows.size()
        && filled(rows.get(first)).size() == 1
        && (filled(rows.get(first)).get(0).text().contains(" ")
            || isMostlyWide(rows.subList(first + 1, rows.size())))) {
      first++;
    }
    return rows.subList(first, rows.size());
  }

  private static boolean isMostlyWide(List<List<Cell>> rows) {
    List<List<Cell>> data = rows.stream().filter(row -> !Statements.isStatement(row)).toList();
    return !data.isEmpty()
        && (filled(data.get(0)).size() > 1 && (data.size() == 1 || data.get(1).size() > 1));
  }

  private static List<Cell> filled(List<Cell> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  private static List<List<Cell>> withoutMargin(List<List<Cell>> rows) {
    int margin = rows.stream().mapToInt(row -> filled(row).get(0).column() - 1).min().orElse(0);
    return rows.stream().map(row -> row.subList(margin, row.size())).toList();
  }
}
