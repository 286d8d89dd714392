package dev.maskbook.formats.gds;

import dev.maskbook.formats.Provenance;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes masks as a GDSII stream in nanometres. Its dates are fixed, so that the same masks give
 * the same bytes.
 */
public final class GdsWriter {
  private static final int VERSION = 600;
  private static final int[] DATES = {2000, 1, 1, 0, 0, 0, 2000, 1, 1, 0, 0, 0};

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Technology technology;

  private GdsWriter(Technology technology) {
    this.technology = technology;
  }

  public static byte[] write(Masks masks, Provenance provenance) {
    return library(masks.cells(), masks.technology(), provenance);
  }

  /** Writes some cells, among which are all that they place. */
  public static byte[] library(List<MaskCell> cells, Technology technology, Provenance provenance) {
    GdsWriter writer = new GdsWriter(technology);
    writer.shorts(Gds.HEADER, VERSION);
    writer.shorts(Gds.BGNLIB, DATES);
    writer.text(Gds.LIBNAME, provenance.toString());
    writer.reals(Gds.UNITS, 1e-3, 1e-9);
    cells.forEach(writer::cell);
    writer.shorts(Gds.ENDLIB);
    return writer.out.toByteArray();
  }

  private void cell(MaskCell cell) {
    shorts(Gds.BGNSTR, DATES);
    text(Gds.STRNAME, cell.name());
    for (Layer layer : technology.layers()) {
      Layer.Gds gds = layer.names().gds().get(0);
      for (Box box : cell.boxes(layer)) {
        shorts(Gds.BOUNDARY);
        shorts(Gds.LAYER, gds.number());
        shorts(Gds.DATATYPE, gds.datatype());
        coordinates(
            box.left(),
            box.bottom(),
            box.right(),
            box.bottom(),
            box.right(),
            box.top(),
            box.left(),
            box.top(),
            box.left(),
            box.bottom());
        shorts(Gds.ENDEL);
      }
    }
    for (MaskCell.Placement placed : cell.placements()) {
      Transform transform = placed.transform();
      shorts(Gds.SREF);
      text(Gds.SNAME, placed.cell().name());
      shorts(Gds.STRANS, transform.mirrored() ? Gds.REFLECTED : 0);
      if (transform.quarterTurns() > 0) {
        reals(Gds.ANGLE, 90.0 * transform.quarterTurns());
      }
      coordinates(transform.dx(), transform.dy());
      shorts(Gds.ENDEL);
    }
    for (Label label : cell.labels()) {
      Layer layer = label.layer();
      shorts(Gds.TEXT);
      shorts(Gds.LAYER, layer == null ? 0 : layer.names().label().number());
      shorts(Gds.TEXTTYPE, layer == null ? 0 : layer.names().label().datatype());
      coordinates(label.at().x(), label.at().y());
      text(Gds.STRING, label.text());
      shorts(Gds.ENDEL);
    }
    shorts(Gds.ENDSTR);
  }

  private void shorts(int type, int... values) {
    record(
        type,
        2 * values.length,
        data -> Arrays.stream(values).forEach(value -> data.putShort((short) value)));
  }

  private void coordinates(int... values) {
    record(Gds.XY, 4 * values.length, data -> data.asIntBuffer().put(values));
  }

  private void reals(int type, double... values) {
    record(
        type,
        8 * values.length,
        data -> Arrays.stream(values).forEach(value -> data.putLong(Gds.encode(value))));
  }

  private void text(int type, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    record(type, bytes.length + bytes.length % 2, data -> data.put(bytes));
  }

  private void record(int type, int length, Consumer<ByteBuffer> fill) {
    ByteBuffer data =
        ByteBuffer.allocate(4 + length).putShort((short) (4 + length)).putShort((short) type);
    fill.accept(data);
    out.writeBytes(data.array());
  }
}
