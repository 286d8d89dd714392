package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns sticks into boxes by spacing the lines of their virtual grid, from the technology's rule
 * list alone.
 *
 * <p>It starts with all lines together, finds the pairs of shapes that break a rule, adds a
 * constraint for each, and solves again until none is left. A pair that could part either way parts
 * vertically, since in a row width costs more than height. Wells and selects are left to the
 * caller.
 */
public final class Compactor {
  /** Two lines stay at least this far apart. */
  public record Gap(int from, int to, int minNm) {}

  /** A line lies at an offset plus a multiple of a pitch. */
  public record Snap(int pitchNm, int offsetNm) {}

  /**
   * What the caller needs of the columns, or of the rows. Lines that are not pulled high go as low
   * as they can.
   */
  public record Guides(List<Gap> gaps, Map<Integer, Snap> snaps, Set<Integer> pulledHigh) {
    public static final Guides NONE = new Guides(List.of(), Map.of(), Set.of());
  }

  /**
   * With {@code abutting}, shapes keep half a spacing from the first and last column, unless they
   * reach it.
   */
  public record Options(Guides columns, Guides rows, boolean abutting) {
    public static final Options FREE = new Options(Guides.NONE, Guides.NONE, false);
  }

  /** A box of the layout. Cuts and channels have an empty net. */
  public record Drawn(Layer layer, Box box, String net) {}

  /** Where each column and row ended up, and the boxes. */
  public record Result(List<Integer> columnsNm, List<Integer> rowsNm, List<Drawn> boxes) {
    public Point at(Point onGrid) {
      return new Point(columnsNm.get(onGrid.x()), rowsNm.get(onGrid.y()));
    }
  }

  /**
   * Pairs are settled in this order, because the earlier kinds part many of the later for free, or
   * fill the gap between them.
   */
  private enum Urgency {
    ACROSS_LAYERS_OR_WIRES,
    DIFFUSIONS,
    VERTICAL,
    NOTCH
  }

  private record Pair(int a, int b, int distance, boolean sideways, Urgency urgency) {}

  private final Technology technology;
  private final Axis columns;
  private final Axis rows;
  private final List<Shape> shapes;
  private final Map<List<Set<Material>>, Integer> spacings = new HashMap<>();

  private Compactor(Sticks sticks, Technology technology, Options options) {
    this.technology = technology;
    columns = new Axis(options.columns());
    rows = new Axis(options.rows());
    shapes = Shapes.of(sticks, technology, columns, rows);
  }

  public static Result of(Sticks sticks, Technology technology, Options options, Monitor monitor) {
    return new Compactor(sticks, technology, options).compact(options.abutting(), monitor);
  }

  private Result compact(boolean abutting, Monitor monitor) {
    int columnCount = 1 + shapes.stream().mapToInt(shape -> shape.x().highLine()).max().orElse(0);
    int rowCount = 1 + shapes.stream().mapToInt(shape -> shape.y().highLine()).max().orElse(0);
    if (abutting) {
      keepMargins(columnCount - 1);
    }
    List<Pair> open = pairs(monitor);
    while (true) {
      monitor.checkpoint();
      int[] xs = columns.solve(columnCount);
      int[] ys = rows.solve(rowCount);
      List<Box> boxes = shapes.stream().map(shape -> shape.box(xs, ys)).toList();
      Set<Pair> broken = mostUrgent(open, boxes);
      if (broken.isEmpty()) {
        return new Result(
            Arrays.stream(xs).boxed().toList(), Arrays.stream(ys).boxed().toList(), drawn(boxes));
      }
      for (Pair pair : broken) {
        Shape a = shapes.get(pair.a());
        Shape b = shapes.get(pair.b());
        if (pair.sideways()) {
          columns.separate(a.x(), b.x(), pair.distance());
        } else {
          rows.separate(a.y(), b.y(), pair.distance());
        }
      }
      open.removeIf(broken::contains);
    }
  }

  /**
   * The pairs of shapes that a rule speaks of and that moving lines can part, most urgent first.
   */
  private List<Pair> pairs(Monitor monitor) {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < shapes.size(); i++) {
      monitor.checkpoint();
      Shape a = shapes.get(i);
      for (int j = 0; j < i; j++) {
        Shape b = shapes.get(j);
        int distance = a.element() == b.element() ? 0 : spacing(a, b);
        boolean sideways = !a.y().isApartFrom(b.y());
        if (distance > 0 && (!sideways || a.x().isApartFrom(b.x()))) {
          pairs.add(new Pair(i, j, distance, sideways, urgency(a, b, sideways)));
        } else if (distance > 0
            && a.sharesLayer(b)
            && !a.mayMergeWith(b)
            && !a.net().isEmpty()
            && !b.net().isEmpty()) {
          throw new InputException("The nets " + b.net() + " and " + a.net() + " touch.");
        }
      }
    }
    pairs.sort(Comparator.comparing(Pair::urgency));
    return pairs;
  }

  private static Urgency urgency(Shape a, Shape b, boolean sideways) {
    if (a.mayMergeWith(b)) {
      return Urgency.NOTCH;
    }
    if (!sideways) {
      return Urgency.VERTICAL;
    }
    return a.sharesLayer(b) && a.layer() == Layer.ACTIVE
        ? Urgency.DIFFUSIONS
        : Urgency.ACROSS_LAYERS_OR_WIRES;
  }

  private Set<Pair> mostUrgent(List<Pair> open, List<Box> boxes) {
    Map<Layer, Region> layers =
        drawn(boxes).stream()
            .collect(
                Collectors.groupingBy(
                    Drawn::layer,
                    Collectors.mapping(
                        Drawn::box,
                        Collectors.collectingAndThen(Collectors.toList(), Region::of))));
    Set<Pair> broken = new LinkedHashSet<>();
    for (Pair pair : open) {
      if (!broken.isEmpty() && pair.urgency() != broken.iterator().next().urgency()) {
        break;
      }
      if (breaks(pair, boxes.get(pair.a()), boxes.get(pair.b()), layers)) {
        broken.add(pair);
      }
    }
    return broken;
  }

  /**
   * Shapes of one layer may be close if more of the layer fills the gap, as a channel does between
   * source and drain.
   */
  private boolean breaks(Pair pair, Box first, Box second, Map<Layer, Region> layers) {
    Shape a = shapes.get(pair.a());
    Shape b = shapes.get(pair.b());
    if (!first.isCloserThan(pair.distance(), second)) {
      return false;
    }
    if (!a.sharesLayer(b)
        || (!a.mayMergeWith(b) && (a.layer() != Layer.ACTIVE || first.touches(second)))) {
      return true;
    }
    return !layers.getOrDefault(a.layer(), Region.EMPTY).covers(first.between(second).solid());
  }

  private void keepMargins(int lastColumn) {
    for (Shape shape : shapes) {
      if (shape.x().lowLine() > 0 && shape.x().highLine() < lastColumn) {
        int margin =
            technology.half(
                shapes.stream()
                    .filter(shape::sharesLayer)
                    .mapToInt(other -> spacing(shape, other))
                    .max()
                    .orElse(0));
        columns.separate(Shape.Extent.around(0, 0), shape.x(), margin);
        columns.separate(shape.x(), Shape.Extent.around(lastColumn, 0), margin);
      }
    }
  }

  private int spacing(Shape a, Shape b) {
    return spacings.computeIfAbsent(
        List.of(a.materials(), b.materials()),
        key -> {
          int most = 0;
          for (Material first : a.materials()) {
            for (Material second : b.materials()) {
              // What the well must surround keeps as far from the demarcation line.
              int inWell =
                  first == Layer.NWELL
                      ? technology.enclosure(first, second)
                      : second == Layer.NWELL ? technology.enclosure(second, first) : 0;
              most = Math.max(most, Math.max(inWell, technology.spacing(first, second)));
            }
          }
          return most;
        });
  }

  private List<Drawn> drawn(List<Box> boxes) {
    List<Drawn> drawn = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++) {
      Layer layer = shapes.get(i).layer();
      if (layer != null) {
        drawn.add(new Drawn(layer, boxes.get(i), shapes.get(i).net()));
      }
    }
    return drawn;
  }
}
