package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Draws routed trees as metal and vias. */
public final class Wires {
  private final Grid grid;
  private final Point origin;
  private final MaskCell.Builder masks;

  /** By metal, since looking a rule up takes longer than drawing. */
  private final int[] halfWiresNm;

  /** The via above each metal. */
  private final List<Cut> cuts;

  private long lengthNm;
  private int vias;

  /** Draws into a cell in which the grid's first column and track cross at the origin. */
  public Wires(Grid grid, Point origin, MaskCell.Builder masks) {
    this.grid = grid;
    this.origin = origin;
    this.masks = masks;
    Technology technology = grid.pitches().technology();
    halfWiresNm =
        grid.levels().stream()
            .mapToInt(
                level ->
                    technology.half(
                        level.isCoarse() ? level.padNm() : technology.width(level.metal())))
            .toArray();
    cuts =
        grid.levels().stream()
            .limit(halfWiresNm.length - 1L)
            .map(level -> Cut.of(technology.cutAbove(level.metal()), technology))
            .toList();
  }

  public long lengthNm() {
    return lengthNm;
  }

  public int vias() {
    return vias;
  }

  /** Draws one net. */
  public void draw(List<Branch> tree) {
    Set<Integer> onWideMetal = new TreeSet<>();
    for (Branch branch : tree) {
      int[] nodes = branch.nodes();
      int start = 0;
      for (int i = 1; i < nodes.length; i++) {
        int step = nodes[i] - nodes[i - 1];
        if (grid.layer(nodes[i]) != grid.layer(nodes[i - 1])) {
          via(Math.min(nodes[i], nodes[i - 1]));
          start = i;
        } else if (i == nodes.length - 1 || nodes[i + 1] - nodes[i] != step) {
          lengthNm += segment(nodes[start], nodes[i]);
          start = i;
        }
      }
      Arrays.stream(nodes).filter(node -> level(node).clearance() > 0).forEach(onWideMetal::add);
    }
    // Two ends of one net within a metal's clearance are too close to stay apart.
    for (int node : onWideMetal) {
      int step = grid.stepAlong(grid.layer(node));
      for (int away = Math.min(level(node).clearance(), grid.placeAlong(node)); away > 0; away--) {
        if (onWideMetal.contains(node - away * step)) {
          segment(node - away * step, node);
        }
      }
    }
  }

  /** Extends a port's branch from its exit to the side of the chip, and labels it there. */
  public void drawPort(String label, int exit, Box chip) {
    Pitches.Level level = level(exit);
    int side = level.padNm();
    Point from = at(exit);
    Box inside = chip.grow(-side / 2);
    Point end =
        level.vertical()
            ? new Point(from.x(), grid.track(exit) == 0 ? inside.bottom() : inside.top())
            : new Point(grid.column(exit) == 0 ? inside.left() : inside.right(), from.y());
    masks.add(level.metal(), Box.spanning(from, end).grow(side / 2));
    masks.add(new Label(label, end, level.metal()));
  }

  /** The box that holds whatever may be drawn on the grid. */
  public Box reach() {
    return Box.spanning(origin, at(grid.size() - 1))
        .grow(
            grid.levels().stream().skip(1).mapToInt(Pitches.Level::padNm).max().orElseThrow() / 2);
  }

  private int segment(int from, int to) {
    int layer = grid.layer(from);
    Box line = Box.spanning(at(from), at(to));
    masks.add(level(from).metal(), line.grow(halfWiresNm[layer]));
    return line.width() + line.height();
  }

  private void via(int lower) {
    cuts.get(grid.layer(lower)).draw(at(lower), masks::add);
    vias++;
  }

  private Pitches.Level level(int node) {
    return grid.levels().get(grid.layer(node));
  }

  private Point at(int node) {
    return new Point(
        origin.x() + grid.column(node) * grid.pitches().columnNm(),
        origin.y() + grid.track(node) * grid.pitches().trackNm());
  }
}
