package dev.maskbook.masks;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Parasitics;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.geometry.Box;
import dev.maskbook.geometry.Pieces;
import dev.maskbook.geometry.Region;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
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
    Result result = of(materials, monitor);
    return ParasiticExtraction.of(materials, result.circuit(), result.netAt(), monitor);
  }

  /** The poly and metal of some nets of that circuit. */
  public static Region shapes(Masks masks, Set<Integer> nets, Monitor monitor) {
    Result result = of(new Materials(masks, monitor), monitor);
    return Region.of(
        masks.technology().conductors().stream()
            .filter(layer -> !layer.is(Role.ACTIVE))
            .flatMap(
                layer ->
                    masks.region(layer).boxes().stream()
                        .filter(box -> nets.contains(result.netAt().applyAsInt(layer, box))))
            .toList());
  }

  static Result of(Materials materials, Monitor monitor) {
    monitor.progress("Extracting", 0);
    Extraction extraction = new Extraction(materials, monitor);
    MaskCell top = materials.masks().top();
    materials.masks().ports().forEach(extraction::label);
    extraction.findTransistors(monitor);
    if (!extraction.transistors.isEmpty()) {
      extraction.checkTaps();
    }
    List<Labelled> labels = new ArrayList<>();
    extraction.nodeOfLabel.forEach(
        (label, node) -> labels.add(new Labelled(label, extraction.net(node))));
    return new Result(
        new Circuit(
            top.name(), extraction.ports, extraction.nets, extraction.transistors, List.of()),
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
    } else if (netOfNode.containsKey(node)) {
      faults.add(
          new Violation(
              "short",
              "ports " + nets.get(net(node)) + " and " + label.text() + " are on one net",
              place));
    } else {
      netOfNode.put(node, nets.size());
      nets.add(Name.of(label.text()));
      ports.add(
          Port.of(
              label.text(),
              key.equals(Port.VDD) || key.equals(Port.GND)
                  ? Port.Direction.SUPPLY
                  : Port.Direction.UNKNOWN));
    }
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
      located.add(
          new Terminals(
              inside[gate],
              terminals.get(gate).firstEntry().getValue(),
              terminals.get(gate).lastEntry().getValue()));
      transistors.add(
          new Transistor(
              "m" + (transistors.size() + 1),
              materials.of(Role.NWELL).overlaps(inside[gate]) ? Polarity.P : Polarity.N,
              net(connectivity.node(technology.layer(Role.POLY), inside[gate])),
              net(ends.get(0)),
              net(ends.get(ends.size() - 1)),
              width,
              (int) (areas[gate] / width)));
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
