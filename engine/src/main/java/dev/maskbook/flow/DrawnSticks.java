package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.formats.sip.SipReader;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.Style;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Diagnostic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Source;
import dev.maskbook.sticks.CompactedCell;
import dev.maskbook.sticks.Conductor;
import dev.maskbook.sticks.Elements;
import dev.maskbook.sticks.Sticks;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The passes of a design that enters as sticks. Its transistors can change their widths, but never
 * their places.
 */
final class DrawnSticks {
  /** What such a design reports in place of a layout style. */
  static final String STYLE = "sticks";

  private final Technology technology;
  private final Lazy<SipReader.Result> reading;
  private final Lazy<CompactedCell> asDrawn;

  DrawnSticks(Source source, String name, Settings settings, Technology technology) {
    if (Style.named(settings.style()) != Style.AUTO) {
      throw new InputException(
          name
              + " is drawn as sticks, so the style '"
              + settings.style()
              + "' does not apply to it.");
    }
    this.technology = technology;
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
    for (Sticks.Pin pin :
        List.of(
            new Sticks.Pin(Conductor.METAL1, new Point(bounds.left(), bounds.top() + 1), Port.VDD),
            new Sticks.Pin(
                Conductor.METAL1, new Point(bounds.left(), bounds.bottom() - 1), Port.GND))) {
      if (elements.stream().noneMatch(element -> Elements.nets(element).contains(pin.net()))) {
        elements.add(pin);
      }
    }
    return new Sticks(sticks.name(), elements);
  }

  List<Diagnostic> warnings(Monitor monitor) {
    return reading.get(monitor).warnings();
  }

  /** The circuit that the sticks mean. */
  Circuit circuit(Monitor monitor) {
    return asDrawn.get(monitor).circuit();
  }

  /** The sticks at the widths of a circuit that came from {@link #circuit}. */
  Sticks sticks(Circuit sized, Monitor monitor) {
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
  static Circuit unfolded(Circuit circuit) {
    return circuit.with(
        circuit.transistors().stream().map(device -> device.withWidth(device.widthNm())).toList());
  }

  Layout layOut(Circuit sized, Monitor monitor) {
    CompactedCell cell =
        sized.equals(circuit(monitor))
            ? asDrawn.get(monitor)
            : CompactedCell.of(sticks(sized, monitor), technology, monitor);
    long wireNm =
        cell.sticks()
            .each(Sticks.Wire.class)
            .map(wire -> Box.spanning(cell.spacing().at(wire.from()), cell.spacing().at(wire.to())))
            .mapToLong(span -> (long) span.width() + span.height())
            .sum();
    int vias =
        (int)
            cell.sticks()
                .each(Sticks.Contact.class)
                .filter(contact -> Layer.METALS.contains(contact.below().layer()))
                .count();
    return new Layout(
        cell.masks(), List.of(), List.of(), new Layout.Routing(0, 0, 0, 0, wireNm, vias));
  }
}
