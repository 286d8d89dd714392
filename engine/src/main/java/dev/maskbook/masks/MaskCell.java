package dev.maskbook.masks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.Transform;
import dev.maskbook.technology.Layer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** A named piece of layout: boxes on each layer, labels, and placed copies of other cells. */
public final class MaskCell {
  /** A copy of a cell, moved into its parent's coordinates. */
  public record Placement(MaskCell cell, Transform transform) {}

  private final String name;
  private final Map<Layer, List<Box>> boxes = new TreeMap<>();
  private final List<Label> labels;
  private final List<Placement> placements;
  private final List<Violation> unreadable;
  private final long flatSize;
  private final int depth;

  private MaskCell(Builder builder) {
    name = builder.name;
    builder.boxes.forEach((layer, list) -> boxes.put(layer, List.copyOf(list)));
    labels = List.copyOf(builder.labels);
    placements = List.copyOf(builder.placements);
    unreadable = List.copyOf(builder.unreadable);
    depth = 1 + placements.stream().mapToInt(placed -> placed.cell().depth).max().orElse(0);
    flatSize =
        1L
            + unreadable.size()
            + boxes.values().stream().mapToLong(List::size).sum()
            + placements.stream().mapToLong(placed -> placed.cell().flatSize).sum();
  }

  public String name() {
    return name;
  }

  /** The layers on which the cell itself draws, from the wafer up. */
  public Set<Layer> layers() {
    return Collections.unmodifiableSet(boxes.keySet());
  }

  /** The cell's own boxes on a layer. They may overlap. */
  public List<Box> boxes(Layer layer) {
    return boxes.getOrDefault(layer, List.of());
  }

  public List<Label> labels() {
    return labels;
  }

  public List<Placement> placements() {
    return placements;
  }

  /**
   * What a file held here that masks may not: slanted shapes, and shapes on layers that the
   * technology lacks.
   */
  public List<Violation> unreadable() {
    return unreadable;
  }

  /** The number of shapes and cells that flattening visits. */
  public long flatSize() {
    return flatSize;
  }

  /** The number of levels of cells, this one included. */
  public int depth() {
    return depth;
  }

  /** Whether the cell draws anything itself. */
  public boolean hasShapes() {
    return !boxes.isEmpty() || !unreadable.isEmpty();
  }

  /**
   * Visits this cell and every copy of a cell under it, each with its way into the outermost
   * coordinates.
   */
  public void walk(Transform transform, BiConsumer<MaskCell, Transform> visitor) {
    visitor.accept(this, transform);
    placements.forEach(placed -> placed.cell().walk(placed.transform().then(transform), visitor));
  }

  @Override
  public String toString() {
    return name;
  }

  /** Collects a cell's contents. */
  public static final class Builder {
    private final Map<Layer, List<Box>> boxes = new TreeMap<>();
    private final List<Label> labels = new ArrayList<>();
    private final List<Placement> placements = new ArrayList<>();
    private final List<Violation> unreadable = new ArrayList<>();
    private String name;

    public Builder(String name) {
      this.name = name;
    }

    public void rename(String newName) {
      name = newName;
    }

    public void add(Layer layer, Box box) {
      if (box.area() > 0) {
        boxes.computeIfAbsent(layer, key -> new ArrayList<>()).add(box);
      }
    }

    /** Copies another cell's own boxes, without its labels and the cells in it. */
    public void addBoxesOf(MaskCell cell, Transform into) {
      cell.boxes.forEach((layer, list) -> list.forEach(box -> add(layer, into.apply(box))));
    }

    /** Copies all that another cell holds, but its labels. */
    public void addContentsOf(MaskCell cell) {
      addBoxesOf(cell, Transform.IDENTITY);
      placements.addAll(cell.placements);
      unreadable.addAll(cell.unreadable);
    }

    /** Removes the boxes on a layer, and returns them. */
    public List<Box> take(Layer layer) {
      return Objects.requireNonNullElse(boxes.remove(layer), List.of());
    }

    public void add(Label label) {
      labels.add(label);
    }

    public void place(MaskCell cell, Transform transform) {
      placements.add(new Placement(cell, transform));
    }

    public void refuse(Violation shape) {
      unreadable.add(shape);
    }

    /** Replaces overlapping boxes by the fewer that cover the same area. */
    public void merge() {
      boxes.replaceAll((layer, list) -> Region.of(list).boxes());
    }

    public MaskCell build() {
      return new MaskCell(this);
    }
  }
}
