package dev.maskbook.gates.rules;

import dev.maskbook.source.Plural;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The optimiser's knowledge.
 *
 * @param gates the kinds of gate that rules may name, each over its own variables
 * @param metaRules in order: a later one overrides an earlier
 */
public record RuleBase(
    Map<String, RulePattern> gates, List<RewriteRule> rules, List<MetaRule> metaRules) {
  public static final RuleBase EMPTY = new RuleBase(Map.of(), List.of(), List.of());

  public RuleBase {
    gates = Collections.unmodifiableMap(new LinkedHashMap<>(gates));
    rules = List.copyOf(rules);
    metaRules = List.copyOf(metaRules);
  }

  @Override
  public String toString() {
    return Plural.of(rules.size(), "rule") + " and " + Plural.of(metaRules.size(), "meta-rule");
  }
}
