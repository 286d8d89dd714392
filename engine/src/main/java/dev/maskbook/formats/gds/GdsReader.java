package dev.maskbook.formats.gds;

import dev.maskbook.formats.drafts.ParsedCell;
import dev.maskbook.formats.drafts.ParsedCells;
import dev.maskbook.formats.drafts.SourceLocation;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Plural;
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
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a GDSII stream: boundaries, boxes, paths, texts, and single or arrayed references.
 * Properties are passed over.
 */
public final class GdsReader {
  private static final Set<Integer> ELEMENTS =
      Set.of(Gds.BOUNDARY, Gds.BOX, Gds.PATH, Gds.TEXT, Gds.SREF, Gds.AREF, Gds.NODE);
  private static final int CUSTOM_ENDS = 4;

  /** Where KLayout notes which cells came from libraries. It is no part of the layout. */
  private static final String CONTEXT_CELL = "$$$CONTEXT_INFO$$$";

  /** A library's cells are read as if one stood above another, since overlaps are slow to check. */
  private static final int SHELF_NM = 50_000;

  private static final int SHELVES = 2000;

  private final String file;
  private final ByteBuffer stream;
  private final ParsedCells drafts;
  private final Map<Integer, ParsedCell.FileLayer> layers = new HashMap<>();

  private final List<String> names = new ArrayList<>();

  /** The records of the element in hand. */
  private final Map<Integer, ByteBuffer> fields = new HashMap<>();

  /** Its points, which KLayout may spread over several records. */
  private final List<Point> points = new ArrayList<>();

  /** The record in hand. */
  private SourceLocation location;

  private double nmPerUnit = Double.NaN;
  private @Nullable ParsedCell draft;

  /** The type of the record that began the element in hand; 0 between elements. */
  private int element;

  private GdsReader(String file, byte[] bytes, Technology technology) {
    this.file = file;
    stream = ByteBuffer.wrap(bytes);
    drafts = new ParsedCells(technology);
    location = at(file, 0);
  }

  /** Reads the cell called {@code top}, or else the only one that no other places. */
  public static Masks read(
      String file, byte[] bytes, @Nullable String top, Technology technology, Monitor monitor) {
    GdsReader reader = parse(file, bytes, technology, monitor);
    return reader.drafts.finish(top, null, reader.location);
  }

  /** Reads each cell of a library, by name, but those with shapes that masks cannot hold. */
  public static Map<String, MaskCell> library(
      String file, byte[] bytes, Technology technology, Monitor monitor) {
    GdsReader reader = parse(file, bytes, technology, monitor);
    ParsedCell all = reader.drafts.define(CONTEXT_CELL, CONTEXT_CELL, reader.location);
    reader.names.remove(CONTEXT_CELL);
    for (int i = 0; i < reader.names.size(); i++) {
      Transform apart = Transform.shift(0, i % SHELVES * SHELF_NM);
      all.call(reader.names.get(i), 1, 1, copy -> apart, reader.location);
    }
    Map<String, MaskCell> cells = new TreeMap<>();
    for (MaskCell.Placement placed :
        reader.drafts.finish(null, CONTEXT_CELL, reader.location).top().placements()) {
      if (new Masks(technology, placed.cell())
          .cells().stream()
              .allMatch(
                  part ->
                      part.unreadable().isEmpty()
                          && technology.layers().containsAll(part.layers()))) {
        cells.put(placed.cell().name(), placed.cell());
      }
    }
    return cells;
  }

  private static GdsReader parse(
      String file, byte[] bytes, Technology technology, Monitor monitor) {
    GdsReader reader = new GdsReader(file, bytes, technology);
    if (bytes.length < 4 || reader.stream.getShort(2) != Gds.HEADER) {
      throw reader.location.error(
          "This is not a GDSII file: it does not begin with a HEADER record.");
    }
    try {
      for (int type = reader.next(); type != Gds.ENDLIB; type = reader.next()) {
        monitor.checkpoint();
        reader.record(type);
      }
    } catch (BufferUnderflowException tooShort) {
      throw reader.location.error("This record is too short for its type.");
    }
    reader.requireClosed(reader.draft == null);
    reader.drafts.forget(CONTEXT_CELL);
    return reader;
  }

  private static SourceLocation at(String file, int offset) {
    return message -> new InputException(file + ", byte " + offset + ": " + message);
  }

  /** Reads a record into the fields, and returns its type. */
  private int next() {
    int start = stream.position();
    location = at(file, start);
    int length =
        stream.remaining() < 4 ? Integer.MAX_VALUE : Short.toUnsignedInt(stream.getShort());
    if (length < 4) {
      throw location.error("A record cannot be " + Plural.of(length, "byte") + " long.");
    }
    if (length - 2 > stream.remaining()) {
      throw location.error("The file stops before its ENDLIB record; it may have been cut short.");
    }
    int type = Short.toUnsignedInt(stream.getShort());
    fields.put(type, stream.slice(stream.position(), length - 4));
    stream.position(start + length);
    return type;
  }

  private void record(int type) {
    switch (type) {
      case Gds.UNITS -> {
        ByteBuffer units = field(type);
        units.getLong();
        nmPerUnit = Gds.decode(units.getLong()) * 1e9;
      }
      case Gds.STRNAME -> {
        requireClosed(draft == null);
        if (!(nmPerUnit > 0)) {
          throw location.error("No UNITS record before this gives a positive database unit.");
        }
        draft = drafts.define(text(type), text(type), location);
        names.add(text(type));
      }
      case Gds.ENDSTR -> {
        requireClosed(element == 0);
        draft = null;
      }
      case Gds.XY -> {
        for (ByteBuffer xy = field(type); xy.hasRemaining(); ) {
          points.add(new Point(nm(xy.getInt()), nm(xy.getInt())));
        }
        location.check(ParsedCell.POINTS, points.size());
      }
      case Gds.ENDEL -> {
        if (draft == null || element == 0) {
          throw location.error("An element ends here that did not begin inside a structure.");
        }
        element(draft);
        element = 0;
      }
      default -> {
        if (ELEMENTS.contains(type)) {
          requireClosed(element == 0);
          element = type;
          fields.clear();
          points.clear();
        }
      }
    }
  }

  private void requireClosed(boolean closed) {
    if (!closed) {
      throw location.error("The element or structure before this record has no end.");
    }
  }

  private void element(ParsedCell into) {
    if (points.isEmpty()) {
      throw location.error("The element that ends here has no points.");
    }
    switch (element) {
      case Gds.SREF, Gds.AREF -> references(into);
      case Gds.TEXT -> into.label(layer(), text(Gds.STRING), points.get(0), location);
      case Gds.PATH -> {
        int width = Math.abs(length(Gds.WIDTH));
        int type = flags(Gds.PATHTYPE);
        ParsedCell.Ends ends =
            type == CUSTOM_ENDS
                ? new ParsedCell.Ends(length(Gds.BGNEXTN), length(Gds.ENDEXTN), false)
                : ParsedCell.Ends.of(type, width);
        into.wire(layer(), points, width, ends, location);
      }
      case Gds.BOUNDARY, Gds.BOX -> into.polygon(layer(), points, location);
      default -> {
        // A node has no area.
      }
    }
  }

  /** As in KLayout, a magnification or an angle that is marked absolute counts as relative. */
  private void references(ParsedCell into) {
    double turns = real(Gds.ANGLE, 0) / 90;
    double magnification = real(Gds.MAG, 1);
    if (Math.abs(turns - Math.rint(turns)) > 1e-6) {
      throw location.error("A cell may be turned by right angles, but not slanted.");
    }
    if (magnification <= 0) {
      throw location.error("A magnification must be positive.");
    }
    boolean arrayed = element == Gds.AREF;
    int columns = arrayed ? field(Gds.COLROW).getShort() : 1;
    int rows = arrayed ? (short) field(Gds.COLROW).getInt() : 1;
    if (columns < 1 || rows < 1 || (arrayed && points.size() < 3)) {
      throw location.error("An array needs a count of columns and rows, and three points.");
    }
    boolean mirrored = (flags(Gds.STRANS) & Gds.REFLECTED) != 0;
    Point origin = points.get(0);
    Point across = points.get(arrayed ? 1 : 0);
    Point up = points.get(arrayed ? 2 : 0);
    into.call(
        text(Gds.SNAME),
        Math.abs(magnification - 1) < 1e-9 ? 1 : magnification,
        columns * rows,
        copy -> {
          double column = (double) (copy % columns) / columns;
          double row = (double) Math.floorDiv(copy, columns) / rows;
          return new Transform(
              mirrored,
              (int) Math.rint(turns % 4),
              location.nm(
                  origin.x() + column * (across.x() - origin.x()) + row * (up.x() - origin.x())),
              location.nm(
                  origin.y() + column * (across.y() - origin.y()) + row * (up.y() - origin.y())));
        },
        location);
  }

  private ParsedCell.FileLayer layer() {
    int number = Short.toUnsignedInt(field(Gds.LAYER).getShort());
    int type = element == Gds.TEXT ? Gds.TEXTTYPE : element == Gds.BOX ? Gds.BOXTYPE : Gds.DATATYPE;
    int datatype = flags(type) & 0xFFFF;
    return layers.computeIfAbsent(number << 16 | datatype, both -> drafts.layer(number, datatype));
  }

  private ByteBuffer field(int type) {
    ByteBuffer field = fields.get(type);
    if (field == null) {
      throw location.error(
          String.format(
              Locale.ROOT, "The element that ends here lacks its record of type %02X.", type >> 8));
    }
    return field.duplicate();
  }

  private String text(int type) {
    return StandardCharsets.UTF_8.decode(field(type)).toString().replace("\0", "");
  }

  private int flags(int type) {
    return fields.containsKey(type) ? field(type).getShort() : 0;
  }

  private double real(int type, double otherwise) {
    return fields.containsKey(type) ? Gds.decode(field(type).getLong()) : otherwise;
  }

  private int length(int type) {
    return fields.containsKey(type) ? nm(field(type).getInt()) : 0;
  }

  private int nm(int units) {
    return location.nm(units * nmPerUnit);
  }
}
