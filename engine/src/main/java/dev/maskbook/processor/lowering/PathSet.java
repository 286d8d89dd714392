package dev.maskbook.processor.lowering;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The trails that have reached a point of the spec with the same bindings. */
final class PathSet {
  final Map<SymbolicValue.Cell, SymbolicValue> bindings;
  final List<SymbolicPath> trails;

  /** Whether a cut has been passed since the innermost choice. */
  boolean isCut;

  PathSet(
      Map<SymbolicValue.Cell, SymbolicValue> bindings, List<SymbolicPath> trails, boolean isCut) {
    this.bindings = new HashMap<>(bindings);
    this.trails = new ArrayList<>(trails);
    this.isCut = isCut;
  }

  SymbolicValue resolve(SymbolicValue meaning) {
    SymbolicValue at = meaning;
    while (at instanceof SymbolicValue.Cell cell && bindings.containsKey(cell)) {
      at = requireNonNull(bindings.get(cell));
    }
    return at;
  }

  /** Joins the trails, so that a transfer need be written only once. */
  SymbolicPath single(ValueNumbering values) {
    SymbolicPath joined = SymbolicPath.join(trails, values);
    trails.clear();
    trails.add(joined);
    return joined;
  }
}
