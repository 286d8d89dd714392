package dev.maskbook.mux.thesis;

import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Merit;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Problem;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.mux.search.CodeTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Casavant's covering of the trees by component types: a type for each common group, the largest
 * that fit for the other inputs, and the largest that fit to join them.
 */
public final class Covering {
  /** A component whose part is still to be chosen among those of its type. */
  record Site(List<MuxPart> choices, int lines, List<Integer> pins) {}

  /** Sites, each after those that feed it, and the {@link Wire} of each output. */
  record Result(List<Site> sites, List<Integer> drivers) {}

  private final Problem problem;
  private final Catalog catalog;
  private final NavigableSet<Integer> levels;
  private final int leaves;
  private final List<Site> sites = new ArrayList<>();
  private final Map<CommonGroup, Integer> shared = new HashMap<>();

  /** Of the output being covered: its wire at each position, its groups by node, and its height. */
  private final int[] column;

  private final Map<Integer, CommonGroup> groups = new HashMap<>();
  private int height;

  private Covering(Problem problem, Catalog catalog) {
    this.problem = problem;
    this.catalog = catalog;
    levels = levels(catalog);
    leaves = 1 << problem.bits();
    column = new int[leaves];
  }

  /** The numbers of levels that the catalog's types cover in full. */
  public static NavigableSet<Integer> levels(Catalog catalog) {
    return catalog.parts().stream()
        .map(part -> Problem.bitsFor(part.inputs() + 1) - 1)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public static Result of(
      Problem problem, Catalog catalog, Staircase staircase, CommonGroups.Result common) {
    Covering covering = new Covering(problem, catalog);
    int[] drivers = new int[problem.outputs().size()];
    for (int place = 0; place < drivers.length; place++) {
      int output = staircase.columns().get(place);
      covering.load(output, place, common);
      drivers[output] = covering.cover(1, problem.bits());
    }
    return new Result(covering.sites, Arrays.stream(drivers).boxed().toList());
  }

  private void load(int output, int place, CommonGroups.Result common) {
    Arrays.fill(column, Wire.OPEN);
    IntStream.range(0, problem.rows())
        .forEach(
            row -> column[common.positions().get(row)] = Wire.ofInput(problem.cell(row, output)));
    height = (int) common.steps().stream().filter(width -> width > place).count();
    groups.clear();
    for (CommonGroup group : common.groups()) {
      if (group.outputs().contains(output)) {
        int row = group.rows().get(group.outputs().indexOf(output)).get(0);
        groups.put((leaves + common.positions().get(row)) >> group.levels(), group);
      }
    }
  }

  /** Nodes are numbered as in {@link CodeTree}; a node's level is its height. */
  private int cover(int node, int level) {
    int[] signals = signals(node, level);
    if (signals.length <= 1) {
      return signals.length == 0 ? Wire.OPEN : signals[0];
    }
    CommonGroup group = groups.get(node);
    if (group != null) {
      return shared.computeIfAbsent(group, first -> site(node, level, level));
    }
    if (isFrame(node, level)) {
      return site(node, level, level);
    }
    if (!forks(node, level)) {
      return cover(signals(2 * node, level - 1).length > 0 ? 2 * node : 2 * node + 1, level - 1);
    }
    int depth = joinable(node, level);
    Integer fitting = levels.floor(depth);
    return site(node, level, fitting != null ? fitting : depth);
  }

  /** How many levels from a node down are joints, which no frame or group covers. */
  private int joinable(int node, int level) {
    return level == 0 || groups.containsKey(node) || isFrame(node, level) || !forks(node, level)
        ? 0
        : 1 + Math.min(joinable(2 * node, level - 1), joinable(2 * node + 1, level - 1));
  }

  /**
   * Whether one component takes all of a node's inputs: they fill a type, or the catalog has
   * nothing smaller.
   */
  private boolean isFrame(int node, int level) {
    boolean full = levels.contains(level) && ((node + 1) << level) - leaves <= height;
    return (full || level <= levels.first())
        && groups.entrySet().stream()
            .noneMatch(
                group ->
                    group.getValue().levels() < level
                        && group.getKey() >> (level - group.getValue().levels()) == node);
  }

  private boolean forks(int node, int level) {
    return signals(2 * node, level - 1).length > 0 && signals(2 * node + 1, level - 1).length > 0;
  }

  private int[] signals(int node, int level) {
    return Arrays.stream(column, (node << level) - leaves, ((node + 1) << level) - leaves)
        .filter(wire -> wire != Wire.OPEN)
        .distinct()
        .limit(2)
        .toArray();
  }

  private int site(int node, int level, int width) {
    List<Integer> pins =
        IntStream.range(0, 1 << width)
            .mapToObj(pin -> cover((node << width) + pin, level - width))
            .toList();
    int inputs =
        catalog.parts().stream()
            .mapToInt(MuxPart::inputs)
            .filter(count -> count >= pins.size())
            .min()
            .orElseThrow();
    Merit merit = problem.merit().withoutPackages();
    Comparator<MuxPart> bestFirst =
        Comparator.comparingDouble(part -> -merit.of(part.oneComponent()));
    List<MuxPart> choices =
        catalog.parts().stream()
            .filter(part -> part.inputs() == inputs)
            .sorted(bestFirst.thenComparingDouble(MuxPart::delayNs))
            .toList();
    sites.add(new Site(choices, ((1 << width) - 1) << (level - width), pins));
    return sites.size() - 1;
  }
}
