package dev.maskbook.sticks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.masks.Label;
import dev.maskbook.masks.MaskCell;
import dev.maskbook.masks.Masks;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Any sticks made into complete masks: with wells, selects and taps, each net in one piece, and a
 * label on each pin and supply. Every net must be named, as {@link SticksCheck} leaves them. The
 * coordinates may be any; only their order counts.
 *
 * @param sticks with all that was added, on lines numbered from 0
 * @param renumbering from a point of the sticks as they were given to one of those
 * @param spacing where the lines ended up
 * @param circuit what the sticks mean. It owes nothing to the masks, which can be checked against
 *     it.
 */
public record CompactedCell(
    Sticks sticks,
    UnaryOperator<Point> renumbering,
    Compactor.Result spacing,
    Circuit circuit,
    Masks masks) {
  private static CompactedCell compacted(
      Sticks sticks, UnaryOperator<Point> renumbering, Technology process, Monitor monitor) {
    Technology technology = StickRules.of(process);
    // No via has to come down on these pins, so they take no more room than a wire's end.
    Sticks bare =
        Elements.changed(
            sticks,
            element ->
                element instanceof Sticks.Pin pin
                    ? new Sticks.Wire(pin.conductor(), pin.at(), pin.at(), 0, pin.net())
                    : element);
    Compactor.Result spacing = Compactor.of(bare, technology, Compactor.Options.FREE, monitor);
    Circuit circuit = SticksCircuit.of(sticks);
    MaskCell.Builder cell = new MaskCell.Builder(circuit.name());
    spacing.boxes().forEach(drawn -> cell.add(drawn.layer(), drawn.box()));
    cell.merge();
    Map<String, String> labels =
        circuit.ports().stream().collect(Collectors.toMap(port -> port.name().text(), Port::label));
    Set<String> supplies = new HashSet<>();
    for (Sticks.Pin pin : sticks.each(Sticks.Pin.class).toList()) {
      if (!Elements.isSupply(pin.net()) || supplies.add(pin.net())) {
        String label = requireNonNull(labels.get(pin.net()));
        cell.add(new Label(label, spacing.at(pin.at()), pin.conductor().layer(technology)));
      }
    }
    Masks masks = MaskCompletion.of(new Masks(technology, cell.build()), process);
    return new CompactedCell(sticks, renumbering, spacing, circuit, masks);
  }

  public static CompactedCell of(Sticks drawn, Technology process, Monitor monitor) {
    Technology technology = StickRules.of(process);
    monitor.progress("Compacting", 0);
    GridLines lines = new GridLines(drawn);
    Sticks spread =
        Elements.moved(drawn, point -> GridLines.times(lines.rank(point), Implants.STEP));
    Sticks tapped =
        withSupplyPins(Implants.add(Legaliser.of(spread, technology), technology, monitor));
    Straps.Result whole = Straps.add(tapped, net -> true, technology, monitor);
    monitor.progress("Compacting", 0.3);
    GridLines used = new GridLines(whole.sticks());
    int factor = Implants.STEP * whole.scale();
    UnaryOperator<Point> renumbering =
        point -> used.rank(GridLines.times(lines.rank(point), factor));
    return compacted(Elements.moved(whole.sticks(), used::rank), renumbering, process, monitor);
  }

  /** Transistors need both supplies, even if one of them is only a piece of metal. */
  private static Sticks withSupplyPins(Sticks sticks) {
    List<Sticks.Pin> pins = new ArrayList<>();
    for (String supply : List.of(Port.VDD, Port.GND)) {
      boolean needed =
          sticks.elements().stream()
              .anyMatch(
                  element ->
                      element instanceof Sticks.Fet || Elements.nets(element).contains(supply));
      if (needed && sticks.each(Sticks.Pin.class).noneMatch(pin -> pin.net().equals(supply))) {
        pins.add(supplyPin(sticks, supply));
      }
    }
    return Elements.with(sticks, pins);
  }

  /** On the supply's metal if it has any, and else in a corner. */
  private static Sticks.Pin supplyPin(Sticks sticks, String supply) {
    for (Sticks.Wire wire : sticks.each(Sticks.Wire.class).toList()) {
      if (wire.net().equals(supply) && wire.conductor().isMetal()) {
        return new Sticks.Pin(wire.conductor(), wire.from(), supply);
      }
    }
    for (Sticks.Contact contact : sticks.each(Sticks.Contact.class).toList()) {
      if (contact.net().equals(supply)) {
        return new Sticks.Pin(contact.below().above(), contact.at(), supply);
      }
    }
    Box bounds = sticks.bounds();
    int y = supply.equals(Port.VDD) ? bounds.top() + 1 : bounds.bottom() - 1;
    return new Sticks.Pin(Conductor.CELL_METAL, new Point(bounds.left(), y), supply);
  }

  /** Where a point of the sticks, as they were given, lies in the masks. */
  public Point at(Point drawn) {
    return spacing.at(renumbering.apply(drawn));
  }

  @Override
  public String toString() {
    return masks.toString();
  }
}
