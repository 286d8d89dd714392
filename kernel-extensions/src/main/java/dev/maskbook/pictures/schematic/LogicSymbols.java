package dev.maskbook.pictures.schematic;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Boolean network as AND nodes, with a bubble on each complemented edge and a box for each marked
 * instance and register.
 */
final class LogicSymbols {
  private LogicSymbols() {}

  static List<SchematicPart> of(Logic logic) {
    List<SchematicPart> parts = new ArrayList<>();
    BitSet live = logic.live();
    Map<Integer, String> names = new HashMap<>();
    Set<Name> outputs = logic.outputs().stream().map(Port::name).collect(Collectors.toSet());
    logic.signals().stream()
        .filter(
            signal ->
                outputs.stream().noneMatch(output -> output.text().equals(signal.name().text())))
        .forEach(
            signal ->
                names.putIfAbsent(
                    Literal.node(signal.literal()),
                    (Literal.isComplemented(signal.literal()) ? "!" : "") + signal.name()));
    if (live.get(0)) {
      parts.add(Symbols.port("0", 0, true, false));
    }
    IntStream.range(0, logic.inputs().size())
        .forEach(
            i ->
                parts.add(
                    Symbols.port(
                        logic.inputs().get(i).name().text(), logic.inputNode(i), true, false)));
    live.stream()
        .filter(logic::isAnd)
        .forEach(
            node ->
                parts.add(
                    part(
                        Symbols.Shape.AND,
                        "",
                        List.of(logic.left(node), logic.right(node)),
                        node,
                        List.of(names.getOrDefault(node, "")))));
    logic
        .instances()
        .forEach(
            use ->
                parts.add(
                    part(
                        Symbols.Shape.BOX,
                        use.name(),
                        use.inputs(),
                        use.firstNode(),
                        use.module().outputs().stream().map(port -> port.name().text()).toList())));
    logic
        .registers()
        .forEach(
            register ->
                parts.add(
                    part(
                        Symbols.Shape.BOX,
                        "register",
                        Stream.concat(
                                Stream.of(register.storage().data(), register.storage().clock()),
                                register
                                    .storage()
                                    .signals()
                                    .skip(2)
                                    .filter(control -> Literal.node(control) != 0))
                            .toList(),
                        register.node(),
                        List.of(register.name().text()))));
    IntStream.range(0, logic.outputs().size())
        .forEach(
            i ->
                parts.add(
                    Symbols.port(
                        logic.outputs().get(i).name().text(),
                        Literal.node(logic.driver(i)),
                        false,
                        Literal.isComplemented(logic.driver(i)))));
    return parts;
  }

  /** The name of each node that is an input, an output or a signal, or the complement of one. */
  static IntFunction<String> names(Logic logic) {
    Map<Integer, String> names = new HashMap<>();
    IntStream.range(0, logic.inputs().size())
        .forEach(i -> names.put(logic.inputNode(i), logic.inputs().get(i).name().text()));
    IntStream.range(0, logic.outputs().size())
        .forEach(
            i ->
                names.putIfAbsent(
                    Literal.node(logic.driver(i)), logic.outputs().get(i).name().text()));
    logic
        .signals()
        .forEach(signal -> names.putIfAbsent(Literal.node(signal.literal()), signal.name().text()));
    return node -> names.getOrDefault(node, "");
  }

  private static SchematicPart part(
      Symbols.Shape shape,
      String title,
      List<Integer> literals,
      int firstNode,
      List<String> names) {
    double height = Symbols.PIN_PITCH * Math.max(literals.size(), names.size());
    double left = 2 * Symbols.BUBBLE;
    double right = left + Math.max(30, Svg.textWidth(title, Symbols.LABEL) + 12);
    double width = right + 4 + Svg.textWidth(names.stream(), Symbols.LABEL);
    List<SchematicPart.Pin> inputs = Symbols.pins(literals.stream().map(Literal::node).toList(), 0);
    List<SchematicPart.Pin> outputs =
        Symbols.pins(
            IntStream.range(firstNode, firstNode + names.size()).boxed().toList(),
            (height - Symbols.PIN_PITCH * names.size()) / 2);
    return new SchematicPart(
        SchematicPart.Place.ANYWHERE,
        width,
        height,
        inputs,
        outputs,
        svg -> {
          Symbols.body(svg, shape, left, 0, right - left, height);
          if (!title.isEmpty()) {
            svg.text(title, (left + right) / 2, height / 2, Symbols.LABEL, "middle");
          }
          for (int i = 0; i < inputs.size(); i++) {
            Symbols.line(svg, "M 0", inputs.get(i).y(), "H", left);
            if (Literal.isComplemented(literals.get(i))) {
              Symbols.bubble(svg, Symbols.BUBBLE, inputs.get(i).y());
            }
          }
          for (int i = 0; i < outputs.size(); i++) {
            Symbols.line(svg, "M", right, outputs.get(i).y(), "H", width);
            Symbols.netName(svg, names.get(i), right, outputs.get(i).y());
          }
        });
  }
}
