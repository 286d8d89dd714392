package dev.maskbook.source;

import java.util.List;

/**
 * Ports that together carry one value.
 *
 * @param bits the names of the ports, in the type's order from left to right
 * @param firstCycle in a clocked design, the cycle in which an output is complete, or in which a
 *     sequence has its first element; the first cycle after the reset is 0
 */
public record TypedPort(String name, ValueType type, List<String> bits, int firstCycle) {
  public TypedPort {
    bits = List.copyOf(bits);
    if (bits.size() != type.bits()) {
      throw new IllegalArgumentException(
          name + " has " + Plural.of(bits.size(), "port") + " for " + type);
    }
  }

  public TypedPort(String name, ValueType type, List<String> bits) {
    this(name, type, bits, 0);
  }
}
