package dev.maskbook.pictures.schematic;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.library.Storage;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A Boolean network as AND nodes, with a bubble on each complemented edge and a box for each marked
 * instance and register.
 */
final class LogicSymbols {
  private LogicSymbols() {}

  static List<SchematicPart> of(Logic logic) {
    Set<String> outputs =
        logic.outputs().stream().map(port -> port.name().text()).collect(Collectors.toSet());
    Map<Integer, String> names = new HashMap<>();
    for (var signal : logic.signals()) {
      if (!outputs.contains(signal.name().text())) {
        String sign = Literal.isComplemented(signal.literal()) ? "!" : "";
        names.putIfAbsent(Literal.node(signal.literal()), sign + signal.name());
      }
    }
    List<SchematicPart> parts = new ArrayList<>();
    BitSet live = logic.live();
    if (live.get(0)) {
      parts.add(Symbols.port("0", 0, true, false));
    }
    for (int i = 0; i < logic.inputs().size(); i++) {
      parts.add(Symbols.port(logic.inputs().get(i).name().text(), logic.inputNode(i), true, false));
    }
    for (int node : live.stream().filter(logic::isAnd).toArray()) {
      List<Integer> fanins = List.of(logic.left(node), logic.right(node));
      parts.add(part(Symbols.Shape.AND, "", fanins, node, List.of(names.getOrDefault(node, ""))));
    }
    for (var use : logic.instances()) {
      List<String> pins = use.module().outputs().stream().map(port -> port.name().text()).toList();
      parts.add(part(Symbols.Shape.BOX, use.name(), use.inputs(), use.firstNode(), pins));
    }
    for (var register : logic.registers()) {
      Storage<Integer> storage = register.storage();
      List<Integer> pins = new ArrayList<>(List.of(storage.data(), storage.clock()));
      storage.signals().skip(2).filter(control -> Literal.node(control) != 0).forEach(pins::add);
      List<String> name = List.of(register.name().text());
      parts.add(part(Symbols.Shape.BOX, "register", pins, register.node(), name));
    }
    for (int i = 0; i < logic.outputs().size(); i++) {
      String name = logic.outputs().get(i).name().text();
      int driver = logic.driver(i);
      // Its node may have another name, or feed other outputs, so it joins no bus.
      parts.add(
          Symbols.port(name, Literal.node(driver), false, Literal.isComplemented(driver))
              .unnamed());
    }
    return parts;
  }

  /** The name of each node that is an input, an output or a signal, or the complement of one. */
  static IntFunction<String> names(Logic logic) {
    Map<Integer, String> names = new HashMap<>();
    for (int i = 0; i < logic.inputs().size(); i++) {
      names.put(logic.inputNode(i), logic.inputs().get(i).name().text());
    }
    for (int i = 0; i < logic.outputs().size(); i++) {
      names.putIfAbsent(Literal.node(logic.driver(i)), logic.outputs().get(i).name().text());
    }
    for (var signal : logic.signals()) {
      names.putIfAbsent(Literal.node(signal.literal()), signal.name().text());
    }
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
