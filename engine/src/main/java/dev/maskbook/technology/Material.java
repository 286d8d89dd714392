package dev.maskbook.technology;

import java.util.Locale;

/** What a design rule speaks of: a mask layer, or something that the layers make together. */
public sealed interface Material permits Layer, Derived {
  /** The constant's name. */
  String name();

  /** How technology files and messages spell it. */
  default String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
