package dev.maskbook.sticks;

import dev.maskbook.geometry.Point;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Adapts sticks to a technology: sizes that it can make, gates that no wire lengthens, and vias
 * where it allows them.
 */
final class Legaliser {
  private final Technology technology;
  private final Parts parts;
  private final List<Sticks.Element> fitted = new ArrayList<>();

  private Legaliser(Sticks sticks, Technology technology) {
    this.technology = technology;
    parts = new Parts(sticks);
  }

  /**
   * The sticks must lie on multiples of {@link Implants#STEP}. Their own wells and selects are
   * dropped.
   */
  static Sticks of(Sticks sticks, Technology technology) {
    Legaliser legaliser = new Legaliser(sticks, technology);
    sticks.elements().forEach(legaliser::add);
    return new Sticks(sticks.name(), legaliser.fitted);
  }

  private void add(Sticks.Element element) {
    if (element instanceof Sticks.Fet fet) {
      fitted.add(
          fet.sized(
              technology.roundUp(Math.max(fet.widthNm(), technology.minChannelWidthNm())),
              2 * technology.half(Math.max(fet.lengthNm(), technology.width(Role.POLY)))));
    } else if (element instanceof Sticks.Wire wire && wire.conductor().equals(Conductor.POLY)) {
      IntStream lengths = parts.fets(Elements.lines(wire)).mapToInt(Sticks.Fet::lengthNm);
      int width = lengths.reduce(wire.widthNm(), Math::min);
      fitted.add(new Sticks.Wire(wire.conductor(), wire.from(), wire.to(), width, wire.net()));
    } else if (element instanceof Sticks.Contact via && isMisplaced(via)) {
      slide(via);
    } else if (!(element instanceof Sticks.Implant || element instanceof Sticks.Demarcation)) {
      fitted.add(element);
    }
  }

  private boolean isMisplaced(Sticks.Contact via) {
    Layer cut = via.below().cut(technology);
    Predicate<Parts.Part> forbids =
        part ->
            technology.flatMargin(cut, part.conductor().layer(technology)) > 0
                || part.conductor().materials(technology).stream()
                    .anyMatch(material -> technology.spacing(cut, material) > 0)
                || (parts.element(part) instanceof Sticks.Contact other
                    && other.below().compareTo(via.below()) < 0
                    && technology.spacing(cut, other.below().cut(technology)) > 0);
    return cut.is(Role.VIA) && parts.at(via.at()).anyMatch(forbids);
  }

  /**
   * Moves a via half a step up and right, where nothing else can be, and leaves wires to where it
   * was.
   */
  private void slide(Sticks.Contact via) {
    Point bend = new Point(via.at().x() + Implants.STEP / 2, via.at().y());
    Point to = new Point(bend.x(), bend.y() + Implants.STEP / 2);
    for (Conductor metal : List.of(via.below(), via.below().above())) {
      fitted.add(new Sticks.Wire(metal, via.at(), bend, 0, via.net()));
      fitted.add(new Sticks.Wire(metal, bend, to, 0, via.net()));
    }
    fitted.add(new Sticks.Contact(via.below(), to, via.net()));
  }
}
