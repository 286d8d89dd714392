package dev.maskbook.formats.drafts;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Outlines;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Violation;
import dev.maskbook.source.Limit;
import dev.maskbook.technology.Convention;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A cell of a mask file while it is read. What it cannot hold as a mask becomes a violation. */
public final class ParsedCell {
  /** The most that a reader collects for one shape. */
  public static final Limit POINTS = new Limit("Masks", 1_000_000, "points of a polygon or wire");

  /**
   * A layer as a file calls it.
   *
   * @param mask null if the technology has no such mask
   * @param ignored whether the technology says to pass over it
   */
  public record FileLayer(String name, @Nullable Layer mask, boolean ignored) {}

  /** How far a wire runs past its first and its last point. */
  public record Ends(int first, int last, boolean round) {
    static final Ends FLUSH = new Ends(0, 0, false);

    /** The ends that GDSII's PATHTYPE and CIF's extension 98 call 0, 1 and 2. */
    public static Ends of(long type, int width) {
      return type == 0 ? FLUSH : new Ends(Outlines.half(width), Outlines.half(width), type == 1);
    }
  }

  /** A copy of the cell with a key, magnified before it is moved. */
  record Call(String key, double magnification, Transform transform, SourceLocation location) {}

  final MaskCell.Builder cell;
  final List<Call> calls = new ArrayList<>();
  final SourceLocation definition;
  private final Budget budget;
  private final Technology technology;
  private String name;

  ParsedCell(String name, SourceLocation definition, Budget budget, Technology technology) {
    budget.spendCell(definition);
    this.name = Budget.name(name, definition);
    this.definition = definition;
    this.budget = budget;
    this.technology = technology;
    cell = new MaskCell.Builder(name);
  }

  String name() {
    return name;
  }

  public void rename(String newName, SourceLocation location) {
    name = Budget.name(newName, location);
  }

  public void box(FileLayer layer, Box box, SourceLocation location) {
    draw(layer, box, true, boxes -> boxes.accept(box), location);
  }

  /** Adds a shape that is round or slanted. */
  public void crooked(FileLayer layer, Box bounds, SourceLocation location) {
    draw(layer, bounds, false, boxes -> {}, location);
  }

  public void polygon(FileLayer layer, List<Point> points, SourceLocation location) {
    boolean upright = Outlines.isManhattanPolygon(points);
    draw(
        layer,
        Outlines.bounds(points),
        upright,
        boxes -> Outlines.polygon(points, boxes),
        location);
  }

  public void wire(
      FileLayer layer, List<Point> points, int width, Ends ends, SourceLocation location) {
    draw(
        layer,
        Outlines.bounds(points).grow(Outlines.half(width)),
        !ends.round() && Outlines.isManhattanWire(points),
        boxes -> Outlines.wire(points, width, ends.first(), ends.last()).forEach(boxes),
        location);
  }

  public void label(FileLayer layer, String text, Point at, SourceLocation location) {
    if (!layer.ignored() && !text.isBlank()) {
      budget.spendItems(1, location);
      Layer mask = layer.mask();
      cell.add(
          new Label(
              Budget.name(text, location),
              at,
              mask != null && mask.is(Role.PIN) ? mask.below() : mask));
    }
  }

  /** Places copies of the cell with a key, which may be defined later. */
  public void call(
      String key,
      double magnification,
      int copies,
      IntFunction<Transform> places,
      SourceLocation location) {
    budget.spendItems(copies, location);
    for (int copy = 0; copy < copies; copy++) {
      calls.add(new Call(key, magnification, places.apply(copy), location));
    }
  }

  private void draw(
      FileLayer layer,
      Box bounds,
      boolean upright,
      Consumer<Consumer<Box>> shape,
      SourceLocation location) {
    Layer mask = layer.mask();
    if (mask != null && bounds.area() == 0 && technology.follows(Convention.SHAPES_HAVE_AREA)) {
      budget.spendItems(1, location);
      cell.refuse(new Violation("empty", "a shape on " + mask.key() + " has no area", bounds));
    } else if (mask != null && upright) {
      shape.accept(
          box -> {
            budget.spendShapes(1, location);
            cell.add(mask, box);
          });
    } else if (!layer.ignored()) {
      budget.spendItems(1, location);
      cell.refuse(
          mask == null
              ? new Violation(
                  "layer", "layer " + layer.name() + " is not a mask of " + technology, bounds)
              : new Violation(
                  "manhattan",
                  mask.key() + " must have only horizontal and vertical edges",
                  bounds));
    }
  }
}
