package dev.maskbook.sticks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Selector;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each element of some sticks its boxes, at the sizes that a technology asks for. */
final class Shapes {
  private final Technology technology;
  private final List<Shape> shapes = new ArrayList<>();
  private final Axis columns;
  private final Axis rows;
  private int element;

  /** The transistors that begin at each point, and those that end there. */
  private final Map<Point, Sticks.Fet> beginning = new HashMap<>();

  private final Map<Point, Sticks.Fet> ending = new HashMap<>();

  private Shapes(Technology technology, Axis columns, Axis rows) {
    this.technology = technology;
    this.columns = columns;
    this.rows = rows;
  }

  /**
   * Returns the shapes, and tells the axes what distances the elements need within themselves.
   *
   * @param closeSeries whether transistors in series may come closer than a contact between them
   *     would allow
   */
  static List<Shape> of(
      Sticks sticks, Technology technology, Axis columns, Axis rows, boolean closeSeries) {
    Shapes maker = new Shapes(technology, columns, rows);
    for (Sticks.Fet fet :
        closeSeries ? sticks.each(Sticks.Fet.class).toList() : List.<Sticks.Fet>of()) {
      maker.beginning.put(fet.source().at(), fet);
      maker.ending.put(fet.drain().at(), fet);
    }
    for (Sticks.Element element : sticks.elements()) {
      if (element instanceof Sticks.Wire wire) {
        maker.wire(wire);
      } else if (element instanceof Sticks.Contact contact) {
        maker.contact(contact);
      } else if (element instanceof Sticks.Fet fet) {
        maker.fet(fet);
      } else if (element instanceof Sticks.Pin pin) {
        Layer layer = pin.conductor().layer(technology);
        int side = technology.padSize(pin.conductor().cut(technology), layer);
        Set<Material> materials = pin.conductor().materials(technology);
        maker.pad(layer, materials, pin.net(), pin.at(), new Point(0, 0), side);
      } else if (element instanceof Sticks.Demarcation line) {
        Shape.Extent x = Shape.Extent.between(line.from().x(), line.to().x(), 0);
        Shape.Extent y = Shape.Extent.between(line.from().y(), line.to().y(), 0);
        maker.add(null, Set.of(technology.layer(Role.NWELL)), "", x, y);
      }
      maker.element++;
    }
    List<Shape> active = maker.shapes.stream().filter(shape -> shape.is(Role.ACTIVE)).toList();
    BoxIndex index = new BoxIndex(active.stream().map(Shape::lines).toList());
    List<Sticks.Implant> implants = sticks.each(Sticks.Implant.class).toList();
    BoxIndex others = new BoxIndex(implants.stream().map(Sticks.Implant::lines).toList());
    for (Sticks.Implant implant : implants) {
      IntStream alike =
          others
              .touching(implant.lines())
              .filter(other -> implants.get(other).role() == implant.role());
      maker.implant(
          implant, index.touching(implant.lines()).mapToObj(active::get), alike.count() > 1);
    }
    return maker.shapes;
  }

  /**
   * An implant that meets another reaches half its least width past its lines, so that the two
   * overlap by all of it.
   */
  private void implant(Sticks.Implant implant, Stream<Shape> touched, boolean meets) {
    Layer layer = technology.layer(implant.role());
    Box lines = implant.lines();
    List<Shape> inside = touched.filter(shape -> lines.hull(shape.lines()).equals(lines)).toList();
    Shape.Extent x = around(layer, inside, Shape::x, lines.left(), lines.right(), columns, meets);
    Shape.Extent y = around(layer, inside, Shape::y, lines.bottom(), lines.top(), rows, meets);
    add(layer, Set.of(layer), layer.key(), x, y);
    element++;
  }

  /**
   * An implant's edges hang on its outermost lines; what lies on the lines within pushes those
   * outwards.
   */
  private Shape.Extent around(
      Layer layer,
      List<Shape> inside,
      Function<Shape, Shape.Extent> along,
      int low,
      int high,
      Axis axis,
      boolean meets) {
    Selector outer = layer.is(Role.NWELL) ? layer : Role.SELECT;
    Map<Set<Material>, Integer> margins = new HashMap<>();
    ToIntFunction<Material> enclosure =
        inner -> Math.max(technology.enclosure(outer, inner), technology.enclosure(layer, inner));
    List<Shape.Extent> needs = new ArrayList<>();
    for (Shape shape : inside) {
      int margin =
          margins.computeIfAbsent(
              shape.materials(), inner -> inner.stream().mapToInt(enclosure).max().orElse(0));
      needs.add(along.apply(shape).grow(margin));
    }
    int least = meets || low == high ? technology.half(technology.width(layer)) : 0;
    int below = least;
    int above = least;
    for (Shape.Extent need : needs) {
      below = need.lowLine() == low ? Math.max(below, -need.lowOffset()) : below;
      above = need.highLine() == high ? Math.max(above, need.highOffset()) : above;
    }
    for (Shape.Extent need : needs) {
      if (need.lowLine() > low) {
        axis.require(low, need.lowLine(), -need.lowOffset() - below);
      }
      if (need.highLine() < high) {
        axis.require(need.highLine(), high, need.highOffset() - above);
      }
    }
    if (low < high) {
      axis.require(low, high, technology.width(layer) - below - above);
    }
    return new Shape.Extent(low, -below, high, above);
  }

  /**
   * A wire runs past its ends by half the least width, however wide it is. A dot of metal has the
   * least area.
   */
  private void wire(Sticks.Wire wire) {
    Layer layer = wire.conductor().layer(technology);
    boolean dot = layer.isMetal() && wire.from().equals(wire.to());
    int past = technology.half(dot ? technology.leastSquareNm(layer) : technology.width(layer));
    int half = Math.max(past, technology.half(wire.widthNm()));
    boolean horizontal = wire.from().y() == wire.to().y();
    if (!horizontal && wire.from().x() != wire.to().x()) {
      throw new InputException("The wire of net " + wire.net() + " is diagonal.");
    }
    Shape.Extent x = Shape.Extent.between(wire.from().x(), wire.to().x(), horizontal ? past : half);
    Shape.Extent y = Shape.Extent.between(wire.from().y(), wire.to().y(), horizontal ? half : past);
    add(layer, wire.conductor().materials(technology), wire.net(), x, y);
  }

  private void contact(Sticks.Contact contact) {
    Layer cut = contact.below().cut(technology);
    Set<Material> pad = contact.below().materials(technology);
    if (!cut.is(Role.VIA)) {
      pad.add(technology.material(cut.is(Role.POLY_CONTACT) ? Role.POLY_PAD : Role.ACTIVE_PAD));
    }
    int below = technology.padSize(cut, cut.below());
    int above = technology.padSize(cut, cut.above());
    int shift =
        Math.max(0, technology.half(below) - technology.half(technology.width(cut.below())));
    Point by = new Point(contact.offset().x() * shift, contact.offset().y() * shift);
    pad(cut.below(), pad, contact.net(), contact.at(), by, below);
    pad(cut, Set.of(cut), "", contact.at(), by, technology.cutSize(cut));
    pad(cut.above(), Set.of(cut.above()), contact.net(), contact.at(), by, above);
  }

  /** A conductor's pad that is moved off its point still covers the end of a wire there. */
  private void pad(Layer layer, Set<Material> materials, String net, Point at, Point by, int side) {
    Box box = Box.square(by, 2 * technology.half(side));
    if (!net.isEmpty()) {
      box = box.hull(Box.square(new Point(0, 0), 2 * technology.half(technology.width(layer))));
    }
    Shape.Extent x = new Shape.Extent(at.x(), box.left(), at.x(), box.right());
    add(layer, materials, net, x, new Shape.Extent(at.y(), box.bottom(), at.y(), box.top()));
  }

  /** Whether the next transistor in line carries this one's diffusion on at its full width. */
  private static boolean continues(Sticks.Fet fet, Sticks.@Nullable Fet next) {
    return next != null
        && next.isHorizontal() == fet.isHorizontal()
        && next.growth() == fet.growth()
        && next.widthNm() >= fet.widthNm();
  }

  private void fet(Sticks.Fet fet) {
    boolean horizontal = fet.isHorizontal();
    ToIntFunction<Sticks.Terminal> along =
        terminal -> horizontal ? terminal.at().x() : terminal.at().y();
    int source = along.applyAsInt(fet.source());
    int gate = along.applyAsInt(fet.gate());
    int drain = along.applyAsInt(fet.drain());
    int line = horizontal ? fet.gate().at().y() : fet.gate().at().x();
    int pad = technology.half(technology.diffusionPadNm());
    int low =
        switch (fet.growth()) {
          case CENTRED -> -technology.half(fet.widthNm());
          case UP_OR_RIGHT -> -pad;
          case DOWN_OR_LEFT -> pad - fet.widthNm();
        };
    int half = technology.half(Math.max(fet.lengthNm(), technology.width(Role.POLY)));
    boolean sharedSource = continues(fet, ending.get(fet.source().at()));
    boolean sharedDrain = continues(fet, beginning.get(fet.drain().at()));
    Shape.Extent across = new Shape.Extent(line, low, line, low + fet.widthNm());
    Shape.Extent channel = Shape.Extent.around(gate, half);
    Set<Material> diffusion = Conductor.diffusion(fet.polarity()).materials(technology);
    Set<Material> underGate = Conductor.diffusion(fet.polarity()).materials(technology);
    underGate.remove(technology.material(Role.BARE_ACTIVE));
    underGate.add(technology.material(Role.GATE));
    int first = shapes.size();
    Layer active = technology.layer(Role.ACTIVE);
    Shape.Extent before = new Shape.Extent(source, sharedSource ? 0 : -pad, gate, -half);
    Shape.Extent after = new Shape.Extent(gate, half, drain, sharedDrain ? 0 : pad);
    add(active, diffusion, fet.source().net(), before, across);
    add(active, underGate, "", channel, across);
    add(active, diffusion, fet.drain().net(), after, across);
    Set<Material> poly = Conductor.POLY.materials(technology);
    Shape.Extent overhanging = across.grow(technology.overhang(Role.POLY));
    add(technology.layer(Role.POLY), poly, fet.gate().net(), channel, overhanging);
    if (!horizontal) {
      shapes
          .subList(first, shapes.size())
          .replaceAll(s -> new Shape(s.layer(), s.materials(), s.net(), element, s.y(), s.x()));
    }
    int reach = half + technology.overhang(Role.ACTIVE) - pad;
    Axis axis = horizontal ? columns : rows;
    axis.require(source, gate, sharedSource ? half + technology.gridNm() : reach);
    axis.require(gate, drain, sharedDrain ? half + technology.gridNm() : reach);
  }

  private void add(
      @Nullable Layer layer, Set<Material> materials, String net, Shape.Extent x, Shape.Extent y) {
    shapes.add(new Shape(layer, materials, net, element, x, y));
  }
}
