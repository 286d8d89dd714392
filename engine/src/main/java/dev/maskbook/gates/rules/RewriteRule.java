package dev.maskbook.gates.rules;

import dev.maskbook.source.InputException;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;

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
    for (Map.Entry<Integer, String> used : to.variables().entrySet()) {
      if (!variables.containsKey(used.getKey())) {
        throw new InputException(
            name.span(),
            "The rule '%s' builds on '%s', which %s does not match."
                .formatted(name, used.getValue(), from));
      }
    }
    for (int values = 0; values < 2 << variables.lastKey(); values++) {
      if (from.value(values) != to.value(values)) {
        int bits = values;
        StringJoiner when = new StringJoiner(" ");
        variables.forEach((number, variable) -> when.add(variable + "=" + (bits >> number & 1)));
        throw new InputException(
            name.span(),
            "The rule '%s' is wrong: when %s, %s is %s and %s is %s."
                .formatted(name, when, from, from.value(values), to, to.value(values)));
      }
    }
  }

  @Override
  public String toString() {
    return name + ": " + from + " -> " + to;
  }
}
