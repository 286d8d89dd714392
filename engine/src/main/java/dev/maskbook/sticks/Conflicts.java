package dev.maskbook.sticks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the pairs of shapes that break a rule once the grid lines have their places. */
final class Conflicts {
  /**
   * Where many shapes lie on one spot, parting each from so many of its nearest on the grid spreads
   * them out.
   */
  private static final int MOST_NEIGHBOURS = 64;

  /** Two shapes, by their positions, and the distance that would put them right. */
  record Conflict(int a, int b, int distance) {}

  private final List<Shape> shapes;
  private final Clearances clearances;
  private final Map<Layer, Integer> widths = new HashMap<>();
  private final List<Rule.WideSpacing> wideSpacings;
  private final Monitor monitor;
  private final Map<Layer, Region> regions = new HashMap<>();
  private List<Box> boxes = List.of();

  /** The pairs that were near at the last search, as two positions each. */
  private final IntList near = new IntList();

  Conflicts(List<Shape> shapes, Clearances clearances, Technology technology, Monitor monitor) {
    this.shapes = shapes;
    this.clearances = clearances;
    this.monitor = monitor;
    wideSpacings = technology.rules(Rule.WideSpacing.class).toList();
    technology.layers().forEach(layer -> widths.put(layer, technology.width(layer)));
  }

  /** The conflicts among the pairs that are known to be near; if there is none, among all pairs. */
  List<Conflict> at(int[] xs, int[] ys) {
    boxes = shapes.stream().map(shape -> shape.box(xs, ys)).toList();
    regions.clear();
    List<Conflict> found = amongNear();
    if (found.isEmpty()) {
      search();
      found = amongNear();
    }
    if (found.isEmpty()) {
      for (Rule.WideSpacing rule : wideSpacings) {
        addBesideWide(rule, found);
      }
    }
    return found;
  }

  /** Which metal is wide shows only once the lines have their places, since narrow shapes merge. */
  private void addBesideWide(Rule.WideSpacing rule, List<Conflict> found) {
    Region all = region(rule.layer());
    List<Box> wide = all.widerThan(rule.widerThanNm()).boxes();
    if (wide.isEmpty()) {
      return;
    }
    BoxIndex index = new BoxIndex(boxes);
    for (Box part : wide) {
      monitor.checkpoint();
      int[] around =
          index
              .touching(part.grow(rule.minNm()))
              .filter(i -> rule.layer().equals(shapes.get(i).layer()))
              .toArray();
      for (int a : around) {
        Box own = boxes.get(a).between(part);
        if (!boxes.get(a).touches(part) || own.area() == 0) {
          continue;
        }
        for (int b : around) {
          Box other = boxes.get(b);
          if (own.isCloserThan(rule.minNm(), other)
              && !boxes.get(a).touches(other)
              && !all.covers(own.between(other).solid())
              && isCandidate(a, b)) {
            found.add(new Conflict(a, b, rule.minNm()));
          }
        }
      }
    }
  }

  /** Makes the next call look at all pairs. */
  void forget() {
    near.truncate(0);
  }

  private List<Conflict> amongNear() {
    List<Conflict> found = new ArrayList<>();
    for (int i = 0; i < near.size(); i += 2) {
      monitor.checkpoint();
      int distance = needed(near.get(i), near.get(i + 1));
      if (distance != Clearances.NONE) {
        found.add(new Conflict(near.get(i), near.get(i + 1), distance));
      }
    }
    return found;
  }

  private void search() {
    forget();
    BoxIndex index = new BoxIndex(boxes);
    IntList others = new IntList();
    for (int shape = 0; shape < shapes.size(); shape++) {
      monitor.checkpoint();
      int a = shape;
      others.truncate(0);
      index.visit(
          boxes.get(a).grow(clearances.reach(a)),
          b -> {
            if (b < a && isCandidate(a, b)) {
              others.add(b);
            }
          });
      for (int b :
          others.size() <= MOST_NEIGHBOURS ? others.toArray() : nearestInConflict(a, others)) {
        near.add(a);
        near.add(b);
      }
    }
  }

  private int[] nearestInConflict(int a, IntList others) {
    Box lines = shapes.get(a).lines();
    return Arrays.stream(others.toArray())
        .filter(b -> needed(a, b) != Clearances.NONE)
        .mapToLong(
            b -> {
              Box gap = lines.between(shapes.get(b).lines());
              return (long) (gap.width() + gap.height()) << 32 | b;
            })
        .sorted()
        .limit(MOST_NEIGHBOURS)
        .mapToInt(keyed -> (int) keyed)
        .toArray();
  }

  /** Whether a rule speaks of the two, and moving lines can part them. */
  private boolean isCandidate(int first, int second) {
    Clearances.Clearance clearance = clearances.of(first, second);
    Shape a = shapes.get(first);
    Shape b = shapes.get(second);
    if (clearance.most() == Clearances.NONE || a.element() == b.element()) {
      return false;
    }
    if (a.x().isApartFrom(b.x()) || a.y().isApartFrom(b.y())) {
      return true;
    }
    if (a.sharesLayer(b) && !a.mayMergeWith(b) && !a.net().isEmpty() && !b.net().isEmpty()) {
      throw new InputException("The nets " + b.net() + " and " + a.net() + " touch.");
    }
    return false;
  }

  /**
   * Shapes of one layer may be close if more of the layer fills the gap, as a channel does between
   * source and drain.
   */
  private int needed(int first, int second) {
    Clearances.Clearance clearance = clearances.of(first, second);
    Box one = boxes.get(first);
    Box other = boxes.get(second);
    if (clearance.isCloser(clearance.hardNm(), one, other)) {
      return clearance.hardNm();
    }
    Shape a = shapes.get(first);
    Layer layer = a.layer();
    if (layer == null || !clearance.isCloser(clearance.softNm(), one, other)) {
      return Clearances.NONE;
    }
    boolean merging = a.mayMergeWith(shapes.get(second));
    boolean excused =
        one.touches(other)
            ? merging && !isNeck(layer, one.between(other))
            : (merging || layer.is(Role.ACTIVE))
                && region(layer).covers(one.between(other).solid());
    return excused ? Clearances.NONE : clearance.softNm();
  }

  /** Whether two shapes meet only corner to corner, over less than their layer's width. */
  private boolean isNeck(Layer layer, Box overlap) {
    if (Math.hypot(overlap.width(), overlap.height()) >= requireNonNull(widths.get(layer))) {
      return false;
    }
    int covered = 0;
    for (int x : new int[] {overlap.left() - 1, overlap.right()}) {
      for (int y : new int[] {overlap.bottom() - 1, overlap.top()}) {
        covered += region(layer).overlaps(new Box(x, y, x + 1, y + 1)) ? 1 : 0;
      }
    }
    return covered < 3;
  }

  private Region region(Layer layer) {
    return regions.computeIfAbsent(layer, this::merged);
  }

  private Region merged(Layer layer) {
    IntStream own =
        IntStream.range(0, shapes.size()).filter(i -> layer.equals(shapes.get(i).layer()));
    return Region.of(own.mapToObj(boxes::get).toList());
  }
}
