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
import java.util.Arrays;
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
  static Macro of(ChannelModule module, Part part, Technology technology) {
    Map<Polarity, Label> supplies = new EnumMap<>(Polarity.class);
    module
        .trunks()
        .forEach(
            (polarity, trunk) ->
                supplies.put(
                    polarity,
                    new Label(
                        polarity.supply(),
                        new Point(trunk.centre().x(), trunk.top() - trunk.width()),
                        technology.crossMetal())));
    List<ChannelModule.Terminal> pins =
        module.terminals().stream()
            .filter(
                terminal ->
                    part.circuit().ports().get(terminal.net()).direction() != Port.Direction.SUPPLY)
            .map(
                terminal ->
                    new ChannelModule.Terminal(
                        part.outer().get(terminal.net()), terminal.side(), terminal.label()))
            .toList();
    return new Macro(
        module.cell(),
        module.bounds(),
        pins,
        supplies,
        requireNonNull(module.trunks().get(Polarity.P)).width(),
        module.cells(),
        module.routing());
  }

  /**
   * A layout whose signals are labelled on its bottom edge, with its cells renamed apart from the
   * chip's.
   */
  static Macro of(Layout layout, Map<String, Integer> nets, Labels names) {
    Map<Polarity, Label> supplies = new EnumMap<>(Polarity.class);
    List<ChannelModule.Terminal> pins = new ArrayList<>();
    for (Label label : layout.masks().top().labels()) {
      Arrays.stream(Polarity.values())
          .filter(polarity -> polarity.supply().equals(label.text()))
          .findFirst()
          .ifPresentOrElse(
              polarity -> supplies.put(polarity, label),
              () ->
                  pins.add(
                      new ChannelModule.Terminal(
                          requireNonNull(nets.get(label.text())), Edge.Facing.DOWN, label)));
    }
    return new Macro(
        renamed(layout.masks().top(), names, new IdentityHashMap<>()),
        layout.masks().bounds(),
        pins,
        supplies,
        layout.masks().technology().railNm(),
        layout.cells(),
        layout.routing());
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
