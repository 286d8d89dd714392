package dev.maskbook.formats.gds;

import dev.maskbook.formats.MaskDrafts;
import dev.maskbook.geometry.Outlines;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads a GDSII stream: boundaries, boxes, paths, texts, and single or arrayed references. Data
 * types are not told apart.
 */
public final class GdsReader {
  private static final Set<Integer> ELEMENTS =
      Set.of(Gds.BOUNDARY, Gds.BOX, Gds.PATH, Gds.TEXT, Gds.SREF, Gds.AREF, Gds.NODE);
  private static final int FLUSH_ENDS = 0;
  private static final int ROUND_ENDS = 1;
  private static final int CUSTOM_ENDS = 4;

  private final String file;
  private final ByteBuffer stream;
  private final MaskDrafts drafts;
  private final Map<Integer, Layer> layers = new HashMap<>();

  /** The records of the element in hand. */
  private final Map<Integer, ByteBuffer> fields = new HashMap<>();

  private double nmPerUnit = 1;
  private int recordStart;

  private GdsReader(String file, byte[] bytes, Technology technology) {
    this.file = file;
    stream = ByteBuffer.wrap(bytes);
    drafts = new MaskDrafts(file, technology);
    technology.masks().forEach((layer, mask) -> layers.put(mask.gdsNumber(), layer));
  }

  /** Reads the cell called {@code top}, or else the only one that no other places. */
  public static Masks read(
      String file, byte[] bytes, @Nullable String top, Technology technology, Monitor monitor) {
    GdsReader reader = new GdsReader(file, bytes, technology);
    try {
      reader.library(monitor);
    } catch (BufferUnderflowException tooShort) {
      throw reader.error("This record is too short for its type.");
    }
    return reader.drafts.finish(top, null);
  }

  private void library(Monitor monitor) {
    if (stream.remaining() < 4 || stream.getShort(2) != Gds.HEADER) {
      throw error("This is not a GDSII file: it does not begin with a HEADER record.");
    }
    MaskDrafts.Draft draft = null;
    int element = 0;
    for (int type = next(); type != Gds.ENDLIB; type = next()) {
      monitor.checkpoint();
      if (type == Gds.UNITS) {
        ByteBuffer units = field(type);
        units.getLong();
        nmPerUnit = Gds.decode(units.getLong()) * 1e9;
        if (nmPerUnit <= 0) {
          throw error("The database unit must be positive.");
        }
      } else if (type == Gds.STRNAME) {
        draft = MaskDrafts.draft(text(type));
        drafts.define(text(type), draft, this::error);
      } else if (type == Gds.ENDSTR) {
        draft = null;
      } else if (ELEMENTS.contains(type)) {
        element = type;
        fields.clear();
      } else if (type == Gds.ENDEL) {
        if (draft == null || element == 0) {
          throw error("An element ends here that did not begin inside a structure.");
        }
        element(draft, element);
        element = 0;
      }
    }
  }

  /** Reads a record into the fields, and returns its type. */
  private int next() {
    recordStart = stream.position();
    int length =
        stream.remaining() < 4 ? Integer.MAX_VALUE : Short.toUnsignedInt(stream.getShort());
    if (length < 4) {
      throw error("A record cannot be " + length + " bytes long.");
    }
    if (length - 2 > stream.remaining()) {
      throw error("The file stops before its ENDLIB record; it may have been cut short.");
    }
    int type = Short.toUnsignedInt(stream.getShort());
    fields.put(type, stream.slice(stream.position(), length - 4));
    stream.position(recordStart + length);
    return type;
  }

  private void element(MaskDrafts.Draft draft, int kind) {
    if (kind == Gds.NODE) {
      return;
    }
    ByteBuffer xy = field(Gds.XY);
    List<Point> points = new ArrayList<>();
    do {
      points.add(new Point(nm(xy.getInt()), nm(xy.getInt())));
    } while (xy.hasRemaining());
    if (kind == Gds.SREF || kind == Gds.AREF) {
      references(draft, points, kind == Gds.AREF);
      return;
    }
    int number = Short.toUnsignedInt(field(Gds.LAYER).getShort());
    Layer layer = layers.get(number);
    if (kind == Gds.TEXT) {
      draft.cell().add(new Label(text(Gds.STRING), points.get(0), layer));
    } else if (kind == Gds.PATH) {
      int width = Math.abs(length(Gds.WIDTH));
      int ends = fields.containsKey(Gds.PATHTYPE) ? field(Gds.PATHTYPE).getShort() : FLUSH_ENDS;
      IntUnaryOperator past =
          custom -> ends == CUSTOM_ENDS ? length(custom) : ends == FLUSH_ENDS ? 0 : width / 2;
      drafts.draw(
          draft,
          layer,
          String.valueOf(number),
          Outlines.bounds(points).grow(width / 2),
          ends != ROUND_ENDS && Outlines.isManhattan(points, false)
              ? Outlines.wire(
                  points, width, past.applyAsInt(Gds.BGNEXTN), past.applyAsInt(Gds.ENDEXTN))
              : null);
    } else {
      drafts.draw(
          draft,
          layer,
          String.valueOf(number),
          Outlines.bounds(points),
          Outlines.isManhattan(points, true) ? Outlines.polygon(points) : null);
    }
  }

  private void references(MaskDrafts.Draft draft, List<Point> points, boolean arrayed) {
    double turns = real(Gds.ANGLE, 0) / 90;
    if (Math.abs(turns - Math.rint(turns)) > 1e-6 || Math.abs(real(Gds.MAG, 1) - 1) > 1e-9) {
      throw error(
          "A cell may be mirrored and turned by right angles, but not magnified or slanted.");
    }
    boolean mirrored =
        fields.containsKey(Gds.STRANS) && (field(Gds.STRANS).getShort() & Gds.REFLECTED) != 0;
    ByteBuffer counts = arrayed ? field(Gds.COLROW) : null;
    int columns = counts == null ? 1 : counts.getShort();
    int rows = counts == null ? 1 : counts.getShort();
    if (columns < 1 || rows < 1 || (arrayed && points.size() < 3)) {
      throw error("An array needs a count of columns and rows, and three points.");
    }
    Point origin = points.get(0);
    Point across = points.get(arrayed ? 1 : 0);
    Point up = points.get(arrayed ? 2 : 0);
    String name = text(Gds.SNAME);
    String place = place();
    Function<String, InputException> blame = message -> new InputException(place + message);
    for (int i = 0; i < columns * rows; i++) {
      double column = (double) (i % columns) / columns;
      double row = (double) Math.floorDiv(i, columns) / rows;
      drafts.call(
          draft,
          name,
          new Transform(
              mirrored,
              (int) Math.rint(turns % 4),
              MaskDrafts.nm(
                  origin.x() + column * (across.x() - origin.x()) + row * (up.x() - origin.x()),
                  blame),
              MaskDrafts.nm(
                  origin.y() + column * (across.y() - origin.y()) + row * (up.y() - origin.y()),
                  blame)),
          blame);
    }
  }

  private ByteBuffer field(int type) {
    ByteBuffer field = fields.get(type);
    if (field == null) {
      throw error(
          String.format(
              Locale.ROOT, "The element that ends here lacks its record of type %02X.", type >> 8));
    }
    return field.duplicate();
  }

  private String text(int type) {
    return StandardCharsets.UTF_8.decode(field(type)).toString().replace("\0", "");
  }

  private double real(int type, double otherwise) {
    return fields.containsKey(type) ? Gds.decode(field(type).getLong()) : otherwise;
  }

  private int length(int type) {
    return fields.containsKey(type) ? nm(field(type).getInt()) : 0;
  }

  private int nm(int units) {
    return MaskDrafts.nm(units * nmPerUnit, this::error);
  }

  private String place() {
    return file + ", byte " + recordStart + ": ";
  }

  private InputException error(String message) {
    return new InputException(place() + message);
  }
}
