package dev.maskbook.gates.rules;

import java.util.List;
import java.util.Map;

/**
 * Steers the search between two sweeps over the netlist: if all its conditions hold, it sets the
 * breadth, the depth or the drift of the look-ahead. A depth of 0 ends the phase.
 */
public record MetaRule(String name, List<Condition> conditions, Map<Setting, Integer> settings) {
  /** What a meta-rule may ask about. */
  public enum Measure {
    /** 1, 2 or 3. */
    PHASE,
    /** How many sweeps this phase has made. */
    SWEEPS,
    /** How many of them gained nothing. */
    STALLS,
    /** How many transformations the last sweep kept. */
    GAINS,
    GATES
  }

  /** What a meta-rule may set. */
  public enum Setting {
    /** How many of the best moves that gain nothing are followed further. */
    BREADTH,
    /** How many moves a sequence may have. */
    DEPTH,
    /** 1 to take moves that cost nothing, which carries the search across a plateau. */
    DRIFT
  }

  /** A measure against a number, by one of {@code < <= = >= >}. */
  public record Condition(Measure measure, String comparison, int value) {
    boolean holds(int actual) {
      return comparison.contains(actual < value ? "<" : actual > value ? ">" : "=");
    }
  }

  public MetaRule {
    conditions = List.copyOf(conditions);
    settings = Map.copyOf(settings);
  }

  boolean applies(Map<Measure, Integer> state) {
    return conditions.stream()
        .allMatch(condition -> condition.holds(state.getOrDefault(condition.measure(), 0)));
  }
}
