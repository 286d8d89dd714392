package dev.maskbook.formats.yosys;

import dev.maskbook.formats.yosys.YosysNetlist.Cell;
import dev.maskbook.formats.yosys.YosysNetlist.Wire;
import dev.maskbook.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Removes z from a netlist. Each cell that can pass z on gets a twin, which computes whether it
 * drives, and a net's several drivers become an AND-OR. Only a port is left to float.
 */
final class TriStateBuses {
  /** The nets that say whether a net is driven, and with what. */
  record Drive(int enable, int data) {}

  /** The pins whose values each type of cell passes on. */
  private static final Map<String, List<String>> PASSED =
      Map.of(
          "$buf", List.of("A"),
          "$bmux", List.of("A"),
          "$mux", List.of("A", "B"),
          "$pmux", List.of("A", "B"),
          "$bwmux", List.of("A", "B"),
          "$dff", List.of("D"),
          "$dlatch", List.of("D"));

  private final List<Cell> cells = new ArrayList<>();
  private final Set<Integer> inouts = new HashSet<>();
  private final Map<Integer, Integer> pulls = new LinkedHashMap<>();
  private final Map<Integer, Integer> driverCounts = new HashMap<>();

  /** For each net that some driver can leave floating, the net that says whether any drives it. */
  private final Map<Integer, Integer> enables = new LinkedHashMap<>();

  private final Map<Integer, List<Drive>> shared = new LinkedHashMap<>();
  private final Map<Integer, Drive> drives = new HashMap<>();
  private int lastNet;

  TriStateBuses(YosysNetlist netlist) {
    List<Cell> given = netlist.cells().stream().map(TriStateBuses::asMultiplexer).toList();
    lastNet =
        Stream.concat(
                netlist.wires().stream().map(Wire::bits),
                given.stream().flatMap(cell -> cell.pins().values().stream()))
            .flatMap(List::stream)
            .reduce(YosysNetlist.ONE, Math::max);
    for (Wire wire : netlist.wires()) {
      inouts.addAll(wire.direction().equals("inout") ? wire.bits() : List.of());
      if (wire.pull() != YosysNetlist.FLOATING) {
        wire.bits().forEach(net -> pulls.put(net, wire.pull()));
      }
    }
    given.forEach(
        cell ->
            cell.outputs()
                .forEach(
                    pin -> cell.pin(pin).forEach(net -> driverCounts.merge(net, 1, Integer::sum))));
    for (int before = -1; before != enables.size(); ) {
      before = enables.size();
      for (Cell cell : given) {
        floatingBits(cell)
            .forEach(
                bit ->
                    enables.computeIfAbsent(
                        cell.pin(cell.outputs().get(0)).get(bit), net -> ++lastNet));
      }
    }
    given.forEach(this::split);
    shared.forEach(this::merge);
    pulls.forEach(
        (net, level) -> {
          if (!driverCounts.containsKey(net)) {
            add("$buf", Map.of("A", List.of(level), "Y", List.of(net)));
          }
        });
  }

  List<Cell> cells() {
    return cells;
  }

  /** How a port is driven, if it can float. Nothing then drives the net of an inout. */
  @Nullable Drive drive(int net) {
    return drives.get(net);
  }

  private static Cell asMultiplexer(Cell cell) {
    if (!cell.type().equals("$_TBUF_") && !cell.type().equals("$tribuf")) {
      return cell;
    }
    List<Integer> off = cell.pin("A").stream().map(bit -> YosysNetlist.FLOATING).toList();
    List<Integer> enable = cell.pin(cell.type().equals("$tribuf") ? "EN" : "E");
    return cell(
        "$mux", Map.of("A", off, "B", cell.pin("A"), "S", enable, "Y", cell.pin("Y")), cell.span());
  }

  private boolean canFloat(int net) {
    return net == YosysNetlist.FLOATING
        || (enables.containsKey(net) && !inouts.contains(net) && !pulls.containsKey(net));
  }

  private Set<Integer> floatingBits(Cell cell) {
    Set<Integer> bits = new HashSet<>();
    for (String pin : PASSED.getOrDefault(cell.type(), List.of())) {
      List<Integer> passed = cell.pin(pin);
      for (int at = 0; at < passed.size(); at++) {
        if (canFloat(passed.get(at))) {
          bits.add(at % cell.pin(cell.outputs().get(0)).size());
        }
      }
    }
    return bits;
  }

  private void split(Cell cell) {
    Set<Integer> floating = floatingBits(cell);
    if (floating.isEmpty()) {
      cells.add(cell);
      return;
    }
    Map<String, List<Integer>> values = new HashMap<>(cell.pins());
    Map<String, List<Integer>> driving = new HashMap<>(cell.pins());
    for (String pin : PASSED.getOrDefault(cell.type(), List.of())) {
      values.put(
          pin,
          cell.pin(pin).stream()
              .map(net -> net == YosysNetlist.FLOATING ? YosysNetlist.UNKNOWN : net)
              .toList());
      driving.put(
          pin,
          cell.pin(pin).stream()
              .map(
                  net ->
                      canFloat(net)
                          ? enables.getOrDefault(net, 0)
                          : net == YosysNetlist.UNKNOWN && !cell.type().equals("$buf")
                              ? net
                              : YosysNetlist.ONE)
              .toList());
    }
    String output = cell.outputs().get(0);
    List<Drive> own = new ArrayList<>();
    for (int net : cell.pin(output)) {
      if (!floating.contains(own.size())) {
        own.add(new Drive(++lastNet, net));
      } else if (driverCounts.getOrDefault(net, 0) == 1 && canFloat(net)) {
        own.add(new Drive(enables.getOrDefault(net, 0), net));
        drives.put(net, own.get(own.size() - 1));
      } else {
        own.add(new Drive(++lastNet, ++lastNet));
        shared.computeIfAbsent(net, key -> new ArrayList<>()).add(own.get(own.size() - 1));
      }
    }
    values.put(output, own.stream().map(Drive::data).toList());
    driving.put(output, own.stream().map(Drive::enable).toList());
    cells.add(cell.withPins(values));
    cells.add(cell.withPins(driving));
  }

  /** A driver that is always on is not among these, so the net is left with two, and refused. */
  private void merge(int net, List<Drive> drivers) {
    Drive all = new Drive(enables.getOrDefault(net, 0), inouts.contains(net) ? ++lastNet : net);
    List<Integer> on = drivers.stream().map(Drive::enable).toList();
    add("$reduce_or", Map.of("A", on, "Y", List.of(all.enable)));
    add(
        "$pmux",
        Map.of(
            "A", List.of(pulls.getOrDefault(net, YosysNetlist.UNKNOWN)),
            "B", drivers.stream().map(Drive::data).toList(),
            "S", on,
            "Y", List.of(all.data)));
    if (inouts.contains(net) || !pulls.containsKey(net)) {
      drives.put(net, all);
    }
  }

  private void add(String type, Map<String, List<Integer>> pins) {
    cells.add(cell(type, pins, null));
  }

  private static Cell cell(String type, Map<String, List<Integer>> pins, @Nullable Span span) {
    return new Cell(
        type, Map.of(), pins, List.of("Y"), YosysNetlist.Events.AS_WRITTEN, "", Set.of(), span);
  }
}
