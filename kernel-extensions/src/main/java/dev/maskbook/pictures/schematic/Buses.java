package dev.maskbook.pictures.schematic;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.source.BusBit;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Draws the bits of a bus as one: one port, or one pin of a module. */
final class Buses {
  private static final int LONGEST_LIST = 18;

  private Buses() {}

  /** The parts, with one port for all the bits of a bus on each side of the sheet. */
  static List<SchematicPart> joined(List<SchematicPart> parts) {
    List<SchematicPart> joined = new ArrayList<>();
    for (SchematicPart.Place side : SchematicPart.Place.values()) {
      List<SchematicPart> here = parts.stream().filter(part -> part.place() == side).toList();
      if (side == SchematicPart.Place.ANYWHERE) {
        joined.addAll(here);
        continue;
      }
      for (List<SchematicPart> bits : grouped(here, SchematicPart::name)) {
        String label = label(bits.stream().map(SchematicPart::name).toList());
        List<Integer> nets = bits.stream().flatMap(SchematicPart::nets).toList();
        joined.add(
            bits.size() == 1
                ? bits.get(0)
                : Symbols.port(label, nets, side == SchematicPart.Place.LEFT, false));
      }
    }
    return joined;
  }

  /** Each bus's bits together, and anything else by itself. */
  static <T> Collection<List<T>> grouped(List<T> items, Function<T, String> name) {
    Map<Object, List<T>> groups = new LinkedHashMap<>();
    for (T item : items) {
      Object bus = BusBit.parse(name.apply(item)).<Object>map(BusBit::bus).orElse(groups.size());
      groups.computeIfAbsent(bus, key -> new ArrayList<>()).add(item);
    }
    return groups.values();
  }

  /** Such as {@code a[7:4]}, {@code a[0,2]} or {@code 3 nets}. */
  static String label(List<String> names) {
    if (names.size() == 1) {
      return names.get(0);
    }
    List<BusBit> bits = names.stream().map(BusBit::parse).flatMap(Optional::stream).toList();
    if (bits.size() < names.size() || bits.stream().map(BusBit::bus).distinct().count() > 1) {
      return Plural.of(names.size(), "net");
    }
    List<Integer> indices = bits.stream().map(BusBit::index).sorted().toList();
    int low = indices.get(0);
    int high = indices.get(indices.size() - 1);
    String list = indices.stream().map(String::valueOf).collect(Collectors.joining(","));
    return bits.get(0).bus()
        + "["
        + (high - low + 1 == indices.size() ? high + ":" + low : Svg.shortened(list, LONGEST_LIST))
        + "]";
  }
}
