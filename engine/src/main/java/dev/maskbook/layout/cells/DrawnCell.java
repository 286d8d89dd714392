package dev.maskbook.layout.cells;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Box;
import dev.maskbook.layout.die.CellAbstract;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A finished cell, still without a name.
 *
 * @param nets each net's conductors and cuts
 * @param rest the diffusion, the implants and the rails
 */
record DrawnCell(CellFrame frame, int widthNm, List<List<LayerBox>> nets, List<LayerBox> rest) {
  /** The cell of some transistors and their wires. */
  static DrawnCell of(CellStrips strips, List<List<LayerBox>> wires) {
    CellFrame frame = strips.frame;
    List<List<LayerBox>> nets = new ArrayList<>();
    for (int net = 0; net < wires.size(); net++) {
      List<LayerBox> shapes = new ArrayList<>(wires.get(net));
      for (CellStrips.Terminal terminal : strips.terminals) {
        if (terminal.isGate() && terminal.net() == net) {
          shapes.add(new LayerBox(frame.poly, terminal.box()));
        }
      }
      if (net <= Finger.TIED_HIGH && !shapes.isEmpty()) {
        Polarity side = net == Finger.GROUND || net == Finger.TIED_LOW ? Polarity.N : Polarity.P;
        Layer layer = net <= Finger.POWER ? frame.local : frame.metal;
        shapes.add(rail(frame, side, layer, strips.widthNm));
      }
      nets.add(withoutNotches(shapes, frame.technology));
    }
    List<LayerBox> rest = row(frame, strips.widthNm);
    for (Polarity side : Polarity.values()) {
      strips.diffusion(side).forEach(box -> rest.add(new LayerBox(frame.active, box)));
      strips.select(side).forEachBox(box -> rest.add(new LayerBox(frame.select(side), box)));
    }
    for (CellStrips.Terminal terminal : strips.terminals) {
      if (terminal.net() <= Finger.POWER) {
        Polarity side = terminal.net() == Finger.GROUND ? Polarity.N : Polarity.P;
        rest.add(railVia(frame, side, terminal.box().left()));
      }
    }
    List<Box> cuts = LayerBox.on(frame.polyCut, wires.stream().flatMap(List::stream).toList());
    frame.technology.overPolyContacts().ifPresent(layer -> cover(cuts, layer, strips, rest));
    return new DrawnCell(frame, strips.widthNm, nets, rest);
  }

  private static List<LayerBox> withoutNotches(List<LayerBox> shapes, Technology technology) {
    List<LayerBox> filled = new ArrayList<>();
    for (Layer layer : shapes.stream().map(LayerBox::layer).distinct().toList()) {
      Notches.filled(LayerBox.on(layer, shapes), layer.isCut() ? 0 : technology.spacing(layer))
          .forEachBox(box -> filled.add(new LayerBox(layer, box)));
    }
    return filled;
  }

  /** The mask over poly contacts is one band along the row, which bulges where they need it. */
  private static void cover(List<Box> cuts, Layer layer, CellStrips strips, List<LayerBox> into) {
    CellFrame frame = strips.frame;
    Box band = middleBand(frame, layer, strips.widthNm);
    List<Box> boxes = new ArrayList<>(List.of(band));
    for (Box cut : cuts) {
      Box around = cut.grow(frame.technology.enclosure(layer, frame.polyCut));
      boxes.add(around.hull(new Box(around.left(), band.bottom(), around.right(), band.top())));
    }
    Notches.filled(boxes, frame.technology.spacing(layer), strips.widthNm)
        .forEachBox(box -> into.add(new LayerBox(layer, box)));
  }

  private static Box middleBand(CellFrame frame, Layer layer, int widthNm) {
    int clear = frame.technology.spacing(Role.GATE, layer);
    return new Box(0, frame.lowerNm + clear, widthNm, frame.upperNm - clear);
  }

  /**
   * The via between the two layers of a rail, in the site around a place. There is one only for
   * each diffusion or tap that it feeds, since more would be an antenna for gates on the supply.
   */
  static LayerBox railVia(CellFrame frame, Polarity side, int xNm) {
    Layer via = frame.technology.pinVia();
    int x = xNm - xNm % frame.siteNm + frame.siteNm / 2;
    return new LayerBox(via, frame.square(via)).shifted(x, frame.fromRail(side, 0));
  }

  static LayerBox rail(CellFrame frame, Polarity side, Layer layer, int widthNm) {
    int half =
        layer.equals(frame.local)
            ? frame.halfWidth(layer)
            : frame.technology.half(frame.technology.railNm());
    return new LayerBox(layer, frame.band(side, 0, widthNm, -half, half));
  }

  /** What runs through every cell: the well, the rails, and a strip of select. */
  static List<LayerBox> row(CellFrame frame, int widthNm) {
    List<LayerBox> shapes = new ArrayList<>();
    int well = frame.wellNm();
    shapes.add(
        new LayerBox(
            frame.technology.layer(Role.NWELL),
            new Box(-well, frame.upperNm - well, widthNm + well, frame.rowNm + well)));
    for (Polarity side : Polarity.values()) {
      shapes.add(rail(frame, side, frame.local, widthNm));
      shapes.add(rail(frame, side, frame.metal, widthNm));
      int select = frame.halfWidth(frame.select(side));
      shapes.add(new LayerBox(frame.select(side), frame.band(side, 0, widthNm, -select, select)));
    }
    frame
        .technology
        .overPolyContacts()
        .ifPresent(layer -> shapes.add(new LayerBox(layer, middleBand(frame, layer, widthNm))));
    return shapes;
  }

  MaskCell masks(String name) {
    MaskCell.Builder masks = new MaskCell.Builder(name);
    Stream.concat(nets.stream().flatMap(List::stream), rest.stream())
        .forEach(shape -> masks.add(shape.layer(), shape.box()));
    masks.merge();
    return masks.build();
  }

  /** The abstract, given the names of some nets as pins. A pin lies on its net's highest metal. */
  CellAbstract outline(
      String name, CellAbstract.Kind kind, List<Finger> fingers, Map<Integer, String> names) {
    List<CellAbstract.Pin> pins = new ArrayList<>();
    List<LayerBox> obstructions = new ArrayList<>();
    for (int net = 0; net < nets.size(); net++) {
      List<LayerBox> metal =
          nets.get(net).stream().filter(shape -> shape.layer().isMetal()).toList();
      String pin = names.get(net);
      Layer top = LayerBox.on(frame.metal, metal).isEmpty() ? frame.local : frame.metal;
      Map<Boolean, List<LayerBox>> isPin =
          metal.stream()
              .collect(
                  Collectors.partitioningBy(shape -> pin != null && shape.layer().equals(top)));
      obstructions.addAll(requireNonNull(isPin.get(false)));
      if (pin != null) {
        pins.add(pin(pin, net, requireNonNull(isPin.get(true)), fingers));
      }
    }
    for (Polarity side : Polarity.values()) {
      CellAbstract.Use use = side == Polarity.N ? CellAbstract.Use.GROUND : CellAbstract.Use.POWER;
      pins.add(
          new CellAbstract.Pin(
              side.supply(), use, List.of(rail(frame, side, frame.metal, widthNm)), 0, 0));
    }
    return new CellAbstract(name, kind, widthNm, frame.rowNm, pins, obstructions);
  }

  private CellAbstract.Pin pin(String name, int net, List<LayerBox> shapes, List<Finger> fingers) {
    double gates = 0;
    double diffusion = 0;
    for (Finger finger : fingers) {
      gates += finger.gate() == net ? finger.widthNm() : 0;
      diffusion += finger.left() == net || finger.right() == net ? finger.widthNm() : 0;
    }
    // A finger owns at least half of the diffusion up to the next gate.
    int length = frame.technology.minChannelLengthNm();
    return new CellAbstract.Pin(
        name,
        diffusion > 0 ? CellAbstract.Use.OUTPUT : CellAbstract.Use.INPUT,
        shapes,
        gates * length,
        diffusion * (frame.pitchNm - length) / 2);
  }
}
