package dev.maskbook.formats.drafts;

import static java.util.Objects.requireNonNull;

import dev.maskbook.formats.drafts.ParsedCell.Call;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Violation;
import dev.maskbook.source.Limit;
import dev.maskbook.technology.Layer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes cells of drafts, each with a name of its own. Masks know no magnification, so a magnified
 * cell becomes a copy of that size.
 */
final class Linker {

  /**
   * What lies in a cell and under it.
   *
   * @param extent holds every shape, label and origin
   */
  private record Content(Box extent, boolean drawn) {}

  private record Magnified(MaskCell cell, double factor) {}

  private final Map<String, ParsedCell> drafts;
  private final Budget budget;
  private final Map<String, MaskCell> cells = new HashMap<>();
  private final Map<Magnified, MaskCell> copies = new HashMap<>();
  private final Map<MaskCell, Content> contents = new HashMap<>();
  private final Map<String, Integer> usesOfName = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  Linker(Map<String, ParsedCell> drafts, Budget budget) {
    this.drafts = drafts;
    this.budget = budget;
  }

  /** The cell with a key, which a place in the file asks for. */
  MaskCell cell(String key, SourceLocation location) {
    MaskCell known = cells.get(key);
    if (known != null) {
      return known;
    }
    ParsedCell draft = drafts.get(key);
    if (draft == null) {
      throw location.error("Cell " + key + " is not defined.");
    }
    if (!open.add(key)) {
      throw location.error("Cell " + draft.name() + " contains itself.");
    }
    location.check(Limit.NESTING, open.size());
    for (Call call : draft.calls) {
      draft.cell.place(
          magnified(cell(call.key(), call.location()), call.magnification(), call.location()),
          call.transform());
    }
    open.remove(key);
    MaskCell cell = finish(draft.cell, draft.name(), draft.definition);
    cells.put(key, cell);
    return cell;
  }

  /** Whether a cell, or one under it, has a shape. */
  boolean draws(MaskCell cell) {
    return content(cell).drawn();
  }

  private MaskCell magnified(MaskCell cell, double factor, SourceLocation location) {
    MaskCell known = factor == 1 ? cell : copies.get(new Magnified(cell, factor));
    if (known != null) {
      return known;
    }
    budget.spendCell(location);
    budget.spendItems(
        (long) cell.placements().size() + cell.labels().size() + cell.unreadable().size(),
        location);
    UnaryOperator<Point> moved =
        at -> new Point(location.nm(factor * at.x()), location.nm(factor * at.y()));
    UnaryOperator<Box> grown =
        box ->
            Box.spanning(
                moved.apply(new Point(box.left(), box.bottom())),
                moved.apply(new Point(box.right(), box.top())));
    MaskCell.Builder copy = new MaskCell.Builder(cell.name());
    for (Layer layer : cell.layers()) {
      budget.spendShapes(cell.boxes(layer).size(), location);
      cell.boxes(layer).forEach(box -> copy.add(layer, grown.apply(box)));
    }
    cell.labels()
        .forEach(
            label -> copy.add(new Label(label.text(), moved.apply(label.at()), label.layer())));
    cell.unreadable().forEach(shape -> copy.refuse(shape.at(grown.apply(shape.place()))));
    for (MaskCell.Placement placed : cell.placements()) {
      Transform way = placed.transform();
      Point origin = moved.apply(new Point(way.dx(), way.dy()));
      copy.place(
          magnified(placed.cell(), factor, location),
          new Transform(way.mirrored(), way.quarterTurns(), origin.x(), origin.y()));
    }
    MaskCell result = finish(copy, cell.name(), location);
    copies.put(new Magnified(cell, factor), result);
    return result;
  }

  private MaskCell finish(MaskCell.Builder builder, String name, SourceLocation location) {
    String fresh = name;
    while (usesOfName.putIfAbsent(fresh, 1) != null) {
      fresh = name + "_" + usesOfName.merge(name, 1, Integer::sum);
    }
    builder.rename(fresh);
    MaskCell cell = builder.build();
    location.check(Limit.NESTING, cell.depth());
    Budget.checkExpansion(cell, location);
    contents.put(cell, measure(cell, location));
    return cell;
  }

  private Content measure(MaskCell cell, SourceLocation location) {
    Box extent =
        Stream.of(
                cell.layers().stream().flatMap(layer -> cell.boxes(layer).stream()),
                cell.unreadable().stream().map(Violation::place),
                cell.labels().stream().map(Label::place),
                cell.placements().stream()
                    .map(placed -> placed.transform().apply(content(placed.cell()).extent())))
            .flatMap(boxes -> boxes)
            .reduce(new Box(0, 0, 0, 0), Box::hull);
    IntStream.of(-extent.left(), -extent.bottom(), extent.right(), extent.top())
        .forEach(reach -> location.check(SourceLocation.FARTHEST, reach));
    return new Content(
        extent,
        cell.hasShapes() || cell.placements().stream().anyMatch(placed -> draws(placed.cell())));
  }

  private Content content(MaskCell cell) {
    return requireNonNull(contents.get(cell));
  }
}
