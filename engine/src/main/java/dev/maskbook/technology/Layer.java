package dev.maskbook.technology;

import java.util.List;

/**
 * The masks of an n-well CMOS process, from the wafer up. A technology may leave out the upper
 * ones.
 */
public enum Layer implements Material {
  NWELL,
  NSELECT,
  PSELECT,
  ACTIVE,
  POLY,
  ACTIVE_CONTACT,
  POLY_CONTACT,
  METAL1,
  VIA1,
  METAL2,
  VIA2,
  METAL3,
  GLASS;

  /** The layers that join two conductors. */
  public static final List<Layer> CUTS = List.of(ACTIVE_CONTACT, POLY_CONTACT, VIA1, VIA2);

  /** The metals, lowest first. */
  public static final List<Layer> METALS = List.of(METAL1, METAL2, METAL3);

  /** The layers that carry signals, lowest first. */
  public static final List<Layer> CONDUCTORS = List.of(ACTIVE, POLY, METAL1, METAL2, METAL3);

  /** The conductor under this cut. */
  public Layer below() {
    return switch (this) {
      case ACTIVE_CONTACT -> ACTIVE;
      case POLY_CONTACT -> POLY;
      case VIA1 -> METAL1;
      case VIA2 -> METAL2;
      default -> throw new IllegalStateException(key() + " is not a cut.");
    };
  }

  /** The conductor over this cut. */
  public Layer above() {
    return METALS.get(METALS.indexOf(below()) + 1);
  }
}
