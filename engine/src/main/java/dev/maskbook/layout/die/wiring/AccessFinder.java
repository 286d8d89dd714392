package dev.maskbook.layout.die.wiring;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.layout.die.ViaShape;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Finds the patterns of cells' pins, and remembers what they have in common. */
final class AccessFinder {
  private static final int MOST = 10;

  /** A pin whose best pattern costs more than this is off the tracks, and gets more patterns. */
  private static final float EASY = 0.4f;

  private static final int MOST_OFF_TRACK = 16;

  /** For each element that it is in the way of, beyond those that a via on the node would be. */
  private static final float CONFLICT_COST = 0.12f;

  private record Offset(ViaShape via, int dx, int dy) {}

  private final TrackGrid grid;
  private final MacroLibrary library;
  private final Map<Offset, AccessPattern> known = new HashMap<>();
  private final Map<Layer, ViaShape> vias = new HashMap<>();

  AccessFinder(TrackGrid grid) {
    this.grid = grid;
    library = grid.core.library();
  }

  /** The cheapest ways up from a pin of a cell that lies somewhere, for each node and via. */
  List<AccessPattern> of(CellAbstract cell, CellAbstract.Pin pin, Transform transform) {
    List<LayerBox> shapes = pin.shapes().stream().map(shape -> shape.moved(transform)).toList();
    List<LayerBox> metal =
        library.metal(cell).stream().map(shape -> shape.moved(transform)).toList();
    List<AccessPattern> near = cheapest(shapes, metal, false);
    return !near.isEmpty() && near.get(0).cost() <= EASY ? near : cheapest(shapes, metal, true);
  }

  private List<AccessPattern> cheapest(List<LayerBox> pin, List<LayerBox> metal, boolean offTrack) {
    List<AccessPattern> found = new ArrayList<>();
    Layer top = grid.layers.get(grid.levels - 1);
    for (Layer layer : pin.stream().map(LayerBox::layer).distinct().sorted().toList()) {
      if (layer.level() + 1 >= grid.layers.get(0).level() && layer.level() < top.level()) {
        ViaShape via = vias.computeIfAbsent(layer, key -> ViaShape.above(layer, library));
        for (Point at : places(via, Region.of(LayerBox.on(layer, pin)), metal)) {
          addAround(via, at, offTrack, metal, found);
          if (offTrack && !via.turned().equals(via)) {
            addAround(via.turned(), at, false, metal, found);
          }
        }
      }
    }
    found.sort(Comparator.comparingDouble(AccessPattern::cost));
    List<AccessPattern> kept = new ArrayList<>();
    for (AccessPattern pattern : found) {
      if (kept.size() < (offTrack ? MOST_OFF_TRACK : MOST)
          && kept.stream().noneMatch(pattern::isLike)) {
        kept.add(pattern);
      }
    }
    return kept;
  }

  /** Where a via fits on a pin: on the tracks, or against the pin's edges. */
  private List<Point> places(ViaShape via, Region pin, List<LayerBox> metal) {
    Layer layer = via.below().layer();
    // On a metal that wires use, the pad may stick out of the pin.
    Box inside = grid.layers.contains(layer) ? via.cut().box() : via.below().box();
    Box bounds = pin.bounds();
    TreeSet<Integer> xs = new TreeSet<>();
    TreeSet<Integer> ys = new TreeSet<>();
    for (Box box : pin.boxes()) {
      for (Box part : List.of(inside, via.below().box())) {
        xs.addAll(List.of(box.left() - part.left(), box.right() - part.right()));
        ys.addAll(List.of(box.bottom() - part.bottom(), box.top() - part.top()));
      }
    }
    for (int i = grid.xs.ceiling(bounds.left()); grid.xs.at(i) < bounds.right(); i++) {
      xs.add(grid.xs.at(i));
    }
    for (int i = grid.ys.ceiling(bounds.bottom()); grid.ys.at(i) < bounds.top(); i++) {
      ys.add(grid.ys.at(i));
    }
    List<Point> places = new ArrayList<>();
    List<Box> own = joinedTo(pin, LayerBox.on(layer, metal));
    for (int x : xs) {
      for (int y : ys) {
        LayerBox pad = via.below().shifted(x, y);
        if (pin.covers(new LayerBox(layer, inside).shifted(x, y).box())
            && (pin.covers(pad.box()) || mayStickOut(pad, own, metal))) {
          places.add(new Point(x, y));
        }
      }
    }
    return places;
  }

  private static List<Box> joinedTo(Region pin, List<Box> boxes) {
    Pieces pieces = new Pieces(Region.of(boxes));
    List<Integer> touched = pin.boxes().stream().map(pieces::at).toList();
    return boxes.stream().filter(box -> touched.contains(pieces.at(box))).toList();
  }

  private boolean mayStickOut(LayerBox pad, List<Box> own, List<LayerBox> metal) {
    List<LayerBox> others = metal.stream().filter(shape -> !own.contains(shape.box())).toList();
    return !AccessPattern.clashes(grid, pad, others) && SameNetRules.merges(grid, pad, own);
  }

  private void addAround(
      ViaShape via, Point at, boolean nextRows, List<LayerBox> metal, List<AccessPattern> found) {
    int reach = grid.ys.pitchNm() * (nextRows ? 4 : 2) / 3;
    for (int column = grid.xs.floor(at.x()); column <= grid.xs.ceiling(at.x()); column++) {
      int x = grid.xs.at(column);
      for (int row = grid.ys.ceiling(at.y() - reach); row <= grid.ys.floor(at.y() + reach); row++) {
        int y = grid.ys.at(row);
        if (4 * Math.abs(at.x() - x) <= 3 * grid.xs.pitchNm()) {
          AccessPattern pattern = beside(new Offset(via, at.x() - x, at.y() - y));
          if (pattern.wires().stream()
              .noneMatch(wire -> AccessPattern.clashes(grid, wire.shifted(x, y), metal))) {
            found.add(pattern.at(column, row));
          }
        }
      }
    }
  }

  /**
   * A via beside a node. One box covers its upper pad and a node in the same row; a node in another
   * row is reached round a corner.
   */
  private AccessPattern beside(Offset offset) {
    AccessPattern pattern = known.get(offset);
    if (pattern != null) {
      return pattern;
    }
    ViaShape.Placed via = new ViaShape.Placed(offset.via, new Point(offset.dx, offset.dy));
    LayerBox pad = offset.via.above().shifted(offset.dx, offset.dy);
    Layer layer = pad.layer();
    int level = grid.layers.indexOf(layer);
    Box square = grid.square(level);
    Box corner = new LayerBox(layer, square).shifted(offset.dx, 0).box();
    List<LayerBox> wires =
        Math.abs(offset.dy) <= offset.via.above().box().top()
            ? List.of(new LayerBox(layer, pad.box().hull(square)))
            : List.of(
                pad,
                new LayerBox(layer, corner.hull(square)),
                new LayerBox(layer, corner.hull(Box.spanning(via.at(), via.at()))));
    List<LayerBox> shapes = new ArrayList<>(wires);
    shapes.addAll(via.shapes().subList(0, 2));
    int[] conflicts = grid.conflicts(shapes, level);
    Offset usual = new Offset(requireNonNull(vias.get(offset.via.below().layer())), 0, 0);
    int least = offset.equals(usual) ? conflicts.length : beside(usual).conflicts().length;
    float cost =
        CONFLICT_COST * Math.max(0, conflicts.length - least)
            + (float) (Math.abs(offset.dx) + Math.abs(offset.dy)) / grid.xs.pitchNm();
    pattern = new AccessPattern(level, 0, 0, via, wires, List.copyOf(shapes), conflicts, cost);
    known.put(offset, pattern);
    return pattern;
  }
}
