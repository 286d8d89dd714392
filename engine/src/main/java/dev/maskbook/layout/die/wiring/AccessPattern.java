package dev.maskbook.layout.die.wiring;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.ViaShape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way from a pin to a node of the grid. Everything but the node's column and row is measured
 * from that node.
 *
 * @param via the one on a cell's pin; a pin of the die needs none
 * @param wires the metal that leads on to the node
 * @param shapes those of both
 * @param conflicts as {@link TrackGrid#conflicts(List, int)} gives them
 */
@SuppressWarnings("ArrayRecordComponent") // Read in inner loops, and never compared.
record AccessPattern(
    int level,
    int column,
    int row,
    ViaShape.@Nullable Placed via,
    List<LayerBox> wires,
    List<LayerBox> shapes,
    int[] conflicts,
    float cost) {
  /** Stubs out of a pin of the die, to the nearest nodes that are clear of the pin itself. */
  static List<AccessPattern> outOf(LayerBox pin, TrackGrid grid, boolean vertical) {
    int level = grid.layers.indexOf(pin.layer());
    Box square = grid.square(level);
    int pad = grid.via(Math.max(0, level - 1)).above().box().hull(square).right();
    Box clear = pin.box().grow(grid.spacing(pin.layer()) + pad);
    Point centre = pin.box().centre();
    int x = grid.technology.roundUp(centre.x());
    int y = grid.technology.roundUp(centre.y());
    List<AccessPattern> found = new ArrayList<>();
    int[] columns = {grid.xs.floor(clear.left()), grid.xs.ceiling(clear.right())};
    int[] rows = {grid.ys.floor(clear.bottom()), grid.ys.ceiling(clear.top())};
    for (int end = 0; end < 2; end++) {
      int last = vertical ? grid.xs.ceiling(x) : grid.ys.ceiling(y);
      for (int line = vertical ? grid.xs.floor(x) : grid.ys.floor(y); line <= last; line++) {
        int column = vertical ? line : columns[end];
        int row = vertical ? rows[end] : line;
        Point from = new Point(x - grid.xs.at(column), y - grid.ys.at(row));
        Point corner = vertical ? new Point(from.x(), 0) : new Point(0, from.y());
        List<LayerBox> wires =
            List.of(
                new LayerBox(pin.layer(), Box.spanning(from, corner).grow(square.right())),
                new LayerBox(
                    pin.layer(), Box.spanning(corner, new Point(0, 0)).grow(square.right())));
        found.add(
            new AccessPattern(
                level, column, row, null, wires, wires, grid.conflicts(wires, level), 0));
      }
    }
    return found;
  }

  /** Whether a shape is too close to any of some others. */
  static boolean clashes(TrackGrid grid, LayerBox shape, List<LayerBox> others) {
    int spacing = grid.spacing(shape.layer());
    for (LayerBox other : others) {
      if (other.layer().equals(shape.layer()) && other.box().isCloserThan(spacing, shape.box())) {
        return true;
      }
    }
    return false;
  }

  AccessPattern at(int otherColumn, int otherRow) {
    return new AccessPattern(level, otherColumn, otherRow, via, wires, shapes, conflicts, cost);
  }

  /** Whether another leads to the same node through the same kind of via. */
  boolean isLike(AccessPattern other) {
    return level == other.level
        && column == other.column
        && row == other.row
        && (via == null || other.via == null || via.shape().equals(other.via.shape()));
  }
}
