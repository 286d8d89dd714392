package dev.maskbook.formats.csv;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
import dev.maskbook.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The rows of a CSV file that hold data. Empty rows, rows that start with {@code #}, empty columns
 * at the left and title rows are left out.
 *
 * @param remarks the first cells of the rows that start with {@code #}
 * @param start where a complaint about an empty sheet points
 */
record CsvSheet(List<List<CsvCell>> rows, List<CsvCell> remarks, Numerals numerals, CsvCell start) {
  /** What a spreadsheet shows for a formula that failed. */
  private static final Pattern FAILED =
      Pattern.compile("#[A-Z/0]{3,8}[!?]|#N/A|#NV|#{4,}|Err:\\d{3}");

  static CsvSheet read(Source given) {
    Source source = given.plain("\"");
    Fields fields = Fields.of(source);
    List<List<CsvCell>> rows = new ArrayList<>();
    List<CsvCell> remarks = new ArrayList<>();
    for (List<CsvCell> row : fields.rows()) {
      List<CsvCell> filled = filled(row);
      if (isRemark(filled, rows.size() < 2)) {
        remarks.add(filled.get(0));
      } else {
        filled.forEach(CsvSheet::requireNoFailure);
        rows.add(row);
      }
    }
    return new CsvSheet(
        withoutMargin(withoutTitles(rows)),
        remarks,
        Numerals.of(rows, fields.delimiter()),
        new CsvCell("", 1, 1, source.span(source.start(), source.start())));
  }

  /** A complaint about the sheet as a whole. */
  InputException mistake(String message) {
    return start.mistake(message);
  }

  /** A {@code #} by itself at the top heads a column of row numbers. */
  private static boolean isRemark(List<CsvCell> filled, boolean atTop) {
    String first = filled.get(0).text();
    if (filled.size() > 1 && first.equals("#")) {
      return !atTop;
    }
    // A rule of hashes, or the fence of a block that was copied from Markdown.
    return (filled.size() == 1 && first.matches("#+|```\\w*"))
        || (first.startsWith("#") && !FAILED.matcher(first).matches());
  }

  private static void requireNoFailure(CsvCell cell) {
    if (FAILED.matcher(cell.text()).matches()) {
      throw cell.mistake(
          "The spreadsheet has saved the error " + cell.text() + " in place of a value.");
    }
  }

  /** The cells of a row up to the last that is filled. */
  static List<CsvCell> trimmed(List<CsvCell> row) {
    int end = row.size();
    while (end > 0 && row.get(end - 1).isEmpty()) {
      end--;
    }
    return row.subList(0, end);
  }

  static List<CsvCell> filled(List<CsvCell> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** Refuses a row with fewer cells than it needs, or with anything past the header's. */
  static void requireWidth(List<CsvCell> row, int least, int most, String advice) {
    if (row.size() < least) {
      CsvCell last = row.get(row.size() - 1);
      int end = last.span().end();
      throw new CsvCell("", last.row(), last.column() + 1, last.span().source().span(end, end))
          .mistake(
              "The row ends after %s, but the header has %s.%s"
                  .formatted(Plural.of(row.size(), "cell"), most, advice));
    }
    List<CsvCell> trimmed = trimmed(row);
    if (trimmed.size() > most) {
      throw filled(trimmed.subList(most, trimmed.size()))
          .get(0)
          .mistake(
              "The row has %s, but the header has only %s."
                  .formatted(Plural.of(trimmed.size(), "cell"), most));
    }
  }

  /**
   * A title is a row of one cell above wider rows; above rows of one cell, it must have a blank in
   * it.
   */
  private static List<List<CsvCell>> withoutTitles(List<List<CsvCell>> rows) {
    int narrow = 0;
    while (narrow + 1 < rows.size() && filled(rows.get(narrow)).size() == 1) {
      narrow++;
    }
    List<List<CsvCell>> below =
        rows.stream().skip(narrow).filter(row -> !Statements.isStatement(row)).limit(2).toList();
    boolean wide =
        !below.isEmpty()
            && filled(below.get(0)).size() > 1
            && (below.size() == 1 ? narrow == 1 : below.get(1).size() > 1);
    int titles = wide ? narrow : 0;
    while (titles < narrow && filled(rows.get(titles)).get(0).text().contains(" ")) {
      titles++;
    }
    return rows.subList(titles, rows.size());
  }

  private static List<List<CsvCell>> withoutMargin(List<List<CsvCell>> rows) {
    int margin = rows.stream().mapToInt(row -> filled(row).get(0).column() - 1).min().orElse(0);
    return rows.stream().map(row -> row.subList(margin, row.size())).toList();
  }
}
