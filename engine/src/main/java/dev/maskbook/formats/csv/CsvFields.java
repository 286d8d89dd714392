package dev.maskbook.formats.csv;

import java.util.regex.Pattern;

/** Writes the fields of a CSV file. */
public final class CsvFields {
  /** A spreadsheet computes a cell that begins so, unless it is a plain number. */
  private static final Pattern FORMULA =
      Pattern.compile("(?![-+]?[\\d.]*$)\\s*[-+=@].*|[\\t\\r].*", Pattern.DOTALL);

  private CsvFields() {}

  /** Quoted as in RFC 4180. Text that would be a formula gets an apostrophe in front. */
  public static String text(String text) {
    String inert = FORMULA.matcher(text).matches() ? "'" + text : text;
    return inert.chars().anyMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0)
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }
}
