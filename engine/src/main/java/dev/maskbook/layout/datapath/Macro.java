package dev.maskbook.layout.datapath;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.channels.ChannelModule;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A finished block of the chip.
 *
 * @param cell its masks, without labels
 * @param pins where its signals reach its edge, by the chip's net
 * @param supplies a point on the centre line of each supply's trunk
 * @param trunkNm the width of those trunks
 */
record Macro(
    MaskCell cell,
    Box bounds,
    List<ChannelModule.Terminal> pins,
    Map<Polarity, Label> supplies,
    int trunkNm,
    List<Layout.CellUse> cells,
    Layout.Routing routing) {
  /** A module's rows, whose masks are those of a cell. */
  static Macro of(MaskCell cell, ChannelModule module, Part part, Technology technology) {
    Map<Polarity, Label> supplies = new EnumMap<>(Polarity.class);
    for (Polarity polarity : Polarity.values()) {
      Box trunk = requireNonNull(module.trunks().get(polarity));
      Point at = new Point(trunk.centre().x(), trunk.top() - trunk.width());
      supplies.put(polarity, new Label(polarity.supply(), at, technology.crossMetal()));
    }
    List<ChannelModule.Terminal> pins = new ArrayList<>();
    for (ChannelModule.Terminal pin : module.terminals()) {
      if (!part.circuit().isPort(pin.net(), Port.Direction.SUPPLY)) {
        pins.add(new ChannelModule.Terminal(part.outer().get(pin.net()), pin.side(), pin.label()));
      }
    }
    int trunkNm = requireNonNull(module.trunks().get(Polarity.P)).width();
    return new Macro(
        cell, module.bounds(), pins, supplies, trunkNm, module.cells(), module.routing());
  }

  /**
   * A layout whose signals are labelled on its bottom edge, with its cells renamed apart from the
   * chip's.
   */
  static Macro of(Layout layout, Map<String, Integer> nets, Labels names) {
    Map<Polarity, Label> supplies = new EnumMap<>(Polarity.class);
    List<ChannelModule.Terminal> pins = new ArrayList<>();
    for (Label label : layout.masks().top().labels()) {
      if (label.text().equals(Port.VDD) || label.text().equals(Port.GND)) {
        supplies.put(label.text().equals(Port.VDD) ? Polarity.P : Polarity.N, label);
      } else {
        int net = requireNonNull(nets.get(label.text()));
        pins.add(new ChannelModule.Terminal(net, Edge.Facing.DOWN, label));
      }
    }
    MaskCell cell = renamed(layout.masks().top(), names, new IdentityHashMap<>());
    int trunkNm = layout.masks().technology().railNm();
    return new Macro(
        cell, layout.masks().bounds(), pins, supplies, trunkNm, layout.cells(), layout.routing());
  }

  private static MaskCell renamed(
      MaskCell cell, Labels names, IdentityHashMap<MaskCell, MaskCell> done) {
    MaskCell known = done.get(cell);
    if (known == null) {
      MaskCell.Builder copy = new MaskCell.Builder(names.fresh(cell.name()));
      copy.addBoxesOf(cell, Transform.IDENTITY);
      cell.placements()
          .forEach(placed -> copy.place(renamed(placed.cell(), names, done), placed.transform()));
      known = copy.build();
      done.put(cell, known);
    }
    return known;
  }
}
