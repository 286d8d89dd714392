package dev.maskbook.processor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The trails that have reached a point of the spec with the same bindings. */
final class Flow {
  final Map<Meaning.Cell, Meaning> bindings;
  final List<Trail> trails;

  /** Whether a cut has been passed since the innermost choice. */
  boolean isCut;

  Flow(Map<Meaning.Cell, Meaning> bindings, List<Trail> trails, boolean isCut) {
    this.bindings = new HashMap<>(bindings);
    this.trails = new ArrayList<>(trails);
    this.isCut = isCut;
  }

  Meaning resolve(Meaning meaning) {
    Meaning at = meaning;
    while (at instanceof Meaning.Cell cell && bindings.containsKey(cell)) {
      at = requireNonNull(bindings.get(cell));
    }
    return at;
  }

  /** Joins the trails, so that a transfer need be written only once. */
  Trail single(Values values) {
    Trail joined = Trail.join(trails, values);
    trails.clear();
    trails.add(joined);
    return joined;
  }
}
