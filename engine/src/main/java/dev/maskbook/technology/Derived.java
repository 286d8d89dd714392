package dev.maskbook.technology;

/** Materials that are not drawn, but arise where masks meet. */
public enum Derived implements Material {
  /** Active under n-select outside the well, channels included. */
  N_DIFFUSION,
  /** Active under p-select inside the well, channels included. */
  P_DIFFUSION,
  /** Active under n-select inside the well. */
  WELL_TAP,
  /** Active under p-select outside the well. */
  SUBSTRATE_TAP,
  /** Either tap. */
  TAP,
  /** Either select. */
  SELECT,
  /** Poly over active. */
  GATE,
  /** Poly that is not over active. */
  FIELD_POLY,
  /** Active that is not under poly. */
  BARE_ACTIVE,
  /** A poly contact with the poly that must surround it. */
  POLY_PAD,
  /** An active contact with the active that must surround it. */
  ACTIVE_PAD
}
