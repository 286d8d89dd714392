package dev.maskbook.alics;

import dev.maskbook.source.Name;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Names the ports, nets, registers and instances of one module after the program's identifiers. */
final class NetNames {
  private final RawNetlist wiring;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();

  NetNames(RawNetlist wiring) {
    this.wiring = wiring;
  }

  /** The name, with a number before its subscripts if it is taken. */
  Name unique(Name name) {
    int subscripts = name.text().contains("[") ? name.text().indexOf('[') : name.text().length();
    String text = name.text();
    while (!taken.add(text)) {
      int number = counts.merge(name.text(), 1, Integer::sum);
      text = new StringBuilder(name.text()).insert(subscripts, "_" + number).toString();
    }
    return new Name(text, name.span());
  }

  void reserve(Name name) {
    taken.add(name.text());
  }

  /** The next of {@code stem_1}, {@code stem_2} and so on. */
  String numbered(String stem) {
    return unique(Name.of(stem + "_" + counts.merge(stem, 1, Integer::sum))).text();
  }

  /** Names nodes and puts them in the order of the labels; those without a label come last. */
  Map<Integer, Name> ports(List<RawNetlist.Label> labels, String stem, List<Integer> nodes) {
    Set<Integer> wanted = new LinkedHashSet<>(nodes);
    Map<Integer, Name> ports = new LinkedHashMap<>();
    labels.forEach(label -> collect(label, "", wanted::contains, ports));
    for (int node : wanted) {
      RawNetlist.Node made = wiring.node(node);
      Name own = made.kind() == RawNetlist.Kind.CELL ? null : made.name();
      ports.computeIfAbsent(node, key -> own != null ? unique(own) : Name.of(numbered(stem)));
    }
    return ports;
  }

  /**
   * Names for what a frame declares, and perhaps for what the calls within it declare and yield.
   */
  Map<Integer, Name> signals(RawNetlist.Frame frame, boolean deep, IntPredicate present) {
    Map<Integer, Name> names = new LinkedHashMap<>();
    IntPredicate wanted =
        node ->
            !RawNetlist.isConstant(node)
                && present.test(node)
                && wiring.node(node).kind() != RawNetlist.Kind.INPUT
                && wiring.node(node).kind() != RawNetlist.Kind.REGISTER;
    frame.locals.forEach(label -> collect(label, "", wanted, names));
    Deque<RawNetlist.Frame> calls = new ArrayDeque<>(deep ? frame.children : List.of());
    while (!calls.isEmpty()) {
      RawNetlist.Frame call = calls.remove();
      String prefix = numbered(LogicEmitter.nameOf(call)) + "/";
      Stream.concat(call.locals.stream(), call.results.stream())
          .forEach(label -> collect(label, prefix, wanted.and(node -> node >= call.first), names));
      calls.addAll(call.children);
    }
    return names;
  }

  private void collect(
      RawNetlist.Label label, String prefix, IntPredicate wanted, Map<Integer, Name> names) {
    walk(
        label.value(),
        prefix + label.name().text(),
        "",
        (node, text) -> {
          if (wanted.test(node) && !names.containsKey(node)) {
            names.put(node, unique(new Name(text, label.name().span())));
          }
        });
  }

  private static void walk(
      Value value, String stem, String subscripts, BiConsumer<Integer, String> visitor) {
    if (value instanceof Value.Bit bit) {
      visitor.accept(bit.signal(), stem + subscripts);
    } else if (value instanceof Value.Sequence sequence) {
      walk(sequence.element(), stem, subscripts, visitor);
    } else if (value instanceof Value.Row row) {
      for (int i = 0; i < row.size(); i++) {
        String subscript = "[" + row.bounds().subscript(i) + "]";
        walk(row.elements().get(i), stem, subscripts + subscript, visitor);
      }
    } else if (value instanceof Value.Structure structure) {
      for (int i = 0; i < structure.fields().size(); i++) {
        String field = structure.mode().fields().get(i).name();
        walk(structure.fields().get(i), stem + "_" + field, subscripts, visitor);
      }
    }
  }
}
