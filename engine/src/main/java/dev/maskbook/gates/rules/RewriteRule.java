package dev.maskbook.gates.rules;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** A local transformation. It is proved as it is made, so no wrong rule exists. */
public record RewriteRule(Name name, RulePattern from, RulePattern to) {
  public static final Limit SIZE = new Limit("Rules", 12, "gates, or variables, in a rule");
  static final Limit GATES = new Limit("Rules", 16, "gates on one side of a rule");

  /**
   * Tries every value of the variables.
   *
   * @throws InputException with a counterexample, if the two sides differ
   */
  public RewriteRule {
    SortedMap<Integer, String> variables = from.variables();
    if (from.isVariable()) {
      throw new InputException(name.span(), "The rule '" + name + "' must start from a gate.");
    }
    SIZE.check(variables.lastKey() + 1L, name.span());
    for (RulePattern side : List.of(from, to)) {
      GATES.check(side.parts().filter(part -> !part.isVariable()).count(), name.span());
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
