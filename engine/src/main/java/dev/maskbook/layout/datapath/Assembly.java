package dev.maskbook.layout.datapath;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.channels.ChannelModule;
import dev.maskbook.layout.routing.Channel;
import dev.maskbook.layout.routing.ChannelPin;
import dev.maskbook.layout.routing.ChannelRouter;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Joins the array of slices to the blocks above it: a channel for their signals, the array's supply
 * trunks carried up both sides to two bars over the top, and the ports brought out to the edges.
 */
final class Assembly {
  /** A block and how far it is moved. */
  private record Placed(Macro macro, int xNm, int yNm) {
    Transform into() {
      return Transform.shift(xNm, yNm);
    }
  }

  private final Circuit chip;
  private final Technology technology;
  private final ChannelRules rules;
  private final MaskCell.Builder masks;
  private final Macro array;
  private final List<Placed> above = new ArrayList<>();
  private final int gapNm;

  /** What all else keeps from the supplies, for the sake of the widest trunk. */
  private final int clearNm;

  private Box bounds;

  private Assembly(String name, Circuit chip, Macro array, int trunkNm, Technology technology) {
    this.chip = chip;
    this.array = array;
    this.technology = technology;
    rules = ChannelRules.of(technology);
    masks = new MaskCell.Builder(name);
    clearNm =
        Math.max(
            rules.besideTrunkNm(trunkNm),
            technology.spacingBeside(technology.cellMetal(), trunkNm));
    gapNm = Math.max(Math.max(rules.columnNm(), clearNm), technology.spacing(Role.NWELL));
    bounds = array.bounds();
  }

  static Layout of(
      String name,
      Circuit chip,
      Macro array,
      List<Macro> blocks,
      Technology technology,
      Monitor monitor) {
    monitor.progress("Joining the blocks", 0);
    List<Macro> all = Stream.concat(Stream.of(array), blocks.stream()).toList();
    int trunkNm = all.stream().mapToInt(Macro::trunkNm).max().orElseThrow();
    Assembly assembly = new Assembly(name, chip, array, trunkNm, technology);
    Channel channel = assembly.join(blocks, monitor);
    assembly.masks.merge();

    List<Layout.Routing> routings = all.stream().map(Macro::routing).toList();
    return new Layout(
        new Masks(technology, assembly.masks.build()),
        all.stream().flatMap(macro -> macro.cells().stream()).toList(),
        List.of(),
        new Layout.Routing(
            array.routing().rows(),
            1,
            array.routing().addedColumns(),
            channel.tracks() + routings.stream().mapToInt(Layout.Routing::addedTracks).sum(),
            channel.wireNm() + routings.stream().mapToLong(Layout.Routing::wireNm).sum(),
            channel.vias() + routings.stream().mapToInt(Layout.Routing::vias).sum()));
  }

  private Channel join(List<Macro> blocks, Monitor monitor) {
    masks.place(array.cell(), Transform.IDENTITY);
    List<ChannelPin> exits = exits();
    List<Placed> row = List.of();
    Channel channel = null;
    // Either block may stand on the left; the order that needs fewer tracks is kept.
    for (int first = 0; first < Math.max(1, blocks.size()); first++) {
      List<Macro> order = new ArrayList<>(blocks);
      Collections.rotate(order, first);
      List<Placed> tried = lineUp(order);
      Channel routed = route(tried, exits, monitor);
      if (channel == null || routed.heightNm() < channel.heightNm()) {
        channel = routed;
        row = tried;
      }
    }
    // A channel's own margins suit only narrow metal.
    int margin = clearNm - rules.besideTrunkNm(0);
    int bed = array.bounds().top() + margin;
    Transform into = Transform.shift(0, bed);
    requireNonNull(channel).draw(masks, into);
    int floor = bed + channel.heightNm();
    Box inner = new Box(channel.leftNm(), floor, channel.rightNm(), floor);
    // Without tracks the blocks still keep their distance, so their pins are drawn down to the
    // channel.
    int lift = Math.max(margin, gapNm - channel.heightNm());
    for (Placed block : row) {
      Placed lifted =
          new Placed(block.macro(), block.xNm(), floor + lift - block.macro().bounds().bottom());
      above.add(lifted);
      masks.place(lifted.macro().cell(), lifted.into());
      inner = inner.hull(lifted.into().apply(lifted.macro().bounds()));
      for (ChannelModule.Terminal pin : lifted.macro().pins()) {
        Point at = lifted.into().apply(pin.label().at());
        rules.drawBranch(at.x(), floor, at.y(), masks);
      }
    }
    bounds = bounds.hull(inner);
    for (Polarity polarity : Polarity.values()) {
      drawSupply(polarity, inner);
    }
    for (ChannelModule.Terminal pin : array.pins()) {
      if (pin.side() != Edge.Facing.UP) {
        drawPort(pin.net(), pin.label().at(), pin.side() == Edge.Facing.LEFT);
      } else {
        rules.drawBranch(pin.label().at().x(), array.bounds().top(), bed, masks);
      }
    }
    for (ChannelPin exit : exits) {
      Point end = into.apply(channel.exit(exit.net(), exit.side()));
      drawPort(exit.net(), end, exit.side() == ChannelPin.Side.LEFT);
    }
    return channel;
  }

  /**
   * The ports that do not leave from a slice leave from the channel: inputs left, outputs right.
   */
  private List<ChannelPin> exits() {
    Set<Integer> left =
        array.pins().stream()
            .filter(pin -> pin.side() != Edge.Facing.UP)
            .map(ChannelModule.Terminal::net)
            .collect(Collectors.toSet());
    List<ChannelPin> exits = new ArrayList<>();
    for (int net = 0; net < chip.ports().size(); net++) {
      if (!chip.isPort(net, Port.Direction.SUPPLY) && !left.contains(net)) {
        boolean input = chip.isPort(net, Port.Direction.INPUT);
        exits.add(ChannelPin.exit(net, input ? ChannelPin.Side.LEFT : ChannelPin.Side.RIGHT));
      }
    }
    return exits;
  }

  private List<Placed> lineUp(List<Macro> blocks) {
    int width =
        blocks.stream().mapToInt(block -> block.bounds().width() + 2 * gapNm).sum() - 2 * gapNm;
    int x = array.bounds().left() + technology.roundUp((array.bounds().width() - width) / 2);
    List<Placed> row = new ArrayList<>();
    for (Macro block : blocks) {
      row.add(new Placed(block, x - block.bounds().left(), 0));
      x += block.bounds().width() + 2 * gapNm;
    }
    return row;
  }

  private Channel route(List<Placed> row, List<ChannelPin> exits, Monitor monitor) {
    List<ChannelPin> pins = new ArrayList<>(exits);
    array.pins().stream()
        .filter(pin -> pin.side() == Edge.Facing.UP)
        .forEach(
            pin ->
                pins.add(new ChannelPin(pin.net(), ChannelPin.Side.BOTTOM, pin.label().at().x())));
    for (Placed block : row) {
      for (ChannelModule.Terminal pin : block.macro().pins()) {
        int x = block.xNm() + pin.label().at().x();
        pins.add(new ChannelPin(pin.net(), ChannelPin.Side.TOP, x));
      }
    }
    int inset = 2 * (supply(array, Polarity.P).at().x() - array.bounds().left()) + clearNm;
    return ChannelRouter.of(
        pins, array.bounds().left() + inset, array.bounds().right() - inset, technology, monitor);
  }

  /**
   * The positive supply goes up the left side and the ground up the right, clear of all between.
   */
  private void drawSupply(Polarity polarity, Box inner) {
    boolean left = polarity == Polarity.P;
    int own = supply(array, polarity).at().x();
    int half = left ? own - array.bounds().left() : array.bounds().right() - own;
    int clear = half + clearNm;
    int x = left ? Math.min(own, inner.left() - clear) : Math.max(own, inner.right() + clear);
    int elbow = array.bounds().top() - half;
    int pad = Math.max(rules.padNm(), rules.branchNm()) / 2;
    int step = Math.max(rules.trackNm(), pad + clearNm);
    int bar = inner.top() + 2 * step + half + (left ? 2 * half + step : 0);
    line(technology.crossMetal(), new Point(own, elbow), new Point(x, elbow), half);
    Point end = new Point(x, above.isEmpty() ? elbow : bar);
    line(technology.crossMetal(), new Point(x, elbow), end, half);
    masks.add(new Label(polarity.supply(), end, technology.crossMetal()));
    for (Placed block : above) {
      Label trunk = supply(block.macro(), polarity);
      Point from = block.into().apply(trunk.at());
      Point via = new Point(from.x(), block.into().apply(block.macro().bounds()).top() + step);
      line(requireNonNull(trunk.layer()), from, via, pad);
      if (technology.cellMetal().equals(trunk.layer())) {
        rules.via().draw(via, masks::add);
      }
      Point onBar = new Point(from.x(), bar);
      line(technology.crossMetal(), via, onBar, pad);
      line(technology.cellMetal(), onBar, end, half);
      rules.via().draw(onBar, masks::add);
    }
    for (int dx = pad - half; dx + pad <= half && !above.isEmpty(); dx += rules.trackNm()) {
      rules.via().draw(new Point(x + dx, bar), masks::add);
    }
  }

  private void drawPort(int net, Point from, boolean left) {
    int half = rules.trunkNm() / 2;
    Point end = new Point(left ? bounds.left() + half : bounds.right() - half, from.y());
    line(technology.cellMetal(), from, end, half);
    masks.add(new Label(chip.ports().get(net).label(), end, technology.cellMetal()));
  }

  private void line(Layer layer, Point from, Point to, int halfWidthNm) {
    Box box = Box.spanning(from, to).grow(halfWidthNm);
    masks.add(layer, box);
    bounds = bounds.hull(box);
  }

  private static Label supply(Macro macro, Polarity polarity) {
    return requireNonNull(macro.supplies().get(polarity));
  }
}
