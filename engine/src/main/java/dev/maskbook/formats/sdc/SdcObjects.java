package dev.maskbook.formats.sdc;

import dev.maskbook.formats.verilog.VerilogWriter;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Directive.Point;
import dev.maskbook.gates.timing.Directive.Point.Kind;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.Port;
import dev.maskbook.source.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/**
 * The ports, cells, pins, nets and clocks that a script can name. A query gives a handle for each,
 * so that a clock and a port of one name stay apart in Tcl's lists.
 */
final class SdcObjects {
  private final Gates gates;
  private final Map<Kind, Map<String, Set<Point>>> named = new EnumMap<>(Kind.class);
  private final Map<String, Point> points = new HashMap<>();
  private final Map<Point, String> handles = new HashMap<>();

  SdcObjects(Gates gates) {
    this.gates = gates;
    for (Port port : gates.ports()) {
      Point point = new Point(Kind.PORT, port.name().text());
      Stream.concat(
              Stream.of(point.name(), port.label()), port.name().bit().map(BusBit::bus).stream())
          .forEach(name -> add(name, point));
    }
  }

  void add(String name, Point point) {
    named
        .computeIfAbsent(point.kind(), kind -> new LinkedHashMap<>())
        .computeIfAbsent(name, key -> new LinkedHashSet<>())
        .add(point);
  }

  void removeClock(String name) {
    names(Kind.CLOCK).remove(name);
  }

  private Map<String, Set<Point>> names(Kind kind) {
    if (kind != Kind.CLOCK && kind != Kind.PORT && !named.containsKey(Kind.NET)) {
      addInnerNames();
    }
    return named.computeIfAbsent(kind, key -> new LinkedHashMap<>());
  }

  /**
   * A cell goes by our name, by that in the exported Verilog, and by the usual {@code r_reg[0]}.
   */
  private void addInnerNames() {
    gates.nets().forEach(net -> add(net.text(), new Point(Kind.NET, net.text())));
    List<String> exported = VerilogWriter.instanceNames(gates);
    for (int i = 0; i < exported.size(); i++) {
      Gates.Gate gate = gates.gates().get(i);
      String usual = gate.name().replaceFirst("(\\[\\d+])_reg$", "_reg$1");
      for (String name :
          new LinkedHashSet<>(
              List.of(gate.name(), exported.get(i), usual, usual.replace('.', '/')))) {
        add(name, new Point(Kind.CELL, gate.name()));
        for (String pin :
            Stream.concat(gate.type().inputs().stream(), Stream.of(gate.type().output()))
                .toList()) {
          add(name + "/" + pin, new Point(Kind.PIN, gate.name(), pin));
          add(name + "/" + pin.toUpperCase(Locale.ROOT), new Point(Kind.PIN, gate.name(), pin));
        }
      }
    }
  }

  String handles(Collection<Point> some) {
    List<String> list = new ArrayList<>();
    for (Point point : some) {
      String handle =
          handles.computeIfAbsent(point, key -> "<" + point.kind() + "#" + handles.size() + ">");
      points.put(handle, point);
      list.add(handle);
    }
    return TclWord.list(list);
  }

  /**
   * What a list of handles and patterns stands for. A pattern takes the first kind that it fits.
   */
  List<Point> find(TclWord list, boolean mayMiss, Kind... kinds) {
    Set<Point> found = new LinkedHashSet<>();
    for (String item : flattened(list, 0)) {
      Point known = points.get(item);
      if (known != null && List.of(kinds).contains(known.kind())) {
        found.add(known);
        continue;
      }
      String pattern = known == null ? item.replace("\\", "") : known.toString();
      List<Point> matches =
          Stream.of(kinds)
              .map(kind -> matches(pattern, kind))
              .filter(some -> !some.isEmpty())
              .findFirst()
              .orElse(List.of());
      if (matches.isEmpty() && !mayMiss) {
        throw list.error(
            gates.name()
                + " has no "
                + String.join(
                    " or ",
                    Stream.of(kinds).map(kind -> kind.name().toLowerCase(Locale.ROOT)).toList())
                + " called '"
                + pattern
                + "'."
                + Spelling.suggestion(pattern, names(kinds[0]).keySet()));
      }
      found.addAll(matches);
    }
    return List.copyOf(found);
  }

  private static List<String> flattened(TclWord list, int depth) {
    return list.items().stream()
        .flatMap(
            item ->
                item.matches("\\S+") || depth > 3
                    ? Stream.of(item)
                    : flattened(list.with(item), depth + 1).stream())
        .toList();
  }

  private List<Point> matches(String pattern, Kind kind) {
    if (!pattern.contains("*") && !pattern.contains("?")) {
      return List.copyOf(names(kind).getOrDefault(pattern, Set.of()));
    }
    return names(kind).entrySet().stream()
        .filter(name -> FilenameUtils.wildcardMatch(name.getKey(), pattern))
        .flatMap(name -> name.getValue().stream())
        .distinct()
        .toList();
  }

  /** The ports on one side. An {@code inout} is on both. */
  List<Point> ports(Port.Direction side) {
    return gates.ports().stream()
        .filter(
            port ->
                port.direction() == side
                    || (side == Port.Direction.INPUT
                        && port.declaredDirection() == Port.Direction.INOUT))
        .map(port -> new Point(Kind.PORT, port.name().text()))
        .toList();
  }

  /** The registers, or those of their pins that a call of {@code all_registers} asks for. */
  List<Point> registers(SdcCall call) {
    List<Point> found = new ArrayList<>();
    for (Gates.Gate gate :
        gates.flipFlops().stream().filter(gate -> !gate.type().isTriState()).toList()) {
      for (int pin = 0; pin < gate.inputs().size(); pin++) {
        if (call.has(
            pin == gate.type().clockPin()
                ? "-clock_pins"
                : gate.type().samples(pin) ? "-data_pins" : "-async_pins")) {
          found.add(new Point(Kind.PIN, gate.name(), gate.type().inputs().get(pin)));
        }
      }
      if (call.has("-output_pins")) {
        found.add(new Point(Kind.PIN, gate.name(), gate.type().output()));
      }
      if (call.has("-cells")
          || Stream.of("-clock_pins", "-data_pins", "-async_pins", "-output_pins")
              .noneMatch(call::has)) {
        found.add(new Point(Kind.CELL, gate.name()));
      }
    }
    return found;
  }
}
