package dev.maskbook.sticks;

import dev.maskbook.source.Keys;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Material;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a stick is made of, in any process.
 *
 * @param level for a metal, how many lie under it
 */
public record Conductor(Role role, int level) implements Comparable<Conductor> {
  public static final Conductor N_DIFFUSION = new Conductor(Role.N_DIFFUSION, 0);
  public static final Conductor P_DIFFUSION = new Conductor(Role.P_DIFFUSION, 0);
  public static final Conductor WELL_TAP = new Conductor(Role.WELL_TAP, 0);
  public static final Conductor SUBSTRATE_TAP = new Conductor(Role.SUBSTRATE_TAP, 0);
  public static final Conductor POLY = new Conductor(Role.POLY, 0);

  /** See {@link Technology#cellMetal}. */
  public static final Conductor CELL_METAL = metal(0);

  /** See {@link Technology#crossMetal}. */
  public static final Conductor CROSS_METAL = metal(1);

  /** How many of a process's metals sticks can use. */
  static final int METALS = 3;

  public static Conductor metal(int level) {
    return new Conductor(Role.METAL, level);
  }

  public static Conductor diffusion(Polarity polarity) {
    return polarity == Polarity.N ? N_DIFFUSION : P_DIFFUSION;
  }

  /** The tap for the body of transistors of a polarity. */
  public static Conductor tap(Polarity polarity) {
    return polarity == Polarity.N ? SUBSTRATE_TAP : WELL_TAP;
  }

  public Layer layer(Technology technology) {
    return isMetal() ? technology.metal(level) : technology.layer(isActive() ? Role.ACTIVE : role);
  }

  /** The cut that leads up to the next metal. */
  Layer cut(Technology technology) {
    return technology.cutAbove(layer(technology));
  }

  /** The next metal up. */
  public Conductor above() {
    return metal(isMetal() ? level + 1 : 0);
  }

  /** What lies under this metal; under the lowest, poly. */
  Conductor below() {
    return level == 0 ? POLY : metal(level - 1);
  }

  public boolean isMetal() {
    return role == Role.METAL;
  }

  public boolean isActive() {
    return !isMetal() && role != Role.POLY;
  }

  public boolean isTap() {
    return role == Role.WELL_TAP || role == Role.SUBSTRATE_TAP;
  }

  /** How messages spell it. */
  public String key() {
    return Keys.of(role) + (isMetal() ? String.valueOf(level + 1) : "");
  }

  /** Everything that design rules may call it. */
  Set<Material> materials(Technology technology) {
    Set<Material> materials = new HashSet<>(List.of(layer(technology)));
    if (!isMetal()) {
      materials.add(technology.material(role));
      materials.add(technology.material(isActive() ? Role.BARE_ACTIVE : Role.FIELD_POLY));
    }
    if (isTap()) {
      materials.add(technology.material(Role.TAP));
    }
    return materials;
  }

  /** From the wafer up. */
  @Override
  public int compareTo(Conductor other) {
    return Integer.compare(rank(), other.rank());
  }

  @SuppressWarnings("EnumOrdinal") // Only the order of the roles counts.
  private int rank() {
    return isActive() ? role.ordinal() - Role.METAL.ordinal() : isMetal() ? level + 1 : 0;
  }
}
