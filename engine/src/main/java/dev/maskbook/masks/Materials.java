package dev.maskbook.masks;

import static java.util.Objects.requireNonNull;

import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.technology.Derived;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** The region of every material in some masks, each derived once. */
final class Materials {
  private final Masks masks;
  private final Map<Derived, Region> derived = new EnumMap<>(Derived.class);
  private final Region diffusion;

  Materials(Masks masks, Monitor monitor) {
    this.masks = masks;
    Arrays.stream(Layer.values())
        .parallel()
        .forEach(
            layer -> {
              monitor.checkpoint();
              masks.region(layer);
            });
    for (Derived material : Derived.values()) {
      monitor.checkpoint();
      derived.put(material, derive(material));
    }
    diffusion = of(Derived.BARE_ACTIVE).minus(of(Derived.TAP));
  }

  Masks masks() {
    return masks;
  }

  Region of(Material material) {
    return material instanceof Layer layer
        ? masks.region(layer)
        : requireNonNull(derived.get(material));
  }

  /** What conducts on a layer. Of the active, that is neither the channels nor the taps. */
  Region conducting(Layer layer) {
    return layer == Layer.ACTIVE ? diffusion : of(layer);
  }

  private Region derive(Derived material) {
    Region active = of(Layer.ACTIVE);
    return switch (material) {
      case N_DIFFUSION -> active.and(of(Layer.NSELECT)).minus(of(Layer.NWELL));
      case P_DIFFUSION -> active.and(of(Layer.PSELECT)).and(of(Layer.NWELL));
      case WELL_TAP -> active.and(of(Layer.NSELECT)).and(of(Layer.NWELL));
      case SUBSTRATE_TAP -> active.and(of(Layer.PSELECT)).minus(of(Layer.NWELL));
      case TAP -> of(Derived.WELL_TAP).or(of(Derived.SUBSTRATE_TAP));
      case SELECT -> of(Layer.NSELECT).or(of(Layer.PSELECT));
      case GATE -> active.and(of(Layer.POLY));
      case FIELD_POLY -> of(Layer.POLY).minus(active);
      case BARE_ACTIVE -> active.minus(of(Layer.POLY));
      case POLY_PAD -> pads(Layer.POLY_CONTACT);
      case ACTIVE_PAD -> pads(Layer.ACTIVE_CONTACT);
    };
  }

  private Region pads(Layer cut) {
    return of(cut).grow(masks.technology().enclosure(cut.below(), cut));
  }
}
