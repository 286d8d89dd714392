package dev.maskbook.formats.cif;

import dev.maskbook.formats.MaskDrafts;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Outlines;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads CIF 2.0: boxes, polygons, wires, scaled symbols and calls, names (9) and labels (94, 95).
 * Wires get square ends.
 */
public final class CifReader {
  private static final String OUTSIDE = "outside any symbol";

  private final CifScanner scanner;
  private final MaskDrafts drafts;
  private final MaskDrafts.Draft outside;
  private final Map<String, Layer> layers = new HashMap<>();
  private final List<String> outerCalls = new ArrayList<>();
  private MaskDrafts.Draft draft;
  private int outerItems;
  private double nmPerUnit = CifWriter.NM_PER_UNIT;
  private String layerName = "";
  private String outerLayerName = "";
  private boolean inSymbol;

  private CifReader(Source source, String name, Technology technology) {
    scanner = new CifScanner(source);
    drafts = new MaskDrafts(source.name(), technology);
    outside = MaskDrafts.draft(name);
    draft = outside;
    technology
        .masks()
        .forEach((layer, mask) -> mask.cifNames().forEach(alias -> layers.put(alias, layer)));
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
    if (reader.inSymbol) {
      throw reader.scanner.error("The last symbol has no DF.");
    }
    if (reader.outerItems == 0) {
      return reader.drafts.finish(top, null);
    }
    // A file that only calls one symbol means that symbol, whose labels are the ports.
    if (reader.outerItems == 1
        && reader.outerCalls.size() == 1
        && reader.drafts.has(reader.outerCalls.get(0))) {
      return reader.drafts.finish(top, reader.outerCalls.get(0));
    }
    reader.drafts.define(OUTSIDE, reader.outside, reader.scanner.blame());
    return reader.drafts.finish(top, OUTSIDE);
  }

  private void command() {
    if (scanner.hasNumber()) {
      extension(scanner.number(), scanner.words());
      return;
    }
    char letter = scanner.letter();
    outerItems += !inSymbol && "BPWRC".indexOf(letter) >= 0 ? 1 : 0;
    switch (letter) {
      case 'L' -> layerName = String.join("", scanner.words());
      case 'B' -> box();
      case 'P' -> {
        List<Point> points = points();
        draw(
            Outlines.bounds(points),
            Outlines.isManhattan(points, true) ? Outlines.polygon(points) : null);
      }
      case 'W' -> {
        int width = Math.abs(nm((double) scanner.number()));
        List<Point> points = points();
        draw(
            Outlines.bounds(points).grow(width / 2),
            Outlines.isManhattan(points, false)
                ? Outlines.wire(points, width, width / 2, width / 2)
                : null);
      }
      case 'R' -> {
        int diameter = Math.abs(nm((double) scanner.number()));
        draw(Box.square(point(), diameter), null);
      }
      case 'D' -> definition();
      case 'C' -> call();
      default -> throw scanner.error("'" + letter + "' does not begin a CIF command.");
    }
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
    draw(box, turns < 0 ? null : List.of(box));
  }

  private void definition() {
    char kind = scanner.letter();
    if (kind == 'S' && !inSymbol) {
      String number = String.valueOf(scanner.number());
      double scale = scanner.hasNumber() ? scanner.number() / (double) scanner.number() : 1;
      if (scale <= 0 || !Double.isFinite(scale)) {
        throw scanner.error("A symbol's scale is two positive numbers.");
      }
      draft = MaskDrafts.draft("symbol" + number);
      drafts.define(number, draft, scanner.blame());
      nmPerUnit = CifWriter.NM_PER_UNIT * scale;
      outerLayerName = layerName;
      inSymbol = true;
    } else if (kind == 'F' && inSymbol) {
      draft = outside;
      nmPerUnit = CifWriter.NM_PER_UNIT;
      layerName = outerLayerName;
      inSymbol = false;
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
      char kind = scanner.letter();
      if (kind == 'T') {
        Point by = point();
        transform = transform.then(Transform.shift(by.x(), by.y()));
        MaskDrafts.nm(
            Math.max(Math.abs(transform.dx()), Math.abs(transform.dy())), scanner.blame());
      } else if (kind == 'M' && "XY".indexOf(scanner.peek()) >= 0) {
        boolean x = scanner.letter() == 'X';
        transform = transform.then(Transform.flip(x, !x));
      } else {
        int turns = kind == 'R' ? quarterTurns() : -1;
        if (turns < 0) {
          throw scanner.error(
              "A call may shift (T), mirror (MX, MY) and turn by right angles (R).");
        }
        transform = transform.then(new Transform(false, turns, 0, 0));
      }
    }
    drafts.call(draft, number, transform, scanner.blame());
    if (!inSymbol && transform.equals(Transform.IDENTITY)) {
      outerCalls.add(number);
    }
  }

  private void extension(long number, List<String> words) {
    if (number == 9 && !words.isEmpty()) {
      draft.cell().rename(words.get(0));
    } else if (number == 94 || number == 95) {
      List<String> rest =
          words.stream()
              .skip(1)
              .flatMap(word -> Pattern.compile(",").splitAsStream(word))
              .filter(word -> !word.isEmpty())
              .skip(number == 95 ? 2 : 0)
              .toList();
      if (rest.size() < 2
          || !rest.subList(0, 2).stream().allMatch(word -> word.matches("-?\\d{1,15}"))) {
        throw scanner.error("A label is written: 94 name x y LAYER");
      }
      // The last word is the layer, or for some writers the size of the text.
      String on =
          rest.size() > 2 && Character.isLetter(rest.get(2).charAt(0)) ? rest.get(2) : layerName;
      draft
          .cell()
          .add(
              new Label(
                  words.get(0),
                  new Point(
                      nm((double) Long.parseLong(rest.get(0))),
                      nm((double) Long.parseLong(rest.get(1)))),
                  layers.get(on)));
      outerItems += inSymbol ? 0 : 1;
    }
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
    } while (scanner.hasNumber());
    return points;
  }

  private Point point() {
    return new Point(nm((double) scanner.number()), nm((double) scanner.number()));
  }

  private int nm(double units) {
    return MaskDrafts.nm(units * nmPerUnit, scanner::error);
  }

  private void draw(Box bounds, @Nullable List<Box> boxes) {
    if (layerName.isEmpty()) {
      throw scanner.error("This shape comes before any L command names a layer.");
    }
    drafts.draw(draft, layers.get(layerName), layerName, bounds, boxes);
  }
}
