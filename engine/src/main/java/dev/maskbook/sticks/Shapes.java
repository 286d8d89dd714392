package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Derived;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Gives each element of some sticks its boxes, at the sizes that a technology asks for. */
final class Shapes {
  private final Technology technology;
  private final List<Shape> shapes = new ArrayList<>();
  private final Axis columns;
  private final Axis rows;
  private int element;

  private Shapes(Technology technology, Axis columns, Axis rows) {
    this.technology = technology;
    this.columns = columns;
    this.rows = rows;
  }

  /** Returns the shapes, and tells the axes what distances the elements need within themselves. */
  static List<Shape> of(Sticks sticks, Technology technology, Axis columns, Axis rows) {
    Shapes maker = new Shapes(technology, columns, rows);
    for (Sticks.Element element : sticks.elements()) {
      if (element instanceof Sticks.Wire wire) {
        maker.wire(wire);
      } else if (element instanceof Sticks.Contact contact) {
        maker.contact(contact);
      } else if (element instanceof Sticks.Fet fet) {
        maker.fet(fet);
      } else if (element instanceof Sticks.Pin pin) {
        maker.square(
            pin.conductor().layer(),
            pin.conductor().materials(),
            pin.net(),
            pin.at(),
            technology.padSize(pin.conductor().cut(), pin.conductor().layer()));
      } else if (element instanceof Sticks.Demarcation line) {
        maker.add(
            null,
            Set.of(Layer.NWELL),
            "",
            Shape.Extent.between(line.from().x(), line.to().x(), 0),
            Shape.Extent.between(line.from().y(), line.to().y(), 0));
      }
      maker.element++;
    }
    return maker.shapes;
  }

  /** A wire runs past its ends by half the least width, however wide it is. */
  private void wire(Sticks.Wire wire) {
    Layer layer = wire.conductor().layer();
    int past = technology.half(technology.width(layer));
    int half = Math.max(past, technology.half(wire.widthNm()));
    boolean horizontal = wire.from().y() == wire.to().y();
    if (!horizontal && wire.from().x() != wire.to().x()) {
      throw new InputException("The wire of net " + wire.net() + " is diagonal.");
    }
    add(
        layer,
        wire.conductor().materials(),
        wire.net(),
        Shape.Extent.between(wire.from().x(), wire.to().x(), horizontal ? past : half),
        Shape.Extent.between(wire.from().y(), wire.to().y(), horizontal ? half : past));
  }

  private void contact(Sticks.Contact contact) {
    Layer cut = contact.below().cut();
    Set<Material> pad = contact.below().materials();
    if (cut.above() == Layer.METAL1) {
      pad.add(cut == Layer.POLY_CONTACT ? Derived.POLY_PAD : Derived.ACTIVE_PAD);
    }
    square(cut.below(), pad, contact.net(), contact.at(), technology.padSize(cut, cut.below()));
    square(cut, Set.of(cut), "", contact.at(), technology.cutSize(cut));
    square(
        cut.above(),
        Set.of(cut.above()),
        contact.net(),
        contact.at(),
        technology.padSize(cut, cut.above()));
  }

  private void fet(Sticks.Fet fet) {
    boolean horizontal = fet.source().at().y() == fet.drain().at().y();
    ToIntFunction<Sticks.Terminal> along =
        terminal -> horizontal ? terminal.at().x() : terminal.at().y();
    int source = along.applyAsInt(fet.source());
    int gate = along.applyAsInt(fet.gate());
    int drain = along.applyAsInt(fet.drain());
    int line = horizontal ? fet.gate().at().y() : fet.gate().at().x();
    int pad = technology.half(technology.padSize(Layer.ACTIVE_CONTACT, Layer.ACTIVE));
    int low =
        switch (fet.growth()) {
          case CENTRED -> -technology.half(fet.widthNm());
          case UP_OR_RIGHT -> -pad;
          case DOWN_OR_LEFT -> pad - fet.widthNm();
        };
    int half = technology.half(technology.width(Layer.POLY));
    Shape.Extent across = new Shape.Extent(line, low, line, low + fet.widthNm());
    Shape.Extent channel = Shape.Extent.around(gate, half);
    Set<Material> diffusion = Conductor.diffusion(fet.polarity()).materials();
    Set<Material> underGate = Conductor.diffusion(fet.polarity()).materials();
    underGate.remove(Derived.BARE_ACTIVE);
    underGate.add(Derived.GATE);
    int first = shapes.size();
    add(
        Layer.ACTIVE,
        diffusion,
        fet.source().net(),
        new Shape.Extent(source, -pad, gate, -half),
        across);
    add(Layer.ACTIVE, underGate, "", channel, across);
    add(
        Layer.ACTIVE,
        diffusion,
        fet.drain().net(),
        new Shape.Extent(gate, half, drain, pad),
        across);
    add(
        Layer.POLY,
        Conductor.POLY.materials(),
        fet.gate().net(),
        channel,
        across.grow(technology.overhang(Layer.POLY)));
    if (!horizontal) {
      shapes
          .subList(first, shapes.size())
          .replaceAll(s -> new Shape(s.layer(), s.materials(), s.net(), element, s.y(), s.x()));
    }
    int reach = half + technology.overhang(Layer.ACTIVE) - pad;
    Axis axis = horizontal ? columns : rows;
    axis.require(source, gate, reach);
    axis.require(gate, drain, reach);
  }

  private void square(Layer layer, Set<Material> materials, String net, Point at, int side) {
    add(
        layer,
        materials,
        net,
        Shape.Extent.around(at.x(), technology.half(side)),
        Shape.Extent.around(at.y(), technology.half(side)));
  }

  private void add(
      @Nullable Layer layer, Set<Material> materials, String net, Shape.Extent x, Shape.Extent y) {
    shapes.add(new Shape(layer, materials, net, element, x, y));
  }
}
