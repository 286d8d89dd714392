package dev.maskbook.formats.svg;

import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Role;
import java.util.List;
import java.util.Objects;

/**
 * The customary colours of masks: green and brown diffusion, red poly, blue and purple metal, black
 * contacts.
 */
public final class Palette {
  /** How a material is painted and what the legend calls it. */
  public record Paint(String title, String colour, double opacity) {}

  /** Active under p-select. The rest of the active has the layer's own paint. */
  public static final Paint P_ACTIVE = new Paint("p-diffusion", "#c8922a", 0.8);

  /** Active that is doped like what lies under it, and ties that to a supply. */
  public static final Paint WELL_TAP = new Paint("well tap", "#0b5d2e", 0.8);

  public static final Paint SUBSTRATE_TAP = new Paint("substrate tap", "#7a3f0c", 0.8);

  /** A path that is picked out. */
  public static final Paint LIT = new Paint("critical path", "#e8590c", 0.85);

  /** What marks a fault. */
  public static final String ALARM = "#e00000";

  public static final String INK = "#202124";

  private static final List<String> METALS =
      List.of("#2f6fe0", "#b040c8", "#10b5c4", "#e08a1e", "#7a9a01", "#d6336c");
  private static final List<String> VIAS =
      List.of("#4a1070", "#005f66", "#7a4300", "#3d4d00", "#701236");

  private Palette() {}

  /** The paint of a layer: that of its role, unless its technology gives it a colour. */
  public static Paint of(Layer layer) {
    Paint usual = of(layer.role(), layer.level());
    boolean titledByRole =
        layer.is(Role.GLASS) || (layer.role().isUnique() && !layer.role().isDerivable());
    return new Paint(
        titledByRole ? usual.title() : layer.key().replaceFirst("(?<=\\p{Alpha})(?=\\d+$)", " "),
        Objects.requireNonNullElse(layer.colour(), usual.colour()),
        usual.opacity());
  }

  /** The customary paint of a role; for metals and vias, at a level. */
  public static Paint of(Role role, int level) {
    return switch (role) {
      case NWELL -> new Paint("n-well", "#d9c86a", 0.22);
      case NSELECT -> new Paint("n-select", "#62b562", 0.12);
      case PSELECT -> new Paint("p-select", "#d99a4e", 0.12);
      case WELL_TAP -> WELL_TAP;
      case SUBSTRATE_TAP -> SUBSTRATE_TAP;
      case ACTIVE, N_DIFFUSION -> new Paint("n-diffusion", "#36a94a", 0.8);
      case P_DIFFUSION -> P_ACTIVE;
      case POLY -> new Paint("poly", "#e0312d", 0.8);
      case ACTIVE_CONTACT, POLY_CONTACT -> new Paint("contact", "#111111", 1);
      case METAL, LOCAL_INTERCONNECT ->
          new Paint(
              "metal " + (level + 1),
              METALS.get(level % METALS.size()),
              level == 0 ? 0.5 : level == 1 ? 0.45 : 0.3);
      case VIA -> new Paint("via " + (level + 1), VIAS.get(level % VIAS.size()), 1);
      case GLASS -> new Paint("glass cut", "#777777", 0.4);
      case PIN -> new Paint("pin", "#ffd400", 0.5);
      case MARKER -> new Paint("marker", "#999999", 0.25);
      case TAP -> new Paint("tap", "#6b8e23", 0.8);
      default -> new Paint("other", "#999999", 0.15);
    };
  }
}
