package dev.maskbook.technology;

/** What a design rule speaks of: a mask layer, or something that the layers make together. */
public sealed interface Material extends Selector permits Layer, Derived {
  /** How technology files and messages spell it. */
  String key();

  Role role();

  default boolean is(Role wanted) {
    return role() == wanted;
  }

  @Override
  default boolean selects(Material material) {
    return equals(material);
  }
}
