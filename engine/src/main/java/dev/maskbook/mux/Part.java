package dev.maskbook.mux;

/**
 * A kind of multiplexer that can be bought. Cost, power and delay are those of one component, of
 * which a package holds several under one set of selects.
 */
public record Part(
    String name,
    int inputs,
    int perPackage,
    double cost,
    double power,
    double delayNs,
    String note) {
  /** The number of select pins. */
  public int selects() {
    return Problem.bitsFor(inputs);
  }

  /** The data pins that so many select lines can reach, with the other select pins tied low. */
  int pins(int lines) {
    return Math.min(inputs, 1 << lines);
  }

  Totals onePackage() {
    return new Totals(cost * perPackage, power * perPackage, 1);
  }
}
