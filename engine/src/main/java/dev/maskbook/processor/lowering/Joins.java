package dev.maskbook.processor.lowering;

import dev.maskbook.processor.lowering.SymbolicValue.Cell;
import dev.maskbook.processor.lowering.SymbolicValue.Known;
import dev.maskbook.processor.lowering.SymbolicValue.Sort;
import dev.maskbook.processor.transfer.Operand;
import dev.maskbook.processor.transfer.Operator;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Brings flows together. A variable whose value differs among them gets a register of its own. */
final class Joins {
  private Joins() {}

  /**
   * Flows stay apart only if some have passed a cut, or if they give a variable structures of
   * different shapes. Younger cells are forgotten.
   */
  static List<PathSet> of(List<PathSet> flows, int cells, Emitter emitter, Span span) {
    Map<List<Object>, List<PathSet>> groups = new LinkedHashMap<>();
    flows.stream()
        .sorted(Comparator.comparing(flow -> flow.isCut))
        .forEach(
            flow ->
                groups
                    .computeIfAbsent(
                        List.of(flow.isCut, shapes(flow, cells, span)), key -> new ArrayList<>())
                    .add(flow));
    return groups.values().stream().map(group -> join(group, cells, emitter, span)).toList();
  }

  private static Map<Cell, SymbolicValue> shapes(PathSet flow, int cells, Span span) {
    return flow.bindings.keySet().stream()
        .filter(
            cell -> cell.number() < cells && flow.resolve(cell) instanceof SymbolicValue.Structure)
        .collect(
            Collectors.toMap(
                cell -> cell, cell -> flow.filled(cell, span).map(leaf -> new Cell(0))));
  }

  private static PathSet join(List<PathSet> flows, int cells, Emitter emitter, Span span) {
    List<SymbolicPath> trails = flows.stream().map(flow -> flow.single(emitter.values)).toList();
    List<Cell> bound =
        flows.stream()
            .flatMap(flow -> flow.bindings.keySet().stream())
            .filter(cell -> cell.number() < cells)
            .distinct()
            .sorted(Comparator.comparingInt(Cell::number))
            .toList();
    Map<List<SymbolicValue>, SymbolicValue> merged = new HashMap<>();
    Map<Cell, SymbolicValue> bindings = new HashMap<>();
    for (Cell cell : bound) {
      List<SymbolicValue> wholes = flows.stream().map(flow -> flow.filled(cell, span)).toList();
      List<Iterator<SymbolicValue>> leaves =
          wholes.stream().map(whole -> whole.leaves().toList().iterator()).toList();
      bindings.put(
          cell,
          wholes
              .get(0)
              .map(
                  leaf ->
                      merged.computeIfAbsent(
                          leaves.stream().map(Iterator::next).toList(),
                          meanings -> merge(meanings, trails, emitter, span))));
    }
    return new PathSet(
        bindings, List.of(SymbolicPath.join(trails, emitter.values)), flows.get(0).isCut);
  }

  private static SymbolicValue merge(
      List<SymbolicValue> meanings, List<SymbolicPath> trails, Emitter emitter, Span span) {
    if (meanings.stream().distinct().count() == 1) {
      return meanings.get(0);
    }
    for (SymbolicValue meaning : meanings) {
      if (meaning instanceof Cell || meaning instanceof SymbolicValue.Muddled) {
        String reason = "may be unbound here: only some of the alternatives%s give it a value.";
        return meaning instanceof Cell
            ? new SymbolicValue.Muddled(reason.formatted(within(span)))
            : meaning;
      }
    }
    List<Known> words = meanings.stream().map(meaning -> emitter.known(meaning, span)).toList();
    Set<Sort> sorts = words.stream().map(Known::sort).collect(Collectors.toSet());
    if (sorts.size() > 1 && sorts.contains(Sort.ATOM)) {
      return new SymbolicValue.Muddled(
          "is an atom after some of the alternatives"
              + within(span)
              + " and a number after others. A register cannot tell which it holds.");
    }
    ValueNumbering values = emitter.values;
    long ones =
        words.stream().mapToLong(w -> values.possibleOnes(w.operand())).reduce(0, (a, b) -> a | b);
    Operand register = values.opaque(ValueNumbering.Origin.OTHER, ones);
    for (int i = 0; i < trails.size(); i++) {
      trails.get(i).block.copies.put(register.register(), words.get(i).operand());
      trails.get(i).assume(values.apply(Operator.EQUAL, register, words.get(i).operand()), values);
    }
    return new Known(register, sorts.size() == 1 ? words.get(0).sort() : Sort.NUMBER);
  }

  private static String within(Span span) {
    return " of '" + span.text().replaceAll("\\s+", " ") + "' (line " + span.line() + ")";
  }
}
