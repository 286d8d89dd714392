package dev.maskbook.layout.pla;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Point;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * Both planes of a PLA as one drawing. From the left: the ground's rail, the n-half and the p-half
 * of the AND plane, and the p-half and the n-half of the OR plane, so that one well serves both.
 * Each term is a row, on metal across the AND plane and on poly across the OR plane.
 *
 * <p>Input lines and output columns end in vias at the bottom. A plane's halves mirror each other,
 * so nested arches of metal 2 join them over the transistors, one arch on each row. What the rows
 * have no room for is left to the channel below.
 */
final class PlaneSticks {
  private static final int CONTACT_ROW = -1;
  private static final int VIA_ROW = -2;

  /** Where a net of the circuit leaves the planes, on metal 2. */
  record Exit(int net, Point at) {}

  final List<Exit> exits = new ArrayList<>();

  /** The lower end of the ground's rail, on metal 1. */
  final Point ground = new Point(HalfPlane.RAIL, 0);

  /** The via at the top right that feeds the p-halves from metal 1. */
  final Point supply;

  private final Pla pla;
  private final Circuit circuit;
  private final List<Sticks.Element> elements = new ArrayList<>();

  /** The nets that are left in two pieces. */
  private final Set<Integer> parted = new HashSet<>();

  PlaneSticks(Pla pla, Circuit circuit, Technology technology) {
    this.pla = pla;
    this.circuit = circuit;
    List<Integer> lines = pla.and.lines();
    List<Integer> columns = pla.or.gates().stream().map(Plane.Gate::output).toList();
    lines.stream().limit(Math.max(0, lines.size() - pla.terms())).forEach(parted::add);
    columns.stream().skip(pla.terms()).forEach(parted::add);

    int top = 2 * pla.terms();
    int trunk = 2 * (2 * lines.size() + 1);
    int orMiddle = trunk + 3 + 2 * columns.size();
    HalfPlane andN = half(pla.and, Polarity.N, (along, across) -> new Point(along, top - across));
    HalfPlane andP =
        half(pla.and, Polarity.P, (along, across) -> new Point(trunk - 1 - along, top - across));
    HalfPlane orP =
        half(pla.or, Polarity.P, (along, across) -> new Point(orMiddle - 1 - across, top - along));
    HalfPlane orN =
        half(pla.or, Polarity.N, (along, across) -> new Point(orMiddle + across, top - along));
    int diffusionNm = technology.padSize(Layer.ACTIVE_CONTACT, Layer.ACTIVE);
    andN.drawSeries();
    orN.drawSeries();
    List<Point> fed = andP.drawParallel(diffusionNm);
    orP.drawParallel(diffusionNm);

    List<Point> termEnds = orN.lineEnds(true);
    for (int term = 0; term < pla.terms(); term++) {
      String net = andN.name(pla.or.lines().get(term));
      Point turn = new Point(trunk + 1, termEnds.get(term).y());
      wire(Conductor.METAL1, andN.output(term), turn, 0, net);
      elements.add(new Sticks.Contact(Conductor.POLY, turn, net));
      wire(Conductor.POLY, turn, termEnds.get(term), 0, net);
    }
    List<Point> left = drawInputLines(andN);
    List<Point> right = drawInputLines(andP);
    for (int i = 0; i < lines.size(); i++) {
      join(lines.get(i), left.get(i), right.get(i), lines.size() - 1 - i, andN);
    }
    for (int i = 0; i < columns.size(); i++) {
      int net = columns.get(i);
      join(net, via(orP.output(i), orP.name(net)), via(orN.output(i), orN.name(net)), i, orN);
    }

    int rail = technology.railNm();
    Point corner = new Point(HalfPlane.RAIL, top - HalfPlane.RAIL);
    Point bend = new Point(trunk, top - HalfPlane.FEED);
    supply = new Point(orMiddle + 2 * columns.size() + 1, bend.y());
    wire(Conductor.METAL1, ground, corner, rail, Port.GND);
    wire(Conductor.METAL1, corner, new Point(supply.x() - 2, corner.y()), rail, Port.GND);
    wire(Conductor.METAL2, fed.get(fed.size() - 1), bend, rail, Port.VDD);
    wire(Conductor.METAL2, bend, supply, rail, Port.VDD);
    elements.add(new Sticks.Contact(Conductor.METAL1, supply, Port.VDD));
  }

  Sticks sticks(String name) {
    return new Sticks(name, elements);
  }

  /** The pieces of a parted net get two names, or the compactor would strap them together. */
  private HalfPlane half(
      Plane plane, Polarity polarity, BiFunction<Integer, Integer, Point> place) {
    IntFunction<String> names =
        net ->
            (net < circuit.ports().size()
                    ? circuit.ports().get(net).label()
                    : circuit.nets().get(net).text())
                + (parted.contains(net) ? "/" + polarity.name().toLowerCase(Locale.ROOT) : "");
    return new HalfPlane(plane, polarity, circuit, place, names, elements);
  }

  /** Returns their vias. */
  private List<Point> drawInputLines(HalfPlane half) {
    List<Point> vias = new ArrayList<>();
    for (Point end : half.lineEnds(false)) {
      String net = half.name(pla.and.lines().get(vias.size()));
      Point foot = new Point(end.x(), CONTACT_ROW);
      wire(Conductor.POLY, foot, end, 0, net);
      elements.add(new Sticks.Contact(Conductor.POLY, foot, net));
      vias.add(via(foot, net));
    }
    return vias;
  }

  private Point via(Point from, String net) {
    Point via = new Point(from.x(), VIA_ROW);
    wire(Conductor.METAL1, via, from, 0, net);
    elements.add(new Sticks.Contact(Conductor.METAL1, via, net));
    return via;
  }

  /** Joins a net's vias by an arch, counted from the innermost, or hands both to the channel. */
  private void join(int net, Point left, Point right, int arch, HalfPlane half) {
    exits.add(new Exit(net, left));
    if (parted.contains(net)) {
      exits.add(new Exit(net, right));
      return;
    }
    Point leftTop = new Point(left.x(), 2 * arch + 1);
    Point rightTop = new Point(right.x(), leftTop.y());
    wire(Conductor.METAL2, left, leftTop, 0, half.name(net));
    wire(Conductor.METAL2, leftTop, rightTop, 0, half.name(net));
    wire(Conductor.METAL2, right, rightTop, 0, half.name(net));
  }

  private void wire(Conductor conductor, Point from, Point to, int widthNm, String net) {
    elements.add(new Sticks.Wire(conductor, from, to, widthNm, net));
  }
}
