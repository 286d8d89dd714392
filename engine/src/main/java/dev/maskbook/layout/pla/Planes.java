package dev.maskbook.layout.pla;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.routing.ChannelPin;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.run.Monitor;
import dev.maskbook.sticks.CompactedCell;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The compacted planes of a PLA, moved so that their bottom is y = 0 and their first line lies over
 * the drivers' first column.
 *
 * @param exits the vias at the bottom
 * @param ground the centre of the ground rail's lower end
 * @param supply the centre of the via that feeds the p-halves
 */
record Planes(MaskCell cell, Box bounds, List<PlaneSticks.Exit> exits, Point ground, Point supply) {
  static Planes of(
      Pla pla,
      Circuit circuit,
      String name,
      int firstLineNm,
      Technology technology,
      Monitor monitor) {
    PlaneSticks drawing = new PlaneSticks(pla, circuit, technology);
    CompactedCell compacted = CompactedCell.of(drawing.sticks(name), technology, monitor);
    Box bounds = compacted.masks().bounds();
    Transform into =
        Transform.shift(
            firstLineNm - compacted.at(drawing.exits.get(0).at()).x(), -bounds.bottom());
    // Its labels are left behind, since they would pass for ports.
    MaskCell.Builder cell = new MaskCell.Builder(name);
    cell.addBoxesOf(compacted.masks().top(), into);
    UnaryOperator<Point> placed = point -> into.apply(compacted.at(point));
    List<PlaneSticks.Exit> exits = new ArrayList<>();
    drawing.exits.forEach(
        exit -> exits.add(new PlaneSticks.Exit(exit.net(), placed.apply(exit.at()))));
    Point ground = placed.apply(drawing.ground);
    return new Planes(
        cell.build(), into.apply(bounds), exits, ground, placed.apply(drawing.supply));
  }

  /**
   * The inner edge of the ground's trunk, at or left of a place. The trunk merges with the planes'
   * rail, unless the two would be wide metal; then it stands clear of the rail.
   */
  int trunkEdgeNm(int mostNm, Technology technology) {
    int half = technology.half(technology.railNm());
    int railEdge = ground.x() + half;
    if (mostNm >= railEdge
        || railEdge - mostNm + 2 * half <= technology.widestPlainNm(technology.cellMetal())) {
      return Math.min(mostNm, railEdge);
    }
    return Math.min(
        mostNm, ground.x() - half - technology.spacingBeside(technology.cellMetal(), 2 * half));
  }

  List<ChannelPin> pins() {
    return exits.stream()
        .map(exit -> new ChannelPin(exit.net(), ChannelPin.Side.TOP, exit.at().x()))
        .toList();
  }

  /**
   * Places the planes at a height, and joins them to a channel below and to the trunks at its ends.
   *
   * @param channel from one trunk's inner edge to the other's
   */
  void draw(MaskCell.Builder masks, int bottomNm, Box channel, ChannelRules rules) {
    Transform up = Transform.shift(0, bottomNm);
    masks.place(cell, up);

    Technology technology = rules.technology();
    for (PlaneSticks.Exit exit : exits) {
      Point via = up.apply(exit.at());
      rules.drawBranch(via.x(), channel.top(), via.y(), masks);
    }
    int pad = rules.padNm() / 2;
    int railEnd = ground.y() - technology.half(technology.width(technology.cellMetal()));
    int rail = 2 * technology.half(technology.railNm());
    boolean merges =
        ground.x() + rail / 2 - channel.left() + rail
            <= Math.max(rail, technology.widestPlainNm(technology.cellMetal()));
    Point corner = new Point(channel.left(), merges ? bounds.top() : railEnd + rail);
    Box toGround = Box.spanning(new Point(ground.x(), railEnd), corner);
    Box toSupply = new Box(supply.x(), supply.y() - pad, channel.right(), supply.y() + pad);
    masks.add(technology.cellMetal(), up.apply(toGround));
    masks.add(technology.cellMetal(), up.apply(toSupply));
  }
}
