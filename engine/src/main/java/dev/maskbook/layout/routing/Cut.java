package dev.maskbook.layout.routing;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.function.BiConsumer;

/** A contact or a via as three squares: the cut, and its pads below and above. */
public record Cut(Layer layer, int sideNm, int belowNm, int aboveNm) {
  /** With the least pads that have their centre on the grid. */
  public static Cut of(Layer layer, Technology technology) {
    return new Cut(
        layer,
        technology.cutSize(layer),
        2 * technology.half(technology.padSize(layer, layer.below())),
        2 * technology.half(technology.padSize(layer, layer.above())));
  }

  public void draw(Point centre, BiConsumer<Layer, Box> pen) {
    pen.accept(layer, Box.square(centre, sideNm));
    pen.accept(layer.below(), Box.square(centre, belowNm));
    pen.accept(layer.above(), Box.square(centre, aboveNm));
  }
}
