package dev.maskbook.layout.tree;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A strip as a cell. From the bottom up it has a track for each supply that a signal is tied to, a
 * one-to-many channel, and the leaves.
 */
final class StripTile implements Tile {
  private final Strips strips;
  private final ColumnRules rules;
  private final Strip strip;
  private final StripLinks links;
  private final int[] portColumns;

  /** The columns that go down to the channel, and those that go on below it. */
  private final int[] channelTop;

  private final int[] channelBottom;
  private final Wiring channel;

  /** The column of each supply that is a signal here. */
  private final Map<Integer, Integer> ties = new TreeMap<>();

  /** From the middle of a rail to its outer edge. */
  private final int railReachNm;

  /** The slot that parts a rail from its widening, where the two would be wide metal; or 0. */
  private final int slotNm;

  /** What the channel's margin lacks for the ground rail. */
  private final int marginNm;

  StripTile(Subtree subtree, Strips strips) {
    this.strips = strips;
    rules = strips.rules;
    strip = strips.of(subtree);
    links = strips.links(strip);
    channelTop = links.channelSide();
    channelBottom = Wiring.emptySide(columns());
    portColumns = subtree.ports.stream().mapToInt(this::exit).toArray();
    for (int supply : List.of(Subtree.VDD, Subtree.GND)) {
      links.below.exit(supply).ifPresent(column -> ties.put(supply, leaveAt(column)));
    }
    channel = Wiring.of(channelTop, channelBottom, Wiring.Outside.BOTTOM, rules);
    Technology technology = rules.technology();
    int rail = 2 * strips.halfRailNm();
    int width = Math.max(rail, technology.widthFor(rules.cellMetal(), subtree.currentMa));
    int spacing = technology.spacingBeside(rules.cellMetal(), width);
    slotNm = spacing > technology.spacingBeside(rules.cellMetal(), rail) ? spacing : 0;
    marginNm = Math.max(0, spacing - rules.spacingNm(rules.cellMetal()));
    int beyondSlot = Math.max(width - rail, rules.wireNm(rules.cellMetal()));
    railReachNm = rail / 2 + (slotNm == 0 ? width - rail : slotNm + beyondSlot);
  }

  private int exit(Subtree.Terminal port) {
    int column = (port.isOutput() ? links.above : links.below).exit(port.net()).orElseThrow();
    return port.isOutput() ? column : leaveAt(column);
  }

  private int leaveAt(int column) {
    channelTop[column] = channelTop[column] == Contour.NONE ? column : channelTop[column];
    channelBottom[column] = channelTop[column];
    return column;
  }

  @Override
  public Subtree subtree() {
    return strip.subtree;
  }

  @Override
  public int columns() {
    return strip.subtree.columns;
  }

  @Override
  public int heightNm() {
    return groundNm() + strips.frame.heightNm() + railReachNm;
  }

  @Override
  public int rows() {
    return 1;
  }

  @Override
  public int column(int port) {
    return portColumns[port];
  }

  @Override
  public Optional<Tap> tap(int port) {
    return links.above.exit(subtree().ports.get(port).net()).stream()
        .mapToObj(column -> new Tap(column, groundNm() + strip.pinNm[column]))
        .findFirst();
  }

  @Override
  public void draw(Canvas canvas) {
    int ground = groundNm();
    canvas.placeParts(strip, Transform.shift(0, ground));
    Supplies supplies = canvas.supplies();
    int width = columns() * rules.columnNm();
    Transform upper = Transform.shift(0, ground + strips.frame.heightNm());
    Transform lower = Transform.flip(false, true).then(Transform.shift(0, ground));
    drawRail(supplies.vddTrunk(this).left(), width, upper, canvas);
    drawRail(0, supplies.gndTrunk(this).right(), lower, canvas);
    for (int column = 0; column < columns(); column++) {
      if (strip.netAt[column] != Contour.NONE) {
        rules.drawVia(column, ground + strip.pinNm[column], canvas::wire);
      }
      if (channelTop[column] != Contour.NONE) {
        drawFromPin(column, ground - railReachNm - marginNm, canvas);
      }
    }
    for (int port = 0; port < portColumns.length; port++) {
      if (subtree().ports.get(port).isOutput()) {
        drawFromPin(portColumns[port], heightNm(), canvas);
      } else {
        canvas.wire(rules.crossMetal(), rules.upright(portColumns[port], 0, tiesNm()));
      }
    }
    links.above.links.forEach(
        link -> drawLink(link, ground + strips.trackNm(link.track(), true), canvas));
    links.below.links.forEach(
        link -> drawLink(link, ground + strips.trackNm(link.track(), false), canvas));
    channel.draw(tiesNm(), canvas::wire);
    drawTies(canvas);
  }

  /** Draws a rail that is centred on y = 0 and widened upwards. Rungs join it across a slot. */
  private void drawRail(int leftNm, int rightNm, Transform into, Canvas canvas) {
    int half = strips.halfRailNm();
    canvas.supply(into.apply(new Box(leftNm, -half, rightNm, half)));
    canvas.supply(into.apply(new Box(leftNm, half + slotNm, rightNm, railReachNm)));
    for (int column = 0;
        slotNm > 0 && column < columns();
        column += 2 + slotNm / rules.columnNm()) {
      canvas.supply(into.apply(rules.upright(column, half, half + slotNm)));
    }
  }

  private void drawLink(StripLinks.Link link, int bottomNm, Canvas canvas) {
    int topNm = bottomNm + rules.wireNm(rules.crossMetal());
    canvas.wire(rules.crossMetal(), rules.across(link.left(), link.right(), bottomNm, topNm));
    drawFromPin(link.left(), bottomNm, canvas);
    drawFromPin(link.right(), bottomNm, canvas);
  }

  private void drawFromPin(int column, int toNm, Canvas canvas) {
    canvas.wire(rules.crossMetal(), rules.upright(column, groundNm() + strip.pinNm[column], toNm));
  }

  private void drawTies(Canvas canvas) {
    int y = 0;
    for (Map.Entry<Integer, Integer> tie : ties.entrySet()) {
      Box pad = rules.upright(tie.getValue(), y, y + rules.padNm());
      Box trunk = canvas.supplies().trunk(tie.getKey(), this);
      canvas.supply(pad.hull(new Box(trunk.left(), pad.bottom(), trunk.right(), pad.top())));
      rules.drawVia(tie.getValue(), pad.centre().y(), canvas::wire);
      canvas.wire(rules.crossMetal(), rules.upright(tie.getValue(), y, tiesNm()));
      y += tiesNm() / ties.size();
    }
  }

  private int tiesNm() {
    return ties.size() * (rules.padNm() + rules.largerSpacingNm());
  }

  /** The middle of the ground rail. */
  private int groundNm() {
    return tiesNm() + channel.heightNm() + marginNm + railReachNm;
  }
}
