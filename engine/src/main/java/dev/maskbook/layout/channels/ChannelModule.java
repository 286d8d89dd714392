package dev.maskbook.layout.channels;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.layout.Layout;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Rows of cells with all their wires and supplies, to stand alone or inside a larger chip.
 *
 * @param cell the masks, without labels
 * @param terminals where the ports reach the bounds: on the cross metal at the top and the bottom,
 *     and on the cell metal at the sides. The supplies are on their trunks.
 * @param trunks the cross metal from the bottom to the top: the positive supply's on the left, the
 *     ground's on the right
 */
public record ChannelModule(
    MaskCell cell,
    Box bounds,
    List<Terminal> terminals,
    Map<Polarity, Box> trunks,
    List<Layout.CellUse> cells,
    Layout.Routing routing) {
  /** The end of a port's centre line, half its wire's width inside the bounds. */
  public record Terminal(int net, Edge.Facing side, Label label) {}

  /** Routes and draws placed cells, as a cell of this name. Stretched cells get fresh names. */
  public static ChannelModule of(
      ChannelNetlist netlist, RowPlan plan, String name, Labels names, Monitor monitor) {
    return ModuleDrawing.of(new RoutedRows(netlist, plan, monitor), name, names);
  }

  /** The module as a chip, with one label for each port. */
  Layout alone(Technology technology) {
    MaskCell.Builder top = new MaskCell.Builder(cell.name());
    top.addContentsOf(cell);
    Map<Integer, Label> labels = new TreeMap<>();
    terminals.forEach(terminal -> labels.putIfAbsent(terminal.net(), terminal.label()));
    labels.values().forEach(top::add);
    return new Layout(new Masks(technology, top.build()), cells, List.of(), routing);
  }
}
