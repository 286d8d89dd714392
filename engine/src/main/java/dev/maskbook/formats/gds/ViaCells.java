package dev.maskbook.formats.gds;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Region;
import dev.maskbook.geometry.RegionBuilder;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.routing.Cut;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Takes the vias out of a cell's wiring and places them as cells. A via is then one reference in
 * place of a cut and the several boxes into which its pads split the wires. Flattened, the masks
 * are the same.
 */
final class ViaCells {
  /** Fewer vias on a layer stay as boxes, which are easier to edit and cost little. */
  static final int LEAST_VIAS = 500;

  private final Technology technology;
  private final Monitor monitor;

  /** In lower case, since some tools ignore the case of a name. */
  private final Set<String> names = new HashSet<>();

  /** The cells of a file are given so that no new cell takes one of their names. */
  ViaCells(List<MaskCell> cells, Technology technology, Monitor monitor) {
    this.technology = technology;
    this.monitor = monitor;
    cells.forEach(cell -> names.add(cell.name().toLowerCase(Locale.ROOT)));
  }

  /** The cells of the vias, if any, and then the cell that places them, under its old name. */
  List<MaskCell> split(MaskCell cell) {
    List<Layer> layers =
        technology.cuts().stream()
            .filter(via -> via.below().isMetal() && cell.boxes(via).size() >= LEAST_VIAS)
            .toList();
    if (layers.isEmpty()) {
      return List.of(cell);
    }
    List<MaskCell> cells = new ArrayList<>();
    MaskCell.Builder rest = new MaskCell.Builder(cell.name());
    rest.addContentsOf(cell);
    cell.labels().forEach(rest::add);
    // A label must stay on metal of its own cell.
    Region labelled = Region.of(cell.labels().stream().map(Label::place).map(Box::solid).toList());
    Map<Layer, Region> metals = new HashMap<>();
    Map<Layer, RegionBuilder> pads = new TreeMap<>();
    for (Layer layer : layers) {
      monitor.checkpoint();
      Cut cut = Cut.of(layer, technology);
      Region below = metals.computeIfAbsent(layer.below(), own -> Region.of(cell.boxes(own)));
      Region above = metals.computeIfAbsent(layer.above(), own -> Region.of(cell.boxes(own)));
      RegionBuilder padsBelow = pads.computeIfAbsent(layer.below(), own -> new RegionBuilder());
      RegionBuilder padsAbove = pads.computeIfAbsent(layer.above(), own -> new RegionBuilder());
      MaskCell via = via(cell.name() + "_" + layer.key(), cut);
      int placed = 0;
      for (Box box : rest.take(layer)) {
        monitor.checkpoint();
        Point centre = box.centre();
        Box lower = Box.square(centre, cut.belowNm());
        Box upper = Box.square(centre, cut.aboveNm());
        if (box.equals(Box.square(centre, cut.sideNm()))
            && below.covers(lower)
            && above.covers(upper)
            && !labelled.overlaps(lower.hull(upper))) {
          rest.place(via, Transform.shift(centre.x(), centre.y()));
          leaveOut(lower, below, padsBelow);
          leaveOut(upper, above, padsAbove);
          placed++;
        } else {
          rest.add(layer, box);
        }
      }
      if (placed > 0) {
        cells.add(via);
      }
    }
    metals.forEach(
        (layer, metal) -> {
          monitor.checkpoint();
          rest.take(layer);
          metal
              .minus(requireNonNull(pads.get(layer)).build())
              .forEachBox(box -> rest.add(layer, box));
        });
    cells.add(rest.build());
    return cells;
  }

  /** A pad within a rail or a strap stays there too, as a hole would cost more boxes. */
  private static void leaveOut(Box pad, Region metal, RegionBuilder pads) {
    if (!metal.covers(pad.grow(1))) {
      pads.add(pad);
    }
  }

  private MaskCell via(String wanted, Cut cut) {
    String name = wanted;
    while (!names.add(name.toLowerCase(Locale.ROOT))) {
      name += "_";
    }
    MaskCell.Builder via = new MaskCell.Builder(name);
    cut.draw(new Point(0, 0), via::add);
    return via.build();
  }
}
