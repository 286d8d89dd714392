package dev.maskbook.pictures.schematic;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.InstancePath;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A symbol of a schematic, with its inputs on the left edge and its outputs on the right.
 *
 * @param name that of a port, or the path of a folded module; otherwise empty
 * @param owner the instance that holds it
 * @param drawing draws it with its top left corner at the origin
 */
record SchematicPart(
    Place place,
    String name,
    InstancePath owner,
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
    this(Place.ANYWHERE, "", InstancePath.TOP, width, height, inputs, outputs, drawing);
  }

  SchematicPart within(InstancePath instance) {
    return new SchematicPart(place, name, instance, width, height, inputs, outputs, drawing);
  }

  SchematicPart unnamed() {
    return new SchematicPart(place, "", owner, width, height, inputs, outputs, drawing);
  }

  boolean isPort() {
    return place != Place.ANYWHERE;
  }

  boolean isModule() {
    return !isPort() && !name.isEmpty();
  }

  /** The net of each pin. */
  Stream<Integer> nets() {
    return Stream.concat(inputs.stream(), outputs.stream()).map(Pin::net);
  }

  /** Whether a path over these nets goes on through this part, or ends at it. */
  boolean isReachedBy(Set<Integer> nets) {
    return outputs.isEmpty() || outputs.stream().anyMatch(pin -> nets.contains(pin.net()));
  }
}
