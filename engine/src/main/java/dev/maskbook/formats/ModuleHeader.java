package dev.maskbook.formats;

import dev.maskbook.source.BusBit;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.source.PortDeclaration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A design's name and signal ports as Verilog, LEF and Liberty declare them. A design from a module
 * keeps that module's header, so that it can stand in for it. Any other goes by its labels.
 */
public record ModuleHeader(String name, List<Entry> entries) {
  /** A scalar or a vector, and its ports from left to right. */
  public record Entry(PortDeclaration declaration, List<Port> bits) {}

  public static ModuleHeader of(String design, List<Port> ports) {
    List<Port> signals =
        ports.stream().filter(port -> port.direction() != Port.Direction.SUPPLY).toList();
    List<Entry> declared = declared(signals);
    return declared.isEmpty()
        ? new ModuleHeader(Labels.cell(design), labelled(signals))
        : new ModuleHeader(design, declared);
  }

  /**
   * The header for LEF and Liberty. Those also list the supplies, and have no way to write a quote,
   * a backslash or their own punctuation, so a port with such a name goes by its labels.
   */
  public ModuleHeader forMacro() {
    List<Entry> fitting = new ArrayList<>();
    for (Entry entry : entries) {
      String own = entry.declaration.name();
      boolean fits = fitsMacro(own) && !List.of(Port.VDD, Port.GND).contains(own);
      fitting.addAll(
          fits ? List.of(entry) : entry.bits.stream().map(ModuleHeader::scalar).toList());
    }
    return new ModuleHeader(fitsMacro(name) ? name : Labels.cell(name), fitting);
  }

  private static boolean fitsMacro(String name) {
    return name.matches("[!-~&&[^\"\\\\#;]]+");
  }

  /** The source's entries, or none unless the ports are just those of its header. */
  private static List<Entry> declared(List<Port> ports) {
    Map<PortDeclaration, Map<String, Port>> found = new HashMap<>();
    for (Port port : ports) {
      PortDeclaration declaration = port.name().declaration();
      if (declaration == null || !declaration.isInHeader()) {
        return List.of();
      }
      found.computeIfAbsent(declaration, key -> new HashMap<>()).put(port.name().text(), port);
    }
    List<Entry> entries = new ArrayList<>();
    for (Map.Entry<PortDeclaration, Map<String, Port>> port : found.entrySet()) {
      List<String> names = port.getKey().bits(null).stream().map(Name::text).toList();
      Map<String, Port> bits = port.getValue();
      if (bits.size() != names.size()) {
        return List.of();
      }
      entries.add(
          new Entry(
              port.getKey(),
              bits.size() == 1
                  ? List.copyOf(bits.values())
                  : names.stream().map(bits::get).toList()));
    }
    entries.sort(Comparator.comparingInt(entry -> entry.declaration.position()));
    return entries;
  }

  /**
   * Ports labelled {@code name[index]} are one vector if they all point one way and leave no hole,
   * and no port has the bare name.
   */
  private static List<Entry> labelled(List<Port> ports) {
    Map<String, TreeMap<Integer, Port>> buses = new HashMap<>();
    for (Port port : ports) {
      BusBit.parse(port.label())
          .ifPresent(
              bit ->
                  buses.computeIfAbsent(bit.bus(), bus -> new TreeMap<>()).put(bit.index(), port));
    }
    ports.forEach(port -> buses.remove(port.label()));
    buses
        .values()
        .removeIf(
            bits ->
                bits.lastKey() - bits.firstKey() >= bits.size()
                    || bits.values().stream().map(Port::direction).distinct().count() > 1);
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Port port : ports) {
      String bus = BusBit.parse(port.label()).map(BusBit::bus).orElse("");
      TreeMap<Integer, Port> bits = buses.get(bus);
      entries.computeIfAbsent(
          bits == null ? port.label() : bus,
          key -> bits == null ? scalar(port) : vector(bus, bits));
    }
    return List.copyOf(entries.values());
  }

  private static Entry scalar(Port port) {
    return new Entry(
        new PortDeclaration(port.label(), -1, port.direction(), false, 0, 0, false), List.of(port));
  }

  private static Entry vector(String name, TreeMap<Integer, Port> bits) {
    Port lowest = bits.firstEntry().getValue();
    NavigableMap<Integer, Port> ordered = lowest.name().ascends() ? bits : bits.descendingMap();
    return new Entry(
        new PortDeclaration(
            name, -1, lowest.direction(), true, ordered.firstKey(), ordered.lastKey(), false),
        List.copyOf(ordered.values()));
  }

  /** What each port is called, in the header's order, given how a format spells a name. */
  public Map<Port, String> pins(UnaryOperator<String> spelling) {
    Map<Port, String> pins = new LinkedHashMap<>();
    for (Entry entry : entries) {
      PortDeclaration declared = entry.declaration;
      String whole = spelling.apply(declared.name());
      List<Name> names = declared.bits(null);
      for (int place = 0; place < names.size(); place++) {
        pins.put(
            entry.bits.get(place),
            whole + names.get(place).text().substring(declared.name().length()));
      }
    }
    return pins;
  }
}
