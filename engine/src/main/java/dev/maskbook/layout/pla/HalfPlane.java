package dev.maskbook.layout.pla;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.source.Port;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.Elements;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Polarity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Draws the transistors of one polarity of a plane. Its own coordinates go along a gate and across
 * the gates. Line k is at 2k + 1 along, with slots for contacts between the lines; gate g is at 2g
 * + 1 across, and straps of the supply run between gates, with the taps.
 *
 * @param place the point of the sticks for a position along and across
 */
record HalfPlane(
    Plane plane,
    Polarity polarity,
    Circuit circuit,
    BiFunction<Integer, Integer, Point> place,
    List<Sticks.Element> elements) {
  private static final int GATES_PER_STRAP = 12;
  private static final int SLOTS_PER_TAP = 4;

  /** What the sticks call a net. */
  String name(int net) {
    return net < circuit.ports().size()
        ? circuit.ports().get(net).label()
        : circuit.nets().get(net).text();
  }

  /** Where a gate's wire must begin to collect its output in this half. */
  Point output(int gate) {
    List<Integer> taps = plane.gates().get(gate).taps();
    int slot = polarity == Polarity.N ? taps.get(taps.size() - 1) + 1 : outputSlot(taps.get(0));
    return place.apply(2 * slot, 2 * gate + 1);
  }

  /** For each line, the point of the last gate that reads it, or of the first. */
  List<Point> lineEnds(boolean last) {
    int[] ends = new int[plane.lines().size()];
    int count = plane.gates().size();
    for (int i = 0; i < count; i++) {
      int gate = last ? i : count - 1 - i;
      plane.gates().get(gate).taps().forEach(line -> ends[line] = gate);
    }
    return IntStream.range(0, ends.length)
        .mapToObj(line -> place.apply(2 * line + 1, 2 * ends[line] + 1))
        .toList();
  }

  /**
   * Draws each gate as a chain from where along the ground's rail is. Metal bridges the lines that
   * it skips.
   */
  void drawSeries(int rail) {
    for (int gate = 0; gate < plane.gates().size(); gate++) {
      List<Integer> taps = plane.gates().get(gate).taps();
      int across = 2 * gate + 1;
      int reached = rail;
      for (int tap = 0; tap < taps.size(); tap++) {
        Transistor device = plane.gates().get(gate).device(circuit, tap, polarity);
        int start = 2 * taps.get(tap);
        if (start > reached) {
          wire(Conductor.CELL_METAL, reached, start, across, name(device.source()));
          contact(Conductor.N_DIFFUSION, start, across, name(device.source()));
        }
        fet(device, start, start + 2, across);
        reached = start + 2;
        if (tap + 1 == taps.size() || taps.get(tap + 1) > taps.get(tap) + 1) {
          contact(Conductor.N_DIFFUSION, reached, across, name(device.drain()));
        }
      }
    }
    straps().forEach(across -> strap(rail, across));
  }

  /**
   * Draws each gate as transistors between its wire and lines of diffusion in every other slot,
   * which the nearest strap feeds. Returns the vias by which the straps are fed in turn.
   *
   * @param feed where along those are
   */
  List<Point> drawParallel(int feed, int diffusionNm) {
    List<Integer> straps = straps();
    Map<Point, Box> supplies = new LinkedHashMap<>();
    for (int gate = 0; gate < plane.gates().size(); gate++) {
      Plane.Gate nand = plane.gates().get(gate);
      int across = 2 * gate + 1;
      int strap = straps.get(gate * straps.size() / plane.gates().size());
      for (int tap = 0; tap < nand.taps().size(); tap++) {
        int line = nand.taps().get(tap);
        int drain = 2 * outputSlot(line);
        int source = 2 * (2 * line + 1) - drain;
        fet(nand.device(circuit, tap, polarity), source, drain, across);
        if (tap == 0 || outputSlot(nand.taps().get(tap - 1)) != outputSlot(line)) {
          contact(Conductor.P_DIFFUSION, drain, across, name(nand.output()));
        }
        Point fed = place.apply(source, strap);
        supplies.merge(fed, Box.spanning(fed, place.apply(source, across)), Box::hull);
      }
    }
    supplies.forEach(
        (fed, span) -> {
          elements.add(new Sticks.Contact(Conductor.P_DIFFUSION, fed, Port.VDD));
          Point low = new Point(span.left(), span.bottom());
          Point high = new Point(span.right(), span.top());
          elements.add(new Sticks.Wire(Conductor.P_DIFFUSION, low, high, diffusionNm, Port.VDD));
        });
    for (int across : straps) {
      strap(feed, across);
      contact(Conductor.CELL_METAL, feed, across, Port.VDD);
    }
    return straps.stream().map(across -> place.apply(feed, across)).toList();
  }

  /** Neighbouring lines share a contact in an even slot. */
  private static int outputSlot(int line) {
    return line + line % 2;
  }

  private List<Integer> straps() {
    int gates = plane.gates().size();
    int count = (gates + GATES_PER_STRAP - 1) / GATES_PER_STRAP;
    return IntStream.range(0, count)
        .mapToObj(i -> 2 * ((2 * i + 1) * gates / (2 * count)))
        .toList();
  }

  private void strap(int from, int across) {
    int slots = plane.lines().size();
    wire(Conductor.CELL_METAL, from, 2 * slots, across, polarity.supply());
    for (int slot = 0; slot <= slots; slot += SLOTS_PER_TAP) {
      contact(Conductor.tap(polarity), 2 * slot, across, polarity.supply());
    }
  }

  private void fet(Transistor device, int source, int drain, int across) {
    Sticks.Terminal one = new Sticks.Terminal(place.apply(source, across), name(device.source()));
    Sticks.Terminal other = new Sticks.Terminal(place.apply(drain, across), name(device.drain()));
    Sticks.Terminal gate =
        new Sticks.Terminal(place.apply((source + drain) / 2, across), name(device.gate()));
    elements.add(
        Elements.ordered(
            new Sticks.Fet(polarity, one, gate, other, device.widthNm(), Sticks.Growth.CENTRED)));
  }

  private void wire(Conductor conductor, int from, int to, int across, String net) {
    elements.add(
        new Sticks.Wire(conductor, place.apply(from, across), place.apply(to, across), 0, net));
  }

  private void contact(Conductor below, int along, int across, String net) {
    elements.add(new Sticks.Contact(below, place.apply(along, across), net));
  }
}
