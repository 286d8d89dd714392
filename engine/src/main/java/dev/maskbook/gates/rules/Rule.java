package dev.maskbook.gates.rules;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** A local transformation. It is proved as it is made, so no wrong rule exists. */
public record Rule(Name name, Term from, Term to) {
  public static final int MOST_VARIABLES = 12;

  /**
   * Tries every value of the variables.
   *
   * @throws InputException with a counterexample, if the two sides differ
   */
  public Rule {
    SortedMap<Integer, String> variables = from.variables();
    if (from.isVariable()) {
      throw new InputException(name.span(), "The rule '" + name + "' must start from a gate.");
    }
    if (variables.lastKey() >= MOST_VARIABLES) {
      throw new InputException(
          name.span(), "A rule may have at most " + MOST_VARIABLES + " variables.");
    }
    to.variables()
        .forEach(
            (number, variable) -> {
              if (!variables.containsKey(number)) {
                throw new InputException(
                    name.span(),
                    "The rule '"
                        + name
                        + "' builds on '"
                        + variable
                        + "', which "
                        + from
                        + " does not match.");
              }
            });
    for (int values = 0; values < 2 << variables.lastKey(); values++) {
      if (from.value(values) != to.value(values)) {
        int bits = values;
        throw new InputException(
            name.span(),
            "The rule '"
                + name
                + "' is wrong: when "
                + variables.entrySet().stream()
                    .map(variable -> variable.getValue() + "=" + (bits >> variable.getKey() & 1))
                    .collect(Collectors.joining(" "))
                + ", "
                + from
                + " is "
                + from.value(values)
                + " and "
                + to
                + " is "
                + to.value(values)
                + ".");
      }
    }
  }

  @Override
  public String toString() {
    return name + ": " + from + " -> " + to;
  }
}
