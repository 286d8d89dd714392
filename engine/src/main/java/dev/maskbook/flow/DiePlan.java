package dev.maskbook.flow;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.layout.die.Die;
import dev.maskbook.layout.die.LayerBox;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.source.Spelling;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.LengthUnit;
import dev.maskbook.technology.Technology;
import dev.maskbook.technology.TileFrame;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A fixed die for finished cells. The methods take lengths in µm from its lower left corner, and
 * the technology's names for metals.
 *
 * @param pins by the ports' labels; any other port is put on the edge
 * @param blockages what no wire may come near
 * @param keepOuts where there may be only taps and fill
 * @param topMetal the highest that may be used
 * @param frame what the masks are checked against, if the die is a shuttle's tile
 */
public record DiePlan(
    Box outline,
    Map<String, OnMetal> pins,
    List<OnMetal> blockages,
    List<Box> keepOuts,
    Optional<String> topMetal,
    Optional<TileFrame> frame) {
  /** A box on a metal. */
  public record OnMetal(String metal, Box box) {}

  private static final double LONGEST_UM = 20_000;

  public DiePlan {
    pins = Collections.unmodifiableMap(new TreeMap<>(pins));
    blockages = List.copyOf(blockages);
    keepOuts = List.copyOf(keepOuts);
  }

  public static DiePlan of(double width, double height) {
    return new DiePlan(
        box(0, 0, width, height),
        Map.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        Optional.empty());
  }

  public static DiePlan of(TileFrame frame) {
    String metal = frame.layer().key();
    Map<String, OnMetal> pins = new TreeMap<>();
    frame.pins().forEach(pin -> pins.put(pin.label(), new OnMetal(metal, pin.box())));
    return new DiePlan(
        frame.die(), pins, List.of(), List.of(), Optional.of(metal), Optional.of(frame));
  }

  public DiePlan withPin(
      String port, String metal, double left, double bottom, double right, double top) {
    Map<String, OnMetal> more = new TreeMap<>(pins);
    more.put(port, new OnMetal(metal, inside(box(left, bottom, right, top))));
    return new DiePlan(outline, more, blockages, keepOuts, topMetal, frame);
  }

  public DiePlan withBlockage(String metal, double left, double bottom, double right, double top) {
    OnMetal added = new OnMetal(metal, inside(box(left, bottom, right, top)));
    List<OnMetal> more = Stream.concat(blockages.stream(), Stream.of(added)).toList();
    return new DiePlan(outline, pins, more, keepOuts, topMetal, frame);
  }

  public DiePlan withKeepOut(double left, double bottom, double right, double top) {
    Box added = inside(box(left, bottom, right, top));
    List<Box> more = Stream.concat(keepOuts.stream(), Stream.of(added)).toList();
    return new DiePlan(outline, pins, blockages, more, topMetal, frame);
  }

  /** The same without the metals above one. */
  public DiePlan upTo(String metal) {
    return new DiePlan(outline, pins, blockages, keepOuts, Optional.of(metal), frame);
  }

  /** The floorplan for a design's ports. */
  public Die die(List<Port> ports, MacroLibrary library) {
    Technology technology = library.technology();
    List<String> labels = ports.stream().map(Port::label).toList();
    Map<String, LayerBox> placed = new TreeMap<>();
    pins.forEach(
        (port, pin) -> {
          Spelling.require("The die has a pin, but the design has no port", port, labels);
          placed.put(port, drawn(pin, technology));
        });
    Die die =
        Die.of(onGrid(outline, technology), library)
            .withPins(placed)
            .withBlockages(
                blockages.stream().map(shape -> drawn(shape, technology)).toList(), keepOuts);
    return topMetal.map(metal -> die.upTo(metal(metal, technology))).orElse(die);
  }

  private static LayerBox drawn(OnMetal shape, Technology technology) {
    return new LayerBox(metal(shape.metal, technology), onGrid(shape.box, technology));
  }

  private static Layer metal(String name, Technology technology) {
    List<String> names = technology.metals().stream().map(Layer::key).toList();
    Spelling.require("In " + technology + " there is no metal", name, names);
    return technology.metals().get(names.indexOf(name));
  }

  private static Box onGrid(Box box, Technology technology) {
    for (int nm : List.of(box.left(), box.bottom(), box.right(), box.top())) {
      if (nm % technology.gridNm() != 0) {
        throw new InputException(
            "The die has an edge at %s µm, but the grid of %s is %s µm."
                .formatted(
                    LengthUnit.MICRON.number(nm),
                    technology,
                    LengthUnit.MICRON.number(technology.gridNm())));
      }
    }
    return box;
  }

  private Box inside(Box box) {
    if (!outline.hull(box).equals(outline)) {
      throw new InputException("Pins, blockages and keep-outs must lie within the die.");
    }
    return box;
  }

  private static Box box(double left, double bottom, double right, double top) {
    if (!(0 <= left && left < right && 0 <= bottom && bottom < top)
        || Math.max(right, top) > LONGEST_UM) {
      throw new InputException(
          "A box runs from its left and bottom to its right and top, all from 0 to 20,000 µm.");
    }
    return Box.spanning(new Point(nm(left), nm(bottom)), new Point(nm(right), nm(top)));
  }

  private static int nm(double um) {
    return (int) Math.round(um * LengthUnit.MICRON.nm());
  }
}
