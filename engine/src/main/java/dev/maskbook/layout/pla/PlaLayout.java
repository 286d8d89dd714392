package dev.maskbook.layout.pla;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.routing.Channel;
import dev.maskbook.layout.routing.ChannelPin;
import dev.maskbook.layout.routing.ChannelRouter;
import dev.maskbook.layout.routing.ChannelRules;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The {@code pla} style: the compacted planes, a channel under them, and a row of drivers and
 * flip-flops under that. Every signal leaves at the bottom on metal 2. The ground is a trunk of
 * metal 1 along the left edge, and the positive supply one along the right.
 */
public final class PlaLayout {
  private final Circuit circuit;
  private final Technology technology;
  private final ChannelRules rules;
  private final MaskCell.Builder masks;
  private final int halfRailNm;

  private PlaLayout(Circuit circuit, Technology technology, String name) {
    this.circuit = circuit;
    this.technology = technology;
    rules = ChannelRules.of(technology);
    masks = new MaskCell.Builder(name);
    halfRailNm = technology.half(technology.railNm());
  }

  /** Draws a PLA's {@link Pla#circuit}, or one at other widths that is {@link Pla#drawable}. */
  public static Layout of(Pla pla, Circuit circuit, Technology technology, Monitor monitor) {
    Labels names = new Labels();
    PlaLayout layout = new PlaLayout(circuit, technology, names.fresh(Labels.cell(circuit.name())));
    Optional<Planes> planes =
        pla.terms() == 0
            ? Optional.empty()
            : Optional.of(
                Planes.of(
                    pla,
                    circuit,
                    names.fresh(Labels.cell(circuit.name()) + "_planes"),
                    technology,
                    monitor));
    DriverRow row =
        new DriverRow(
            circuit.with(circuit.transistors().subList(0, pla.peripheral)),
            planes.map(Planes::pins).orElse(List.of()),
            planes.map(found -> found.bounds().right()).orElse(0),
            names,
            technology,
            monitor);
    return layout.assemble(planes, row, monitor);
  }

  private Layout assemble(Optional<Planes> planes, DriverRow row, Monitor monitor) {
    List<ChannelPin> pins = new ArrayList<>(planes.map(Planes::pins).orElse(List.of()));
    row.landings.forEach(
        landing ->
            pins.add(new ChannelPin(landing.net(), ChannelPin.Side.BOTTOM, landing.at().x())));
    List<ChannelPin> exits =
        Stream.of(
                ChannelPin.exit(circuit.supply(Polarity.N), ChannelPin.Side.LEFT),
                ChannelPin.exit(circuit.supply(Polarity.P), ChannelPin.Side.RIGHT))
            .filter(exit -> pins.stream().anyMatch(pin -> pin.net() == exit.net()))
            .toList();
    pins.addAll(exits);
    Map<Integer, Long> counts =
        pins.stream().collect(Collectors.groupingBy(ChannelPin::net, Collectors.counting()));
    pins.removeIf(pin -> counts.getOrDefault(pin.net(), 0L) < 2);
    int widthNm = Math.max(row.widthNm, planes.map(found -> found.bounds().right()).orElse(0));
    Channel channel = ChannelRouter.of(pins, 0, widthNm, technology, monitor);

    int floor = row.frame.heightNm() + halfRailNm;
    int ceiling = floor + channel.heightNm();
    row.draw(masks);
    channel.draw(masks, Transform.shift(0, floor));
    drawLandings(row, counts, floor);
    int top = ceiling + planes.map(found -> found.bounds().top()).orElse(0);
    int clearance = clearanceNm(technology);
    int left = channel.leftNm() - clearance;
    int right = channel.rightNm() + clearance;
    trunk(Port.GND, new Box(left - 2 * halfRailNm, -halfRailNm, left, top));
    trunk(Port.VDD, new Box(right, -halfRailNm, right + 2 * halfRailNm, top));
    int stub = technology.half(technology.width(Layer.METAL1));
    masks.add(Layer.METAL1, new Box(left, -halfRailNm, row.widthNm + stub, halfRailNm));
    masks.add(Layer.METAL1, new Box(-stub, floor - 2 * halfRailNm, right, floor));
    for (ChannelPin exit : exits) {
      Point end = Transform.shift(0, floor).apply(channel.exit(exit.net(), exit.side()));
      Point onTrunk =
          new Point(exit.side() == ChannelPin.Side.LEFT ? left - stub : right + stub, end.y());
      masks.add(
          Layer.METAL1,
          Box.spanning(new Point(end.x(), end.y() - stub), new Point(onTrunk.x(), end.y() + stub)));
    }
    planes.ifPresent(found -> found.draw(masks, ceiling, left, right, rules));
    return new Layout(
        new Masks(technology, masks.build()),
        row.cells(),
        List.of(),
        new Layout.Routing(1, 1, 0, 0, channel.wireNm(), channel.vias()));
  }

  /** How far the trunks keep from the ends of the row and of the channel. */
  static int clearanceNm(Technology technology) {
    return technology.half(technology.width(Layer.METAL1))
        + technology.spacing(Layer.METAL1, Layer.METAL1);
  }

  /** Leads each pin up to the channel, and the first of each port down to the edge as well. */
  private void drawLandings(DriverRow row, Map<Integer, Long> counts, int floor) {
    int half = rules.branchNm() / 2;
    int edge = -Math.max(halfRailNm, row.frame.overhangNm());
    Set<Integer> labelled = new HashSet<>();
    for (DriverRow.Landing landing : row.landings) {
      Point at = landing.at();
      Port port =
          landing.net() < circuit.ports().size() ? circuit.ports().get(landing.net()) : null;
      boolean leaves =
          port != null && port.direction() != Port.Direction.SUPPLY && labelled.add(landing.net());
      if (landing.isPin()) {
        rules.drawCut(Layer.VIA1, at, masks::add);
      }
      masks.add(
          Layer.METAL2,
          new Box(
              at.x() - half,
              leaves ? edge : at.y() - half,
              at.x() + half,
              counts.getOrDefault(landing.net(), 0L) > 1 ? floor : at.y() + half));
      if (port != null && leaves) {
        masks.add(new Label(port.label(), new Point(at.x(), edge + half), Layer.METAL2));
      }
    }
  }

  private void trunk(String supply, Box box) {
    masks.add(Layer.METAL1, box);
    masks.add(
        new Label(
            supply, new Point(box.left() + halfRailNm, box.bottom() + halfRailNm), Layer.METAL1));
  }
}
