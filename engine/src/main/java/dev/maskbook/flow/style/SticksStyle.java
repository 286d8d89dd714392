package dev.maskbook.flow.style;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.flow.Settings;
import dev.maskbook.formats.sip.SipReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.run.Lazy;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.sticks.CompactedCell;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.Elements;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The passes of a design that enters as sticks. Its transistors can change their widths, but never
 * their places.
 */
public final class SticksStyle implements LayoutStyle {
  private final Technology technology;
  private final Map<String, Double> widths;
  private final Lazy<SipReader.Result> reading;
  private final Lazy<CompactedCell> asDrawn;

  SticksStyle(Source source, String name, Settings settings, Technology technology) {
    this.technology = technology;
    widths = settings.widths();
    reading =
        new Lazy<>(
            monitor ->
                SipReader.read(
                    source, name, settings.top().orElse(null), technology, faulty -> {}, monitor));
    asDrawn =
        new Lazy<>(
            monitor ->
                CompactedCell.of(powered(reading.get(monitor).sticks()), technology, monitor));
  }

  /**
   * Every design has both supplies. In one of wires alone, a missing one is a labelled piece of
   * metal.
   */
  private static Sticks powered(Sticks sticks) {
    if (sticks.each(Sticks.Fet.class).findAny().isPresent()) {
      return sticks;
    }
    Box bounds = sticks.bounds();
    List<Sticks.Element> elements = new ArrayList<>(sticks.elements());
    for (String supply : List.of(Port.VDD, Port.GND)) {
      if (elements.stream().noneMatch(element -> Elements.nets(element).contains(supply))) {
        int y = supply.equals(Port.VDD) ? bounds.top() + 1 : bounds.bottom() - 1;
        elements.add(new Sticks.Pin(Conductor.CELL_METAL, new Point(bounds.left(), y), supply));
      }
    }
    return new Sticks(sticks.name(), elements);
  }

  @Override
  public String name() {
    return "sticks";
  }

  @Override
  public List<Diagnostic> warnings(Monitor monitor) {
    return reading.get(monitor).warnings();
  }

  @Override
  public Circuit circuit(Monitor monitor) {
    return Widths.set(asDrawn.get(monitor).circuit(), widths, technology);
  }

  @Override
  public List<Sticks> sticks(Circuit circuit, Monitor monitor) {
    return List.of(widened(circuit, monitor));
  }

  /** The sticks at the widths of a circuit that came from {@link #circuit}. */
  private Sticks widened(Circuit sized, Monitor monitor) {
    Sticks drawn = reading.get(monitor).sticks();
    Iterator<Transistor> devices = sized.transistors().iterator();
    List<Sticks.Element> elements = new ArrayList<>();
    for (Sticks.Element element : drawn.elements()) {
      elements.add(
          element instanceof Sticks.Fet fet
              ? fet.sized(devices.next().widthNm(), fet.lengthNm())
              : element);
    }
    return new Sticks(drawn.name(), elements);
  }

  /** Each transistor in one finger, as the sticks have it. */
  @Override
  public Circuit drawable(Circuit circuit, Monitor monitor) {
    return circuit.with(
        circuit.transistors().stream().map(device -> device.withWidth(device.widthNm())).toList());
  }

  @Override
  public Layout layOut(Circuit sized, Options options, Monitor monitor) {
    if (!options.placement().equals(PlacementOptions.DEFAULT)) {
      throw new InputException(
          "Sticks stay where they are drawn, so they take no placer or annealing cost.");
    }
    CompactedCell cell =
        sized.transistors().equals(asDrawn.get(monitor).circuit().transistors())
            ? asDrawn.get(monitor)
            : CompactedCell.of(widened(sized, monitor), technology, monitor);
    long wireNm =
        cell.sticks()
            .each(Sticks.Wire.class)
            .map(wire -> Box.spanning(cell.spacing().at(wire.from()), cell.spacing().at(wire.to())))
            .mapToLong(span -> (long) span.width() + span.height())
            .sum();
    Stream<Sticks.Contact> contacts = cell.sticks().each(Sticks.Contact.class);
    int vias = (int) contacts.filter(contact -> contact.below().isMetal()).count();
    return new Layout(
        cell.masks(), List.of(), List.of(), new Layout.Routing(0, 0, 0, 0, wireNm, vias));
  }
}
