package dev.maskbook.formats.cif;

import dev.maskbook.formats.Provenance;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Writes masks as CIF 2.0, with cell names in extension 9 and labels in extension 94. */
public final class CifWriter {
  /** CIF counts in hundredths of a micron. */
  static final int NM_PER_UNIT = 10;

  private final StringBuilder text = new StringBuilder();
  private final IdentityHashMap<MaskCell, Integer> numbers = new IdentityHashMap<>();
  private final Technology technology;

  /**
   * The file's own unit is this many half nanometres: fine enough that the centre of every box is
   * whole.
   */
  private final int unit;

  private CifWriter(Masks masks) {
    technology = masks.technology();
    unit =
        masks.cells().stream()
            .flatMapToInt(CifWriter::coordinates)
            .reduce(NM_PER_UNIT, ArithmeticUtils::gcd);
  }

  public static String write(Masks masks, Provenance provenance) {
    return write(masks, provenance, Monitor.NONE);
  }

  public static String write(Masks masks, Provenance provenance, Monitor monitor) {
    CifWriter writer = new CifWriter(masks);
    writer.text.append("(").append(provenance).append(");\n");
    masks.cells().forEach(cell -> writer.cell(cell, monitor));
    return writer.text.append("C ").append(writer.numbers.size()).append(";\nE\n").toString();
  }

  private static IntStream coordinates(MaskCell cell) {
    return Stream.of(
            cell.layers().stream()
                .flatMap(layer -> cell.boxes(layer).stream())
                .flatMapToInt(
                    box -> IntStream.of(box.left(), box.bottom(), box.right(), box.top())),
            cell.labels().stream()
                .flatMapToInt(label -> IntStream.of(label.at().x(), label.at().y())),
            cell.placements().stream()
                .flatMapToInt(
                    placed -> IntStream.of(placed.transform().dx(), placed.transform().dy())))
        .flatMapToInt(values -> values);
  }

  private void cell(MaskCell cell, Monitor monitor) {
    numbers.put(cell, numbers.size() + 1);
    text.append("DS " + numbers.size() + " 1 " + 2 * NM_PER_UNIT / unit + ";\n");
    text.append("9 " + word(cell.name()) + ";\n");
    for (Layer layer : technology.layers()) {
      if (!cell.boxes(layer).isEmpty()) {
        text.append("L ").append(name(layer)).append(";\n");
      }
      for (Box box : cell.boxes(layer)) {
        monitor.checkpoint();
        text.append("B ").append(2 * box.width() / unit).append(' ');
        text.append(2 * box.height() / unit).append(' ');
        text.append((box.left() + box.right()) / unit).append(' ');
        text.append((box.bottom() + box.top()) / unit).append(";\n");
      }
    }
    for (MaskCell.Placement placed : cell.placements()) {
      Transform transform = placed.transform();
      String turn = List.of("", " R 0 1", " R -1 0", " R 0 -1").get(transform.quarterTurns());
      text.append("C " + numbers.get(placed.cell()) + (transform.mirrored() ? " MY" : "") + turn);
      text.append(" T" + pair(transform.dx(), transform.dy()) + ";\n");
    }
    for (Label label : cell.labels()) {
      Layer layer = label.layer();
      // The layer is that of the last L command, since KLayout refuses one at the end of the label.
      text.append(layer == null ? "" : "L " + name(layer) + ";\n");
      text.append("94 " + word(label.text()) + pair(label.at().x(), label.at().y()) + ";\n");
    }
    text.append("DF;\n");
  }

  private static String name(Layer layer) {
    return layer.names().cif().get(0);
  }

  private String pair(int x, int y) {
    return " " + 2 * x / unit + " " + 2 * y / unit;
  }

  /** Names that came from another file can hold what would end a word, or quote one. */
  private static String word(String name) {
    return name.replaceAll("(?U)[\\s;\\p{Cc}]|^['\"]", "_");
  }
}
