package dev.maskbook.layout.die;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.MacroLibrary.Rail;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The rails along the rows, the straps across them, and the stacks of vias that tie the two. A
 * stack lies on the wires' own tracks, so that it blocks few of them.
 */
public final class SupplyGrid {
  /** A strap, which is a pin of its supply. */
  public record Strap(Rail rail, LayerBox shape) {}

  private record Stack(List<LayerBox> pads, List<ViaShape.Placed> vias) {}

  private final Core core;
  private final MacroLibrary library;
  private final Technology technology;
  private final List<Rail> rails;
  private final Layer layer;
  private final List<LayerBox> given = new ArrayList<>();
  private final List<Strap> straps = new ArrayList<>();
  private final Set<LayerBox> metal = new LinkedHashSet<>();
  private final Set<ViaShape.Placed> vias = new LinkedHashSet<>();
  private final List<Core.Run> unfed = new ArrayList<>();

  SupplyGrid(Core core) {
    this.core = core;
    library = core.library();
    technology = library.technology();
    rails = library.rails();
    layer = core.highest(true);
    given.addAll(core.die().blockages());
    given.addAll(core.die().pins().values());
    int width = core.box().width();
    int count = 2 * (1 + (width - 1) / core.die().straps().pitchNm());
    for (int i = 0; i < count; i++) {
      addStrap(rails.get(i % 2), core.box().left() + (int) ((i + 0.5) * width / count));
    }
    core.runs().forEach(this::feed);
  }

  /** Adds the strap that is nearest to a place and clear of pins, blockages and other straps. */
  private void addStrap(Rail rail, int wantedX) {
    Lattice columns = core.lattice(true);
    int half = technology.half(core.die().straps().widthNm());
    int overhang = Math.max(rail.widthNm() / 2, core.lattice(false).pitchNm() * 3 / 2);
    Box outline = core.die().outline();
    int bottom = Math.max(outline.bottom(), technology.roundUp(core.box().bottom() - overhang));
    int top = Math.min(outline.top(), technology.roundUp(core.box().top() + overhang));
    for (int tried = 0; tried < 2 * core.box().width() / columns.pitchNm(); tried++) {
      int column = columns.floor(wantedX) + (tried % 2 == 0 ? -tried / 2 : (tried + 1) / 2);
      int x = columns.at(column) + technology.half(columns.pitchNm());
      LayerBox shape = new LayerBox(layer, new Box(x - half, bottom, x + half, top));
      if (x - half >= core.box().left() && x + half <= core.box().right() && isClear(shape)) {
        straps.add(new Strap(rail, shape));
        given.add(shape);
        metal.add(shape);
        return;
      }
    }
    throw new InputException(
        "The die has no room on " + layer + " for a strap of " + rail.name() + ".");
  }

  private boolean isClear(LayerBox shape) {
    Box box = shape.box();
    int spacing = technology.spacingBeside(shape.layer(), Math.min(box.width(), box.height()));
    return LayerBox.on(shape.layer(), given).stream()
        .noneMatch(other -> other.isCloserThan(2 * spacing, box));
  }

  /** Draws a run's two rails and ties them to the straps, if both can be tied. */
  private void feed(Core.Run run) {
    List<Stack> stacks = new ArrayList<>();
    List<LayerBox> drawn = new ArrayList<>();
    for (int edge = run.row(); edge <= run.row() + 1; edge++) {
      Rail rail = rails.get(edge % 2);
      int y = core.y(edge);
      int half = rail.widthNm() / 2;
      Box along = new Box(core.x(run.from()), y - half, core.x(run.to()), y + half);
      List<Stack> ties =
          straps.stream()
              .filter(strap -> strap.rail.equals(rail))
              .filter(strap -> strap.shape.box().left() >= along.left())
              .filter(strap -> strap.shape.box().right() <= along.right())
              .map(strap -> stack(strap, y))
              .filter(stack -> stack.pads.stream().allMatch(this::isClear))
              .toList();
      if (ties.isEmpty()) {
        unfed.add(run);
        return;
      }
      stacks.addAll(ties);
      drawn.add(new LayerBox(rail.layer(), along));
    }
    metal.addAll(drawn);
    for (Stack stack : stacks) {
      metal.addAll(stack.pads);
      vias.addAll(stack.vias);
    }
  }

  /** Two vias side by side on each level where the strap is wide enough, and otherwise one. */
  private Stack stack(Strap strap, int railY) {
    Box box = strap.shape.box();
    Lattice columns = core.lattice(true);
    int left = columns.at(columns.floor(box.centre().x()));
    List<ViaShape.Placed> placed = new ArrayList<>();
    Map<Layer, Box> pads = new TreeMap<>();
    for (Layer below = strap.rail.layer(); below.compareTo(layer) < 0; ) {
      ViaShape via = ViaShape.above(below, library);
      Layer above = via.above().layer();
      Layer level = library.tracks(below).vertical() ? above : below;
      Lattice lines = core.lattice(false);
      int y =
          level.equals(strap.rail.layer())
              ? railY
              : lines.at(lines.nearest(railY, core.stride(level)));
      boolean two =
          columns.pitchNm() >= technology.cutPitch(via.cut().layer())
              && columns.pitchNm() + via.above().box().width() <= box.width();
      for (int x : two ? List.of(left, left + columns.pitchNm()) : List.of(box.centre().x())) {
        ViaShape.Placed one = new ViaShape.Placed(via, new Point(x, y));
        placed.add(one);
        one.shapes().forEach(shape -> pads.merge(shape.layer(), shape.box(), Box::hull));
      }
      below = above;
    }
    pads.keySet().removeIf(on -> on.isCut() || on.equals(layer) || on.equals(strap.rail.layer()));
    return new Stack(
        pads.entrySet().stream().map(pad -> largeEnough(pad.getKey(), pad.getValue())).toList(),
        placed);
  }

  private LayerBox largeEnough(Layer on, Box pad) {
    long least = leastAreaNm2(technology, on);
    int more = technology.half((int) Math.max(0, least / pad.height() + 1 - pad.width()));
    return new LayerBox(
        on, new Box(pad.left() - more, pad.bottom(), pad.right() + more, pad.top()));
  }

  /** The area that every piece of a layer must have. */
  public static long leastAreaNm2(Technology technology, Layer on) {
    return technology
        .rules(Rule.Area.class)
        .filter(rule -> rule.material().equals(on))
        .mapToLong(Rule.Area::minNm2)
        .reduce(0, Math::max);
  }

  /** The straps' metal. */
  public Layer layer() {
    return layer;
  }

  public List<Strap> straps() {
    return List.copyOf(straps);
  }

  /** The rails, the straps, and the pads between them. */
  public List<LayerBox> metal() {
    return List.copyOf(metal);
  }

  public List<ViaShape.Placed> vias() {
    return List.copyOf(vias);
  }

  /** The stretches of rows that no strap reaches, and that must stay empty. */
  List<Core.Run> unfed() {
    return unfed;
  }
}
