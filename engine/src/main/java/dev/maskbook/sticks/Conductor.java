package dev.maskbook.sticks;

import dev.maskbook.technology.Derived;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Polarity;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a stick is made of. */
public enum Conductor {
  N_DIFFUSION(Layer.ACTIVE, Derived.N_DIFFUSION, Derived.BARE_ACTIVE),
  P_DIFFUSION(Layer.ACTIVE, Derived.P_DIFFUSION, Derived.BARE_ACTIVE),
  WELL_TAP(Layer.ACTIVE, Derived.WELL_TAP, Derived.TAP, Derived.BARE_ACTIVE),
  SUBSTRATE_TAP(Layer.ACTIVE, Derived.SUBSTRATE_TAP, Derived.TAP, Derived.BARE_ACTIVE),
  POLY(Layer.POLY, Derived.FIELD_POLY),
  METAL1(Layer.METAL1),
  METAL2(Layer.METAL2),
  METAL3(Layer.METAL3);

  private final Layer layer;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Derived> derived;

  Conductor(Layer layer, Derived... derived) {
    this.layer = layer;
    this.derived = List.of(derived);
  }

  public static Conductor diffusion(Polarity polarity) {
    return polarity == Polarity.N ? N_DIFFUSION : P_DIFFUSION;
  }

  /** The tap for the body of transistors of a polarity. */
  public static Conductor tap(Polarity polarity) {
    return polarity == Polarity.N ? SUBSTRATE_TAP : WELL_TAP;
  }

  public Layer layer() {
    return layer;
  }

  /** The cut that leads up to the next metal. */
  public Layer cut() {
    return Layer.CUTS.stream()
        .filter(cut -> cut.below() == layer)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("Nothing lies over " + layer.key() + "."));
  }

  /** The poly or metal on a layer. */
  static Conductor of(Layer layer) {
    return valueOf(layer.name());
  }

  /** The next metal up. */
  Conductor above() {
    return of(cut().above());
  }

  /** What lies under this metal; under the lowest, poly. */
  Conductor below() {
    return this == METAL3 ? METAL2 : this == METAL2 ? METAL1 : POLY;
  }

  public boolean isTap() {
    return this == WELL_TAP || this == SUBSTRATE_TAP;
  }

  /** How messages spell it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Everything that design rules may call it. */
  Set<Material> materials() {
    Set<Material> materials = new HashSet<>(derived);
    materials.add(layer);
    return materials;
  }
}
