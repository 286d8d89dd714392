package dev.maskbook.layout.channels;

import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.routing.Channel;
import dev.maskbook.layout.routing.ChannelPin;
import dev.maskbook.layout.routing.ChannelRouter;
import dev.maskbook.run.Monitor;
import dev.maskbook.sticks.OpenCell;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.technology.Polarity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Placed rows with their channels routed, stacked so that neighbours share a rail. The lowest rail
 * is centred on y = 0, and the first site starts at x = 0.
 */
final class RoutedRows {
  /**
   * One row.
   *
   * @param frame the row as it is stretched around its channel
   * @param channelNm the y of the channel's bottom edge
   */
  record Row(
      int bottomNm,
      boolean upsideDown,
      int stretchNm,
      RowFrame frame,
      Channel channel,
      int channelNm) {
    int topNm() {
      return bottomNm + frame.heightNm();
    }

    /** From a cell's coordinates into the row. */
    Transform into() {
      return frame.at(bottomNm, upsideDown);
    }

    int railNm(Polarity polarity) {
      return upsideDown == (polarity == Polarity.P) ? bottomNm : topNm();
    }
  }

  final ChannelNetlist netlist;
  final RowPlan plan;
  final FeedThroughs ways;
  final List<Row> rows = new ArrayList<>();

  RoutedRows(ChannelNetlist netlist, RowPlan plan, Monitor monitor) {
    this.netlist = netlist;
    this.plan = plan;
    ways = new FeedThroughs(netlist, plan, monitor);
    List<List<ChannelPin>> pins = pins();
    List<List<Integer>> cells = plan.cellsByRow();
    ChannelRouter.Options options = new ChannelRouter.Options(0, widthNm(), netlist.pitchNm);
    for (int row = 0; row < plan.rows(); row++) {
      stack(
          cells.get(row).stream().map(netlist.cells::get).toList(),
          ChannelRouter.of(pins.get(row), options, netlist.technology, monitor));
    }
  }

  static ChannelPin.Side side(Edge.Facing end) {
    return end == Edge.Facing.LEFT ? ChannelPin.Side.LEFT : ChannelPin.Side.RIGHT;
  }

  /** The width of the rows of cells. Channels may be longer. */
  int widthNm() {
    return plan.sites() * netlist.pitchNm;
  }

  int heightNm() {
    return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).topNm();
  }

  int leftNm() {
    return Math.min(
        -rows.get(0).frame().overhangNm(),
        rows.stream().mapToInt(row -> row.channel().leftNm()).min().orElseThrow());
  }

  int rightNm() {
    return Math.max(
        widthNm() + rows.get(0).frame().overhangNm(),
        rows.stream().mapToInt(row -> row.channel().rightNm()).max().orElseThrow());
  }

  int xNm(FeedThroughs.Feed feed) {
    return feed.column() * netlist.pitchNm + netlist.pitchNm / 2;
  }

  private List<List<ChannelPin>> pins() {
    List<List<ChannelPin>> pins =
        Stream.<List<ChannelPin>>generate(ArrayList::new).limit(plan.rows()).toList();
    for (ChannelNetlist.Pin pin : netlist.pinsOfNet.stream().flatMap(List::stream).toList()) {
      int x = plan.halfSites(netlist, pin) * (netlist.pitchNm / 2);
      for (ChannelPin.Side side :
          pin.onPoly()
              ? List.of(ChannelPin.Side.POLY)
              : List.of(ChannelPin.Side.TOP, ChannelPin.Side.BOTTOM)) {
        pins.get(plan.spots().get(pin.cell()).row()).add(new ChannelPin(pin.net(), side, x));
      }
    }
    for (FeedThroughs.Feed feed : ways.feeds) {
      if (feed.rail() > 0) {
        pins.get(feed.rail() - 1).add(new ChannelPin(feed.net(), ChannelPin.Side.TOP, xNm(feed)));
      }
      if (feed.rail() < plan.rows()) {
        pins.get(feed.rail()).add(new ChannelPin(feed.net(), ChannelPin.Side.BOTTOM, xNm(feed)));
      }
    }
    ways.exits.forEach(
        exit -> pins.get(exit.row()).add(ChannelPin.exit(exit.net(), side(exit.side()))));
    return pins;
  }

  /** Adds a row on top, stretched by what its tracks need beyond the room that its cells have. */
  private void stack(List<OpenCell> cells, Channel channel) {
    RowFrame plain = netlist.cells.get(0).frame();
    boolean upsideDown = (rows.size() % 2 == 1) != netlist.requests.mirrored();
    int below = room(cells, upsideDown ? Polarity.P : Polarity.N);
    int above = room(cells, upsideDown ? Polarity.N : Polarity.P);
    int margin = netlist.rules.marginNm();
    int stretch =
        channel.tracks() == 0 ? 0 : Math.max(0, channel.heightNm() - 2 * margin - below - above);
    int middle = heightNm() + (upsideDown ? plain.heightNm() - plain.middleNm() : plain.middleNm());
    RowFrame frame =
        new RowFrame(netlist.technology, plain.middleNm() + stretch, plain.heightNm() + stretch);
    int bed = channel.tracks() == 0 ? middle : middle - below - margin;
    rows.add(new Row(heightNm(), upsideDown, stretch, frame, channel, bed));
  }

  private static int room(List<OpenCell> cells, Polarity side) {
    Map<String, OpenCell> kinds = new HashMap<>();
    cells.forEach(cell -> kinds.put(cell.leaf().name(), cell));
    return kinds.values().stream().mapToInt(cell -> cell.roomNm(side)).min().orElse(0);
  }
}
