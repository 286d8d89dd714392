package dev.maskbook.layout.pla;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.layout.BlockUse;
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
import dev.maskbook.sticks.LeafCell;
import dev.maskbook.sticks.LeafCells;
import dev.maskbook.sticks.RowFrame;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The {@code pla} style: the compacted planes, a channel under them, and the drivers and flip-flops
 * under that and, if they are many, beside the planes. Every signal leaves at the bottom on the
 * cross metal. The ground is a trunk of the cell metal along the left edge, and the positive supply
 * one along the right.
 */
public final class PlaLayout {
  private static final String PLANES = "_planes";

  private final Circuit circuit;
  private final Technology technology;
  private final ChannelRules rules;
  private final MaskCell.Builder masks;
  private final int halfRailNm;
  private final int halfWireNm;
  private final int pitchNm;
  private final Optional<Planes> planes;
  private final RowFrame frame;
  private final List<DriverPlacer.Position> spots;

  /** The nets that have a pin in the channel. */
  private final Set<Integer> routed = new HashSet<>();

  private PlaLayout(Pla pla, Circuit circuit, Technology technology, Monitor monitor) {
    this.circuit = circuit;
    this.technology = technology;
    rules = ChannelRules.of(technology);
    halfRailNm = technology.half(technology.railNm());
    halfWireNm = technology.half(technology.width(technology.cellMetal()));
    pitchNm =
        2 * technology.half(Math.max(LeafCells.contactedGateNm(technology), rules.columnNm()));
    Labels names = new Labels();
    String name = names.fresh(Labels.cell(circuit.name()));
    masks = new MaskCell.Builder(name);
    planes =
        pla.terms() == 0
            ? Optional.empty()
            : Optional.of(
                Planes.of(
                    pla, circuit, names.fresh(name + PLANES), pitchNm / 2, technology, monitor));
    Circuit gates = circuit.with(circuit.transistors().subList(0, pla.peripheral));
    List<BlockUse> uses = BlockUse.of(gates);
    LeafCells.Options grid = new LeafCells.Options(pitchNm, technology.gridNm());
    LeafCells.Result leaves = LeafCells.of(BlockUse.kinds(uses), names, technology, grid, monitor);
    frame = leaves.frame();
    spots = DriverPlacer.of(Driver.of(gates, uses, leaves), surroundings(), monitor);
  }

  /** Draws a PLA's {@link Pla#circuit}, or one at other widths that is {@link Pla#drawable}. */
  public static Layout of(Pla pla, Circuit circuit, Technology technology, Monitor monitor) {
    ChannelRules.requireTwoMetals("pla", technology);
    return new PlaLayout(pla, circuit, technology, monitor).assemble(monitor);
  }

  /** The sticks that the planes are compacted from, unless every output is a constant. */
  public static Optional<Sticks> sticks(Pla pla, Circuit circuit, Technology technology) {
    return pla.terms() == 0
        ? Optional.empty()
        : Optional.of(
            new PlaneSticks(pla, circuit, technology).sticks(Labels.cell(circuit.name()) + PLANES));
  }

  private Box planeBounds() {
    return planes.map(Planes::bounds).orElse(new Box(0, 0, 0, 0));
  }

  /** A second row must keep its well from the planes, and fit under the wire that feeds them. */
  private DriverPlacer.Frame surroundings() {
    Box bounds = planeBounds();
    int well = technology.spacing(Role.NWELL, Role.N_DIFFUSION);
    int apart = frame.overhangNm() + Math.max(well, technology.spacing(technology.cellMetal()));
    boolean tall =
        planes.isPresent() && planes.get().supply().y() >= frame.heightNm() + rules.trackNm();
    int upperSite = (bounds.right() + apart + pitchNm - 1) / pitchNm;
    return new DriverPlacer.Frame(
        planes.map(Planes::pins).orElse(List.of()),
        pitchNm,
        bounds.right() / pitchNm,
        tall ? OptionalInt.of(upperSite) : OptionalInt.empty(),
        (double) (bounds.height() + frame.heightNm()) / rules.trackNm());
  }

  private Layout assemble(Monitor monitor) {
    List<ChannelPin> pins = pins();
    int width =
        Math.max(planeBounds().right(), spots.stream().mapToInt(this::rightNm).max().orElse(0));
    Channel channel = ChannelRouter.of(pins, 0, width, technology, monitor);
    int spacing = technology.spacingBeside(technology.cellMetal(), 2 * halfRailNm);
    int margin = spacing - technology.spacing(technology.cellMetal());
    int floor = frame.heightNm() + halfRailNm + margin;
    int left = channel.leftNm() - halfWireNm - spacing;
    int trunkEdge =
        planes.map(found -> found.trunkEdgeNm(left, technology)).orElse(Math.min(left, 0));
    int right = channel.rightNm() + halfWireNm + spacing;
    Box between = new Box(trunkEdge, floor, right, floor + channel.heightNm());
    channel.draw(masks, Transform.shift(0, floor));
    for (ChannelPin pin : pins) {
      if (pin.side() == ChannelPin.Side.LEFT || pin.side() == ChannelPin.Side.RIGHT) {
        Point end = channel.exit(pin.net(), pin.side());
        int trunk = pin.side() == ChannelPin.Side.LEFT ? between.left() : between.right();
        masks.add(
            technology.cellMetal(),
            Box.spanning(new Point(end.x(), floor + end.y()), new Point(trunk, floor + end.y()))
                .grow(halfWireNm));
      }
    }
    drawRow(false, 0, between);
    boolean twoRows = spots.stream().anyMatch(DriverPlacer.Position::upper);
    if (twoRows) {
      drawRow(true, between.top() + margin + halfRailNm, between);
    }
    // The upper row's ground rail passes under the planes.
    int bottom = between.top() + margin + (twoRows ? 2 * halfRailNm + spacing : 0);
    planes.ifPresent(found -> found.draw(masks, bottom, between, rules));
    int top = bottom + planeBounds().top();
    drawTrunk(Port.GND, between.left() - halfRailNm, top);
    drawTrunk(Port.VDD, between.right() + halfRailNm, top);
    return new Layout(
        new Masks(technology, masks.build()),
        Layout.CellUse.count(spots.stream().flatMap(spot -> spot.driver().cells().stream())),
        List.of(),
        new Layout.Routing(twoRows ? 2 : 1, 1, 0, 0, channel.wireNm(), channel.vias()));
  }

  /** The channel's pins. A supply that is tied to a gate comes in from its trunk. */
  private List<ChannelPin> pins() {
    List<ChannelPin> pins = new ArrayList<>(planes.map(Planes::pins).orElse(List.of()));
    for (DriverPlacer.Position spot : spots) {
      ChannelPin.Side side = spot.upper() ? ChannelPin.Side.TOP : ChannelPin.Side.BOTTOM;
      spot.driver()
          .pins()
          .forEach(pin -> pins.add(new ChannelPin(pin.net(), side, xNm(spot, pin))));
    }
    pins.add(ChannelPin.exit(circuit.supply(Polarity.N), ChannelPin.Side.LEFT));
    pins.add(ChannelPin.exit(circuit.supply(Polarity.P), ChannelPin.Side.RIGHT));
    Set<Integer> seen = new HashSet<>();
    pins.stream().map(ChannelPin::net).filter(net -> !seen.add(net)).forEach(routed::add);
    return pins.stream().filter(pin -> routed.contains(pin.net())).toList();
  }

  private int xNm(DriverPlacer.Position spot, Driver.Pin pin) {
    return spot.site(pin) * pitchNm + pitchNm / 2;
  }

  private int rightNm(DriverPlacer.Position spot) {
    return (spot.site() + spot.driver().sites()) * pitchNm;
  }

  /** Draws a row with its ground rail at a height, and leads its pins to the channel. */
  private void drawRow(boolean upper, int groundNm, Box channel) {
    List<DriverPlacer.Position> row = spots.stream().filter(spot -> spot.upper() == upper).toList();
    int left = row.get(0).site() * pitchNm;
    int right = rightNm(row.get(row.size() - 1));
    int supplyNm = groundNm + frame.heightNm();
    frame.drawImplants(
        right - left, (layer, box) -> masks.add(layer, Transform.shift(left, groundNm).apply(box)));
    masks.add(
        technology.cellMetal(),
        new Box(channel.left(), groundNm - halfRailNm, right + halfWireNm, groundNm + halfRailNm));
    masks.add(
        technology.cellMetal(),
        new Box(left - halfWireNm, supplyNm - halfRailNm, channel.right(), supplyNm + halfRailNm));
    Set<Integer> labelled = new HashSet<>();
    for (DriverPlacer.Position spot : row) {
      Transform into =
          RowFrame.along(spot.site() * pitchNm, spot.driver().sites() * pitchNm, spot.flipped())
              .then(Transform.shift(0, groundNm));
      for (LeafCell cell : spot.driver().cells()) {
        masks.place(cell.masks(), into);
        into = Transform.shift(cell.sites() * pitchNm, 0).then(into);
      }
      for (Driver.Pin pin : spot.driver().pins()) {
        Point at = new Point(xNm(spot, pin), groundNm + pin.track() * technology.gridNm());
        if (!spot.driver().cells().isEmpty()) {
          rules.via().draw(at, masks::add);
        }
        if (routed.contains(pin.net())) {
          rules.drawBranch(at.x(), at.y(), upper ? channel.top() : channel.bottom(), masks);
        }
        if (!upper && pin.net() < circuit.supply(Polarity.P) && labelled.add(pin.net())) {
          int edge = -Math.max(halfRailNm, frame.overhangNm());
          rules.drawBranch(at.x(), at.y(), edge, masks);
          Point end = new Point(at.x(), edge + rules.branchNm() / 2);
          masks.add(
              new Label(circuit.ports().get(pin.net()).label(), end, technology.crossMetal()));
        }
      }
    }
  }

  private void drawTrunk(String supply, int xNm, int topNm) {
    masks.add(
        technology.cellMetal(), new Box(xNm - halfRailNm, -halfRailNm, xNm + halfRailNm, topNm));
    masks.add(new Label(supply, new Point(xNm, 0), technology.cellMetal()));
  }
}
