package dev.maskbook.layout.channels;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.CellPosition;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.routing.Channel;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.source.Labels;
import dev.maskbook.sticks.OpenCell;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Draws routed rows: the stretched cells, their wires, the supplies, and the ports. */
final class ModuleDrawing {
  /** A trunk is as wide as one rail for each so many rows that it feeds. */
  private static final int ROWS_PER_TRUNK_WIDTH = 8;

  private final RoutedRows routed;
  private final ChannelNetlist netlist;
  private final Technology technology;
  private final MaskCell.Builder masks;
  private final List<ChannelModule.Terminal> terminals = new ArrayList<>();
  private final Map<Polarity, Box> trunks = new EnumMap<>(Polarity.class);
  private Box bounds = new Box(0, 0, 0, 0);
  private long wireNm;

  private ModuleDrawing(RoutedRows routed, String name) {
    this.routed = routed;
    netlist = routed.netlist;
    technology = netlist.technology;
    masks = new MaskCell.Builder(name);
  }

  static ChannelModule of(RoutedRows routed, String name, Labels names) {
    ModuleDrawing drawing = new ModuleDrawing(routed, name);
    drawing.drawCells(names);
    routed.rows.forEach(drawing::drawRow);
    Arrays.stream(Polarity.values()).forEach(drawing::drawSupply);
    routed.ways.feeds.forEach(drawing::drawFeed);
    routed.ways.exits.forEach(drawing::drawExit);
    drawing.masks.merge();
    List<Channel> channels = routed.rows.stream().map(RoutedRows.Row::channel).toList();
    return new ChannelModule(
        drawing.masks.build(),
        drawing.bounds,
        List.copyOf(drawing.terminals),
        Collections.unmodifiableMap(drawing.trunks),
        Layout.CellUse.count(routed.netlist.cells.stream().map(OpenCell::leaf)),
        new Layout.Routing(
            routed.rows.size(),
            1,
            routed.ways.overflow(),
            channels.stream().mapToInt(Channel::tracks).sum(),
            drawing.wireNm + channels.stream().mapToLong(Channel::wireNm).sum(),
            channels.stream().mapToInt(Channel::vias).sum()));
  }

  private void drawCells(Labels names) {
    Map<String, MaskCell> stretched = new HashMap<>();
    for (int i = 0; i < netlist.cells.size(); i++) {
      OpenCell cell = netlist.cells.get(i);
      CellPosition spot = routed.plan.spots().get(i);
      RoutedRows.Row row = routed.rows.get(spot.row());

      String name = cell.leaf().name() + "_h" + technology.number(row.frame().heightNm());
      int pitch = netlist.pitchNm;
      Transform along =
          RowFrame.along(spot.site() * pitch, netlist.sites(i) * pitch, spot.flipped());
      masks.place(
          stretched.computeIfAbsent(
              name, key -> cell.stretched(names.fresh(name), row.stretchNm())),
          along.then(row.into()));
    }
  }

  private void drawRow(RoutedRows.Row row) {
    row.frame().drawImplants(routed.widthNm(), (layer, box) -> add(layer, row.into().apply(box)));
    row.channel().draw(masks, Transform.shift(0, row.channelNm()));
    int half = technology.half(technology.railNm());
    bounds = bounds.hull(new Box(0, row.bottomNm() - half, 0, row.topNm() + half));
  }

  /** A comb whose trunk is on the cross metal, so that ports can leave under it. */
  private void drawSupply(Polarity polarity) {
    ChannelRules rules = netlist.rules;
    boolean left = polarity == Polarity.P;
    int half = technology.half(Math.max(technology.railNm(), rules.padNm()));
    int width =
        Math.max(2 * half, rules.branchNm())
            * (1 + (routed.rows.size() - 1) / ROWS_PER_TRUNK_WIDTH);
    int gap = rules.besideTrunkNm(width);
    int from = left ? routed.leftNm() - gap - width : routed.rightNm() + gap;
    Box trunk = new Box(from, bounds.bottom(), from + width, bounds.top());
    add(technology.crossMetal(), trunk);
    trunks.put(polarity, trunk);
    int stub = rules.trunkNm() / 2;
    int pad = Math.max(rules.padNm(), rules.branchNm()) / 2;
    for (int y : routed.rows.stream().map(row -> row.railNm(polarity)).distinct().toList()) {
      int right = left ? routed.widthNm() + stub : trunk.right();
      add(technology.cellMetal(), new Box(left ? from : -stub, y - half, right, y + half));
      for (int x = from + pad; x + pad <= trunk.right(); x += rules.trackNm()) {
        rules.via().draw(new Point(x, y), masks::add);
      }
    }
    terminal(
        netlist.circuit.supply(polarity),
        left ? Edge.Facing.UP : Edge.Facing.DOWN,
        new Point(trunk.centre().x(), left ? trunk.top() - pad : trunk.bottom() + pad),
        technology.crossMetal());
  }

  private void drawFeed(FeedThroughs.Feed feed) {
    int x = routed.xNm(feed);
    int half = netlist.rules.branchNm() / 2;
    int low = bounds.bottom();
    int high = bounds.top();
    if (feed.rail() == 0) {
      terminal(feed.net(), Edge.Facing.DOWN, new Point(x, low + half), technology.crossMetal());
    } else {
      RoutedRows.Row below = routed.rows.get(feed.rail() - 1);
      low = below.channelNm() + below.channel().heightNm();
    }
    if (feed.rail() == routed.rows.size()) {
      terminal(feed.net(), Edge.Facing.UP, new Point(x, high - half), technology.crossMetal());
    } else {
      high = routed.rows.get(feed.rail()).channelNm();
    }
    netlist.rules.drawBranch(x, low, high, masks);
    wireNm += high - low;
  }

  /** A port goes on to the edge; a gate that is tied to a supply, to a via on its trunk. */
  private void drawExit(FeedThroughs.Exit exit) {
    RoutedRows.Row row = routed.rows.get(exit.row());
    Point start =
        Transform.shift(0, row.channelNm())
            .apply(row.channel().exit(exit.net(), RoutedRows.side(exit.side())));
    int half = netlist.rules.trunkNm() / 2;
    boolean left = exit.side() == Edge.Facing.LEFT;
    Point end;
    if (netlist.isSupply(exit.net())) {
      end =
          new Point(
              requireNonNull(trunks.get(left ? Polarity.P : Polarity.N)).centre().x(), start.y());
      netlist.rules.via().draw(end, masks::add);
    } else {
      end = new Point(left ? bounds.left() + half : bounds.right() - half, start.y());
      terminal(exit.net(), exit.side(), end, technology.cellMetal());
    }
    masks.add(technology.cellMetal(), Box.spanning(start, end).grow(half));
    wireNm += Math.abs(end.x() - start.x());
  }

  private void terminal(int net, Edge.Facing side, Point at, Layer layer) {
    terminals.add(
        new ChannelModule.Terminal(
            net, side, new Label(netlist.circuit.ports().get(net).label(), at, layer)));
  }

  private void add(Layer layer, Box box) {
    masks.add(layer, box);
    bounds = bounds.hull(box);
  }
}
