package dev.maskbook.formats.cif;

import dev.maskbook.formats.drafts.ParsedCell;
import dev.maskbook.formats.drafts.ParsedCells;
import dev.maskbook.formats.drafts.SourceLocation;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads CIF 2.0: boxes, polygons, wires, scaled symbols and calls, with the extensions for names
 * (9), labels (94, 95) and the ends of a wire (98).
 */
public final class CifReader {
  private static final String OUTSIDE = "outside any symbol";

  /** CIF's own wires are round, but Magic and KLayout read them as square, and so do we. */
  private static final int SQUARE_ENDS = 2;

  /** A label's place; then its layer, or for some writers the size of its text. */
  private static final String PLACE =
      "(-?\\d{1,15})[\\s,]++(-?\\d{1,15})(?:[\\s,]++(?:([A-Za-z]\\S*+)|\\S++).*)?";

  private static final Pattern LABEL = Pattern.compile(PLACE, Pattern.DOTALL);
  private static final Pattern AREA_LABEL =
      Pattern.compile("(?:\\d++[\\s,]++){2}" + PLACE, Pattern.DOTALL);

  private final CifScanner scanner;
  private final ParsedCells drafts;
  private final ParsedCell outside;
  private ParsedCell draft;
  private int outerItems;

  /** The last symbol that was called outside any other, as it is. */
  private @Nullable String outerCall;

  private double nmPerUnit = CifWriter.NM_PER_UNIT;
  private ParsedCell.@Nullable FileLayer layer;
  private ParsedCell.@Nullable FileLayer outerLayer;
  private long wireEnds = SQUARE_ENDS;

  private CifReader(Source source, String name, Technology technology) {
    scanner = new CifScanner(source);
    drafts = new ParsedCells(technology);
    scanner.command();
    outside = drafts.define(OUTSIDE, name, scanner.location());
    draft = outside;
  }

  /**
   * Reads the cell called {@code top}; else what the file draws outside its symbols, under the
   * given name; else its only top cell.
   */
  public static Masks read(
      Source source, String name, @Nullable String top, Technology technology, Monitor monitor) {
    CifReader reader = new CifReader(source, name, technology);
    while (reader.scanner.command() != 'E') {
      monitor.checkpoint();
      reader.command();
    }
    return reader.finish(top);
  }

  private Masks finish(@Nullable String top) {
    SourceLocation end = scanner.location();
    if (inSymbol()) {
      throw end.error("The last symbol has no DF.");
    }
    scanner.close();
    // A file that only calls one symbol means that symbol, whose labels are the ports.
    if (outerItems == 0 || (outerItems == 1 && outerCall != null && drafts.has(outerCall))) {
      drafts.forget(OUTSIDE);
      return drafts.finish(top, outerCall, end);
    }
    return drafts.finish(top, OUTSIDE, end);
  }

  private boolean inSymbol() {
    return draft != outside;
  }

  private void command() {
    if (CifScanner.isDigit(scanner.peek())) {
      extension(scanner.number());
      return;
    }
    char letter = scanner.letter();
    switch (letter) {
      case 'L' -> layer = drafts.layer(scanner.layerName());
      case 'B' -> box();
      case 'P' -> draft.polygon(layer(), points(), scanner.location());
      case 'W' -> {
        int width = Math.abs(nm((double) scanner.number()));
        draft.wire(
            layer(), points(), width, ParsedCell.Ends.of(wireEnds, width), scanner.location());
        wireEnds = SQUARE_ENDS;
      }
      case 'R' -> {
        int diameter = Math.abs(nm((double) scanner.number()));
        draft.crooked(layer(), Box.square(point(), diameter), scanner.location());
      }
      case 'D' -> definition();
      case 'C' -> call();
      default -> throw scanner.error("'" + letter + "' does not begin a CIF command.");
    }
    outerItems += !inSymbol() && "BPWRC".indexOf(letter) >= 0 ? 1 : 0;
    scanner.end();
  }

  private void box() {
    long length = scanner.number();
    long width = scanner.number();
    long x = scanner.number();
    long y = scanner.number();
    int turns = scanner.hasNumber() ? quarterTurns() : 0;
    double halfX = (turns % 2 == 1 ? width : length) / 2.0;
    double halfY = (turns % 2 == 1 ? length : width) / 2.0;
    Box box =
        Box.spanning(
            new Point(nm(x - halfX), nm(y - halfY)), new Point(nm(x + halfX), nm(y + halfY)));
    if (turns < 0) {
      draft.crooked(layer(), box, scanner.location());
    } else {
      draft.box(layer(), box, scanner.location());
    }
  }

  private void definition() {
    char kind = scanner.letter();
    if (kind == 'S' && !inSymbol()) {
      String number = String.valueOf(scanner.number());
      double scale = scanner.hasNumber() ? scanner.number() / (double) scanner.number() : 1;
      if (scale <= 0 || !Double.isFinite(scale)) {
        throw scanner.error("A symbol's scale is two positive numbers.");
      }
      draft = drafts.define(number, "symbol" + number, scanner.location());
      nmPerUnit = CifWriter.NM_PER_UNIT * scale;
      outerLayer = layer;
    } else if (kind == 'F' && inSymbol()) {
      draft = outside;
      nmPerUnit = CifWriter.NM_PER_UNIT;
      layer = outerLayer;
    } else {
      throw scanner.error(
          kind == 'D'
              ? "Deleting symbols (DD) is not supported."
              : "DS and DF must come in pairs, and do not nest.");
    }
  }

  private void call() {
    String number = String.valueOf(scanner.number());
    Transform transform = Transform.IDENTITY;
    while (scanner.peek() != ';') {
      transform = transform.then(step());
      scanner
          .location()
          .check(
              SourceLocation.FARTHEST,
              Math.max(Math.abs(transform.dx()), Math.abs(transform.dy())));
    }
    Transform place = transform;
    draft.call(number, 1, 1, copy -> place, scanner.location());
    if (!inSymbol() && place.equals(Transform.IDENTITY)) {
      outerCall = number;
    }
  }

  private Transform step() {
    char kind = scanner.letter();
    if (kind == 'T') {
      Point by = point();
      return Transform.shift(by.x(), by.y());
    }
    if (kind == 'M' && "XY".indexOf(scanner.peek()) >= 0) {
      boolean x = scanner.letter() == 'X';
      return Transform.flip(x, !x);
    }
    int turns = kind == 'R' ? quarterTurns() : -1;
    if (turns < 0) {
      throw scanner.error("A call may shift (T), mirror (MX, MY) and turn by right angles (R).");
    }
    return new Transform(false, turns, 0, 0);
  }

  private void extension(long number) {
    if (number == 94 || number == 95) {
      label(number == 94 ? LABEL : AREA_LABEL);
    } else if (number == 9) {
      String name = scanner.word();
      if (!name.isEmpty()) {
        draft.rename(name, scanner.location());
      }
    } else if (number == 98) {
      wireEnds = scanner.number();
    }
    scanner.rest();
  }

  private void label(Pattern form) {
    String text = scanner.word();
    Matcher place = form.matcher(scanner.rest());
    if (!place.matches()) {
      throw scanner.error("A label is written: 94 name x y LAYER");
    }
    draft.label(
        place.group(3) != null || layer == null
            ? drafts.layer(Objects.toString(place.group(3), ""))
            : layer,
        text,
        new Point(nm(Double.parseDouble(place.group(1))), nm(Double.parseDouble(place.group(2)))),
        scanner.location());
    outerItems += inSymbol() ? 0 : 1;
  }

  /** Reads a direction; -1 if it is not along an axis. */
  private int quarterTurns() {
    Point direction = new Point(Long.signum(scanner.number()), Long.signum(scanner.number()));
    return List.of(new Point(1, 0), new Point(0, 1), new Point(-1, 0), new Point(0, -1))
        .indexOf(direction);
  }

  private List<Point> points() {
    List<Point> points = new ArrayList<>();
    do {
      points.add(point());
      scanner.location().check(ParsedCell.POINTS, points.size());
    } while (scanner.hasNumber());
    return points;
  }

  private Point point() {
    return new Point(nm((double) scanner.number()), nm((double) scanner.number()));
  }

  private int nm(double units) {
    return scanner.location().nm(units * nmPerUnit);
  }

  private ParsedCell.FileLayer layer() {
    if (layer == null) {
      throw scanner.error("This shape comes before any L command names a layer.");
    }
    return layer;
  }
}
