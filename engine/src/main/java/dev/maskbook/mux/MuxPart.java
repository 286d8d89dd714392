package dev.maskbook.mux;

import dev.maskbook.source.InputException;

/**
 * A kind of multiplexer that can be bought. Cost, power and delay are those of one component, of
 * which a package holds several under one set of selects.
 */
public record MuxPart(
    String name,
    int inputs,
    int perPackage,
    double cost,
    double power,
    double delayNs,
    String note) {
  public MuxPart {
    if (!(inputs >= 2 && perPackage >= 1 && cost >= 0 && power >= 0 && delayNs >= 0)) {
      throw new InputException(
          "The part "
              + name
              + " needs 2 or more inputs, 1 or more components in a package, and figures of 0 or"
              + " more.");
    }
    Decimals.checked("largest figure of " + name, Math.max(cost, Math.max(power, delayNs)));
  }

  /** The number of select pins. */
  public int selects() {
    return Problem.bitsFor(inputs);
  }

  /** The data pins that so many select lines can reach, with the other select pins tied low. */
  public int pins(int lines) {
    return Math.min(inputs, 1 << lines);
  }

  /** What one component adds, without any package. */
  public Totals oneComponent() {
    return new Totals(cost, power, 0);
  }

  public Totals onePackage() {
    return new Totals(cost * perPackage, power * perPackage, 1);
  }
}
