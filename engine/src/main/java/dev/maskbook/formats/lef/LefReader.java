package dev.maskbook.formats.lef;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.CellAbstract.Kind;
import dev.maskbook.layout.die.CellAbstract.Use;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Source;
import dev.maskbook.source.Span;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cell library's sites, tracks and abstracts from LEF. Its routing layers are taken to be
 * the technology's metals, from the bottom up. Design rules and vias come from the technology, so
 * LEF's are passed over.
 */
public final class LefReader {
  /** The sections that end with their own name, and those that end with their keyword. */
  private static final Set<String> NAMED = Set.of("VIA", "VIARULE", "NONDEFAULTRULE", "ARRAY");

  private static final Set<String> UNNAMED =
      Set.of("UNITS", "PROPERTYDEFINITIONS", "SPACING", "IRDROP", "NOISETABLE", "CORRECTIONTABLE");

  private final Technology technology;

  /** The layers by LEF's names; null for those that are no metal. */
  private final Map<String, @Nullable Layer> layers = new HashMap<>();

  private final Map<Layer, Layer.Tracks> tracks = new TreeMap<>();
  private final Map<String, Point> sites = new LinkedHashMap<>();
  private final Map<String, Integer> siteUses = new HashMap<>();
  private final Map<String, CellAbstract> cells = new TreeMap<>();

  private LefReader(Technology technology) {
    this.technology = technology;
  }

  /** Reads some files, the technology LEF first, into a library without masks. */
  public static MacroLibrary read(List<Source> files, Technology technology, Monitor monitor) {
    LefReader reader = new LefReader(technology);
    for (Source file : files) {
      LefWords words = new LefWords(file);
      while (!words.atEnd()) {
        monitor.checkpoint();
        reader.section(words);
      }
    }
    String names = String.join(" and ", files.stream().map(Source::name).toList());
    Source last = files.get(files.size() - 1);
    Span start = last.span(last.start(), last.start());
    if (reader.cells.isEmpty()) {
      throw new InputException(start, "There is no MACRO in " + names + ".");
    }
    Point site =
        reader.sites.entrySet().stream()
            .max(Map.Entry.comparingByKey((a, b) -> reader.uses(a) - reader.uses(b)))
            .orElseThrow(
                () ->
                    new InputException(
                        start,
                        "There is no SITE of class CORE in "
                            + names
                            + ". It is usually in the technology LEF."))
            .getValue();
    return new MacroLibrary(
        technology, site.x(), site.y(), reader.tracks, reader.cells.values(), Map.of());
  }

  private int uses(String site) {
    return siteUses.getOrDefault(site, 0);
  }

  private void section(LefWords words) {
    String keyword = words.keyword();
    Span opener = words.last();
    switch (keyword) {
      case "LAYER" -> layer(words);
      case "SITE" -> site(words);
      case "MACRO" -> macro(words);
      case "END" -> words.expect("LIBRARY");
      case "BEGINEXT" -> words.skipPast(opener, "ENDEXT");
      default -> {
        if (NAMED.contains(keyword)) {
          words.skipPast(opener, "END", words.name());
        } else if (UNNAMED.contains(keyword)) {
          words.skipPast(opener, "END", keyword);
        } else {
          words.skipStatement();
        }
      }
    }
  }

  private void layer(LefWords words) {
    String name = words.name();
    Span span = words.last();
    boolean routing = false;
    boolean vertical = false;
    Point pitch = new Point(0, 0);
    for (String keyword; (keyword = words.within(span)) != null; words.skipStatement()) {
      switch (keyword) {
        case "TYPE" -> routing = words.keyword().equals("ROUTING");
        case "DIRECTION" -> vertical = words.keyword().equals("VERTICAL");
        case "PITCH" -> {
          int x = words.length();
          pitch = new Point(x, words.seesNumber() ? words.length() : x);
        }
        default -> {}
      }
    }
    if (layers.containsKey(name)) {
      return;
    }
    List<Layer> metals = technology.metals();
    if (routing && tracks.size() == metals.size()) {
      throw new InputException(
          span,
          "This is one routing layer more than "
              + technology
              + " has metals: "
              + metals
              + ". Name the library's process with --tech.");
    }
    Layer metal = routing ? metals.get(tracks.size()) : null;
    layers.put(name, metal);
    if (metal != null) {
      tracks.put(metal, new Layer.Tracks(vertical, vertical ? pitch.x() : pitch.y()));
    }
  }

  private void site(LefWords words) {
    String name = words.name();
    Span span = words.last();
    boolean core = false;
    Point size = null;
    for (String keyword; (keyword = words.within(span)) != null; words.skipStatement()) {
      switch (keyword) {
        case "CLASS" -> core = words.keyword().equals("CORE");
        case "SIZE" -> size = size(words);
        default -> {}
      }
    }
    if (size == null) {
      throw new InputException(span, "This site has no SIZE.");
    }
    if (core) {
      sites.put(name, size);
    }
  }

  private static Point size(LefWords words) {
    int width = words.length();
    words.expect("BY");
    int height = words.length();
    if (width <= 0 || height <= 0) {
      throw new InputException(words.last(), "A size must be more than 0.");
    }
    return new Point(width, height);
  }

  private void macro(LefWords words) {
    String name = words.name();
    Span span = words.last();
    Kind kind = Kind.CORE;
    Point size = null;
    Point origin = new Point(0, 0);
    List<CellAbstract.Pin> pins = new ArrayList<>();
    List<LayerBox> obstructions = new ArrayList<>();
    for (String keyword; (keyword = words.within(span)) != null; ) {
      switch (keyword) {
        case "PIN" -> pins.add(pin(words));
        case "OBS" -> shapes(words, obstructions);
        case "DENSITY" -> words.skipPast(words.last(), "END");
        default -> {
          switch (keyword) {
            case "CLASS" -> kind = kind(words);
            case "SIZE" -> size = size(words);
            case "ORIGIN" -> origin = words.point();
            case "SITE" -> siteUses.merge(words.name(), 1, Integer::sum);
            default -> {}
          }
          words.skipStatement();
        }
      }
    }
    if (size == null) {
      throw new InputException(span, "This macro has no SIZE.");
    }
    Point by = origin;
    pins.replaceAll(
        pin ->
            new CellAbstract.Pin(
                pin.name(),
                pin.use(),
                shifted(pin.shapes(), by),
                pin.gateNm2(),
                pin.diffusionNm2()));
    CellAbstract cell =
        new CellAbstract(name, kind, size.x(), size.y(), pins, shifted(obstructions, by));
    if (!cells.computeIfAbsent(name, key -> cell).equals(cell)) {
      throw new InputException(span, "Another macro is called '" + name + "' too.");
    }
  }

  private static List<LayerBox> shifted(List<LayerBox> shapes, Point by) {
    return shapes.stream().map(shape -> shape.shifted(by.x(), by.y())).toList();
  }

  private static Kind kind(LefWords words) {
    return !words.keyword().equals("CORE")
        ? Kind.OTHER
        : words.accept("WELLTAP") ? Kind.TAP : words.accept("ANTENNACELL") ? Kind.DIODE : Kind.CORE;
  }

  private CellAbstract.Pin pin(LefWords words) {
    String name = words.name();
    Span span = words.last();
    Use direction = Use.INPUT;
    String use = "";
    double gate = 0;
    double diffusion = 0;
    List<LayerBox> shapes = new ArrayList<>();
    for (String keyword; (keyword = words.within(span)) != null; ) {
      if (keyword.equals("PORT")) {
        shapes(words, shapes);
        continue;
      }
      switch (keyword) {
        case "DIRECTION" -> direction = words.keyword().equals("OUTPUT") ? Use.OUTPUT : Use.INPUT;
        case "USE" -> use = words.keyword();
        case "ANTENNAGATEAREA" -> gate = words.number() * 1e6;
        case "ANTENNADIFFAREA" -> diffusion = words.number() * 1e6;
        default -> {}
      }
      words.skipStatement();
    }
    boolean supply = use.equals("POWER") || use.equals("GROUND");
    return new CellAbstract.Pin(
        name, supply ? Use.valueOf(use) : direction, shapes, gate, diffusion);
  }

  /** Reads the geometry of a port or of the obstructions, and keeps what lies on metals. */
  private void shapes(LefWords words, List<LayerBox> into) {
    Layer layer = null;
    boolean named = false;
    for (String keyword = words.keyword(); !keyword.equals("END"); keyword = words.keyword()) {
      Span span = words.last();
      switch (keyword) {
        case "LAYER" -> {
          layer = layer(words.name(), words.last());
          named = true;
          words.skipStatement();
        }
        case "RECT", "POLYGON" -> {
          if (!named) {
            throw new InputException(span, "A LAYER must come before this shape.");
          }
          for (Box box : boxes(words, keyword.equals("RECT"))) {
            if (layer != null && box.area() > 0) {
              into.add(new LayerBox(layer, box));
            }
          }
        }
        case "CLASS", "WIDTH" -> words.skipStatement();
        default ->
            throw new InputException(
                span, "Expected LAYER, RECT, POLYGON or END here. No other geometry is read.");
      }
    }
  }

  private @Nullable Layer layer(String name, Span span) {
    if (!layers.containsKey(name)) {
      throw new InputException(
          span,
          "No LAYER before this is called '"
              + name
              + "'."
              + (layers.isEmpty()
                  ? " The technology LEF must be read first."
                  : Spelling.hint(name, layers.keySet().stream().sorted().toList())));
    }
    return layers.get(name);
  }

  /** A rectangle, or a polygon as the places that an odd number of its upright edges is left of. */
  private static List<Box> boxes(LefWords words, boolean rectangle) {
    Span span = words.last();
    if (words.accept("MASK")) {
      words.number();
    }
    List<Point> points = new ArrayList<>(List.of(words.point(), words.point()));
    if (rectangle) {
      words.expect(";");
      return List.of(Box.spanning(points.get(0), points.get(1)));
    }
    while (!words.accept(";")) {
      points.add(words.point());
    }
    int right = points.stream().mapToInt(Point::x).max().orElseThrow();
    Region inside = Region.EMPTY;
    for (int i = 0; i < points.size(); i++) {
      Point from = points.get(i);
      Point to = points.get((i + 1) % points.size());
      if (from.x() != to.x() && from.y() != to.y()) {
        throw new InputException(span, "This polygon has a slanted edge.");
      }
      Region beyond = Region.of(Box.spanning(from, new Point(right, to.y())));
      inside = inside.or(beyond).minus(inside.and(beyond));
    }
    return inside.boxes();
  }
}
