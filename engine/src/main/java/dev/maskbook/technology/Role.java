package dev.maskbook.technology;

/** What a material is for. Generators and extraction know a process only by its roles. */
public enum Role implements Selector {
  // Every process draws one mask for each of these.
  NWELL,
  NSELECT,
  PSELECT,
  ACTIVE,
  POLY,
  ACTIVE_CONTACT,
  POLY_CONTACT,
  // Every process defines one material for each of these, usually as a derived layer.
  N_DIFFUSION,
  P_DIFFUSION,
  WELL_TAP,
  SUBSTRATE_TAP,
  TAP,
  SELECT,
  GATE,
  FIELD_POLY,
  BARE_ACTIVE,
  POLY_PAD,
  ACTIVE_PAD,
  /** A lowest metal that conducts too poorly for anything but the wires inside cells. */
  LOCAL_INTERCONNECT,
  METAL,
  VIA,
  GLASS,
  /** Marks the parts of one conductor that the outside may connect to. */
  PIN,
  /**
   * Changes what lies under it, or the rules there. Pictures leave it out unless it is asked for.
   */
  MARKER,
  /** The outline of a whole layout. */
  BOUNDARY,
  OTHER;

  /** Whether every process has exactly one material in this role. */
  public boolean isUnique() {
    return compareTo(ACTIVE_PAD) <= 0;
  }

  /** Whether a derived layer can play this role. */
  public boolean isDerivable() {
    return isUnique() && compareTo(N_DIFFUSION) >= 0;
  }

  public boolean isImplant() {
    return this == NWELL || this == NSELECT || this == PSELECT;
  }

  /** Whether it only says something of other layers, and would hide them in a picture. */
  public boolean isAnnotation() {
    return this == PIN || this == MARKER || this == BOUNDARY;
  }

  public boolean isMetal() {
    return this == METAL || this == LOCAL_INTERCONNECT;
  }

  @Override
  public boolean selects(Material material) {
    return material.is(this);
  }
}
