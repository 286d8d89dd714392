package dev.maskbook.formats.csv;

import dev.maskbook.mux.Decimals;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one sheet writes its figures.
 *
 * @param points whether 1.200 is known to have a decimal point, and 1,200 to group thousands
 * @param commas whether the reverse is known
 */
record Numerals(char delimiter, boolean points, boolean commas) {
  /** A kind of figure, and the unit that a cell may show with it. */
  enum Unit {
    NONE(""),
    MONEY("\\p{Sc}"),
    POWER("mW"),
    TIME("ns");

    private final Pattern written;

    Unit(String symbol) {
      written = Pattern.compile("(?:" + symbol + ")? ?(.*?) ?(?:" + symbol + ")?");
    }

    private String strip(String text) {
      Matcher figure = written.matcher(text);
      return figure.matches() ? figure.group(1) : text;
    }
  }

  private static final int LONGEST = 64;
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");
  private static final Pattern BLANK_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([ ']\\d{3})+([.,]\\d*)?");

  /** A figure whose mark, at the #, can only be a decimal one. */
  private static final String DECIMAL =
      "\\p{Sc}? ?[-+]?(0?#\\d+|\\d{4,}#\\d+|\\d+#(\\d{1,2}|\\d{4,})) ?(\\p{Sc}|mW|ns)?";

  static Numerals of(List<List<CsvCell>> rows, char delimiter) {
    boolean points = has(rows, DECIMAL.replace("#", "\\."));
    boolean commas = has(rows, DECIMAL.replace("#", ","));
    return new Numerals(delimiter, points && !commas, commas && !points);
  }

  private static boolean has(List<List<CsvCell>> rows, String regex) {
    Pattern pattern = Pattern.compile(regex);
    return rows.stream()
        .flatMap(List::stream)
        .anyMatch(
            cell -> cell.text().length() <= LONGEST && pattern.matcher(cell.text()).matches());
  }

  /** A figure of 0 or more. */
  double figure(CsvCell cell, String what, Unit unit) {
    String digits =
        cell.text().length() > LONGEST
            ? ""
            : ungrouped(unit.strip(cell.text().replace('\u2212', '-')), cell, what);
    if (!PLAIN.matcher(digits).matches()) {
      throw cell.mistake(
          cell.isEmpty()
              ? "Expected " + what + ", but the cell is empty."
              : "Expected a number for " + what + ", not '" + cell.text() + "'.");
    }
    double value = Double.parseDouble(digits.replace(',', '.'));
    if (value < 0) {
      throw cell.mistake(
          "The figure " + cell.text() + " is negative, which " + what + " cannot be.");
    }
    cell.check(Decimals.LARGEST, (long) Math.ceil(value));
    return Math.abs(value);
  }

  int whole(CsvCell cell, String what, int least, int most) {
    double value = figure(cell, what, Unit.NONE);
    if (value != Math.rint(value) || value < least || value > most) {
      throw cell.mistake(
          "Expected a whole number from %s to %s for %s, not %s."
              .formatted(least, most, what, cell.text()));
    }
    return (int) value;
  }

  /**
   * A figure without marks between its thousands. Where the sheet does not say what a lone mark is,
   * a point is decimal unless semicolons separate the cells, and a comma only if they do.
   */
  private String ungrouped(String digits, CsvCell cell, String what) {
    if (BLANK_GROUPS.matcher(digits).matches()) {
      return digits.replaceAll("[ ']", "");
    }
    boolean comma = COMMA_GROUPS.matcher(digits).matches();
    if (!comma && !POINT_GROUPS.matcher(digits).matches()) {
      return digits;
    }
    if (digits.replaceAll("[^.,]", "").length() > 1 || (comma ? points : commas)) {
      return digits.replace(comma ? "," : ".", "");
    }
    if (!points && !commas && comma != (delimiter == ';')) {
      throw cell.mistake(
          "The %s in %s, %s, may mark thousands or decimals. Leave it out, or add a fourth decimal."
              .formatted(comma ? "comma" : "point", what, cell.text()));
    }
    return digits;
  }
}
