package dev.maskbook.layout.routing;

import dev.maskbook.sticks.LeafCells;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Technology;
import java.util.stream.Stream;

/**
 * The spacing of a routing grid on three metals, and the widths that are legal on it. Metal 2 runs
 * vertically, the others horizontally.
 */
public record Pitches(Technology technology, int columnNm, int trackNm) {
  /** The number of metals. */
  public static final int LAYERS = 3;

  /**
   * The finest grid on which vias fit side by side, with columns no closer than contacted gates.
   */
  public static Pitches of(Technology technology) {
    int contactedGate = LeafCells.contactedGateNm(technology);
    int lower =
        Math.max(
            Math.max(viaPitch(technology, 0), viaPitch(technology, 1)),
            Layer.CUTS.stream()
                .mapToInt(cut -> technology.cutSize(cut) + technology.spacing(cut, cut))
                .max()
                .orElse(0));
    return new Pitches(
        technology,
        2 * technology.half(Math.max(contactedGate, lower)),
        Math.max(lower, viaPitch(technology, 2)));
  }

  /** Whether two nets on a metal's track need a free column between them. */
  boolean isWide(int layer) {
    return viaPitch(technology, layer) > columnNm;
  }

  /** The side of a metal's largest via pad. */
  public int padNm(int layer) {
    return pad(technology, layer);
  }

  /** A wide metal is drawn as wide as its pads, or it would leave notches between them. */
  int wireNm(int layer) {
    return isWide(layer) ? padNm(layer) : technology.width(Layer.METALS.get(layer));
  }

  private static int viaPitch(Technology technology, int layer) {
    Layer metal = Layer.METALS.get(layer);
    return pad(technology, layer) + technology.spacing(metal, metal);
  }

  private static int pad(Technology technology, int layer) {
    Layer metal = Layer.METALS.get(layer);
    return 2
        * technology.half(
            Stream.of(Layer.VIA1, Layer.VIA2)
                .filter(cut -> cut.below() == metal || cut.above() == metal)
                .mapToInt(cut -> technology.padSize(cut, metal))
                .max()
                .orElseThrow());
  }
}
