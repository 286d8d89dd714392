package dev.maskbook.layout.die.wiring;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.SupplyGrid;
import dev.maskbook.run.IntList;
import dev.maskbook.run.UnionFind;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The rules that a net can break by itself. A notch is filled, which can bring it no nearer to
 * another net. A gap between separate pieces, a neck, a hole and a piece that is too small are
 * faults.
 */
final class SameNetRules {
  /** What fills the notches, and where the faults are. */
  record Result(List<LayerBox> patches, List<LayerBox> faults) {}

  /** The least width and area on a layer. */
  private record Least(int widthNm, long areaNm2) {}

  private final TrackGrid grid;
  private final Map<Layer, Least> least = new TreeMap<>();

  SameNetRules(TrackGrid grid) {
    this.grid = grid;
    for (Layer layer : grid.layers) {
      least.put(
          layer,
          new Least(grid.technology.width(layer), SupplyGrid.leastAreaNm2(grid.technology, layer)));
    }
  }

  Result check(List<LayerBox> shapes) {
    Map<Layer, List<Box>> byLayer = new TreeMap<>();
    for (LayerBox shape : shapes) {
      byLayer.computeIfAbsent(shape.layer(), layer -> new ArrayList<>()).add(shape.box());
    }
    Result result = new Result(new ArrayList<>(), new ArrayList<>());
    byLayer.forEach(
        (layer, boxes) -> {
          if (layer.isCut() || least.containsKey(layer)) {
            boxes.sort(Comparator.comparingInt(Box::left));
            check(layer, boxes, result);
          }
        });
    return result;
  }

  private void check(Layer layer, List<Box> boxes, Result result) {
    int spacing = grid.spacing(layer);
    Least limits = least.get(layer);
    UnionFind pieces = new UnionFind(boxes.size());
    IntList patched = new IntList();
    List<Box> patches = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++) {
      Box a = boxes.get(i);
      for (int j = i + 1; j < boxes.size() && boxes.get(j).left() < a.right() + spacing; j++) {
        Box b = boxes.get(j);
        if (!a.isCloserThan(spacing, b)) {
          continue;
        }
        if (a.touches(b)) {
          pieces.union(i, j);
        }
        Meeting meeting = limits == null ? Meeting.FAULT : meeting(a, b, limits.widthNm, boxes);
        if (meeting == Meeting.NOTCH) {
          result.patches.add(new LayerBox(layer, a.between(b)));
          patched.add(i);
          patches.add(a.between(b));
        } else if (meeting == Meeting.FAULT) {
          result.faults.add(new LayerBox(layer, a.between(b)));
        }
      }
    }
    if (limits == null) {
      return;
    }
    Map<Integer, List<Box>> byPiece = new TreeMap<>();
    for (int i = 0; i < boxes.size(); i++) {
      byPiece.computeIfAbsent(pieces.find(i), piece -> new ArrayList<>()).add(boxes.get(i));
    }
    for (int i = 0; i < patches.size(); i++) {
      requireNonNull(byPiece.get(pieces.find(patched.get(i)))).add(patches.get(i));
    }
    for (List<Box> piece : byPiece.values()) {
      if (isSmall(piece, limits.areaNm2)) {
        result.faults.add(new LayerBox(layer, piece.get(0)));
      }
      holes(piece).forEach(hole -> result.faults.add(new LayerBox(layer, hole)));
    }
  }

  private static boolean isSmall(List<Box> piece, long area) {
    for (Box box : piece) {
      if (box.area() >= area) {
        return false;
      }
    }
    return Region.of(piece).boxes().stream().mapToLong(Box::area).sum() < area;
  }

  /** It takes four boxes to make a hole. */
  private static List<Box> holes(List<Box> piece) {
    if (piece.size() < 4) {
      return List.of();
    }
    Region metal = Region.of(piece);
    List<Box> spaces = new Pieces(Region.of(metal.bounds().grow(1)).minus(metal)).bounds();
    return spaces.subList(1, spaces.size());
  }

  /** Whether a pad can be laid on a cell's own metal without any notch or neck. */
  static boolean merges(TrackGrid grid, LayerBox pad, List<Box> own) {
    List<Box> all = new ArrayList<>(own);
    all.add(pad.box());
    int width = grid.technology.width(pad.layer());
    return own.stream()
        .filter(box -> box.isCloserThan(grid.spacing(pad.layer()), pad.box()))
        .allMatch(box -> meeting(box, pad.box(), width, all) == Meeting.CLEAN);
  }

  private enum Meeting {
    CLEAN,
    NOTCH,
    FAULT
  }

  /** How two boxes meet that are nearer than their layer's spacing. */
  private static Meeting meeting(Box a, Box b, int width, List<Box> all) {
    int overlapX = Math.min(a.right(), b.right()) - Math.max(a.left(), b.left());
    int overlapY = Math.min(a.top(), b.top()) - Math.max(a.bottom(), b.bottom());
    Box between = a.between(b);
    if (overlapX >= 0 && overlapY >= 0) {
      boolean wide =
          (long) overlapX * overlapX + (long) overlapY * overlapY >= (long) width * width;
      return wide || !isNeck(between, all) ? Meeting.CLEAN : Meeting.FAULT;
    }
    if (overlapX <= 0 && overlapY <= 0) {
      return isCorner(a, between, all) && isCorner(b, between, all) ? Meeting.FAULT : Meeting.CLEAN;
    }
    List<Box> inGap = new ArrayList<>();
    boolean bridged = false;
    for (Box other : all) {
      if (other.hull(between).equals(other)) {
        return Meeting.CLEAN;
      }
      if (other.touches(between)) {
        inGap.add(other);
        bridged |= other.touches(a) && other.touches(b);
      }
    }
    if (inGap.size() > 3 && Region.of(inGap).covers(between)) {
      return Meeting.CLEAN;
    }
    return bridged ? Meeting.NOTCH : Meeting.FAULT;
  }

  /** Whether nothing lies off two opposite corners of the overlap of two boxes. */
  private static boolean isNeck(Box overlap, List<Box> all) {
    int left = overlap.left() - 1;
    int bottom = overlap.bottom() - 1;
    return (isBare(left, overlap.top(), all) && isBare(overlap.right(), bottom, all))
        || (isBare(left, bottom, all) && isBare(overlap.right(), overlap.top(), all));
  }

  /** Whether a box's corner that is nearest to a gap is an outer corner of the metal. */
  private static boolean isCorner(Box box, Box gap, List<Box> all) {
    int x = box.right() == gap.left() ? box.right() : box.left();
    int y = box.top() == gap.bottom() ? box.top() : box.bottom();
    return covered(x, y, all) == 1;
  }

  /** How many of the four square nanometres around a point are metal. */
  private static int covered(int x, int y, List<Box> all) {
    int count = 0;
    for (int corner = 0; corner < 4; corner++) {
      count += isBare(x - corner % 2, y - corner / 2, all) ? 0 : 1;
    }
    return count;
  }

  private static boolean isBare(int x, int y, List<Box> all) {
    for (Box box : all) {
      if (box.left() <= x && x < box.right() && box.bottom() <= y && y < box.top()) {
        return false;
      }
    }
    return true;
  }
}
