package dev.maskbook.masks;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Passive;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import dev.maskbook.technology.TileFrame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Checks that masks fit the frame of a shuttle's tile: their outline, pins, straps and names. */
public final class FrameCheck {
  /** What the violations give as their rule. */
  public static final String RULE = "tile";

  private final Masks masks;
  private final Technology technology;
  private final TileFrame frame;
  private final Layer pinLayer;
  private final List<Violation> found = new ArrayList<>();

  private FrameCheck(Masks masks, TileFrame frame) {
    this.masks = masks;
    this.frame = frame;
    technology = masks.technology();
    pinLayer =
        technology
            .pinLayer(frame.layer())
            .orElseThrow(
                () ->
                    new InputException(
                        technology + " has no layer for the pins on " + frame.layer() + "."));
  }

  public static List<Violation> of(Masks masks, TileFrame frame, Monitor monitor) {
    FrameCheck check = new FrameCheck(masks, frame);
    check.names();
    check.outline();
    check.pins(new Materials(masks, monitor).extraction().circuit());
    check.straps(frame.straps().power());
    check.straps(frame.straps().ground());
    return List.copyOf(check.found);
  }

  private void names() {
    if (!masks.top().name().startsWith(frame.prefix())) {
      add("the name of the top cell must begin with " + frame.prefix(), frame.die());
    }
    masks.cells().stream()
        .map(MaskCell::name)
        .filter(name -> name.contains("#") || name.contains("/"))
        .forEach(
            name -> add("the name of the cell " + name + " must not hold # or /", frame.die()));
  }

  private void outline() {
    Box die = frame.die();
    if (!Region.of(technology.boundary().map(masks.top()::boxes).orElse(List.of()))
        .bounds()
        .equals(die)) {
      add(
          "the top cell needs a boundary from (0, 0) to ("
              + technology.unit().number(die.right())
              + ", "
              + technology.unit().number(die.top())
              + ") "
              + technology.unit().symbol(),
          die);
    }
    for (Layer layer : technology.layers()) {
      Region drawn = masks.region(layer);
      if (!drawn.isEmpty() && !holds(die, drawn.bounds())) {
        add(layer + " leaves the tile", drawn.minus(Region.of(die)).boxes().get(0));
      }
      if (!drawn.isEmpty() && frame.forbidden().contains(layer)) {
        add(layer + " belongs to the shuttle", drawn.boxes().get(0));
      }
    }
  }

  private void pins(Circuit circuit) {
    int[] owners = IntStream.range(0, circuit.ports().size()).toArray();
    BitSet driven = new BitSet();
    circuit
        .transistors()
        .forEach(device -> IntStream.of(device.drain(), device.source()).forEach(driven::set));
    for (Passive part : circuit.passives()) {
      if (part.kind() == Passive.Kind.TIE) {
        owners[part.to()] = part.from();
      } else if (part.conducts()) {
        IntStream.of(part.from(), part.to()).forEach(driven::set);
      }
    }
    // For each net, how many supplies and inputs are on it.
    int[] sources = new int[owners.length];
    for (int port = 0; port < owners.length; port++) {
      Port own = circuit.ports().get(port);
      if (own.direction() == Port.Direction.SUPPLY
          || frame.pins().stream()
              .anyMatch(
                  pin ->
                      pin.direction() == Port.Direction.INPUT
                          && pin.label().equalsIgnoreCase(own.label()))) {
        sources[owners[port]]++;
      }
    }
    for (TileFrame.Terminal pin : frame.pins()) {
      int port = circuit.port(pin.label());
      boolean input = pin.direction() == Port.Direction.INPUT;
      if (port < 0
          || labelled(List.of(pin.label())).stream().noneMatch(box -> holds(box, pin.box()))) {
        add(
            "pin " + pin.label() + " needs a labelled rectangle of " + pinLayer + " here",
            pin.box());
      } else if (input && (sources[owners[port]] > 1 || driven.get(owners[port]))) {
        add(
            "input "
                + pin.label()
                + " is shorted to a supply, another input or a transistor's channel",
            pin.box());
      } else if (!input && sources[owners[port]] == 0 && !driven.get(owners[port])) {
        add("output " + pin.label() + " floats", pin.box());
      }
    }
  }

  private void straps(List<String> names) {
    TileFrame.Straps rules = frame.straps();
    String message =
        names.get(0)
            + " needs labelled rectangles of "
            + pinLayer
            + ", each at least "
            + technology.format(rules.leastWidthNm())
            + " wide and within "
            + technology.format(rules.gapNm())
            + " of the top and the bottom";
    List<Box> straps = labelled(names);
    if (straps.isEmpty()) {
      add(message, frame.die());
    }
    straps.stream()
        .filter(
            box ->
                box.width() < rules.leastWidthNm()
                    || box.bottom() - frame.die().bottom() > rules.gapNm()
                    || frame.die().top() - box.top() > rules.gapNm())
        .forEach(box -> add(message, box));
  }

  /** The top cell's own pin rectangles that have one of some labels on them. */
  private List<Box> labelled(List<String> names) {
    List<Label> labels =
        masks.top().labels().stream()
            .filter(
                label ->
                    frame.layer().equals(label.layer())
                        && names.stream().anyMatch(label.text()::equalsIgnoreCase))
            .toList();
    return masks.top().boxes(pinLayer).stream()
        .filter(box -> labels.stream().map(Label::place).anyMatch(box::touches))
        .toList();
  }

  private static boolean holds(Box outer, Box inner) {
    return outer.hull(inner).equals(outer);
  }

  private void add(String message, Box place) {
    found.add(new Violation(RULE, message, place));
  }
}
