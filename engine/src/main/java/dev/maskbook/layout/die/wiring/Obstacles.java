package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.Core;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.run.IntList;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The metal that is there before routing: in cells, supplies, pins and blockages. */
final class Obstacles {
  /** The owner of what belongs to no instance. */
  static final int DIE = -1;

  private record Obstacle(LayerBox shape, int spacing, int owner) {}

  private final TrackGrid grid;
  private final List<Obstacle> all = new ArrayList<>();
  private final @Nullable IntList[] squares;
  private final BitSet blocked = new BitSet();
  private final int[] widestPlain;

  Obstacles(TrackGrid grid, DiePlacement placement) {
    this.grid = grid;
    squares = new IntList[grid.squareColumns * grid.squareRows];
    widestPlain = grid.layers.stream().mapToInt(grid.technology::widestPlainNm).toArray();
    Core core = grid.core;
    for (int level = 0; level < grid.levels; level++) {
      for (int kind = 0; kind < TrackGrid.KINDS; kind++) {
        blockOffTrack(level, kind);
      }
    }
    core.supplies().metal().forEach(shape -> add(shape, DIE));
    core.supplies().vias().forEach(via -> via.shapes().forEach(shape -> add(shape, DIE)));
    core.die().blockages().forEach(shape -> add(shape, DIE));
    placement.pins().values().forEach(shape -> add(shape, DIE));
    for (Core.Spot spot : core.taps()) {
      CellAbstract tap = core.library().tap().orElseThrow();
      Transform transform = core.transform(spot, tap);
      core.library().metal(tap).forEach(shape -> add(shape.moved(transform), DIE));
    }
    for (int instance = 0; instance < placement.spots().size(); instance++) {
      Transform transform = placement.transform(instance);
      for (LayerBox shape : core.library().metal(placement.cell(instance))) {
        add(shape.moved(transform), instance);
      }
    }
  }

  /** Wires along a level's direction and vias keep to its tracks, and all keep inside the die. */
  private void blockOffTrack(int level, int kind) {
    List<LayerBox> shapes = grid.shapes(level, kind);
    Box size =
        shapes.stream()
            .map(shape -> shape.box().grow(grid.spacing(shape.layer()) / 2))
            .reduce(new Box(0, 0, 0, 0), Box::hull);
    Box die = grid.core.die().outline();
    int left = grid.xs.ceiling(die.left() - size.left());
    int right = grid.xs.floor(die.right() - size.right());
    int bottom = grid.ys.ceiling(die.bottom() - size.bottom());
    int top = grid.ys.floor(die.top() - size.top());
    boolean across = kind == (grid.isVertical(level) ? TrackGrid.EAST : TrackGrid.NORTH);
    for (int row = 0; row < grid.rows; row++) {
      boolean inside = !shapes.isEmpty() && row >= bottom && row <= top;
      for (int column = 0; column < grid.columns; column++) {
        if (!inside
            || column < left
            || column > right
            || !(across || grid.isOnTrack(level, column, row))
            || (kind == TrackGrid.UP && !grid.isOnTrack(level + 1, column, row))) {
          blocked.set(grid.node(level, column, row) * TrackGrid.KINDS + kind);
        }
      }
    }
  }

  private void add(LayerBox shape, int owner) {
    Layer layer = shape.layer();
    int level = grid.layers.indexOf(layer);
    if (level < 0) {
      return;
    }
    int width = Math.min(shape.box().width(), shape.box().height());
    int spacing =
        width > widestPlain[level]
            ? grid.technology.spacingBeside(layer, width)
            : grid.spacing(layer);
    int index = all.size();
    all.add(new Obstacle(shape, spacing, owner));
    anySquare(
        shape.box().grow(spacing),
        square -> {
          IntList list = squares[square];
          if (list == null) {
            list = new IntList();
            squares[square] = list;
          }
          list.add(index);
          return false;
        });
    for (int kind = 0; kind < TrackGrid.KINDS; kind++) {
      List<LayerBox> shapes = grid.shapes(level, kind);
      if (!shapes.isEmpty()) {
        block(TrackGrid.centres(shape.box(), shapes.get(0).box()), spacing, level, kind);
      }
    }
    if (level > 0) {
      Box pad = grid.via(level - 1).above().box();
      block(TrackGrid.centres(shape.box(), pad), spacing, level - 1, TrackGrid.UP);
    }
  }

  private void block(Box reach, int spacing, int level, int kind) {
    int left = Math.max(0, grid.xs.ceiling(reach.left() - spacing));
    int right = Math.min(grid.columns - 1, grid.xs.floor(reach.right() + spacing));
    int top = Math.min(grid.rows - 1, grid.ys.floor(reach.top() + spacing));
    for (int row = Math.max(0, grid.ys.ceiling(reach.bottom() - spacing)); row <= top; row++) {
      int y = grid.ys.at(row);
      long dy = Math.max(0, Math.max(reach.bottom() - y, y - reach.top()));
      for (int column = left; column <= right; column++) {
        int x = grid.xs.at(column);
        long dx = Math.max(0, Math.max(reach.left() - x, x - reach.right()));
        if (dx * dx + dy * dy < (long) spacing * spacing) {
          blocked.set(grid.node(level, column, row) * TrackGrid.KINDS + kind);
        }
      }
    }
  }

  private boolean anySquare(Box box, IntPredicate test) {
    int shift = TrackGrid.SQUARE_SHIFT;
    int left = Math.max(0, grid.xs.floor(box.left()) >> shift);
    int right = Math.min(grid.squareColumns - 1, grid.xs.floor(box.right()) >> shift);
    int top = Math.min(grid.squareRows - 1, grid.ys.floor(box.top()) >> shift);
    for (int row = Math.max(0, grid.ys.floor(box.bottom()) >> shift); row <= top; row++) {
      for (int column = left; column <= right; column++) {
        if (test.test(row * grid.squareColumns + column)) {
          return true;
        }
      }
    }
    return false;
  }

  List<LayerBox> shapes() {
    return all.stream().map(Obstacle::shape).toList();
  }

  /** The elements that no wire may use. */
  BitSet blocked() {
    return blocked;
  }

  /**
   * Whether a shape keeps its distance from all but one instance's metal, and one pin of the die.
   */
  boolean isClear(LayerBox shape, int instance, @Nullable LayerBox pin) {
    return !anySquare(
        shape.box(),
        square -> {
          IntList list = squares[square];
          for (int i = 0; list != null && i < list.size(); i++) {
            Obstacle other = all.get(list.get(i));
            if ((other.owner == DIE || other.owner != instance)
                && other.shape.box().isCloserThan(other.spacing, shape.box())
                && other.shape.layer().equals(shape.layer())
                && !other.shape.equals(pin)) {
              return true;
            }
          }
          return false;
        });
  }
}
