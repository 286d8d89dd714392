package dev.maskbook.formats.gds;

import dev.maskbook.formats.Provenance;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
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

  /** Fewer copies in a line are written one by one, since many line up by chance. */
  private static final int LEAST_IN_ARRAY = 8;

  /** The bytes of a box: its five records, with five points. */
  private static final int BOX_BYTES = 64;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Technology technology;
  private final Monitor monitor;

  private GdsWriter(Technology technology, Provenance provenance, Monitor monitor) {
    this.technology = technology;
    this.monitor = monitor;
    shorts(Gds.HEADER, VERSION);
    shorts(Gds.BGNLIB, DATES);
    text(Gds.LIBNAME, provenance.toString());
    reals(Gds.UNITS, 1e-3, 1e-9);
  }

  public static byte[] write(Masks masks, Provenance provenance) {
    return write(masks, provenance, Monitor.NONE);
  }

  /** A cell with many vias places them as cells of their own. */
  public static byte[] write(Masks masks, Provenance provenance, Monitor monitor) {
    ViaCells vias = new ViaCells(masks.cells(), masks.technology(), monitor);
    return new GdsWriter(masks.technology(), provenance, monitor)
        .finish(masks.cells().stream().flatMap(cell -> vias.split(cell).stream()).toList());
  }

  /** Writes some cells, among which are all that they place. */
  public static byte[] library(List<MaskCell> cells, Technology technology, Provenance provenance) {
    return new GdsWriter(technology, provenance, Monitor.NONE).finish(cells);
  }

  private byte[] finish(List<MaskCell> cells) {
    cells.forEach(this::cell);
    shorts(Gds.ENDLIB);
    return out.toByteArray();
  }

  private void cell(MaskCell cell) {
    shorts(Gds.BGNSTR, DATES);
    text(Gds.STRNAME, cell.name());
    technology.layers().forEach(layer -> boxes(layer.names().gds().get(0), cell.boxes(layer)));
    List<MaskCell.Placement> placements = cell.placements();
    for (int first = 0; first < placements.size(); ) {
      monitor.checkpoint();
      int copies = copiesInLine(placements, first);
      if (copies < LEAST_IN_ARRAY) {
        reference(placements.get(first++));
      } else {
        array(placements.subList(first, first + copies));
        first += copies;
      }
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

  private void boxes(Layer.Gds layer, List<Box> boxes) {
    ByteBuffer element = ByteBuffer.allocate(BOX_BYTES);
    for (Box box : boxes) {
      monitor.checkpoint();
      head(element.clear(), Gds.BOUNDARY, 0);
      head(element, Gds.LAYER, 2).putShort((short) layer.number());
      head(element, Gds.DATATYPE, 2).putShort((short) layer.datatype());
      head(element, Gds.XY, 40).putInt(box.left()).putInt(box.bottom());
      element.putInt(box.right()).putInt(box.bottom());
      element.putInt(box.right()).putInt(box.top());
      element.putInt(box.left()).putInt(box.top());
      element.putInt(box.left()).putInt(box.bottom());
      out.writeBytes(head(element, Gds.ENDEL, 0).array());
    }
  }

  private void reference(MaskCell.Placement placed) {
    Transform transform = placed.transform();
    shorts(Gds.SREF);
    text(Gds.SNAME, placed.cell().name());
    if (transform.mirrored() || transform.quarterTurns() > 0) {
      shorts(Gds.STRANS, transform.mirrored() ? Gds.REFLECTED : 0);
    }
    if (transform.quarterTurns() > 0) {
      reals(Gds.ANGLE, 90.0 * transform.quarterTurns());
    }
    coordinates(transform.dx(), transform.dy());
    shorts(Gds.ENDEL);
  }

  /** How many upright copies of a cell of wiring follow from one on, at even steps to the right. */
  private static int copiesInLine(List<MaskCell.Placement> placements, int first) {
    MaskCell cell = placements.get(first).cell();
    Transform start = placements.get(first).transform();
    int most = Math.min(placements.size() - first, Short.MAX_VALUE);
    int pitch = most > 1 ? placements.get(first + 1).transform().dx() - start.dx() : 0;
    int copies = 0;
    while (pitch > 0
        && copies < most
        && placements.get(first + copies).cell() == cell
        && placements
            .get(first + copies)
            .transform()
            .equals(Transform.shift(start.dx() + copies * pitch, start.dy()))) {
      copies++;
    }
    return copies > 1 && isWiring(cell) ? copies : 1;
  }

  /** Cells with devices stay single, so that an extractor gives each a name of its own. */
  private static boolean isWiring(MaskCell cell) {
    return cell.placements().isEmpty()
        && cell.layers().stream().allMatch(layer -> layer.isMetal() || layer.isCut());
  }

  private void array(List<MaskCell.Placement> line) {
    int x = line.get(0).transform().dx();
    int y = line.get(0).transform().dy();
    int pitch = line.get(1).transform().dx() - x;
    shorts(Gds.AREF);
    text(Gds.SNAME, line.get(0).cell().name());
    shorts(Gds.COLROW, line.size(), 1);
    coordinates(x, y, x + line.size() * pitch, y, x, y + pitch);
    shorts(Gds.ENDEL);
  }

  private void shorts(int type, int... values) {
    record(
        type,
        2 * values.length,
        data -> {
          for (int value : values) {
            data.putShort((short) value);
          }
        });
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
    ByteBuffer data = head(ByteBuffer.allocate(4 + length), type, length);
    fill.accept(data);
    out.writeBytes(data.array());
  }

  private static ByteBuffer head(ByteBuffer data, int type, int length) {
    return data.putShort((short) (4 + length)).putShort((short) type);
  }
}
