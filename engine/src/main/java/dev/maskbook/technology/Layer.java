package dev.maskbook.technology;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mask of a process.
 *
 * @param order its place among the masks, from the wafer up
 * @param level for a metal, how many lie under it; for a via, the level of the metal below
 * @param colour null for the customary one of its role
 * @param joins for a cut, the conductor below and the one above; for pins, their conductor
 */
public record Layer(
    String key,
    Role role,
    int order,
    int level,
    Names names,
    Tracks tracks,
    @Nullable String colour,
    List<Layer> joins)
    implements Material, Comparable<Layer> {
  /**
   * What mask files call a layer. All of the names are read, and the first is written.
   *
   * @param label where its texts go in GDSII
   */
  public record Names(List<String> cif, List<Gds> gds, Gds label) {}

  /** A GDSII layer and datatype. Without a datatype, all are read and 0 is written. */
  public record Gds(int number, int datatype, boolean anyDatatype) {
    @Override
    public String toString() {
      return anyDatatype ? String.valueOf(number) : number + "/" + datatype;
    }
  }

  /** How wires run on a metal. A pitch of 0 asks for the least that the rules allow. */
  public record Tracks(boolean vertical, int pitchNm) {}

  public boolean isCut() {
    return joins.size() == 2;
  }

  /** Whether it is a metal or the local interconnect. */
  public boolean isMetal() {
    return role.isMetal();
  }

  public boolean conducts() {
    return isMetal() || role == Role.POLY || role == Role.ACTIVE;
  }

  /** The conductor under this cut, or under these pins. */
  public Layer below() {
    return joins.get(0);
  }

  /** The conductor over this cut. */
  public Layer above() {
    return joins.get(1);
  }

  @Override
  public int compareTo(Layer other) {
    return Integer.compare(order, other.order);
  }

  // Layers are keys in inner loops, where the generated methods would walk all their parts.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Layer that && order == that.order && parts().equals(that.parts()));
  }

  @Override
  public int hashCode() {
    return order;
  }

  private List<@Nullable Object> parts() {
    return Arrays.asList(key, role, level, names, tracks, colour, joins);
  }

  @Override
  public String toString() {
    return key;
  }
}
