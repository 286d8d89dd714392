package dev.maskbook.circuit.sizing;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.timing.Analysis;
import dev.maskbook.gates.InstancePath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sizes cells in place of transistors, as the last chapter of Pincus's thesis proposes. A few
 * rounds of the {@link Relaxation} share the delay out among the cells. Identical cells that need
 * about the same widths for their budgets then become one version, which has one set of widths. The
 * versions are sized together, so that budget can still pass from one to another.
 */
final class Hierarchical {
  /**
   * The most by which the widths that an instance needs may differ from its version's first. If the
   * goal is missed, the next factor is tried.
   */
  private static final double[] SPREADS = {1.6, 1.2, 1.02};

  private final SizingProblem problem;
  private final Relaxation relaxation;

  /** For each kind of cell, its instances; for each of those, its transistors in a like order. */
  private final List<List<int[]>> kinds;

  private List<List<int[]>> versions = List.of();
  private double bound;

  Hierarchical(SizingProblem problem, Relaxation relaxation) {
    this.problem = problem;
    this.relaxation = relaxation;
    Map<InstancePath, List<Integer>> cells = new LinkedHashMap<>();
    for (int device = 0; device < problem.devices(); device++) {
      cells.computeIfAbsent(transistor(device).path(), path -> new ArrayList<>()).add(device);
    }
    Map<List<Object>, List<int[]>> alike = new LinkedHashMap<>();
    for (List<Integer> cell : cells.values()) {
      alike
          .computeIfAbsent(wiring(cell), key -> new ArrayList<>())
          .add(cell.stream().mapToInt(Integer::intValue).toArray());
    }
    kinds = List.copyOf(alike.values());
  }

  /** A size that no widths which meet the delay are under, whether or not cells share them. */
  double bound() {
    return bound;
  }

  /** Leaves the analysis at the widths that it found. */
  void run() {
    boolean bySize = Double.isFinite(problem.sizeLimit);
    double[] given = problem.analysis.widths();
    bound = relaxation.budget();
    double[] needed = relaxation.widths();
    Optimal optimal = new Optimal(problem, relaxation);
    for (double spread : SPREADS) {
      tie(needed, spread);
      problem.analysis.analyse(given);
      if (bySize) {
        break;
      }
      if (optimal.forDelay(problem.targetPs)) {
        return;
      }
    }
    optimal.forSize(problem.sizeLimit);
  }

  /** The versions, as the analysis has them now. */
  List<Sizing.Cell> cells() {
    Analysis analysis = problem.analysis;
    return versions.stream()
        .map(
            instances ->
                new Sizing.Cell(
                    instances.stream().map(cell -> transistor(cell[0]).path()).toList(),
                    instances.get(0).length,
                    Arrays.stream(instances.get(0)).mapToDouble(analysis::width).sum(),
                    instances.stream()
                            .flatMapToInt(Arrays::stream)
                            .flatMap(device -> Arrays.stream(analysis.arcsThrough(device)))
                            .mapToDouble(analysis::delay)
                            .max()
                            .orElse(0)
                        / 1000))
        .toList();
  }

  private void tie(double[] needed, double spread) {
    versions = new ArrayList<>();
    for (List<int[]> kind : kinds) {
      List<List<int[]>> found = new ArrayList<>();
      for (int[] cell : kind) {
        problem.monitor.checkpoint();
        ToDoubleFunction<List<int[]>> distance = version -> ratio(version.get(0), cell, needed);
        found.stream()
            .min(Comparator.comparingDouble(distance))
            .filter(version -> distance.applyAsDouble(version) <= spread)
            .ifPresentOrElse(
                version -> version.add(cell), () -> found.add(new ArrayList<>(List.of(cell))));
      }
      versions.addAll(found);
    }
    List<int[]> sets = new ArrayList<>();
    for (List<int[]> instances : versions) {
      IntStream.range(0, instances.get(0).length)
          .forEach(place -> sets.add(instances.stream().mapToInt(cell -> cell[place]).toArray()));
    }
    // Slack is worth most where it narrows many transistors.
    sets.sort(Comparator.comparingInt(set -> -set.length));
    problem.ties = new Ties(sets);
  }

  /** The largest factor between the widths that two instances need for one transistor. */
  private static double ratio(int[] one, int[] other, double[] needed) {
    double most = 1;
    for (int place = 0; place < one.length; place++) {
      double ratio = needed[one[place]] / needed[other[place]];
      most = Math.max(most, Math.max(ratio, 1 / ratio));
    }
    return most;
  }

  /** What identical cells have in common: their transistors, with nets numbered as they come. */
  private List<Object> wiring(List<Integer> cell) {
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Object> wiring = new ArrayList<>();
    for (int device : cell) {
      Transistor fet = transistor(device);
      Collections.addAll(
          wiring,
          fet.polarity(),
          fet.widthNm(),
          fet.lengthNm(),
          problem.least[device],
          problem.most[device]);
      fet.nets().forEach(net -> wiring.add(numbers.computeIfAbsent(net, key -> numbers.size())));
    }
    return wiring;
  }

  private Transistor transistor(int device) {
    return problem.graph.circuit().transistors().get(device);
  }
}
