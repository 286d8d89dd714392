package dev.maskbook.layout.die;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Transform;
import dev.maskbook.technology.Layer;
import java.util.List;

/** A box on a layer. */
public record LayerBox(Layer layer, Box box) {
  public LayerBox moved(Transform transform) {
    return new LayerBox(layer, transform.apply(box));
  }

  public LayerBox shifted(int dx, int dy) {
    return new LayerBox(
        layer, new Box(box.left() + dx, box.bottom() + dy, box.right() + dx, box.top() + dy));
  }

  /** The boxes of those shapes that lie on one layer. */
  public static List<Box> on(Layer layer, List<LayerBox> shapes) {
    return shapes.stream().filter(shape -> shape.layer.equals(layer)).map(LayerBox::box).toList();
  }
}
