package dev.maskbook.layout.pla;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Point;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Both planes of a PLA as one drawing. From the left: the ground's rail, the n-half and the p-half
 * of the AND plane, and the p-half and the n-half of the OR plane, so that one well serves both.
 * Each term is a row, on metal across the AND plane and on poly across the OR plane.
 *
 * <p>Input lines and output columns end in vias at the bottom. A plane's halves mirror each other,
 * so nested arches of the cross metal join them over the transistors, one arch on each row, and on
 * rows of their own above those if need be.
 */
final class PlaneSticks {
  private static final int CONTACT_ROW = -1;
  private static final int VIA_ROW = -2;

  /** Where a net of the circuit leaves the planes, on the cross metal. */
  record Exit(int net, Point at) {}

  final List<Exit> exits = new ArrayList<>();

  /** The lower end of the ground's rail, on the cell metal. */
  final Point ground = new Point(-1, 0);

  /** The via at the top right that feeds the p-halves from the cell metal. */
  final Point supply;

  private final Pla pla;
  private final Circuit circuit;
  private final List<Sticks.Element> elements = new ArrayList<>();

  PlaneSticks(Pla pla, Circuit circuit, Technology technology) {
    this.pla = pla;
    this.circuit = circuit;
    List<Integer> lines = pla.and.lines();
    List<Integer> columns = pla.or.gates().stream().map(Plane.Gate::output).toList();

    int top = 2 * pla.terms();
    int overTop = 2 * Math.max(0, columns.size() - pla.terms()) + 1;
    int trunk = 2 * (2 * lines.size() + 1);
    int orMiddle = trunk + 3 + 2 * columns.size();
    HalfPlane andN = half(pla.and, Polarity.N, (along, across) -> new Point(along, top - across));
    HalfPlane andP =
        half(pla.and, Polarity.P, (along, across) -> new Point(trunk - 1 - along, top - across));
    HalfPlane orP =
        half(pla.or, Polarity.P, (along, across) -> new Point(orMiddle - 1 - across, top - along));
    HalfPlane orN =
        half(pla.or, Polarity.N, (along, across) -> new Point(orMiddle + across, top - along));
    int diffusionNm = technology.diffusionPadNm();
    andN.drawSeries(ground.x());
    orN.drawSeries(-overTop - 1);
    List<Point> fed = andP.drawParallel(-1, diffusionNm);
    orP.drawParallel(-overTop, diffusionNm);

    List<Point> termEnds = orN.lineEnds(true);
    for (int term = 0; term < pla.terms(); term++) {
      String net = andN.name(pla.or.lines().get(term));
      Point turn = new Point(trunk + 1, termEnds.get(term).y());
      wire(Conductor.CELL_METAL, andN.output(term), turn, 0, net);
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
      Point underP = via(orP.output(i), orP.name(net));
      Point underN = via(orN.output(i), orN.name(net));
      // The outputs leave by turns from either half, since their drivers need the width of both.
      boolean even = pla.columns.get(i).output() % 2 == 0;
      join(net, even ? underP : underN, even ? underN : underP, i, orN);
    }

    int rail = technology.railNm();
    Point corner = new Point(ground.x(), top + overTop + 1);
    Point bend = new Point(trunk, top + overTop);
    supply = new Point(orMiddle + 2 * columns.size() + 1, bend.y());
    wire(Conductor.CELL_METAL, ground, corner, rail, Port.GND);
    wire(Conductor.CELL_METAL, corner, new Point(supply.x() - 2, corner.y()), rail, Port.GND);
    wire(Conductor.CROSS_METAL, fed.get(fed.size() - 1), bend, rail, Port.VDD);
    wire(Conductor.CROSS_METAL, bend, supply, rail, Port.VDD);
    elements.add(new Sticks.Contact(Conductor.CELL_METAL, supply, Port.VDD));
    wire(Conductor.CELL_METAL, supply, supply, 0, Port.VDD);
    elements.add(new Sticks.Pin(Conductor.CELL_METAL, supply, Port.VDD));
    elements.add(new Sticks.Pin(Conductor.CELL_METAL, ground, Port.GND));
  }

  Sticks sticks(String name) {
    return new Sticks(name, elements);
  }

  private HalfPlane half(
      Plane plane, Polarity polarity, BiFunction<Integer, Integer, Point> place) {
    return new HalfPlane(plane, polarity, circuit, place, elements);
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
    wire(Conductor.CELL_METAL, via, from, 0, net);
    elements.add(new Sticks.Contact(Conductor.CELL_METAL, via, net));
    return via;
  }

  /** Joins a net's vias by an arch, counted from the innermost. */
  private void join(int net, Point exit, Point other, int arch, HalfPlane half) {
    exits.add(new Exit(net, exit));
    elements.add(new Sticks.Pin(Conductor.CROSS_METAL, exit, half.name(net)));
    Point overExit = new Point(exit.x(), 2 * arch + 1);
    Point overOther = new Point(other.x(), overExit.y());
    wire(Conductor.CROSS_METAL, exit, overExit, 0, half.name(net));
    wire(Conductor.CROSS_METAL, overExit, overOther, 0, half.name(net));
    wire(Conductor.CROSS_METAL, other, overOther, 0, half.name(net));
  }

  private void wire(Conductor conductor, Point from, Point to, int widthNm, String net) {
    elements.add(new Sticks.Wire(conductor, from, to, widthNm, net));
  }
}
