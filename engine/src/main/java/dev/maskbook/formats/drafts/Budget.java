package dev.maskbook.formats.drafts;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.IntList;
import dev.maskbook.source.Lexeme;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Source;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import java.util.Arrays;

/** Counts what a mask file asks for, and refuses it before it fills the heap. */
final class Budget {
  private static final Limit SHAPES = new Limit("Masks", 5_000_000, "shapes, when flattened");
  private static final Limit ITEMS =
      new Limit("Masks", 1_000_000, "placed cells, labels and shapes that cannot be masks");
  private static final Limit SLICES =
      new Limit("Masks", 200_000_000, "slices, when shapes are cut at the height of every edge");

  private static final Limit CROSSINGS =
      new Limit("Masks", 500_000, "crossings of poly and active");

  private long shapes;
  private long items;
  private long cells;

  void spendShapes(long count, SourceLocation location) {
    shapes += count;
    location.check(SHAPES, (double) shapes);
  }

  void spendItems(long count, SourceLocation location) {
    items += count;
    location.check(ITEMS, (double) items);
  }

  void spendCell(SourceLocation location) {
    location.check(Limit.PARTS, (double) ++cells);
  }

  /** A name of a cell or a label, without the control characters that GDSII lets through. */
  static String name(String text, SourceLocation location) {
    location.check(Lexeme.LENGTH, text.length());
    if (text.indexOf(Source.STRAY) >= 0) {
      throw location.error("The name '" + text + "' is not UTF-8. Rename it, or save it as UTF-8.");
    }
    return text.replaceAll("\\p{Cc}", "_");
  }

  static void checkExpansion(MaskCell cell, SourceLocation location) {
    location.check(SHAPES, (double) cell.flatSize());
  }

  /** Refuses masks whose checks would take far more than their number of shapes suggests. */
  static void checkWhole(Masks masks, SourceLocation location) {
    checkSlices(masks.top(), location);
    Region poly = masks.region(Role.POLY);
    long crossings = 0;
    for (Box active : masks.region(Role.ACTIVE).boxes()) {
      for (Box part : poly.boxesIn(active)) {
        Box below = new Edge(Edge.Facing.DOWN, part.bottom(), part.left(), part.right()).strip(1);
        crossings += part.bottom() == active.bottom() || !poly.overlaps(below) ? 1 : 0;
      }
      location.check(CROSSINGS, (double) crossings);
    }
  }

  /**
   * Regions are horizontal bands, so the checks take time and memory by the slices. Many tall
   * shapes beside many heights make those grow with the square of the shapes.
   */
  private static void checkSlices(MaskCell top, SourceLocation location) {
    // Each end of a box, as twice its height and one more for a bottom.
    IntList ends = new IntList();

    top.walk(
        Transform.IDENTITY,
        (cell, transform) -> {
          for (Layer layer : cell.layers()) {
            for (Box box : cell.boxes(layer)) {
              Box placed = transform.apply(box);
              ends.add(2 * placed.bottom() + 1);
              ends.add(2 * placed.top());
            }
          }
        });
    int[] sorted = ends.toArray();
    Arrays.sort(sorted);
    long open = 0;
    long slices = 0;
    for (int i = 1; i < sorted.length; i++) {
      open += (sorted[i - 1] & 1) == 1 ? 1 : -1;
      slices += sorted[i] >> 1 == sorted[i - 1] >> 1 ? 0 : open;
    }
    location.check(SLICES, (double) slices);
  }
}
