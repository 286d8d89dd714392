package dev.maskbook.output;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.source.Diagnostic;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tables and notes as HTML. Whatever came from the user is escaped, and kept from MathJax. */
public final class Html {
  private static final int MOST_ROWS = 64;
  private static final int MOST_COLUMNS = 128;
  private static final int MOST_WARNINGS = 8;

  private Html() {}

  /** A table under its name. */
  public static Shown table(Table table) {
    return table(table, "");
  }

  /** A table with a line of small print. */
  public static Shown table(Table whole, String footnote) {
    Table table =
        Table.create(
            Objects.toString(whole.name(), ""),
            whole.columns().stream().limit(MOST_COLUMNS).map(Html::firstRows));
    StringBuilder html =
        new StringBuilder(
            "<div class=\"tex2jax_ignore mathjax_ignore\"><table"
                + " style=\"margin-left:0;table-layout:auto\">");
    if (!table.name().isEmpty()) {
      html.append(
              "<caption"
                  + " style=\"text-align:left;font-weight:bold;caption-side:top;white-space:nowrap\">")
          .append(text(table.name()))
          .append("</caption>");
    }
    html.append("<thead><tr>");
    table.columns().forEach(column -> html.append(cell("th", column, column.name())));
    html.append("</tr></thead><tbody>");
    for (int row = 0; row < table.rowCount(); row++) {
      html.append("<tr>");
      for (Column<?> column : table.columns()) {
        html.append(cell("td", column, TableText.rounded(column, row)));
      }
      html.append("</tr>");
    }
    String note =
        ((whole.isEmpty() ? "No rows. " : "")
                + cut(table.rowCount(), whole.rowCount(), "rows")
                + cut(table.columnCount(), whole.columnCount(), "columns")
                + footnote)
            .strip();
    html.append("</tbody></table>")
        .append(note.isEmpty() ? "" : "<small>" + text(note) + "</small>")
        .append("</div>");
    return Shown.html(html.toString(), TableText.plain(table) + (note.isEmpty() ? "" : "\n" + note))
        .withTable(whole);
  }

  public static Shown warnings(List<Diagnostic> warnings) {
    String text =
        warnings.stream()
                .limit(MOST_WARNINGS)
                .map(warning -> "Note: " + warning)
                .collect(Collectors.joining("\n"))
            + (warnings.size() > MOST_WARNINGS
                ? "\n... and " + (warnings.size() - MOST_WARNINGS) + " more, in warnings()."
                : "");
    return Shown.html(
        "<pre style=\"border-left:3px solid #e69f00;padding-left:8px\">"
            + Svg.escape(text)
            + "</pre>",
        text);
  }

  /** Lines under a bold first one, beside a green or an orange bar. */
  public static Shown verdict(String text, boolean good) {
    List<String> lines = text.lines().map(Html::text).toList();
    return Shown.html(
        "<div class=\"tex2jax_ignore mathjax_ignore\" style=\"padding:4px 10px;border-left:4px"
            + " solid "
            + (good ? "#009e73" : "#e69f00")
            + "\"><b>"
            + lines.get(0)
            + "</b>"
            + lines.stream().skip(1).map(line -> "<br>" + line).collect(Collectors.joining())
            + "</div>",
        text);
  }

  public static Shown progress(String task, double fraction) {
    long percent = Math.round(100 * fraction);
    return Shown.html(
        "<progress max=\"100\" value=\"" + percent + "\"></progress> " + text(task),
        task + ": " + percent + "%");
  }

  /** Tablesaw refuses to take the first rows of a column that has none. */
  private static Column<?> firstRows(Column<?> column) {
    return column.size() <= MOST_ROWS ? column : column.first(MOST_ROWS).setName(column.name());
  }

  private static String cut(int shown, int all, String what) {
    return shown < all ? "The first " + shown + " of " + all + " " + what + ". " : "";
  }

  private static String cell(String tag, Column<?> column, String value) {
    return "<"
        + tag
        + " style=\"text-align:"
        + (column instanceof NumericColumn ? "right" : "left")
        + "\">"
        + text(value)
        + "</"
        + tag
        + ">";
  }

  /**
   * JupyterLab typesets whatever stands between two dollar signs in one element, so each gets an
   * element of its own.
   */
  static String text(String text) {
    return Svg.escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>");
  }
}
