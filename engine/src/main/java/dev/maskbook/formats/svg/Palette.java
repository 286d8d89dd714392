package dev.maskbook.formats.svg;

import dev.maskbook.technology.Layer;

/**
 * The customary colours of masks: green and brown diffusion, red poly, blue and purple metal, black
 * contacts.
 */
public final class Palette {
  /** How a material is painted and what the legend calls it. */
  public record Paint(String title, String colour, double opacity) {}

  /** Active under p-select. The rest of the active has the layer's own paint. */
  public static final Paint P_ACTIVE = new Paint("p-diffusion", "#c8922a", 0.8);

  /** A path that is picked out. */
  public static final Paint LIT = new Paint("critical path", "#e8590c", 0.85);

  /** What marks a fault. */
  public static final String ALARM = "#e00000";

  public static final String INK = "#202124";

  private Palette() {}

  public static Paint of(Layer layer) {
    return switch (layer) {
      case NWELL -> new Paint("n-well", "#d9c86a", 0.22);
      case NSELECT -> new Paint("n-select", "#62b562", 0.12);
      case PSELECT -> new Paint("p-select", "#d99a4e", 0.12);
      case ACTIVE -> new Paint("n-diffusion", "#36a94a", 0.8);
      case POLY -> new Paint("poly", "#e0312d", 0.8);
      case ACTIVE_CONTACT, POLY_CONTACT -> new Paint("contact", "#111111", 1);
      case METAL1 -> new Paint("metal 1", "#2f6fe0", 0.5);
      case VIA1 -> new Paint("via 1", "#4a1070", 1);
      case METAL2 -> new Paint("metal 2", "#b040c8", 0.45);
      case VIA2 -> new Paint("via 2", "#005f66", 1);
      case METAL3 -> new Paint("metal 3", "#10b5c4", 0.3);
      case GLASS -> new Paint("glass cut", "#777777", 0.4);
    };
  }

  public static boolean isImplant(Layer layer) {
    return layer == Layer.NWELL || layer == Layer.NSELECT || layer == Layer.PSELECT;
  }
}
