package dev.maskbook.source;

/**
 * A connection to the outside. Two ports never share a net.
 *
 * @param name what the spec calls it
 * @param label what every written file calls it: the name, unless some format cannot carry that
 */
public record Port(Name name, String label, Direction direction) {
  /** The label of the positive supply. */
  public static final String VDD = "vdd";

  /** The label of the ground. */
  public static final String GND = "gnd";

  /**
   * Which way a port points. Masks do not say, so the signal ports of an extracted circuit are
   * {@code UNKNOWN}.
   */
  public enum Direction {
    INPUT,
    OUTPUT,
    INOUT,
    SUPPLY,
    UNKNOWN
  }

  /** A port whose label is its name. */
  public static Port of(String label, Direction direction) {
    return new Port(Name.of(label), label, direction);
  }

  /** The direction that a module's header gives, which for an unused supply pin may be INOUT. */
  public Direction declaredDirection() {
    PortDeclaration declared = name.declaration();
    return declared != null && declared.isInHeader() ? declared.direction() : direction;
  }

  public boolean isRenamed() {
    return !label.equals(name.text());
  }
}
