package dev.maskbook.processor.lowering;

import static java.util.Objects.requireNonNull;

import dev.maskbook.source.Span;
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

  /** A value with every bound variable in it replaced, however deep. */
  SymbolicValue filled(SymbolicValue meaning, Span span) {
    return filled(meaning, new int[1], span);
  }

  private SymbolicValue filled(SymbolicValue meaning, int[] parts, Span span) {
    if (++parts[0] > SymbolicValue.Structure.SIZE.most()) {
      throw SymbolicValue.Structure.SIZE.passed(
          span,
          "Each part needs a register, so a structure cannot grow without end, or hold itself.");
    }
    SymbolicValue at = resolve(meaning);
    if (!(at instanceof SymbolicValue.Structure structure)) {
      return at;
    }
    List<SymbolicValue> all = new ArrayList<>();
    for (SymbolicValue part : structure.parts()) {
      all.add(filled(part, parts, span));
    }
    return new SymbolicValue.Structure(structure.name(), all);
  }

  /** Joins the trails, so that a transfer need be written only once. */
  SymbolicPath single(ValueNumbering values) {
    SymbolicPath joined = SymbolicPath.join(trails, values);
    trails.clear();
    trails.add(joined);
    return joined;
  }
}
