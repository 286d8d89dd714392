package dev.maskbook.views;

import dev.maskbook.output.Html;
import dev.maskbook.output.OutputFiles;
import dev.maskbook.output.Shown;
import java.nio.file.Path;
import org.jfree.chart.JFreeChart;
import tech.tablesaw.api.Table;

/** Writes charts and tables to files, in the format that a file's suffix names. */
public final class Saving {
  private Saving() {}

  /** Writes a chart to a .svg, .png or .pdf file, and returns the file. */
  public static Path save(JFreeChart chart, Path file) {
    return OutputFiles.save(Shown.chart(chart), file);
  }

  /** Writes all rows of a table to a .csv or .tex file, and returns the file. */
  public static Path save(Table table, Path file) {
    return OutputFiles.save(Html.table(table), file);
  }
}
