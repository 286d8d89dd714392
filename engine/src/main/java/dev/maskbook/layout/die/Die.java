package dev.maskbook.layout.die;

import dev.maskbook.geometry.Box;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A floorplan: the outline, and what is given in it.
 *
 * @param metals those that wires may use, lowest first and without gaps
 * @param pins by the ports' names; the placer puts any other port on the edge
 * @param blockages what no wire may come near; those on the rails' layer or under it cut the rows
 * @param keepOuts where there may be only taps and fill
 */
public record Die(
    Box outline,
    List<Layer> metals,
    Straps straps,
    Map<String, LayerBox> pins,
    List<LayerBox> blockages,
    List<Box> keepOuts) {
  /**
   * The supply straps, which run up the highest vertical metal and are the supplies' pins.
   *
   * @param pitchNm at most so far from one to the next of the same supply
   */
  public record Straps(int widthNm, int pitchNm) {}

  /** By default a strap is as wide as so many of the narrowest wires. */
  private static final int STRAP_WIRES = 4;

  private static final int COARSEST_SITES = 4;

  public Die {
    metals = List.copyOf(metals);
    pins = Collections.unmodifiableMap(new TreeMap<>(pins));
    blockages = List.copyOf(blockages);
    keepOuts = List.copyOf(keepOuts);
  }

  /**
   * An outline with nothing in it, and every metal whose tracks are no coarser than a few sites.
   */
  public static Die of(Box outline, MacroLibrary library) {
    Technology technology = library.technology();
    List<Layer> metals =
        technology.metals().stream()
            .filter(metal -> metal.is(Role.METAL))
            .takeWhile(
                metal -> library.tracks(metal).pitchNm() <= COARSEST_SITES * library.siteNm())
            .toList();
    Layer strap = running(true, metals, library).get(0);
    int width =
        Math.min(
            technology.widestPlainNm(strap),
            Math.max(technology.railNm(), STRAP_WIRES * technology.width(strap)));
    Straps straps = new Straps(width, technology.supply().strapSpacingNm());
    return new Die(outline, metals, straps, Map.of(), List.of(), List.of());
  }

  public Die withOutline(Box other) {
    return new Die(other, metals, straps, pins, blockages, keepOuts);
  }

  /** The same without the metals above one. */
  public Die upTo(Layer top) {
    List<Layer> lower = metals.stream().filter(metal -> metal.compareTo(top) <= 0).toList();
    return new Die(outline, lower, straps, pins, blockages, keepOuts);
  }

  public Die withStraps(Straps other) {
    return new Die(outline, metals, other, pins, blockages, keepOuts);
  }

  public Die withPins(Map<String, LayerBox> others) {
    return new Die(outline, metals, straps, others, blockages, keepOuts);
  }

  public Die withBlockages(List<LayerBox> wires, List<Box> cells) {
    return new Die(outline, metals, straps, pins, wires, cells);
  }

  /** The metals that run in one direction, highest first. There is at least one. */
  static List<Layer> running(boolean vertical, List<Layer> metals, MacroLibrary library) {
    List<Layer> found =
        metals.stream()
            .filter(metal -> library.tracks(metal).vertical() == vertical)
            .sorted(Collections.reverseOrder())
            .toList();
    if (found.isEmpty()) {
      throw new InputException(
          "Routing needs a horizontal and a vertical metal, but may use only " + metals + ".");
    }
    return found;
  }
}
