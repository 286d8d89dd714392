package dev.maskbook.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Splits a wide table into bands of columns. They stand side by side where there is room, and one
 * under another on a small screen, which would otherwise hide the last columns: the results.
 */
final class TableBands {
  /** In pixels: an output in a window of 1024, beside JupyterLab's file browser. */
  private static final double PAGE = 566;

  private static final double LETTER = 7.6;
  private static final double BOLD_LETTER = 8;
  private static final double PADDING = 12;

  /** A table that needs more is a matrix, which is better scrolled. */
  private static final int MOST_BANDS = 4;

  private TableBands() {}

  /** Each band begins with the columns that tell the rows apart. */
  static List<List<Column<?>>> of(Table table) {
    List<Column<?>> all = table.columns();
    if (all.size() < 4 || width(all) <= PAGE) {
      return List.of(all);
    }
    List<Column<?>> keys = all.subList(0, keys(table));
    List<Column<?>> rest = all.subList(keys.size(), all.size());
    double count = Math.ceil(width(rest) / Math.max(1, PAGE - width(keys)));
    List<List<Column<?>>> bands = new ArrayList<>();
    List<Column<?>> band = new ArrayList<>(keys);
    for (Column<?> column : rest) {
      boolean isFull =
          width(band) + width(column) > PAGE || width(band) - width(keys) > width(rest) / count;
      if (band.size() > keys.size() && isFull) {
        bands.add(band);
        band = new ArrayList<>(keys);
      }
      band.add(column);
    }
    bands.add(band);
    return bands.size() > MOST_BANDS ? List.of(all) : bands;
  }

  private static int keys(Table table) {
    if (table.rowCount() < 2) {
      return 0;
    }
    return table.column(0).countUnique() == table.rowCount() ? 1 : 2;
  }

  private static double width(List<Column<?>> columns) {
    return columns.stream().mapToDouble(TableBands::width).sum();
  }

  /** A column's least width, since its cells wrap between words. */
  private static double width(Column<?> column) {
    Stream<String> cells =
        IntStream.range(0, column.size()).mapToObj(row -> TableText.rounded(column, row));
    return PADDING
        + Math.max(
            BOLD_LETTER * longestWord(Stream.of(column.name())), LETTER * longestWord(cells));
  }

  private static int longestWord(Stream<String> texts) {
    return texts
        .flatMap(text -> Stream.of(text.split(" ", -1)))
        .mapToInt(String::length)
        .max()
        .orElse(0);
  }
}
