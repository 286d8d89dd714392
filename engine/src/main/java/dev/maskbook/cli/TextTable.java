package dev.maskbook.cli;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Rows in aligned columns, for a terminal. */
final class TextTable {
  private TextTable() {}

  /** With {@code numeric}, all columns but the first are aligned at the right. */
  static String of(List<List<String>> rows, boolean numeric) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    StringJoiner text = new StringJoiner("\n");
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.add(numeric && i > 0 ? padding + row.get(i) : row.get(i) + padding);
      }
      text.add(line.toString().stripTrailing());
    }
    return text.toString();
  }
}
