package dev.maskbook.masks;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.technology.Layer;
import org.jspecify.annotations.Nullable;

/**
 * A name at a point of a conductor. The labels of the top cell are the ports; a file may give one
 * no layer.
 */
public record Label(String text, Point at, @Nullable Layer layer) {
  /** The point, as a box. */
  public Box place() {
    return Box.spanning(at, at);
  }
}
