package dev.maskbook.layout.cells;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.Layout;
import dev.maskbook.layout.PlacementOptions;
import dev.maskbook.layout.die.DieLayout;
import dev.maskbook.layout.die.MacroLibrary;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.layout.die.PlaceAndRoute;
import dev.maskbook.layout.die.placing.DiePlacer;
import dev.maskbook.layout.rows.Rows;
import dev.maskbook.run.CompilerFault;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Labels;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The {@code rows} style where cells are drawn to order: one cell for each gate, placed and routed
 * as a foundry's are. A cell that cannot be wired is split, so every circuit gets masks.
 */
public final class CellRows {
  private static final double FILL = 0.94;

  /** Larger cells take long to wire, and would not fit between two taps. */
  private static final int MOST_FINGERS = 40;

  /** Some fingers that are to be one cell, with the n-fingers in their order if that is kept. */
  private record Group(String family, List<Finger> fingers, boolean keepsOrder) {
    /** Fingers on one gate stay together if they can. */
    Stream<Group> halves() {
      if (fingers.size() == 1) {
        throw new CompilerFault("A cell of one transistor cannot be wired.");
      }
      List<Finger> sorted = fingers.stream().sorted(Comparator.comparingInt(Finger::gate)).toList();
      int half = sorted.size() / 2;
      return Stream.of(sorted.subList(0, half), sorted.subList(half, sorted.size()))
          .map(part -> new Group(family, part, false));
    }
  }

  /** Groups that are to be one cell if they can. */
  private record Cluster(List<Group> groups) {
    List<Finger> fingers() {
      return groups.stream().flatMap(group -> group.fingers.stream()).toList();
    }

    Stream<Cluster> halves() {
      int half = groups.size() / 2;
      return half == 0
          ? groups.get(0).halves().map(group -> new Cluster(List.of(group)))
          : Stream.of(groups.subList(0, half), groups.subList(half, groups.size()))
              .map(Cluster::new);
    }

    Stream<Cluster> smallEnough() {
      return fingers().size() <= MOST_FINGERS
          ? Stream.of(this)
          : halves().flatMap(Cluster::smallEnough);
    }

    String family() {
      return groups.size() > 3
          ? "stages" + groups.size()
          : groups.stream().map(Group::family).collect(Collectors.joining("_"));
    }
  }

  private final Circuit circuit;
  private final String name;
  private final GeneratedCells cells;

  /** How many ends of fingers each net has. */
  private final int[] uses;

  private final Map<CellCircuit, String> names = new HashMap<>();
  private final List<MacroNetlist.Instance> instances = new ArrayList<>();
  private final Map<Integer, Integer> nets = new LinkedHashMap<>();

  private CellRows(Circuit circuit, Technology technology) {
    this.circuit = circuit;
    name = Labels.cell(circuit.name());
    List<Finger> fingers = GeneratedCells.fingers(circuit);
    cells = new GeneratedCells(new CellFrame(technology, fingers), List.of(name));
    uses = new int[circuit.nets().size()];
    fingers.forEach(finger -> finger.nets().forEach(net -> uses[net]++));
  }

  public static Layout of(
      Circuit circuit, Technology technology, Rows.Options options, Monitor monitor) {
    if (!options.placement().equals(PlacementOptions.DEFAULT)) {
      throw new InputException(
          "In "
              + technology
              + ", rows are placed on sites, which takes no placer or annealing cost of yours.");
    }
    CellRows rows = new CellRows(circuit, technology);
    for (List<Cluster> left = rows.clusters(options.orders()); !left.isEmpty(); ) {
      left = rows.draw(left, monitor);
    }
    MacroNetlist netlist = rows.netlist();
    MacroLibrary library = rows.cells.library();
    DiePlacer.Options placing = new DiePlacer.Options(options.seed(), Map.of(), 1, options.edges());
    DieLayout die =
        PlaceAndRoute.onFreeDie(
                netlist,
                library,
                FILL,
                options.aspect(),
                outline -> PlaceAndRoute.run(netlist, library, outline, placing, monitor))
            .orElseThrow();
    return die.asLayout();
  }

  /** The stages of each gate together. A stage that belongs to no gate stays alone. */
  private List<Cluster> clusters(Map<Integer, List<Integer>> orders) {
    List<Cluster> clusters = new ArrayList<>();
    Map<InstancePath, List<Group>> gates = new LinkedHashMap<>();
    BitSet seen = new BitSet();
    for (BlockUse use : BlockUse.asWritten(BlockUse.of(circuit))) {
      if (!seen.get(use.devices().get(0))) {
        use.devices().forEach(seen::set);
        Group group = group(use, orders.getOrDefault(use.output(), List.of()));
        InstancePath path = use.device(circuit).path();
        if (path.names().isEmpty() || group.keepsOrder) {
          clusters.add(new Cluster(List.of(group)));
        } else {
          gates.computeIfAbsent(path, key -> new ArrayList<>()).add(group);
        }
      }
    }
    gates.values().forEach(groups -> clusters.add(new Cluster(groups)));
    return clusters.stream().flatMap(Cluster::smallEnough).toList();
  }

  private Group group(BlockUse use, List<Integer> order) {
    List<Transistor> left = new ArrayList<>();
    use.devices().stream().sorted().forEach(at -> left.add(circuit.transistors().get(at)));
    List<Finger> fingers = new ArrayList<>();
    for (int gate : order) {
      left.stream()
          .filter(device -> device.polarity() == Polarity.N && device.gate() == gate)
          .findFirst()
          .filter(left::remove)
          .ifPresent(device -> fingers.addAll(Finger.of(device)));
    }
    left.forEach(device -> fingers.addAll(Finger.of(device)));
    return new Group(use.block().family(), fingers, !order.isEmpty());
  }

  /** Adds an instance for each cluster that can be drawn, and gives the halves of the others. */
  private List<Cluster> draw(List<Cluster> clusters, Monitor monitor) {
    List<CellCircuit.Cut> cuts = clusters.stream().map(this::cut).toList();
    Map<CellCircuit, Optional<DrawnCell>> drawn =
        cells.draw(cuts.stream().map(CellCircuit.Cut::cell).toList(), monitor);
    List<Cluster> left = new ArrayList<>();
    for (int i = 0; i < cuts.size(); i++) {
      CellCircuit.Cut cut = cuts.get(i);
      Optional<DrawnCell> cell = requireNonNull(drawn.get(cut.cell()));
      if (cell.isEmpty()) {
        clusters.get(i).halves().forEach(left::add);
        continue;
      }
      Map<Integer, String> pins = new HashMap<>();
      Map<String, Integer> wired = new HashMap<>();
      for (int pin : cut.cell().pins()) {
        pins.put(pin, "p" + pin);
        wired.put("p" + pin, net(cut.nets().get(pin)));
      }
      if (!names.containsKey(cut.cell())) {
        String fresh = cells.freshName(clusters.get(i).family());
        names.put(cut.cell(), fresh);
        cells.add(fresh, cut.cell(), cell.get(), pins);
      }
      instances.add(
          new MacroNetlist.Instance(
              "g" + instances.size(), requireNonNull(names.get(cut.cell())), wired));
    }
    return left;
  }

  private CellCircuit.Cut cut(Cluster cluster) {
    List<Finger> fingers = cluster.fingers();
    return CellCircuit.cut(
        circuit,
        fingers,
        cluster.groups.get(0).keepsOrder,
        net ->
            circuit.isPort(net)
                || fingers.stream().flatMapToInt(Finger::nets).filter(own -> own == net).count()
                    < uses[net]);
  }

  private int net(int ofCircuit) {
    return nets.computeIfAbsent(ofCircuit, key -> nets.size());
  }

  private MacroNetlist netlist() {
    List<MacroNetlist.Port> ports = new ArrayList<>();
    for (int i = 0; i < circuit.ports().size(); i++) {
      Port port = circuit.ports().get(i);
      if (port.direction() != Port.Direction.SUPPLY) {
        ports.add(
            new MacroNetlist.Port(port.label(), net(i), port.direction() == Port.Direction.INPUT));
      }
    }
    return new MacroNetlist(
        name, nets.keySet().stream().map(net -> "n" + net).toList(), instances, ports);
  }
}
