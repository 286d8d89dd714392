package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.Core;
import dev.maskbook.layout.die.Lattice;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.SupplyGrid;
import dev.maskbook.layout.die.ViaShape;
import dev.maskbook.run.IntList;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;

/**
 * The nodes at which wires can turn, the same on every level, and the three elements of each: the
 * step east, the step north and the via up. Which elements are too close to each other is worked
 * out from their shapes, so that pitches, pads and line ends need no rules of their own.
 */
final class TrackGrid {
  static final int EAST = 0;
  static final int NORTH = 1;
  static final int UP = 2;
  static final int KINDS = 3;

  /** A search is confined to some squares of 2³ × 2³ nodes. */
  static final int SQUARE_SHIFT = 3;

  final Core core;
  final Technology technology;
  final List<Layer> layers;
  final int levels;
  final int columns;
  final int rows;
  final int plane;
  final int nodes;
  final int squareColumns;
  final int squareRows;

  /** Where column 0 and row 0 are, and the pitches. */
  final Lattice xs;

  final Lattice ys;

  /** On each level, the steps that must lie between two vias to make up the least area. */
  final int[] leastRun;

  private final int[] spacings;
  private final boolean[] vertical;
  private final int[] strides;
  private final int firstColumn;
  private final int firstRow;
  private final List<Box> squares = new ArrayList<>();
  private final List<ViaShape> vias = new ArrayList<>();
  private final List<List<LayerBox>> shapes = new ArrayList<>();
  private final int[][] conflicts;

  TrackGrid(Core core) {
    this.core = core;
    technology = core.library().technology();
    layers = core.die().metals();
    levels = layers.size();
    spacings = technology.layers().stream().mapToInt(technology::spacing).toArray();
    vertical = new boolean[levels];
    strides = layers.stream().mapToInt(core::stride).toArray();
    Lattice across = core.lattice(true);
    Lattice up = core.lattice(false);
    int border = 0;
    for (int level = 0; level < levels; level++) {
      Layer layer = layers.get(level);
      vertical[level] = core.library().tracks(layer).vertical();
      Box square = new Box(0, 0, 0, 0).grow(technology.half(technology.width(layer)));
      squares.add(square);
      shapes.add(List.of(new LayerBox(layer, stretch(square, across.pitchNm(), 0))));
      shapes.add(List.of(new LayerBox(layer, stretch(square, 0, up.pitchNm()))));
      if (level + 1 < levels) {
        vias.add(ViaShape.above(layer, core.library()));
      }
      shapes.add(level + 1 < levels ? vias.get(level).shapes() : List.of());
    }
    for (LayerBox shape : shapes.stream().flatMap(List::stream).toList()) {
      int size = Math.max(shape.box().width(), shape.box().height());
      border = Math.max(border, size + spacing(shape.layer()));
    }
    // Blocked nodes all round keep every conflict of an element inside the arrays.
    Box area = core.die().outline().grow(border);
    firstColumn = across.floor(area.left());
    firstRow = up.floor(area.bottom());
    xs = new Lattice(across.at(firstColumn), across.pitchNm());
    ys = new Lattice(up.at(firstRow), up.pitchNm());
    columns = xs.ceiling(area.right()) + 1;
    rows = ys.ceiling(area.top()) + 1;
    DetailedRouter.NODES.check((long) columns * rows * levels, null);
    plane = columns * rows;
    nodes = plane * levels;
    squareColumns = (columns >> SQUARE_SHIFT) + 1;
    squareRows = (rows >> SQUARE_SHIFT) + 1;
    conflicts = new int[shapes.size()][];
    leastRun = new int[levels];
    for (int level = 0; level < levels; level++) {
      for (int kind = 0; kind < KINDS; kind++) {
        conflicts[level * KINDS + kind] = conflicts(shapes(level, kind), level);
      }
      leastRun[level] = leastRun(level);
    }
  }

  private static Box stretch(Box box, int dx, int dy) {
    return new Box(box.left(), box.bottom(), box.right() + dx, box.top() + dy);
  }

  /** A wire's end, around the origin. */
  Box square(int level) {
    return squares.get(level);
  }

  private int leastRun(int level) {
    Box pad = level > 0 ? vias.get(level - 1).above().box() : vias.get(0).below().box();
    long least = SupplyGrid.leastAreaNm2(technology, layers.get(level));
    int step = (vertical[level] ? ys : xs).pitchNm();
    int length = vertical[level] ? pad.height() : pad.width();
    int steps = 0;
    for (long area = pad.area(); area < least; ) {
      steps++;
      area = 2 * pad.area() + (long) (steps * step - length) * square(level).width();
    }
    return steps;
  }

  /** The elements that some shapes around a node are too close to, counted from its first. */
  int[] conflicts(List<LayerBox> own, int level) {
    IntList found = new IntList();
    for (int other = 0; other < levels * KINDS; other++) {
      List<LayerBox> theirs = shapes.get(other);
      List<Point> offsets = new ArrayList<>();
      for (LayerBox mine : own) {
        for (Box box : LayerBox.on(mine.layer(), theirs)) {
          addOffsets(mine, box, offsets);
        }
      }
      for (Point offset : offsets) {
        int node = (other / KINDS - level) * plane + offset.y() * columns + offset.x();
        found.add(node * KINDS + other % KINDS);
      }
    }
    return found.toArray();
  }

  private void addOffsets(LayerBox mine, Box box, List<Point> offsets) {
    int spacing = spacing(mine.layer());
    Box reach = centres(mine.box(), box);
    Box near = reach.grow(spacing);
    for (int dy = near.bottom() / ys.pitchNm(); dy <= near.top() / ys.pitchNm(); dy++) {
      for (int dx = near.left() / xs.pitchNm(); dx <= near.right() / xs.pitchNm(); dx++) {
        Point at = new Point(dx * xs.pitchNm(), dy * ys.pitchNm());
        Point offset = new Point(dx, dy);
        if (reach.isCloserThan(spacing, Box.spanning(at, at)) && !offsets.contains(offset)) {
          offsets.add(offset);
        }
      }
    }
  }

  /** The places of the origin at which a movable box touches a fixed one. */
  static Box centres(Box fixed, Box movable) {
    return new Box(
        fixed.left() - movable.right(),
        fixed.bottom() - movable.top(),
        fixed.right() - movable.left(),
        fixed.top() - movable.bottom());
  }

  int[] conflicts(int element) {
    return conflicts[level(element / KINDS) * KINDS + element % KINDS];
  }

  List<LayerBox> shapes(int level, int kind) {
    return shapes.get(level * KINDS + kind);
  }

  ViaShape via(int level) {
    return vias.get(level);
  }

  int spacing(Layer layer) {
    return spacings[layer.order()];
  }

  boolean isVertical(int level) {
    return vertical[level];
  }

  int stride(int level) {
    return strides[level];
  }

  boolean isOnTrack(int level, int column, int row) {
    return (vertical[level] ? column + firstColumn : row + firstRow) % strides[level] == 0;
  }

  int node(int level, int column, int row) {
    return level * plane + row * columns + column;
  }

  int level(int node) {
    return node / plane;
  }

  int column(int node) {
    return node % columns;
  }

  int row(int node) {
    return node % plane / columns;
  }

  Point at(int node) {
    return new Point(xs.at(column(node)), ys.at(row(node)));
  }

  /** The node at an element's far end. */
  int far(int element) {
    int kind = element % KINDS;
    return element / KINDS + (kind == EAST ? 1 : kind == NORTH ? columns : plane);
  }

  int squareOf(int node) {
    return (row(node) >> SQUARE_SHIFT) * squareColumns + (column(node) >> SQUARE_SHIFT);
  }
}
