package dev.maskbook.viewer;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Design;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Palette;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.masks.Probe;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Masks as the data that {@code masks.js} draws. A cell's merged boxes are listed once, however
 * often it is used. Boxes are runs of four numbers: left and bottom, each from those of the box
 * before, then width and height, in nanometres.
 */
@SuppressWarnings("ArrayRecordComponent") // They are only written as JSON.
public final class MaskScene {
  /** More shapes than this would not fit in an output, or would make a browser crawl. */
  private static final int MOST_SHAPES = 1_000_000;

  private record Shapes(String name, Map<Layer, List<Box>> boxes, Box bounds) {}

  // The viewer reads these by the names of their components.
  private record Fault(int[] box, String tag, String text) {}

  private record Lit(String title, String colour, int[] boxes) {}

  private record Cell(String name, int[] bounds, List<Object> layers) {}

  private final Masks masks;
  private final Box window;
  private final Probe probe;
  private final Monitor monitor;
  private final IdentityHashMap<MaskCell, Shapes> merged = new IdentityHashMap<>();
  private final IdentityHashMap<Shapes, Integer> numbers = new IdentityHashMap<>();
  private final List<Object> cells = new ArrayList<>();
  private final List<int[]> uses = new ArrayList<>();
  private final IntStream.Builder nets = IntStream.builder();

  private MaskScene(Masks masks, Box window, Monitor monitor) {
    this.masks = masks;
    this.window = window;
    this.monitor = monitor;
    probe = new Probe(masks, monitor);
  }

  /**
   * The scene. It lacks {@code geometry} if there is too much of it.
   *
   * @param design whose masks these are, if their nets and transistors are to have its names
   */
  public static Map<String, Object> of(
      Masks masks, MaskPicture.Options options, @Nullable Design design, Monitor monitor) {
    Box window = options.window() != null ? options.window() : masks.bounds();
    Map<String, Object> scene = new TreeMap<>();
    scene.put("lambdaNm", masks.technology().lambdaNm());
    scene.put("unit", masks.technology().unit());
    scene.put("gridNm", masks.technology().gridNm());
    scene.put("bounds", packed(List.of(window)));
    scene.put("captions", options.captions());
    scene.put(
        "faults",
        options.marks().stream().limit(MaskPicture.MOST_MARKS).map(MaskScene::fault).toList());
    if (options.window() != null || masks.top().flatSize() <= MOST_SHAPES) {
      scene.put("geometry", new MaskScene(masks, window, monitor).geometry(options, design));
    }
    return scene;
  }

  private static Fault fault(MaskPicture.Mark mark) {
    String text = (mark.tag() + " " + mark.explanation()).strip();
    return new Fault(packed(List.of(mark.place())), mark.tag(), text);
  }

  private Map<String, Object> geometry(MaskPicture.Options options, @Nullable Design design) {
    masks.top().walk(Transform.IDENTITY, this::use);
    Circuit extracted = probe.circuit();
    boolean named = design != null && design.check().nets().size() == extracted.nets().size();
    Circuit reference = design != null && named ? design.circuit() : extracted;
    IntUnaryOperator renumber = design != null && named ? design.check().nets()::get : net -> net;
    Map<String, Object> geometry = new TreeMap<>();
    geometry.put("cells", cells);
    geometry.put("uses", uses);
    geometry.put(
        "nets", nets.build().map(net -> net < 0 ? net : renumber.applyAsInt(net)).toArray());
    geometry.put("names", reference.nets().stream().map(Name::text).toList());
    geometry.put("paints", paints(options.layers()));
    geometry.put("transistors", transistors(reference, renumber));
    geometry.put(
        "labels",
        masks.top().labels().stream()
            .filter(label -> window.touches(Box.spanning(label.at(), label.at())))
            .map(label -> List.of(label.text(), label.at().x(), label.at().y()))
            .toList());
    List<Lit> lit = new ArrayList<>();
    options
        .lit()
        .forEach(
            (paint, region) ->
                lit.add(new Lit(paint.title(), paint.colour(), packed(region.boxesIn(window)))));
    geometry.put("lit", lit);
    List<Lit> taps = new ArrayList<>();
    MaskPicture.taps(masks)
        .forEach(
            (paint, region) ->
                taps.add(new Lit(paint.title(), paint.colour(), packed(region.boxesIn(window)))));
    geometry.put("taps", taps);
    return geometry;
  }

  private void use(MaskCell cell, Transform transform) {
    monitor.checkpoint();
    if (masks.technology().layers().stream().noneMatch(cell.layers()::contains)) {
      return;
    }
    Shapes whole = merged.computeIfAbsent(cell, this::merge);
    Box place = transform.apply(whole.bounds());
    if (!place.touches(window)) {
      return;
    }
    Shapes shapes = window.hull(place).equals(window) ? whole : inWindow(whole, transform);
    int number = numbers.computeIfAbsent(shapes, this::add);
    int mirrored = transform.mirrored() ? 1 : 0;
    uses.add(
        new int[] {number, mirrored, transform.quarterTurns(), transform.dx(), transform.dy()});
    shapes
        .boxes()
        .forEach(
            (layer, boxes) -> {
              if (layer.conducts()) {
                boxes.forEach(box -> nets.add(probe.net(layer, transform.apply(box))));
              }
            });
  }

  private int add(Shapes shapes) {
    List<Object> layers = new ArrayList<>();
    shapes
        .boxes()
        .forEach(
            (layer, boxes) -> layers.add(List.of(layer.key(), layer.conducts(), packed(boxes))));
    cells.add(new Cell(shapes.name(), packed(List.of(shapes.bounds())), layers));
    return cells.size() - 1;
  }

  private Shapes merge(MaskCell cell) {
    Map<Layer, List<Box>> boxes = new TreeMap<>();
    Region poly = Region.of(cell.boxes(masks.technology().layer(Role.POLY)));
    for (Layer layer : masks.technology().layers()) {
      Region region = Region.of(cell.boxes(layer));
      // Diffusion is cut at the gates, so that each box is on one net.
      List<Box> joined =
          layer.is(Role.ACTIVE)
              ? Stream.of(region.minus(poly), region.and(poly))
                  .flatMap(part -> part.boxes().stream())
                  .toList()
              : region.boxes();
      if (!joined.isEmpty()) {
        boxes.put(layer, joined);
      }
    }
    return new Shapes(
        cell.name(),
        boxes,
        boxes.values().stream().flatMap(List::stream).reduce(Box::hull).orElseThrow());
  }

  private Shapes inWindow(Shapes whole, Transform transform) {
    Map<Layer, List<Box>> boxes = new TreeMap<>(whole.boxes());
    boxes.replaceAll(
        (layer, all) -> all.stream().filter(box -> transform.apply(box).touches(window)).toList());
    return new Shapes(whole.name(), boxes, whole.bounds());
  }

  /** From the wafer up, with the cuts on top. */
  private List<Object> paints(Predicate<Layer> shown) {
    return masks.technology().layers().stream()
        .filter(layer -> !masks.region(layer).isEmpty())
        .sorted(Comparator.comparing(Layer::isCut))
        .map(layer -> paint(layer, shown.test(layer)))
        .toList();
  }

  private Object paint(Layer layer, boolean shown) {
    Map<String, Object> paint =
        new TreeMap<>(Map.of("layer", layer.key(), "shown", shown, "paint", Palette.of(layer)));
    if (layer.is(Role.ACTIVE)) {
      String implant = masks.technology().layer(Role.PSELECT).key();
      paint.put("implant", Map.of("layer", implant, "paint", Palette.P_ACTIVE));
    }
    return paint;
  }

  private List<Object> transistors(Circuit reference, IntUnaryOperator renumber) {
    Map<Transistor.Site, String> names = new HashMap<>();
    reference.transistors().forEach(device -> names.putIfAbsent(device.site(), device.name()));
    List<Object> rows = new ArrayList<>();
    for (int i = 0; i < probe.circuit().transistors().size(); i++) {
      Transistor found = probe.circuit().transistors().get(i);
      int gate = renumber.applyAsInt(found.gate());
      Transistor device =
          found.on(gate, renumber.applyAsInt(found.drain()), renumber.applyAsInt(found.source()));
      if (probe.channel(i).touches(window)) {
        rows.add(
            List.of(
                packed(List.of(probe.channel(i))),
                names.getOrDefault(device.site(), device.name()),
                Keys.of(device.polarity()),
                device.widthNm(),
                device.lengthNm(),
                device.gate(),
                device.drain(),
                device.source()));
      }
    }
    return rows;
  }

  private static int[] packed(List<Box> boxes) {
    IntStream.Builder numbers = IntStream.builder();
    Box before = new Box(0, 0, 0, 0);
    for (Box box : boxes) {
      numbers
          .add(box.left() - before.left())
          .add(box.bottom() - before.bottom())
          .add(box.width())
          .add(box.height());
      before = box;
    }
    return numbers.build().toArray();
  }
}
