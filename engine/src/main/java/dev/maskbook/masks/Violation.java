package dev.maskbook.masks;

import dev.maskbook.geometry.Box;
import dev.maskbook.technology.Technology;

/**
 * A fault in masks.
 *
 * @param rule the technology's rule number, or a word for a check that every technology has
 * @param place where it is, in the top cell's nanometres
 */
public record Violation(String rule, String message, Box place) {
  /** The same fault in another place. */
  public Violation at(Box other) {
    return new Violation(rule, message, other);
  }

  /** The violation on one line, with its place. */
  public String describe(Technology technology) {
    return "rule "
        + rule
        + ": "
        + message
        + ", at ("
        + technology.unit().number(place.left())
        + ", "
        + technology.unit().number(place.bottom())
        + ") to ("
        + technology.unit().number(place.right())
        + ", "
        + technology.unit().number(place.top())
        + ") "
        + technology.unit().symbol();
  }
}
