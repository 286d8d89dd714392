package dev.maskbook.pictures.schematic;

import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.source.Plural;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hierarchy of a schematic's parts: what a module's sheet holds, with inner modules folded. */
final class Modules {
  private static final double CAPTION = 30;

  /** What an instance is one of, and what it calls the nets on its ports, by their own names. */
  record Kind(String module, Map<String, String> pins) {
    static final Kind UNKNOWN = new Kind("", Map.of());
  }

  /** The nets that enter a module, and those that leave it. */
  private record Boundary(List<Integer> inputs, List<Integer> outputs) {}

  private final List<SchematicPart> parts;
  private final IntFunction<String> names;
  private final Map<InstancePath, Kind> kinds;
  private final String noun;
  private final Map<Integer, Long> pinsOnNet;

  /** The parts in each module at any depth, the outermost modules first. */
  private final Map<InstancePath, List<SchematicPart>> contents = new LinkedHashMap<>();

  /** Takes the kind of each module, and the noun by which parts are counted. */
  Modules(
      List<SchematicPart> parts,
      IntFunction<String> names,
      Map<InstancePath, Kind> kinds,
      String noun) {
    this.parts = parts;
    this.names = names;
    this.kinds = kinds;
    this.noun = noun;
    pinsOnNet = pins(parts);
    Map<InstancePath, List<SchematicPart>> found = new LinkedHashMap<>();
    for (SchematicPart part : parts) {
      around(part)
          .filter(kinds::containsKey)
          .forEach(path -> found.computeIfAbsent(path, key -> new ArrayList<>()).add(part));
    }
    found.entrySet().stream()
        .sorted(Comparator.comparingInt(module -> module.getKey().names().size()))
        .forEach(module -> contents.put(module.getKey(), module.getValue()));
  }

  List<InstancePath> paths() {
    return List.copyOf(contents.keySet());
  }

  /** The parts of a module, or of the whole design. */
  List<SchematicPart> within(InstancePath module) {
    return contents.getOrDefault(module, parts);
  }

  /** Such as {@code full_adder, 9 gates}. */
  String describe(InstancePath module) {
    String kind = kinds.getOrDefault(module, Kind.UNKNOWN).module();
    return (kind.isEmpty() ? "" : kind + ", ") + Plural.of(within(module).size(), noun);
  }

  /** What a module calls each net. */
  IntFunction<String> names(InstancePath module) {
    Map<String, String> pins = kinds.getOrDefault(module, Kind.UNKNOWN).pins();
    return net -> pins.getOrDefault(names.apply(net), names.apply(net));
  }

  /** A module's ports and parts, with a box for each module inside it that is not unfolded. */
  List<SchematicPart> sheet(InstancePath module, Predicate<InstancePath> unfolded) {
    List<SchematicPart> sheet = new ArrayList<>();
    if (!module.equals(InstancePath.TOP)) {
      Boundary boundary = boundary(module);
      IntFunction<String> own = names(module);
      boundary.inputs().forEach(net -> sheet.add(Symbols.port(own.apply(net), net, true, false)));
      boundary.outputs().forEach(net -> sheet.add(Symbols.port(own.apply(net), net, false, false)));
    }
    Map<InstancePath, SchematicPart> boxes = new HashMap<>();
    for (SchematicPart part : within(module)) {
      InstancePath folded =
          around(part)
              .skip(module.names().size())
              .filter(contents::containsKey)
              .filter(unfolded.negate())
              .findFirst()
              .orElse(null);
      if (folded == null) {
        sheet.add(part);
      } else if (!boxes.containsKey(folded)) {
        sheet.add(boxes.computeIfAbsent(folded, this::box));
      }
    }
    return sheet;
  }

  /** The instances around a part, from the outermost on. */
  private static Stream<InstancePath> around(SchematicPart part) {
    List<String> path = part.owner().names();
    return Stream.iterate(1, depth -> depth <= path.size(), depth -> depth + 1)
        .map(depth -> new InstancePath(path.subList(0, depth), false));
  }

  private static Map<Integer, Long> pins(List<SchematicPart> parts) {
    return parts.stream()
        .flatMap(SchematicPart::nets)
        .collect(Collectors.groupingBy(net -> net, Collectors.counting()));
  }

  private Boundary boundary(InstancePath module) {
    Map<Integer, Long> inside = pins(within(module));
    Set<Integer> driven =
        within(module).stream()
            .flatMap(part -> part.outputs().stream())
            .map(SchematicPart.Pin::net)
            .collect(Collectors.toSet());
    List<Integer> crossing =
        inside.keySet().stream()
            .filter(net -> !Objects.equals(inside.get(net), pinsOnNet.get(net)))
            .sorted(Comparator.comparing(names(module)::apply))
            .toList();
    return new Boundary(
        crossing.stream().filter(net -> !driven.contains(net)).toList(),
        crossing.stream().filter(driven::contains).toList());
  }

  private SchematicPart box(InstancePath module) {
    Boundary boundary = boundary(module);
    IntFunction<String> own = names(module);
    List<List<Integer>> left = List.copyOf(Buses.grouped(boundary.inputs(), own::apply));
    List<List<Integer>> right = List.copyOf(Buses.grouped(boundary.outputs(), own::apply));
    List<String> leftNames = labels(left, own);
    List<String> rightNames = labels(right, own);
    String title = "⊞ " + module.names().get(module.names().size() - 1);
    double width =
        16
            + Math.max(
                Svg.textWidth(Stream.of(title + "  ", describe(module)), Symbols.LABEL),
                Svg.textWidth(leftNames.stream(), Symbols.LABEL)
                    + Svg.textWidth(rightNames.stream(), Symbols.LABEL));
    double height = CAPTION + Symbols.PIN_PITCH * Math.max(left.size(), right.size()) + 4;
    return new SchematicPart(
        SchematicPart.Place.ANYWHERE,
        module.name(),
        module.parent(),
        width,
        height,
        pinsOf(left),
        pinsOf(right),
        svg -> {
          svg.rect(0, 0, width, height).rounded(4).fill("#e8f0fe").stroke("#0b57a4", 1.5);
          svg.text(title, width / 2, 10, Symbols.LABEL + 1, "middle").bold();
          svg.text(describe(module), width / 2, 23, Symbols.LABEL, "middle").fill("#5f6368");
          for (int i = 0; i < left.size(); i++) {
            svg.text(leftNames.get(i), 4, level(i), Symbols.LABEL, "start");
          }
          for (int i = 0; i < right.size(); i++) {
            svg.text(rightNames.get(i), width - 4, level(i), Symbols.LABEL, "end");
          }
        });
  }

  private static List<String> labels(List<List<Integer>> buses, IntFunction<String> own) {
    return buses.stream().map(nets -> Buses.label(nets.stream().map(own::apply).toList())).toList();
  }

  private static List<SchematicPart.Pin> pinsOf(List<List<Integer>> buses) {
    List<SchematicPart.Pin> pins = new ArrayList<>();
    for (int i = 0; i < buses.size(); i++) {
      for (int net : buses.get(i)) {
        pins.add(new SchematicPart.Pin(net, level(i)));
      }
    }
    return pins;
  }

  private static double level(int pin) {
    return CAPTION + Symbols.PIN_PITCH * (pin + 0.5);
  }
}
