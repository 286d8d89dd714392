package dev.maskbook.output;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.source.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tables and notes as HTML. Whatever came from the user is escaped, and kept from MathJax. */
public final class Html {
  private static final int MOST_ROWS = 64;
  private static final int MOST_COLUMNS = 128;
  private static final int MOST_WARNINGS = 8;
  private static final int LONGEST_UNBROKEN = 64;

  /** Begins the tag of a block that MathJax leaves alone. */
  static final String LITERAL = "<div class=\"tex2jax_ignore mathjax_ignore\"";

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
    StringBuilder html = new StringBuilder(LITERAL + ">");
    List<List<Column<?>>> bands = TableBands.of(table);
    if (bands.size() == 1) {
      String style =
          "text-align:left;font-weight:bold;caption-side:top"
              + (table.name().length() > LONGEST_UNBROKEN ? "" : ";white-space:nowrap");
      String caption =
          table.name().isEmpty()
              ? ""
              : "<caption style=\"%s\">%s</caption>".formatted(style, text(table.name()));
      html.append(band(bands.get(0), "", caption));
    } else {
      html.append("<div style=\"font-size:12px\"><b>" + text(table.name()) + "</b></div><div>");
      bands.forEach(
          band ->
              html.append(
                  band(band, ";display:inline-table;vertical-align:top;margin-right:0", "")));
      html.append("</div>");
    }
    String note =
        ((whole.isEmpty() ? "No rows. " : "")
                + cut(table.rowCount(), whole.rowCount(), "rows")
                + cut(table.columnCount(), whole.columnCount(), "columns")
                + footnote)
            .strip();
    html.append(note.isEmpty() ? "" : "<small>" + text(note) + "</small>").append("</div>");
    return Shown.html(html.toString(), TableText.plain(table) + (note.isEmpty() ? "" : "\n" + note))
        .withTable(whole);
  }

  private static String band(List<Column<?>> columns, String style, String caption) {
    StringBuilder html =
        new StringBuilder(
            "<table style=\"margin-left:0;table-layout:auto"
                + style
                + "\">"
                + caption
                + "<thead><tr>");
    columns.forEach(column -> html.append(cell("th", column, column.name())));
    html.append("</tr></thead><tbody>");
    for (int row = 0; !columns.isEmpty() && row < columns.get(0).size(); row++) {
      html.append("<tr>");
      for (Column<?> column : columns) {
        html.append(cell("td", column, TableText.rounded(column, row)));
      }
      html.append("</tr>");
    }
    return html.append("</tbody></table>").toString();
  }

  public static Shown warnings(List<Diagnostic> warnings) {
    StringJoiner text = new StringJoiner("\n");
    warnings.stream().limit(MOST_WARNINGS).forEach(warning -> text.add("Note: " + warning));
    if (warnings.size() > MOST_WARNINGS) {
      text.add("... and " + (warnings.size() - MOST_WARNINGS) + " more, in warnings().");
    }
    String pre = "<pre style=\"border-left:3px solid #e69f00;padding-left:8px\">";
    return Shown.html(pre + Svg.escape(text.toString()) + "</pre>", text.toString());
  }

  /** Lines under a bold first one, beside a green or an orange bar. */
  public static Shown verdict(String text, boolean good) {
    List<String> lines = new ArrayList<>(text.lines().map(Html::text).toList());
    lines.set(0, "<b>" + lines.get(0) + "</b>");
    String style = "padding:4px 10px;border-left:4px solid " + (good ? "#009e73" : "#e69f00");
    return Shown.html(
        LITERAL + " style=\"" + style + "\">" + String.join("<br>", lines) + "</div>", text);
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
    String side = column instanceof NumericColumn ? "right" : "left";
    return "<" + tag + " style=\"text-align:" + side + "\">" + text(value) + "</" + tag + ">";
  }

  /**
   * JupyterLab typesets whatever stands between two dollar signs in one element, so each gets an
   * element of its own.
   */
  static String text(String text) {
    return Svg.escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>");
  }
}
