package dev.maskbook.masks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.RegionBuilder;
import dev.maskbook.geometry.Transform;
import dev.maskbook.source.SupplyNames;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.lang.ref.SoftReference;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A whole layout: a top cell in a technology. */
public final class Masks {
  private final Technology technology;
  private final MaskCell top;
  private final Map<Layer, Region> flat = new ConcurrentHashMap<>();

  private SoftReference<Materials.Store> store = new SoftReference<>(null);

  public Masks(Technology technology, MaskCell top) {
    this.technology = technology;
    this.top = top;
  }

  public Technology technology() {
    return technology;
  }

  public MaskCell top() {
    return top;
  }

  /**
   * The labels that are ports, with the supplies under our names for them. A label with a path in
   * it came from a subcell when another tool flattened the masks.
   */
  public List<Label> ports() {
    List<Label> own = top.labels().stream().filter(label -> !label.text().contains("/")).toList();
    Map<String, String> supplies = SupplyNames.supplies(own.stream().map(Label::text).toList());
    return own.stream()
        .map(
            label -> {
              String name = supplies.getOrDefault(label.text(), label.text());
              return name.equalsIgnoreCase(label.text())
                  ? label
                  : new Label(name, label.at(), label.layer());
            })
        .toList();
  }

  /** What has been derived from the masks so far. It is given up when memory runs short. */
  synchronized Materials.Store store() {
    Materials.Store known = store.get();
    if (known == null) {
      known = new Materials.Store();
      store = new SoftReference<>(known);
    }
    return known;
  }

  /** Every cell once, each after the cells that it places. */
  public List<MaskCell> cells() {
    Set<MaskCell> cells = new LinkedHashSet<>();
    collect(top, cells);
    return List.copyOf(cells);
  }

  /** All that is drawn on a layer, in any cell. */
  public Region region(Layer layer) {
    return flat.computeIfAbsent(
        layer,
        key -> {
          RegionBuilder builder = new RegionBuilder();
          top.walk(
              Transform.IDENTITY,
              (cell, transform) ->
                  cell.boxes(layer).forEach(box -> builder.add(transform.apply(box))));
          return builder.build();
        });
  }

  /** All that is drawn on the layer in a role. */
  public Region region(Role role) {
    return region(technology.layer(role));
  }

  /** The least box around everything drawn. */
  public Box bounds() {
    return technology.layers().stream()
        .map(this::region)
        .filter(region -> !region.isEmpty())
        .map(Region::bounds)
        .reduce(Box::hull)
        .orElse(Region.EMPTY.bounds());
  }

  /** The area of the {@link #bounds}, in λ². */
  public double areaLambda2() {
    Box bounds = bounds();
    return technology.toLambda(bounds.width()) * technology.toLambda(bounds.height());
  }

  private static void collect(MaskCell cell, Set<MaskCell> cells) {
    if (!cells.contains(cell)) {
      cell.placements().forEach(placed -> collect(placed.cell(), cells));
      cells.add(cell);
    }
  }

  @Override
  public String toString() {
    return top.name() + ": " + dimensions();
  }

  /** The width, the height and the technology, in words. */
  public String dimensions() {
    return technology.unit().number(bounds().width())
        + " × "
        + technology.format(bounds().height())
        + " in "
        + technology.name();
  }
}
