package dev.maskbook.formats.yosys;

import dev.maskbook.formats.yosys.YosysNetlist.Cell;
import dev.maskbook.formats.yosys.YosysNetlist.Wire;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives a netlist's wires what their declarations say and Yosys leaves out: their places, the order
 * and the signs of the ports, the words of arrays, and which variables nothing assigns.
 */
final class Declarations {
  private final VerilogModules modules;
  private final DesignUnit top;
  private final Map<String, Wire> byName = new HashMap<>();

  /** The constants that buffers drive, by net. */
  private final Map<Integer, Integer> constants = new HashMap<>();

  private final Set<Integer> driven = new HashSet<>();
  private final Set<Integer> unassigned = new HashSet<>();

  private Declarations(YosysNetlist netlist, VerilogModules modules, DesignUnit top) {
    this.modules = modules;
    this.top = top;
    netlist.wires().forEach(wire -> byName.put(wire.name(), wire));
    for (Cell cell : netlist.cells()) {
      cell.outputs().forEach(pin -> driven.addAll(cell.pin(pin)));
      for (int bit = 0; cell.type().equals("$buf") && bit < cell.pin("Y").size(); bit++) {
        if (cell.pin("A").get(bit) <= YosysNetlist.ONE) {
          constants.put(cell.pin("Y").get(bit), cell.pin("A").get(bit));
        }
      }
    }
  }

  static YosysNetlist restore(YosysNetlist netlist, VerilogModules modules, DesignUnit top) {
    Declarations known = new Declarations(netlist, modules, top);
    List<Wire> wires =
        netlist.wires().stream()
            .filter(
                wire ->
                    Stream.of(VerilogRewriter.SIGN, VerilogRewriter.RANGE, VerilogRewriter.FLOAT)
                        .noneMatch(wire.name()::endsWith))
            .flatMap(wire -> known.declared(wire).stream())
            .toList();
    List<String> order = top.ports();
    return new YosysNetlist(
        wires.stream()
            .filter(wire -> !wire.direction().isEmpty())
            .sorted(Comparator.comparingInt(port -> order.indexOf(port.name())))
            .toList(),
        wires,
        withZ(netlist).stream()
            .filter(
                cell -> !cell.type().equals("$buf") || !known.unassigned.containsAll(cell.pin("Y")))
            .toList());
  }

  /** The cells, with a constant in the place of each choice that stands for a number with z. */
  private static List<Cell> withZ(YosysNetlist netlist) {
    Set<List<Integer>> marks =
        netlist.wires().stream()
            .filter(wire -> wire.name().endsWith(VerilogRewriter.FLOAT))
            .map(Wire::bits)
            .collect(Collectors.toSet());
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Cell> cells = new ArrayList<>();
    for (Cell cell : netlist.cells()) {
      if (!marks.contains(cell.pin("S"))) {
        cells.add(cell);
        continue;
      }
      for (int bit = 0; bit < cell.pin("Y").size(); bit++) {
        int low = cell.pin("A").get(bit);
        numbers.put(
            cell.pin("Y").get(bit), low == cell.pin("B").get(bit) ? low : YosysNetlist.FLOATING);
      }
    }
    if (!numbers.isEmpty()) {
      cells.replaceAll(
          cell -> {
            Map<String, List<Integer>> pins = new HashMap<>(cell.pins());
            pins.replaceAll(
                (pin, nets) -> nets.stream().map(net -> numbers.getOrDefault(net, net)).toList());
            return cell.withPins(pins);
          });
    }
    return cells;
  }

  private List<Wire> declared(Wire wire) {
    List<String> path =
        wire.direction().isEmpty() ? List.of(wire.name().split("[/.]", -1)) : List.of(wire.name());
    String own = path.get(path.size() - 1);
    DesignUnit scope = modules.scope(top, path.subList(0, path.size() - 1));
    Span span = scope.firstUse(own).map(scope.tokens::get).orElse(scope.title()).span();
    boolean isInput = scope.declarer(own, "input|output|inout").equals("input");
    if (isInput && path.size() > 1 && wire.bits().stream().noneMatch(driven::contains)) {
      DesignUnit outer = modules.scope(top, path.subList(0, path.size() - 2));
      span =
          outer
              .firstUse(path.get(path.size() - 2))
              .map(at -> outer.tokens.get(at).span())
              .orElse(span);
    }
    if (wire.bits().stream().allMatch(net -> constants.getOrDefault(net, 0) == YosysNetlist.UNKNOWN)
        && !isInput
        && !scope.assigns(own)) {
      unassigned.addAll(wire.bits());
    }
    Wire range = byName.get(wire.name() + VerilogRewriter.RANGE);
    if (range == null || !wire.direction().isEmpty()) {
      Wire sign = byName.get(wire.name() + VerilogRewriter.SIGN);
      return List.of(
          new Wire(
              wire.name(),
              wire.direction(),
              wire.bits(),
              wire.offset(),
              wire.ascending(),
              sign != null && value(sign) != 0,
              wire.initial(),
              wire.pull(),
              false,
              span));
    }
    int left = (int) (value(range) >> Integer.SIZE);
    int right = (int) value(range);
    int count = Math.abs(left - right) + 1;
    int width = wire.bits().size() / count;
    List<Wire> words = new ArrayList<>();
    for (int word = 0; word < count; word++) {
      int end = Math.max(0, wire.initial().length() - word * width);
      words.add(
          new Wire(
              wire.name() + "_" + (right + word * Integer.signum(left - right)),
              "",
              wire.bits().subList(word * width, (word + 1) * width),
              0,
              false,
              false,
              wire.initial().substring(Math.max(0, end - width), end),
              wire.pull(),
              true,
              span));
    }
    return words;
  }

  private long value(Wire constant) {
    long value = 0;
    for (int bit = 0; bit < constant.bits().size(); bit++) {
      int net = constant.bits().get(bit);
      value |= constants.getOrDefault(net, net) == YosysNetlist.ONE ? 1L << bit : 0;
    }
    return value;
  }
}
