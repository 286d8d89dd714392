package dev.maskbook.adders;

import dev.maskbook.source.Keys;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The kinds of adder that can be generated. */
public enum Kind {
  RIPPLE,
  CARRY_SKIP,
  CARRY_SELECT,
  CARRY_INCREMENT,
  SKLANSKY,
  KOGGE_STONE,
  BRENT_KUNG,
  HAN_CARLSON,
  REDUNDANT,
  SERIAL,
  SEARCH;

  /** How options spell it. */
  public String key() {
    return Keys.of(this);
  }

  /** The kind with this key, in any letter case and with hyphens or underscores. */
  public static Optional<Kind> find(String key) {
    return Arrays.stream(values())
        .filter(kind -> kind.key().equalsIgnoreCase(key.replace('_', '-')))
        .findFirst();
  }

  public static Kind named(String key) {
    return find(key).orElseGet(() -> Keys.find(values(), key, "kind of adder"));
  }

  public static List<String> keys() {
    return Arrays.stream(values()).map(Kind::key).toList();
  }

  /** Whether the bits are grouped in blocks whose size can be chosen. */
  public boolean hasBlocks() {
    return this == CARRY_SKIP || this == CARRY_SELECT || this == CARRY_INCREMENT;
  }
}
