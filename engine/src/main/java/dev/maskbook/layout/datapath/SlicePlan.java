package dev.maskbook.layout.datapath;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.InstancePath;
import dev.maskbook.gates.buffering.BufferTrees;
import dev.maskbook.layout.BlockUse;
import dev.maskbook.layout.rows.SlicedRows.Home;
import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Says where each stage lies along its slice. One typical slice is ordered by annealing. The gates
 * of the others are then drawn to the control lines that it has fixed, and to their own neighbours,
 * so that like gates stand in a column.
 */
public final class SlicePlan {
  /** The stages of a gate stay together, up to so many. */
  private static final int MOST_STAGES = 8;

  /** A net on more gates of one slice, like the clock, says nothing about where they belong. */
  private static final int MOST_GATES = 4;

  private static final double CONTROL_PULL = 4;
  private static final double DATA_PULL = 0.3;
  private static final int SWEEPS = 40;

  /** Some stages of a slice, with their width in columns of transistors. */
  private record Gate(int slice, List<BlockUse> stages, int width, List<Integer> nets) {}

  private final Map<String, Home> homes = new HashMap<>();
  private final Circuit circuit;

  /** Where nets cross the slices that are planned already. */
  private final Map<Integer, Double> anchors = new HashMap<>();

  private final BitSet controlLines = new BitSet();

  private SlicePlan(Circuit circuit) {
    this.circuit = circuit;
  }

  /** The home of each stage, by the name of the net that it drives. */
  public static Map<String, Home> of(Circuit circuit, long seed, Monitor monitor) {
    monitor.progress("Ordering the slices", 0);
    SlicePlan plan = new SlicePlan(circuit);
    Map<Integer, List<Gate>> slices =
        plan.gates().stream()
            .collect(Collectors.groupingBy(Gate::slice, TreeMap::new, Collectors.toList()));
    List<Gate> control = Objects.requireNonNullElse(slices.remove(Home.CONTROL), List.of());
    control.forEach(gate -> gate.stages().forEach(stage -> plan.controlLines.set(stage.output())));
    List<List<Gate>> byLength =
        slices.values().stream().sorted(Comparator.comparingInt(List::size)).toList();
    List<Gate> typical = byLength.get(byLength.size() * 2 / 3);
    int[][] nets =
        members(typical).values().stream()
            .filter(gates -> gates.size() > 1)
            .map(gates -> gates.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    plan.keep(
        typical,
        SliceOrder.centres(typical.stream().mapToInt(Gate::width).toArray(), nets, seed, monitor));
    slices.values().stream()
        .sorted(
            Comparator.comparingInt(
                slice -> Math.abs(slice.get(0).slice() - typical.get(0).slice())))
        .skip(1)
        .forEach(slice -> plan.keep(slice, plan.relaxed(slice, monitor)));
    plan.keep(control, plan.relaxed(control, monitor));
    return Map.copyOf(plan.homes);
  }

  /** The places of the gates that were expanded to such a circuit, in columns of transistors. */
  public static List<BufferTrees.Place> places(Gates gates, Map<String, Home> homes) {
    IntSummaryStatistics bits =
        homes.values().stream()
            .mapToInt(Home::slice)
            .filter(bit -> bit != Home.CONTROL)
            .summaryStatistics();
    double middle = (bits.getMin() + (double) bits.getMax()) / 2;
    double length = 3.0 * homes.size() / (bits.getMax() - (double) bits.getMin() + 1);
    return gates.gates().stream()
        .map(
            gate ->
                homes.getOrDefault(
                    gates.nets().get(gate.output()).text(), new Home(Home.CONTROL, 0.5)))
        .map(
            home ->
                new BufferTrees.Place(
                    home.along() * length,
                    14 * (home.slice() == Home.CONTROL ? middle : home.slice())))
        .toList();
  }

  private List<Gate> gates() {
    int[] slices = Slicing.of(circuit, new BitSet());
    Map<List<Object>, List<BlockUse>> groups = new LinkedHashMap<>();
    Map<InstancePath, Integer> counts = new HashMap<>();
    for (BlockUse use : BlockUse.asWritten(BlockUse.of(circuit))) {
      InstancePath path = use.device(circuit).path();
      int count = counts.merge(path, 1, Integer::sum) - 1;
      groups
          .computeIfAbsent(
              List.of(path, count / MOST_STAGES, slices[use.devices().get(0)]),
              key -> new ArrayList<>())
          .add(use);
    }
    return groups.values().stream()
        .map(
            stages ->
                new Gate(
                    slices[stages.get(0).devices().get(0)],
                    stages,
                    stages.stream().mapToInt(stage -> stage.devices().size() / 2 + 1).sum(),
                    stages.stream()
                        .flatMap(stage -> stage.nets().values().stream())
                        .distinct()
                        .sorted()
                        .toList()))
        .toList();
  }

  /** The gates on each net, by their positions in a slice. */
  private static Map<Integer, List<Integer>> members(List<Gate> slice) {
    Map<Integer, List<Integer>> members = new TreeMap<>();
    for (int i = 0; i < slice.size(); i++) {
      for (int net : slice.get(i).nets()) {
        members.computeIfAbsent(net, key -> new ArrayList<>()).add(i);
      }
    }
    return members;
  }

  /** Moves each gate to the mean of what pulls it, again and again (Gauss and Seidel's method). */
  private double[] relaxed(List<Gate> slice, Monitor monitor) {
    Map<Integer, List<Integer>> members = members(slice);
    double[] along = new double[slice.size()];
    Arrays.fill(along, 0.5);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      monitor.checkpoint();
      for (int i = 0; i < along.length; i++) {
        double sum = 0;
        double pulls = 0;
        for (int net : slice.get(i).nets()) {
          List<Integer> gates = requireNonNull(members.get(net));
          Double anchor = anchors.get(net);
          if (anchor != null) {
            double pull = controlLines.get(net) ? CONTROL_PULL : DATA_PULL;
            sum += pull * anchor;
            pulls += pull;
          }
          for (int other : gates.size() > MOST_GATES * MOST_GATES ? List.<Integer>of() : gates) {
            double pull = other == i ? 0 : 1.0 / (gates.size() - 1);
            sum += pull * along[other];
            pulls += pull;
          }
        }
        along[i] = pulls == 0 ? along[i] : sum / pulls;
      }
    }
    return along;
  }

  private void keep(List<Gate> slice, double[] along) {
    members(slice)
        .forEach(
            (net, gates) -> {
              if (gates.size() <= MOST_GATES && !circuit.isPort(net)) {
                anchors.putIfAbsent(
                    net, gates.stream().mapToDouble(gate -> along[gate]).average().orElseThrow());
              }
            });
    for (int i = 0; i < along.length; i++) {
      for (BlockUse stage : slice.get(i).stages()) {
        homes.put(
            circuit.nets().get(stage.output()).text(), new Home(slice.get(i).slice(), along[i]));
      }
    }
  }
}
