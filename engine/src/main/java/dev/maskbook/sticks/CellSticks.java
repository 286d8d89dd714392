package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.library.Block;
import dev.maskbook.library.PassGate;
import dev.maskbook.library.StagePair;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sticks of one leaf cell: ground on row 0, the supply on the top row, and the well's edge on a
 * row between. Each kind of block extends it.
 *
 * <p>A closed cell has its pins on the cell metal, each with room for a via. An open cell has no
 * pins of its own: each signal crosses the middle as a straight line, on poly or the cross metal,
 * so that the cell can be stretched there around a channel.
 */
abstract class CellSticks {
  final List<Sticks.Element> elements = new ArrayList<>();
  final boolean open;

  /** Whether a via must keep off the edges of poly, and so cannot stand on a gate's contact. */
  final boolean viasApart;

  final Technology technology;
  private final List<Sticks.Pin> pins = new ArrayList<>();

  CellSticks(Technology technology, boolean open) {
    this.technology = technology;
    this.open = open;
    viasApart = !open && technology.flatMargin(technology.pinVia(), Role.POLY) > 0;
  }

  static CellSticks of(Block block, boolean open, Technology technology, Monitor monitor) {
    if (block instanceof StagePair pair) {
      String last = pair.joint().equals(pair.first().output()) ? "" : pair.joint();
      return new StageSticks(
          List.of(
              DiffusionOrder.fromSupply(pair.first(), last, monitor).orElseThrow().mirrored(),
              DiffusionOrder.fromSupply(pair.second(), pair.joint(), monitor).orElseThrow()),
          technology,
          open);
    }
    return block instanceof PassGate gate
        ? new PassSticks(gate, technology, open)
        : new StageSticks(List.of(DiffusionOrder.asDrawn(block, monitor)), technology, open);
  }

  /** The point on the middle row at the right edge. */
  abstract Point middleRight();

  abstract int topRow();

  abstract Set<Integer> columnsPulledRight();

  /** The gates from left to right, for people. */
  abstract String order();

  final Sticks sticks(String name) {
    return sticks(name, pins.stream());
  }

  final List<Sticks.Pin> pins() {
    return pins;
  }

  /**
   * Compacts with pins, rails and edges on the router's grid, and each half at least so high. Where
   * vias must keep apart, one is compacted onto each pin to hold its room, and then taken off.
   */
  final Compactor.Result compact(
      LeafCells.Options grid, int lowerNm, int upperNm, Monitor monitor) {
    Stream<? extends Sticks.Element> room =
        open
            ? Stream.of()
            : viasApart
                ? pins.stream().map(pin -> new Sticks.Contact(pin.conductor(), pin.at(), pin.net()))
                : pins.stream();
    Compactor.Options options =
        new Compactor.Options(columns(grid), rows(grid, lowerNm, upperNm), true);
    Compactor.Result result = Compactor.of(sticks("cell", room), technology, options, monitor);
    if (open) {
      return result;
    }
    List<Layer> above = List.of(technology.pinVia(), technology.crossMetal());
    List<Compactor.Drawn> boxes =
        result.boxes().stream().filter(drawn -> !above.contains(drawn.layer())).toList();
    return new Compactor.Result(result.columnsNm(), result.rowsNm(), boxes);
  }

  private Sticks sticks(String name, Stream<? extends Sticks.Element> more) {
    List<Sticks.Element> all = new ArrayList<>(elements);
    more.forEach(all::add);
    all.add(new Sticks.Demarcation(new Point(0, middleRight().y()), middleRight()));
    return new Sticks(name, all);
  }

  /** Metal lies half a pitch off the cell's edges, and lines of poly midway between. */
  private Compactor.Guides columns(LeafCells.Options grid) {
    int pitch = grid.columnPitchNm();
    Map<Integer, Compactor.Snap> snaps =
        new HashMap<>(Map.of(middleRight().x(), new Compactor.Snap(pitch, 0)));
    for (Sticks.Element element : elements) {
      if (element instanceof Sticks.Contact tie && tie.at().y() == 0) {
        snaps.put(tie.at().x(), new Compactor.Snap(pitch, pitch / 2));
      }
    }
    List<Compactor.Gap> gaps = new ArrayList<>();
    for (Sticks.Pin pin : pins) {
      snaps.put(
          pin.at().x(),
          new Compactor.Snap(pitch, pin.conductor().equals(Conductor.POLY) ? 0 : pitch / 2));
      // A gate that its own cell drives needs a contact and a via on one track.
      pins.stream()
          .filter(other -> open && other.net().equals(pin.net()) && other.at().x() > pin.at().x())
          .forEach(other -> gaps.add(new Compactor.Gap(pin.at().x(), other.at().x(), pitch)));
    }
    return new Compactor.Guides(gaps, snaps, open ? Set.of() : columnsPulledRight());
  }

  private Compactor.Guides rows(LeafCells.Options grid, int lowerNm, int upperNm) {
    int middle = middleRight().y();
    List<Compactor.Gap> gaps = new ArrayList<>();
    gaps.add(new Compactor.Gap(0, middle, lowerNm));
    gaps.add(new Compactor.Gap(middle, topRow(), upperNm));
    if (open) {
      // The cell is stretched at the middle, which therefore must not cut a via; and its lines must
      // keep off those of the next row.
      int pad = technology.padSize(technology.pinVia(), technology.crossMetal());
      int spacing = technology.spacing(technology.crossMetal());
      int clear = technology.half(Math.max(technology.pinPadNm(), pad) + spacing);
      List<Integer> apart = List.of(0, middle - 1, middle, middle + 1, topRow());
      for (int i = 1; i < apart.size(); i++) {
        gaps.add(new Compactor.Gap(apart.get(i - 1), apart.get(i), clear));
      }
    }
    Compactor.Snap track = new Compactor.Snap(grid.trackPitchNm(), 0);
    Map<Integer, Compactor.Snap> snaps = new HashMap<>(Map.of(middle, track, topRow(), track));
    pins.forEach(pin -> snaps.put(pin.at().y(), track));
    IntStream free = IntStream.range(middle + 1, topRow()).filter(row -> !snaps.containsKey(row));
    return new Compactor.Guides(gaps, snaps, free.boxed().collect(Collectors.toSet()));
  }

  /**
   * Draws a rail and its tap. The tap's cut is on the grid, so that it meets those of the next row
   * exactly or not at all.
   */
  final void drawRail(Polarity polarity, int pinColumn) {
    int row = polarity == Polarity.N ? 0 : topRow();
    int right = middleRight().x();
    String net = polarity.supply();
    horizontal(Conductor.CELL_METAL, row, 0, right, technology.railNm(), net);
    horizontal(Conductor.tap(polarity), row, 0, right, technology.diffusionPadNm(), net);
    elements.add(new Sticks.Contact(Conductor.tap(polarity), new Point(pinColumn, row), net));
  }

  /** A contact on a gate in the middle row, and its pin: on it, or on a row that suits a via. */
  final void drawGatePin(int x, int viaRow, String net) {
    int middle = middleRight().y();
    int row = viasApart ? viaRow : middle;
    contact(Conductor.POLY, new Point(x, middle), net);
    vertical(Conductor.CELL_METAL, x, middle, row, technology.pinPadNm(), net);
    pin(Conductor.CELL_METAL, x, row, net);
  }

  /** An open cell's line of the cross metal, between the rows on either side of the middle. */
  final void drawCrossing(int x, Set<Polarity> reached, String net) {
    int middle = middleRight().y();
    for (Polarity side : reached) {
      elements.add(new Sticks.Contact(Conductor.CELL_METAL, new Point(x, besideMiddle(side)), net));
    }
    int width = technology.padSize(technology.pinVia(), technology.crossMetal());
    vertical(Conductor.CROSS_METAL, x, middle - 1, middle + 1, width, net);
    pin(Conductor.CROSS_METAL, x, middle, net);
  }

  final int besideMiddle(Polarity side) {
    return middleRight().y() + (side == Polarity.N ? -1 : 1);
  }

  final void pin(Conductor conductor, int x, int y, String net) {
    Sticks.Pin pin = new Sticks.Pin(conductor, new Point(x, y), net);
    if (!pins.contains(pin)) {
      pins.add(pin);
    }
  }

  /** Draws a contact, unless the stage before has drawn it. */
  final void contact(Conductor below, Point at, String net) {
    Sticks.Contact contact = new Sticks.Contact(below, at, net);
    if (!elements.contains(contact)) {
      elements.add(contact);
    }
  }

  static Sticks.Growth inwards(Polarity polarity) {
    return polarity == Polarity.N ? Sticks.Growth.UP_OR_RIGHT : Sticks.Growth.DOWN_OR_LEFT;
  }

  final void horizontal(Conductor conductor, int y, int x0, int x1, int widthNm, String net) {
    wire(conductor, new Point(x0, y), new Point(x1, y), widthNm, net);
  }

  final void vertical(Conductor conductor, int x, int y0, int y1, int widthNm, String net) {
    wire(conductor, new Point(x, y0), new Point(x, y1), widthNm, net);
  }

  private void wire(Conductor conductor, Point from, Point to, int widthNm, String net) {
    if (!from.equals(to)) {
      elements.add(new Sticks.Wire(conductor, from, to, widthNm, net));
    }
  }
}
