package dev.maskbook.pictures.schematic;

import dev.maskbook.formats.svg.Svg;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A symbol of a schematic, with its inputs on the left edge and its outputs on the right.
 *
 * @param drawing draws it with its top left corner at the origin
 */
record SchematicPart(
    Place place,
    double width,
    double height,
    List<Pin> inputs,
    List<Pin> outputs,
    Consumer<Svg> drawing) {
  /** Ports stand at the sides of the sheet. */
  enum Place {
    LEFT,
    ANYWHERE,
    RIGHT
  }

  /** A net, and how far down the part it connects. */
  record Pin(int net, double y) {}

  /** A part that is no port. */
  SchematicPart(
      double width, double height, List<Pin> inputs, List<Pin> outputs, Consumer<Svg> drawing) {
    this(Place.ANYWHERE, width, height, inputs, outputs, drawing);
  }

  /** Whether a path over these nets goes on through this part, or ends at it. */
  boolean isReachedBy(Set<Integer> nets) {
    return outputs.isEmpty() || outputs.stream().anyMatch(pin -> nets.contains(pin.net()));
  }
}
