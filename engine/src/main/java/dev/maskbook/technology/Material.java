package dev.maskbook.technology;

import dev.maskbook.source.Keys;

/** What a design rule speaks of: a mask layer, or something that the layers make together. */
public sealed interface Material permits Layer, Derived {
  /** How technology files and messages spell it. */
  default String key() {
    return Keys.of((Enum<?>) this);
  }
}
