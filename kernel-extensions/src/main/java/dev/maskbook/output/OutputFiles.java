package dev.maskbook.output;

import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.source.InputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/** Writes a figure as SVG, PNG or PDF, and a table as CSV or LaTeX, by the file's suffix. */
public final class OutputFiles {
  private static final List<String> FIGURES = List.of("svg", "png", "pdf");
  private static final List<String> TABLES = List.of("csv", "tex");

  /** About 300 dots to the inch. */
  private static final int PNG_ZOOM = 3;

  private OutputFiles() {}

  /** Returns the file. */
  public static Path save(Shown output, Path file) {
    return save(output, file, Overwrite.DEFAULT);
  }

  public static Path save(Shown output, Path file, Overwrite overwrite) {
    overwrite.write(Map.of(file, bytes(output, file)));
    return file;
  }

  /** Whether a file's suffix asks for a table, and not for a figure. */
  public static boolean isForTable(Path file) {
    String suffix = UserFiles.suffix(file);
    if (!FIGURES.contains(suffix) && !TABLES.contains(suffix)) {
      throw new InputException(
          "Cannot tell how to write "
              + file
              + ": a figure's name ends in .svg, .png or .pdf, and a table's in .csv or .tex.");
    }
    return TABLES.contains(suffix);
  }

  private static byte[] bytes(Shown output, Path file) {
    String suffix = UserFiles.suffix(file);
    if (isForTable(file)) {
      Table table = output.table();
      if (table == null) {
        throw new InputException("Only a table can be saved as ." + suffix + ".");
      }
      return (suffix.equals("csv") ? TableText.csv(table) : TableText.latex(table))
          .getBytes(StandardCharsets.UTF_8);
    }
    Fonts.requireForSaving();
    if (!output.isFigure()) {
      throw new InputException("Only a figure can be saved as ." + suffix + ".");
    }
    Svg.Picture picture = output.picture();
    byte[] png = output.png();
    return switch (suffix) {
      case "svg" ->
          (picture != null ? picture : Png.framed(png)).markup().getBytes(StandardCharsets.UTF_8);
      case "pdf" -> PdfPage.bytes(picture != null ? picture : Png.framed(png));
      default -> picture != null ? Png.of(picture, PNG_ZOOM) : png;
    };
  }
}
