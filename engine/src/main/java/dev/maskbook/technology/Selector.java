package dev.maskbook.technology;

/** A way to speak of a material: the material itself, or the role that it plays in any process. */
public sealed interface Selector permits Material, Role {
  boolean selects(Material material);
}
