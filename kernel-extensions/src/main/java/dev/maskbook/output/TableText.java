package dev.maskbook.output;

import dev.maskbook.formats.csv.CsvFields;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tables as CSV, LaTeX and plain text, in which a name from a spec is only ever text. */
public final class TableText {
  private static final Map<Character, String> COMMANDS =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('<', "\\textless{}"),
          Map.entry('>', "\\textgreater{}"),
          Map.entry('|', "\\textbar{}"),
          Map.entry('λ', "$\\lambda$"),
          Map.entry('µ', "$\\mu$"),
          Map.entry('Ω', "$\\Omega$"),
          Map.entry('τ', "$\\tau$"),
          Map.entry('²', "$^2$"),
          Map.entry('×', "$\\times$"),
          Map.entry('→', "$\\rightarrow$"),
          Map.entry('←', "$\\leftarrow$"),
          Map.entry('↑', "$\\uparrow$"),
          Map.entry('↓', "$\\downarrow$"),
          Map.entry('≤', "$\\le$"),
          Map.entry('≥', "$\\ge$"),
          Map.entry('∞', "$\\infty$"));

  private TableText() {}

  /** RFC 4180, with numbers in full. Text that would be a formula gets an apostrophe in front. */
  public static String csv(Table table) {
    BiFunction<Column<?>, Integer, String> cell =
        (column, row) ->
            column instanceof NumericColumn ? text(column, row) : CsvFields.text(text(column, row));
    return line(table, ",", column -> CsvFields.text(column.name()))
        + "\r\n"
        + rows(table, ",", "\r\n", cell);
  }

  /** A {@code tabular} that needs no package, with numbers rounded as in the notebook. */
  public static String latex(Table table) {
    String sides = line(table, "", column -> column instanceof NumericColumn ? "r" : "l");
    return "\\begin{tabular}{%s}\n\\hline\n%s \\\\\n\\hline\n%s\\hline\n\\end{tabular}\n"
        .formatted(
            sides.isEmpty() ? "l" : sides,
            line(table, " & ", column -> escaped(column.name())),
            rows(table, " & ", " \\\\\n", (column, row) -> escaped(rounded(column, row))));
  }

  private static String rows(
      Table table, String separator, String end, BiFunction<Column<?>, Integer, String> cell) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> line(table, separator, column -> cell.apply(column, row)) + end)
        .collect(Collectors.joining());
  }

  /** Aligned columns, with all the digits of each number. */
  static String plain(Table table) {
    TableBuilder<Integer> rows = TableBuilder.numbered(table.name(), table.rowCount());
    table.columns().forEach(column -> rows.text(column.name(), row -> exact(column, row)));
    return rows.table().printAll();
  }

  private static String exact(Column<?> column, int row) {
    return isReal(column, row)
        ? new BigDecimal(column.get(row).toString()).stripTrailingZeros().toPlainString()
        : text(column, row);
  }

  /** Reals get four significant digits, or all their whole ones. */
  static String rounded(Column<?> column, int row) {
    if (!isReal(column, row)) {
      return text(column, row);
    }
    double value = ((NumericColumn<?>) column).getDouble(row);
    return Math.abs(value) >= 1000
        ? String.format(Locale.ROOT, "%,.0f", value)
        : BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  private static boolean isReal(Column<?> column, int row) {
    return (column instanceof DoubleColumn || column instanceof FloatColumn)
        && Double.isFinite(((NumericColumn<?>) column).getDouble(row));
  }

  /** Tablesaw itself would write a number as the machine's language does. */
  private static String text(Column<?> column, int row) {
    return column.isMissing(row)
        ? ""
        : column instanceof NumericColumn ? String.valueOf(column.get(row)) : column.getString(row);
  }

  private static String line(Table table, String separator, Function<Column<?>, String> cell) {
    return table.columns().stream().map(cell).collect(Collectors.joining(separator));
  }

  /** Semicolons and tabs are quoted too, since some spreadsheets split at them. */
  private static String escaped(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("#$%&_{}".indexOf(c) >= 0) {
        safe.append('\\').append(c);
      } else if ((i == 0 && (c == '[' || c == '*')) || (c == '-' && text.startsWith("-", i + 1))) {
        // The end of the row above would take these for its arguments, and hyphens would join into
        // a dash.
        safe.append('{').append(c).append('}');
      } else {
        safe.append(COMMANDS.getOrDefault(c, Character.isISOControl(c) ? " " : String.valueOf(c)));
      }
    }
    return safe.toString();
  }
}
