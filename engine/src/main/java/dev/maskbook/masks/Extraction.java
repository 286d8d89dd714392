package dev.maskbook.masks;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Passive;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Edge;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Convention;
import dev.maskbook.technology.DeviceType;
import dev.maskbook.technology.Layer;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Role;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;

/**
 * Reads the transistors and their connections out of mask geometry, and notes what is electrically
 * wrong on the way.
 */
public final class Extraction {
  /**
   * The circuit, whose ports are the top cell's labels, and the faults in labels, transistors and
   * taps.
   */
  record Result(
      Circuit circuit,
      List<Violation> faults,
      ToIntBiFunction<Layer, Box> netAt,
      List<Terminals> terminals,
      List<Labelled> labels) {}

  /** Somewhere on each terminal of a transistor. */
  record Terminals(Box gate, Box drain, Box source) {}

  /** A label and its net, even if it is a net's second or the second of its name. */
  record Labelled(Label label, int net) {}

  private final Materials materials;
  private final Technology technology;
  private final Connectivity connectivity;
  private final List<Port> ports = new ArrayList<>();
  private final List<Name> nets = new ArrayList<>();
  private final Map<Integer, Integer> netOfNode = new HashMap<>();
  private final Map<String, Integer> labelledNodes = new HashMap<>();
  private final List<Transistor> transistors = new ArrayList<>();
  private final List<Passive> passives = new ArrayList<>();
  private final List<Integer> nodeOfPort = new ArrayList<>();
  private final Findings faults = new Findings();
  private final List<Terminals> located = new ArrayList<>();
  private final Map<Label, Integer> nodeOfLabel = new LinkedHashMap<>();

  private Extraction(Materials materials, Monitor monitor) {
    this.materials = materials;
    this.connectivity = new Connectivity(materials, materials.technology().conductors(), monitor);
    technology = materials.technology();
  }

  /**
   * The parasitics of each net of the circuit that {@link MaskCheck} extracts from the same masks.
   */
  public static Parasitics parasitics(Masks masks, Monitor monitor) {
    Materials materials = new Materials(masks, monitor);
    Result result = materials.extraction();
    return ParasiticExtraction.of(materials, result.circuit(), result.netAt(), monitor);
  }

  /** The poly and metal of some nets of that circuit. */
  public static Region shapes(Masks masks, Set<Integer> nets, Monitor monitor) {
    Result result = new Materials(masks, monitor).extraction();
    return Region.of(
        masks.technology().conductors().stream()
            .filter(layer -> !layer.is(Role.ACTIVE))
            .flatMap(
                layer ->
                    masks.region(layer).boxes().stream()
                        .filter(box -> nets.contains(result.netAt().applyAsInt(layer, box))))
            .toList());
  }

  /** {@link Materials#extraction} keeps the result. */
  static Result of(Materials materials, Monitor monitor) {
    monitor.progress("Extracting", 0);
    Extraction extraction = new Extraction(materials, monitor);
    MaskCell top = materials.masks().top();
    materials.masks().ports().forEach(extraction::label);
    extraction.findTransistors(monitor);
    extraction.findPassives();
    if (!extraction.transistors.isEmpty()) {
      extraction.checkTaps();
      extraction.checkConventions();
    }
    List<Labelled> labels = new ArrayList<>();
    extraction.nodeOfLabel.forEach(
        (label, node) -> labels.add(new Labelled(label, extraction.net(node))));
    return new Result(
        new Circuit(
                top.name(), extraction.ports, extraction.nets, extraction.transistors, List.of())
            .withPassives(extraction.passives),
        extraction.faults.list(),
        (layer, box) ->
            extraction.netOfNode.getOrDefault(extraction.connectivity.node(layer, box), -1),
        extraction.located,
        labels);
  }

  private void label(Label label) {
    Box place = label.place();
    Layer layer = label.layer();
    int node =
        layer == null || layer.is(Role.ACTIVE) ? -1 : connectivity.node(layer, place.solid());
    if (node < 0) {
      faults.add(
          new Violation(
              "label",
              "label " + label.text() + " does not lie on poly or metal of its own layer",
              place));
      return;
    }
    nodeOfLabel.put(label, node);
    String key = label.text().toLowerCase(Locale.ROOT);
    Integer earlier = labelledNodes.putIfAbsent(key, node);
    if (earlier != null) {
      if (earlier != node) {
        faults.add(
            new Violation(
                "open", "label " + label.text() + " is on two nets that are not connected", place));
      }
      return;
    }
    Port port =
        Port.of(
            label.text(),
            key.equals(Port.VDD) || key.equals(Port.GND)
                ? Port.Direction.SUPPLY
                : Port.Direction.UNKNOWN);
    Integer other = netOfNode.get(node);
    if (other != null
        && (!technology.follows(Convention.PORTS_SHARE_NETS)
            || (port.direction() == Port.Direction.SUPPLY
                && ports.get(other).direction() == Port.Direction.SUPPLY))) {
      faults.add(
          new Violation(
              "short",
              "ports " + nets.get(other) + " and " + label.text() + " are on one net",
              place));
      return;
    }
    if (other == null || Passive.OWNER_FIRST.compare(port, ports.get(other)) < 0) {
      netOfNode.put(node, nets.size());
    }
    nodeOfPort.add(node);
    nets.add(Name.of(label.text()));
    ports.add(port);
  }

  private void findPassives() {
    for (int port = 0; port < ports.size(); port++) {
      int owner = net(nodeOfPort.get(port));
      if (owner != port) {
        passives.add(Passive.tie(owner, port));
      }
    }
    for (DeviceType type : technology.devices()) {
      if (type.kind() == DeviceType.Kind.RESISTOR) {
        findResistors(type);
      } else if (!type.kind().isTransistor()) {
        findDiodes(type);
      }
    }
  }

  private void findResistors(DeviceType type) {
    Layer poly = technology.layer(Role.POLY);
    for (Box body : new Pieces(materials.under(type).and(materials.of(poly))).bounds()) {
      List<Edge> ends =
          Edge.around(body).stream()
              .filter(side -> connectivity.node(poly, side.strip(1)) >= 0)
              .toList();
      if (ends.size() != 2) {
        faults.add(new Violation("resistor", "a resistor must have two ends", body));
        continue;
      }
      int width = ends.get(0).length();
      passives.add(
          new Passive(
              "r" + (passives.size() + 1),
              Passive.Kind.RESISTOR,
              type.spiceModel(),
              net(connectivity.node(poly, ends.get(0).strip(1))),
              net(connectivity.node(poly, ends.get(1).strip(1))),
              "w=" + type.length(width) + " l=" + type.length(body.area() / width)));
    }
  }

  /** The other end of a diode is the body that it lies in, and so a supply. */
  private void findDiodes(DeviceType type) {
    boolean isN = type.kind() == DeviceType.Kind.N_DIODE;
    Integer supply = labelledNodes.get(isN ? Port.GND : Port.VDD);
    Layer active = technology.layer(Role.ACTIVE);
    Pieces diodes =
        new Pieces(
            materials
                .under(type)
                .and(materials.conducting(active))
                .and(materials.of(isN ? Role.N_DIFFUSION : Role.P_DIFFUSION)));
    long[] areas = diodes.areas();
    long[] perimeters = diodes.perimeters();
    Map<Integer, Box> places = new TreeMap<>();
    diodes.region().forEachBox(box -> places.put(diodes.at(box), box));
    places.forEach(
        (diode, place) -> {
          int own = net(connectivity.node(active, place));
          int body = net(supply != null ? supply : connectivity.size() + (isN ? 0 : 1));
          passives.add(
              new Passive(
                  "d" + (passives.size() + 1),
                  Passive.Kind.DIODE,
                  type.spiceModel(),
                  isN ? body : own,
                  isN ? own : body,
                  "area=" + type.area(areas[diode]) + " perim=" + type.length(perimeters[diode])));
        });
  }

  private void checkConventions() {
    for (String supply : List.of(Port.VDD, Port.GND)) {
      if (technology.follows(Convention.SUPPLIES_ARE_LABELLED)
          && !labelledNodes.containsKey(supply)) {
        faults.add(
            new Violation(
                "label", "no label names the supply " + supply, materials.masks().bounds()));
      }
    }
    if (!technology.follows(Convention.GATES_ARE_DRIVEN)) {
      return;
    }
    BitSet driven = new BitSet();
    driven.set(0, ports.size());
    transistors.forEach(
        device -> IntStream.of(device.drain(), device.source()).forEach(driven::set));
    passives.stream()
        .filter(Passive::conducts)
        .forEach(part -> IntStream.of(part.from(), part.to()).forEach(driven::set));
    for (int i = 0; i < transistors.size(); i++) {
      if (!driven.get(transistors.get(i).gate())) {
        driven.set(transistors.get(i).gate());
        faults.add(
            new Violation(
                "floating",
                "a net reaches gates and nothing that drives them",
                located.get(i).gate()));
      }
    }
  }

  /** The model of the first marked transistor that a gate can be; empty for a plain one. */
  private String model(Polarity polarity, Box gate) {
    for (DeviceType type : technology.devices()) {
      if (type.kind() == DeviceType.Kind.of(polarity) && materials.under(type).overlaps(gate)) {
        return type.spiceModel();
      }
    }
    return "";
  }

  private void findTransistors(Monitor monitor) {
    Region channels = materials.of(Role.GATE).minus(materials.of(Role.TAP));
    Region diffusion = materials.of(Role.BARE_ACTIVE);
    Pieces gates = new Pieces(channels);
    List<Box> bounds = gates.bounds();
    List<TreeMap<Integer, Box>> terminals =
        bounds.stream().map(gate -> new TreeMap<Integer, Box>()).toList();
    long[] areas = new long[gates.count()];
    long[] borders = new long[gates.count()];
    Box[] inside = new Box[gates.count()];
    channels.forEachBox(
        box -> {
          areas[gates.at(box)] += box.area();
          inside[gates.at(box)] = box;
        });
    channels.forEachEdge(
        edge -> {
          monitor.checkpoint();
          int gate = gates.at(edge.strip(-1));
          for (Box border : diffusion.boxesIn(edge.strip(1))) {
            borders[gate] += border.area();
            terminals
                .get(gate)
                .put(connectivity.node(technology.layer(Role.ACTIVE), border), border);
          }
        });
    for (int gate = 0; gate < gates.count(); gate++) {
      List<Integer> ends = List.copyOf(terminals.get(gate).keySet());
      if (ends.isEmpty() || ends.size() > 2 || ends.get(0) < 0) {
        faults.add(
            new Violation(
                "transistor", "a gate must lie between a source and a drain", bounds.get(gate)));
        continue;
      }
      int width = (int) ((borders[gate] + 1) / 2);
      Polarity polarity = materials.of(Role.NWELL).overlaps(inside[gate]) ? Polarity.P : Polarity.N;
      located.add(
          new Terminals(
              inside[gate],
              terminals.get(gate).firstEntry().getValue(),
              terminals.get(gate).lastEntry().getValue()));
      transistors.add(
          new Transistor(
                  "m" + (transistors.size() + 1),
                  polarity,
                  net(connectivity.node(technology.layer(Role.POLY), inside[gate])),
                  net(ends.get(0)),
                  net(ends.get(ends.size() - 1)),
                  width,
                  (int) (areas[gate] / width))
              .ofModel(model(polarity, inside[gate])));
    }
  }

  private void checkTaps() {
    Region cuts = materials.of(Role.ACTIVE_CONTACT).and(materials.of(technology.cellMetal()));
    List<Box> wellTies = cuts.and(materials.of(Role.WELL_TAP)).boxes();
    List<Box> substrateTies = cuts.and(materials.of(Role.SUBSTRATE_TAP)).boxes();
    checkWiring(wellTies, "well", Port.VDD);
    checkWiring(substrateTies, "substrate", Port.GND);
    if (substrateTies.isEmpty()) {
      faults.add(new Violation("tap", "the substrate has no tap", materials.masks().bounds()));
    }
    Pieces wells = materials.pieces(technology.layer(Role.NWELL));
    BitSet untapped = new BitSet();
    materials.of(Role.P_DIFFUSION).forEachBox(box -> untapped.set(wells.at(box)));
    wellTies.forEach(tie -> untapped.clear(wells.at(tie)));
    List<Box> bounds = wells.bounds();
    untapped.stream()
        .forEach(well -> faults.add(new Violation("tap", "a well has no tap", bounds.get(well))));
  }

  private void checkWiring(List<Box> ties, String body, String supply) {
    Integer node = labelledNodes.get(supply);
    for (Box tie : ties) {
      if (node != null && connectivity.node(technology.cellMetal(), tie) != node) {
        faults.add(new Violation("tap", "a " + body + " tap is not wired to " + supply, tie));
      }
    }
  }

  private int net(int node) {
    return netOfNode.computeIfAbsent(
        node,
        key -> {
          nets.add(Name.of("net" + nets.size()));
          return nets.size() - 1;
        });
  }
}
