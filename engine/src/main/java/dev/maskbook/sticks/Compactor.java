package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Turns sticks into boxes by spacing the lines of their virtual grid, from the technology's rule
 * list alone.
 *
 * <p>After a rough spacing of each axis by {@link Profiles}, it finds the pairs of shapes that
 * still break a rule, adds a constraint for each, and solves again until none is left. A pair that
 * could part either way parts on the axis where that adds less area. Then wires are shortened.
 * {@link CompactedCell} adds the wells, selects and taps first.
 */
public final class Compactor {
  /** Two lines stay at least this far apart. */
  record Gap(int from, int to, int minNm) {}

  /** A line lies at an offset plus a multiple of a pitch. */
  record Snap(int pitchNm, int offsetNm) {}

  /**
   * What the caller needs of the columns, or of the rows. Lines that are not pulled high go as low
   * as they can.
   */
  record Guides(List<Gap> gaps, Map<Integer, Snap> snaps, Set<Integer> pulledHigh) {
    static final Guides NONE = new Guides(List.of(), Map.of(), Set.of());
  }

  /**
   * With {@code abutting}, shapes keep half a spacing from the first and last column, unless they
   * reach it. Such a cell lies in a row, where width costs more than height, so its pairs part
   * vertically if they can, and its lines stay where the guides put them.
   */
  record Options(Guides columns, Guides rows, boolean abutting) {
    static final Options FREE = new Options(Guides.NONE, Guides.NONE, false);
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
    DIAGONAL,
    NOTCH
  }

  private static final int MOST_SHORTENINGS = 12;

  private final Technology technology;
  private final boolean abutting;
  private final Monitor monitor;
  private final Axis columns;
  private final Axis rows;
  private final List<Shape> shapes;
  private final Clearances clearances;
  private final Conflicts conflicts;

  private Compactor(Sticks sticks, Technology technology, Options options, Monitor monitor) {
    this.technology = technology;
    this.monitor = monitor;
    abutting = options.abutting();
    Box bounds = sticks.bounds();
    columns = new Axis(options.columns(), bounds.right() + 1);
    rows = new Axis(options.rows(), bounds.top() + 1);
    shapes = Shapes.of(sticks, technology, columns, rows, !abutting);
    clearances = new Clearances(shapes, technology);
    conflicts = new Conflicts(shapes, clearances, technology, monitor);
  }

  static Result of(Sticks sticks, Technology technology, Options options, Monitor monitor) {
    return new Compactor(sticks, technology, options, monitor).compact();
  }

  private Result compact() {
    if (abutting) {
      keepMargins(columns.lines() - 1);
    }
    Profiles.space(shapes, clearances, technology, columns, true, monitor);
    Profiles.space(shapes, clearances, technology, rows, false, monitor);
    Compaction.Builder replay = new Compaction.Builder(shapes);
    while (true) {
      List<Conflicts.Conflict> broken = conflicts.at(columns.solve(), rows.solve());
      if (monitor.records(Compaction.class)) {
        replay.round(columns.solve(), rows.solve(), broken);
      }
      if (broken.isEmpty()) {
        Result result = abutting ? result(shapes, columns.solve(), rows.solve()) : shortened();
        monitor.record(Compaction.class, () -> replay.finish(result, technology.gridNm()));
        return result;
      }
      Urgency first =
          broken.stream().map(this::urgency).min(Comparator.naturalOrder()).orElseThrow();
      part(broken.stream().filter(conflict -> urgency(conflict) == first).toList());
    }
  }

  private Urgency urgency(Conflicts.Conflict conflict) {
    Shape a = shapes.get(conflict.a());
    Shape b = shapes.get(conflict.b());
    if (a.mayMergeWith(b)) {
      return Urgency.NOTCH;
    }
    if (a.y().isApartFrom(b.y())) {
      return isDiagonal(conflict) ? Urgency.DIAGONAL : Urgency.VERTICAL;
    }
    return a.sharesLayer(b) && a.is(Role.ACTIVE)
        ? Urgency.DIFFUSIONS
        : Urgency.ACROSS_LAYERS_OR_WIRES;
  }

  private boolean isDiagonal(Conflicts.Conflict conflict) {
    Shape a = shapes.get(conflict.a());
    Shape b = shapes.get(conflict.b());
    return !abutting && a.x().isApartFrom(b.x()) && a.y().isApartFrom(b.y());
  }

  private void part(List<Conflicts.Conflict> broken) {
    List<Diagonal> diagonals = new ArrayList<>();
    for (Conflicts.Conflict conflict : broken) {
      Shape a = shapes.get(conflict.a());
      Shape b = shapes.get(conflict.b());
      if (isDiagonal(conflict)) {
        diagonals.add(
            new Diagonal(
                Axis.between(a.x(), b.x(), conflict.distance()),
                Axis.between(a.y(), b.y(), conflict.distance())));
      } else if (a.y().isApartFrom(b.y())) {
        rows.separate(a.y(), b.y(), conflict.distance());
      } else {
        columns.separate(a.x(), b.x(), conflict.distance());
      }
    }
    partOnCheaperAxis(diagonals);
  }

  /** Two gaps, of which either will do. */
  private record Diagonal(Gap sideways, Gap upwards) {}

  /** Goes along the axis with more lines, so that its longest paths are never worked out twice. */
  private void partOnCheaperAxis(List<Diagonal> diagonals) {
    Function<Diagonal, Gap> along =
        columns.lines() > rows.lines() ? Diagonal::sideways : Diagonal::upwards;
    diagonals.sort(
        Comparator.comparing(
            along, Comparator.comparingInt(Gap::to).thenComparingInt(gap -> -gap.from())));
    long width = columns.head(columns.lines() - 1);
    long height = rows.head(rows.lines() - 1);
    int rim = technology.diffusionPadNm();
    for (Diagonal diagonal : diagonals) {
      monitor.checkpoint();
      int right = columns.shortfall(diagonal.sideways());
      int up = rows.shortfall(diagonal.upwards());
      if (right <= 0 || up <= 0) {
        continue;
      }
      long wider = Math.max(width, columns.lengthWith(diagonal.sideways()));
      long taller = Math.max(height, rows.lengthWith(diagonal.upwards()));
      long saving = (width + rim) * (taller + rim) - (wider + rim) * (height + rim);
      if (saving > 0 || (saving == 0 && right < up)) {
        columns.require(diagonal.sideways());
        width = wider;
      } else {
        rows.require(diagonal.upwards());
        height = taller;
      }
    }
  }

  /**
   * Shortening can bring shapes together that were well apart; those are then held, and it starts
   * again.
   */
  private Result shortened() {
    Shortening sideways = new Shortening(columns, shapes, Shape::x);
    Shortening upwards = new Shortening(rows, shapes, Shape::y);
    for (int attempt = 0; attempt < MOST_SHORTENINGS; attempt++) {
      int[] xs = sideways.solve();
      int[] ys = upwards.solve();
      conflicts.forget();
      List<Conflicts.Conflict> broken = conflicts.at(xs, ys);
      if (broken.isEmpty()) {
        return result(shapes, xs, ys);
      }
      for (Conflicts.Conflict conflict : broken) {
        Shape a = shapes.get(conflict.a());
        Shape b = shapes.get(conflict.b());
        if (!sideways.keep(a.x(), b.x(), conflict.distance())
            && !upwards.keep(a.y(), b.y(), conflict.distance())) {
          sideways.hold(a.x(), b.x());
          upwards.hold(a.y(), b.y());
        }
      }
    }
    return result(shapes, columns.solve(), rows.solve());
  }

  private void keepMargins(int lastColumn) {
    for (int i = 0; i < shapes.size(); i++) {
      Shape shape = shapes.get(i);
      if (shape.x().lowLine() > 0 && shape.x().highLine() < lastColumn) {
        int spacing = 0;
        for (int other = 0; other < shapes.size(); other++) {
          if (shape.sharesLayer(shapes.get(other))) {
            spacing = Math.max(spacing, clearances.of(i, other).most());
          }
        }
        int margin = technology.half(spacing);
        columns.separate(Shape.Extent.around(0, 0), shape.x(), margin);
        columns.separate(shape.x(), Shape.Extent.around(lastColumn, 0), margin);
      }
    }
  }

  static Result result(List<Shape> shapes, int[] xs, int[] ys) {
    List<Drawn> drawn = new ArrayList<>();
    for (Shape shape : shapes) {
      Layer layer = shape.layer();
      if (layer != null) {
        drawn.add(new Drawn(layer, shape.box(xs, ys), shape.net()));
      }
    }
    return new Result(
        Arrays.stream(xs).boxed().toList(), Arrays.stream(ys).boxed().toList(), drawn);
  }
}
