package dev.maskbook.layout.cells;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.run.IntList;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The places for wires and contacts inside a cell. Its lines are those on which a rule is just met,
 * so they are much closer than wires may be, and conflicts are found from the shapes themselves. An
 * element is one kind of piece at one crossing.
 */
final class CellGrid {
  /** What may stand at a crossing. A contact's pad on the local interconnect lies or stands. */
  enum Piece {
    POLY,
    LOCAL,
    METAL,
    LYING_ACTIVE_CONTACT,
    UPRIGHT_ACTIVE_CONTACT,
    LYING_POLY_CONTACT,
    UPRIGHT_POLY_CONTACT,
    VIA,
    /** Room for the vias by which the chip's wires come down to a pin. */
    LANDING;

    static final List<Piece> ALL = List.of(values());

    boolean isWire() {
      return compareTo(METAL) <= 0;
    }

    boolean isOnActive() {
      return this == LYING_ACTIVE_CONTACT || this == UPRIGHT_ACTIVE_CONTACT;
    }

    boolean isPolyContact() {
      return this == LYING_POLY_CONTACT || this == UPRIGHT_POLY_CONTACT;
    }
  }

  private static final int FREE = -1;
  private static final int BLOCKED = -2;

  final int[] xs;
  final int[] ys;
  final CellStrips strips;

  /** The layers on which nets must keep apart, and their spacings. */
  final Map<Layer, Integer> spacings = new TreeMap<>();

  private final CellFrame frame;
  private final List<List<LayerBox>> shapes;

  /** The only net that may use each element. */
  private final int[] owners;

  CellGrid(CellStrips strips) {
    this.strips = strips;
    frame = strips.frame;
    Technology technology = frame.technology;
    for (Layer layer : List.of(frame.poly, frame.local, frame.metal, technology.metal(2))) {
      spacings.put(layer, technology.spacing(layer));
    }
    shapes = Piece.ALL.stream().map(this::shapesOf).toList();
    xs = columns();
    ys = rows();
    owners = new int[Piece.ALL.size() * xs.length * ys.length];
    Arrays.fill(owners, FREE);
    blockByTransistors();
    blockAtEdges();
  }

  private List<LayerBox> shapesOf(Piece piece) {
    Layer via = frame.technology.pinVia();
    Layer above = frame.technology.cutAbove(frame.metal);
    boolean upright = piece == Piece.UPRIGHT_ACTIVE_CONTACT || piece == Piece.UPRIGHT_POLY_CONTACT;
    return switch (piece) {
      case POLY -> List.of(square(frame.poly));
      case LOCAL -> List.of(square(frame.local));
      case METAL -> List.of(square(frame.metal));
      case LYING_ACTIVE_CONTACT, UPRIGHT_ACTIVE_CONTACT ->
          List.of(square(frame.activeCut), pad(frame.local, frame.activeCut, upright));
      case LYING_POLY_CONTACT, UPRIGHT_POLY_CONTACT ->
          List.of(
              square(frame.polyCut),
              pad(frame.poly, frame.polyCut, true),
              pad(frame.local, frame.polyCut, upright));
      case VIA -> List.of(square(via), pad(frame.local, via, false), pad(frame.metal, via, false));
      case LANDING -> {
        // A wire must be able to leave along the metal above, one way or the other.
        Box pad = frame.pad(above.above(), above, true);
        Box wayOut =
            new Box(pad.left(), -3 * frame.trackNm / 2, pad.right(), 3 * frame.trackNm / 2);
        yield List.of(pad(frame.metal, above, false), new LayerBox(above.above(), wayOut));
      }
    };
  }

  private LayerBox square(Layer layer) {
    return new LayerBox(layer, frame.square(layer));
  }

  private LayerBox pad(Layer conductor, Layer cut, boolean upright) {
    return new LayerBox(conductor, frame.pad(conductor, cut, upright));
  }

  private int localPitchNm() {
    return 2 * frame.halfWidth(frame.local) + frame.technology.spacing(frame.local);
  }

  private int[] columns() {
    TreeSet<Integer> lines = new TreeSet<>();
    for (int x = frame.siteNm / 2; x < strips.widthNm; x += frame.siteNm) {
      lines.add(x);
    }
    int edge = frame.padPitchNm / 2;
    lines.addAll(List.of(edge, strips.widthNm - edge));
    for (CellStrips.Terminal terminal : strips.terminals) {
      int x = terminal.isGate() ? terminal.box().centre().x() : terminal.box().left();
      lines.add(x);
      if (terminal.isGate()) {
        lines.addAll(List.of(x - localPitchNm(), x + localPitchNm()));
      }
    }
    return dense(lines, localPitchNm() / 2, strips.widthNm - localPitchNm() / 2);
  }

  private int[] rows() {
    TreeSet<Integer> lines = new TreeSet<>();
    for (int y = 3 * frame.trackNm / 2; y < frame.rowNm - frame.trackNm; y += frame.trackNm) {
      lines.add(y);
    }
    int contact = frame.pad(frame.active, frame.activeCut, true).top();
    for (Polarity side : Polarity.values()) {
      int outer = frame.insetNm + contact;
      IntStream.of(localPitchNm(), outer, outer + localPitchNm())
          .forEach(nm -> lines.add(frame.fromRail(side, nm)));
      for (Box box : strips.diffusion(side)) {
        lines.add(frame.fromRail(side, frame.insetNm + box.height() - contact));
        lines.add(frame.padRowNm(side, box.height()));
      }
    }
    return dense(lines, 0, frame.rowNm);
  }

  /** The lines between two limits, with so many more that wires on neighbouring ones touch. */
  private int[] dense(NavigableSet<Integer> lines, int low, int high) {
    lines.addAll(List.of(low, high));
    IntList all = new IntList();
    int most = frame.technology.width(frame.local);
    int before = low;
    for (int line : lines.subSet(low, true, high, true)) {
      int parts = (line - before + most - 1) / most;
      for (int part = 1; part < parts; part++) {
        all.add(frame.technology.roundUp(before + (line - before) * part / parts));
      }
      all.add(line);
      before = line;
    }
    return all.toArray();
  }

  private void blockByTransistors() {
    List<Box> gates = new ArrayList<>();
    for (CellStrips.Terminal terminal : strips.terminals) {
      if (terminal.isGate()) {
        gates.add(terminal.box());
        reserve(new LayerBox(frame.poly, terminal.box()), terminal.net());
      }
    }
    for (Polarity side : Polarity.values()) {
      for (Box box : strips.diffusion(side)) {
        near(new LayerBox(frame.polyCut, box), frame.cutToActiveNm(side), this::block);
        near(
            new LayerBox(frame.poly, box),
            frame.polyToActiveNm(),
            element -> {
              Point at = at(element);
              if (piece(element) != Piece.POLY
                  || gates.stream().noneMatch(gate -> leadsOn(gate, box, at))) {
                block(element);
              }
            });
      }
      int toSelect = frame.technology.spacing(frame.polyCut, frame.select(side));
      for (Box box : toSelect == 0 ? List.<Box>of() : strips.select(side).boxes()) {
        near(new LayerBox(frame.polyCut, box), toSelect, this::block);
      }
    }
  }

  /** Whether poly at a point only continues a gate that crosses some diffusion. */
  private static boolean leadsOn(Box gate, Box diffusion, Point at) {
    return gate.centre().x() == at.x() && gate.touches(diffusion);
  }

  private void blockAtEdges() {
    for (Polarity side : Polarity.values()) {
      int local = frame.halfWidth(frame.local);
      int rail = frame.technology.half(frame.technology.railNm());
      reserve(
          new LayerBox(frame.local, frame.band(side, 0, strips.widthNm, -local, local)),
          side == Polarity.N ? Finger.GROUND : Finger.POWER);
      reserve(
          new LayerBox(frame.metal, frame.band(side, 0, strips.widthNm, -rail, rail)),
          side == Polarity.N ? Finger.TIED_LOW : Finger.TIED_HIGH);
      // The next row may have a via anywhere along the rail.
      Layer via = frame.technology.pinVia();
      Box vias = frame.band(side, 0, strips.widthNm, 0, frame.halfCut(via));
      near(new LayerBox(via, vias), frame.technology.spacing(via), this::block);
      int poly = frame.insetNm + frame.technology.minChannelWidthNm();
      near(
          new LayerBox(frame.poly, frame.band(side, 0, strips.widthNm, 0, poly / 2)),
          1,
          this::block);
    }
    for (int x : List.of(0, strips.widthNm)) {
      Box edge = new Box(x, 0, x, frame.rowNm);
      spacings.forEach(
          (layer, nm) -> near(new LayerBox(layer, edge), frame.technology.half(nm), this::block));
    }
    for (int element = first(Piece.LANDING); element < size(); element++) {
      Point at = at(element);
      // The vias from a strap to a rail may cover the track beside it.
      boolean byRail = Math.min(at.y(), frame.rowNm - at.y()) < 2 * frame.trackNm;
      if (at.x() % frame.siteNm != frame.siteNm / 2 || !isTrack(at.y()) || byRail) {
        block(element);
      }
    }
  }

  /** Whether the chip's wires on the metal run at this height. */
  boolean isTrack(int y) {
    return y % frame.trackNm == frame.trackNm / 2;
  }

  private void block(int element) {
    owners[element] = BLOCKED;
  }

  private void reserve(LayerBox shape, int net) {
    inTheWay(
        shape,
        element ->
            owners[element] = owners[element] == FREE || owners[element] == net ? net : BLOCKED);
  }

  boolean isOpen(int element, int net) {
    return owners[element] == FREE || owners[element] == net;
  }

  /** Visits the elements that would be too near to a shape of another net. */
  void inTheWay(LayerBox shape, IntConsumer visitor) {
    near(shape, spacings.getOrDefault(shape.layer(), 0), visitor);
  }

  /** Visits the elements with a box that is nearer than some distance to a shape on its layer. */
  void near(LayerBox shape, int distanceNm, IntConsumer visitor) {
    for (int piece = 0; piece < shapes.size() && distanceNm > 0; piece++) {
      for (LayerBox own : shapes.get(piece)) {
        if (own.layer().equals(shape.layer())) {
          Box box = shape.box();
          Box part = own.box();
          Box centres =
              new Box(
                  box.left() - part.right(),
                  box.bottom() - part.top(),
                  box.right() - part.left(),
                  box.top() - part.bottom());
          near(piece, centres, distanceNm, visitor);
        }
      }
    }
  }

  private void near(int piece, Box centres, int distanceNm, IntConsumer visitor) {
    int lowest = from(ys, centres.bottom() - distanceNm);
    for (int i = from(xs, centres.left() - distanceNm);
        i < xs.length && xs[i] < centres.right() + distanceNm;
        i++) {
      long dx = Math.max(0, Math.max(centres.left() - xs[i], xs[i] - centres.right()));
      for (int j = lowest; j < ys.length && ys[j] < centres.top() + distanceNm; j++) {
        long dy = Math.max(0, Math.max(centres.bottom() - ys[j], ys[j] - centres.top()));
        if (dx * dx + dy * dy < (long) distanceNm * distanceNm) {
          visitor.accept((piece * xs.length + i) * ys.length + j);
        }
      }
    }
  }

  private static int from(int[] lines, int nm) {
    int found = Arrays.binarySearch(lines, nm);
    return found >= 0 ? found : -found - 1;
  }

  /** The elements through which a net can reach one of its terminals. */
  int[] entries(CellStrips.Terminal terminal) {
    IntList found = new IntList();
    Box box = terminal.box();
    int inset = terminal.isGate() ? 0 : frame.pad(frame.active, frame.activeCut, true).top();
    Box centres =
        terminal.isGate()
            ? new Box(box.centre().x(), box.bottom(), box.centre().x(), box.top())
            : new Box(box.left(), box.bottom() + inset, box.right(), box.top() - inset);
    for (int piece = 0; piece < Piece.ALL.size(); piece++) {
      if (terminal.isGate()
          ? Piece.ALL.get(piece) == Piece.POLY
          : Piece.ALL.get(piece).isOnActive()) {
        near(piece, centres, 1, found::add);
      }
    }
    return Arrays.stream(found.toArray()).filter(entry -> isOpen(entry, terminal.net())).toArray();
  }

  /** The elements along a supply's rail. */
  int[] rail(int net) {
    int row = net == Finger.GROUND || net == Finger.TIED_LOW ? 0 : ys.length - 1;
    Piece piece = net <= Finger.POWER ? Piece.LOCAL : Piece.METAL;
    return IntStream.range(0, xs.length).map(i -> first(piece) + i * ys.length + row).toArray();
  }

  int[] landings(int net) {
    return IntStream.range(first(Piece.LANDING), size()).filter(at -> isOpen(at, net)).toArray();
  }

  int size() {
    return owners.length;
  }

  int crossings() {
    return xs.length * ys.length;
  }

  /** A piece's element at the first crossing. */
  @SuppressWarnings("EnumOrdinal") // Elements are numbered piece by piece.
  int first(Piece piece) {
    return piece.ordinal() * crossings();
  }

  Piece piece(int element) {
    return Piece.ALL.get(element / crossings());
  }

  Point at(int element) {
    return new Point(xs[element / ys.length % xs.length], ys[element % ys.length]);
  }

  List<LayerBox> shapes(int element) {
    Point at = at(element);
    return shapes.get(element / crossings()).stream()
        .map(shape -> shape.shifted(at.x(), at.y()))
        .toList();
  }
}
