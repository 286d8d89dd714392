package dev.maskbook.layout.die;

import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Point;
import dev.maskbook.geometry.Transform;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Rule;
import dev.maskbook.technology.Technology;
import java.util.List;

/** The smallest via of a cut layer, around the origin. Each pad is longest along its tracks. */
public record ViaShape(LayerBox below, LayerBox cut, LayerBox above) {
  /** A via where it lies. */
  public record Placed(ViaShape shape, Point at) {
    public List<LayerBox> shapes() {
      return shape.shapes().stream().map(part -> part.shifted(at.x(), at.y())).toList();
    }
  }

  /** The via that leads up from a metal. */
  public static ViaShape above(Layer metal, MacroLibrary library) {
    Technology technology = library.technology();
    Layer cut = technology.cutAbove(metal);
    int half = technology.half(technology.cutSize(cut));
    return new ViaShape(
        pad(metal, cut, library),
        new LayerBox(cut, new Box(-half, -half, half, half)),
        pad(cut.above(), cut, library));
  }

  private static LayerBox pad(Layer metal, Layer cut, MacroLibrary library) {
    Technology technology = library.technology();
    int half = technology.half(technology.cutSize(cut));
    int across =
        Math.max(half + technology.enclosure(metal, cut), technology.half(technology.width(metal)));
    int along =
        technology
            .rules(Rule.EndEnclosure.class)
            .filter(rule -> rule.outer().equals(metal) && rule.inner().equals(cut))
            .mapToInt(rule -> half + rule.minNm())
            .reduce(across, Math::max);
    return new LayerBox(
        metal,
        library.tracks(metal).vertical()
            ? new Box(-across, -along, across, along)
            : new Box(-along, -across, along, across));
  }

  /** The same with its upper pad across the tracks. */
  public ViaShape turned() {
    return new ViaShape(below, cut, above.moved(new Transform(false, 1, 0, 0)));
  }

  public List<LayerBox> shapes() {
    return List.of(below, cut, above);
  }
}
