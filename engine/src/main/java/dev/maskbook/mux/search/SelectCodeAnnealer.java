package dev.maskbook.mux.search;

import dev.maskbook.mux.Decimals;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.mux.Totals;
import dev.maskbook.mux.network.Component;
import dev.maskbook.mux.network.MuxNetwork;
import dev.maskbook.mux.network.Wire;
import dev.maskbook.run.Cooling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds good designs of any size by simulated annealing over the select codes, and over the part
 * and width that each node of the {@link CodeTree} prefers. A preference yields if it would miss a
 * deadline, and equal subtrees are built once.
 */
public final class SelectCodeAnnealer {
  private static final Cooling COOLING = new Cooling(0.02, 0.0005);

  /** Rewards nearly empty packages a little, since a later move may empty them. */
  private static final double USE_WEIGHT = 0.15;

  private static final double LATENESS_WEIGHT = 20;

  /** A part, and the levels that it covers. */
  private record Use(MuxPart part, int width) {}

  private final Demand demand;
  private final CodeTree tree;
  private final Use[] uses;
  private final int leaves;
  private final int[] rowOfCode;
  private final int[][] preferred;
  private final SplittableRandom random;

  private final Map<Integer, Integer> built = new HashMap<>();
  private final List<Component> components = new ArrayList<>();
  private final int[][] counts;
  private final double[] readyNs;

  /**
   * Whether a component, or one below it, lacks pins for some codes. It then serves only its own
   * node.
   */
  private final boolean[] partial;

  private final int[] roots;
  private int size;
  private boolean recording;
  private Totals totals = Totals.NONE;
  private double delayNs;
  private double latenessNs;

  public SelectCodeAnnealer(Demand demand, List<Integer> codes, long seed) {
    this.demand = demand;
    tree = new CodeTree(demand);
    random = new SplittableRandom(seed);
    leaves = 1 << demand.problem.bits();
    List<Use> all = new ArrayList<>();
    for (MuxPart part : demand.parts) {
      int widest = Math.min(part.selects(), demand.problem.bits());
      IntStream.rangeClosed(1, widest).forEach(width -> all.add(new Use(part, width)));
    }
    all.sort(
        Comparator.comparingDouble(use -> use.part().cost() / (use.part().pins(use.width()) - 1)));
    uses = all.toArray(Use[]::new);
    rowOfCode = new int[leaves];
    Arrays.fill(rowOfCode, -1);
    IntStream.range(0, codes.size()).forEach(row -> rowOfCode[codes.get(row)] = row);
    tree.lay(rowOfCode);
    preferred = new int[demand.trees][leaves];
    counts = new int[uses.length][demand.problem.bits() + 1];
    readyNs = new double[demand.trees * leaves];
    partial = new boolean[readyNs.length];
    roots = new int[demand.trees];
  }

  /** Offers the archive what it meets, and returns the design that is least late, then best. */
  public MuxNetwork run(ToDoubleFunction<Totals> merit, Archive archive, StepBudget effort) {
    long steps = Math.max(1, effort.left());
    energy(merit, 1);
    MuxNetwork best = network();
    archive.offer(best);
    double scale =
        Math.max(
            Decimals.TOLERANCE, merit.applyAsDouble(Totals.NONE) - merit.applyAsDouble(totals));
    double bestLateness = latenessNs;
    double energy = energy(merit, scale);
    while (demand.trees > 0
        && effort.spend(4 + 2L * size + (long) demand.trees * demand.problem.bits())) {
      double temperature = COOLING.at((double) effort.spent() / steps) / Math.sqrt(demand.trees);
      Runnable undo = random.nextInt(3) == 0 ? swapCodes(effort) : prefer();
      double next = energy(merit, scale);
      boolean better =
          latenessNs < bestLateness - Decimals.TOLERANCE
              || (latenessNs <= bestLateness
                  && merit.applyAsDouble(totals)
                      > merit.applyAsDouble(best.totals()) + Decimals.TOLERANCE);
      boolean accepted = next <= energy + Cooling.allowance(temperature, random);
      if (better || (accepted && latenessNs == 0 && archive.wants(totals, delayNs))) {
        MuxNetwork network = network();
        effort.spend(30L * size + (long) demand.trees * leaves);
        archive.offer(network);
        best = better ? network : best;
        bestLateness = better ? latenessNs : bestLateness;
      }
      if (accepted) {
        energy = next;
      } else {
        undo.run();
      }
    }
    return best;
  }

  /** Swaps two aligned blocks of codes, mostly of one code each. */
  private Runnable swapCodes(StepBudget effort) {
    int block = random.nextInt(4) > 0 ? 1 : 1 << random.nextInt(Math.min(3, demand.problem.bits()));
    int a = random.nextInt(leaves) & -block;
    int b = random.nextInt(leaves) & -block;
    Runnable swap =
        () -> {
          effort.spend(3L * block * demand.trees * demand.problem.bits());
          for (int i = 0; i < block; i++) {
            int row = rowOfCode[a + i];
            rowOfCode[a + i] = rowOfCode[b + i];
            rowOfCode[b + i] = row;
            tree.follow(a + i, rowOfCode);
            tree.follow(b + i, rowOfCode);
          }
        };
    swap.run();
    return swap;
  }

  /**
   * Changes the preference of a run of nodes on one level, in one tree or all; often of those below
   * too.
   */
  private Runnable prefer() {
    boolean all = random.nextInt(4) == 0;
    int first = all ? 0 : random.nextInt(demand.trees);
    int[][] before =
        IntStream.range(first, all ? demand.trees : first + 1)
            .mapToObj(t -> preferred[t].clone())
            .toArray(int[][]::new);
    int depth = random.nextInt(demand.problem.bits());
    int run = 1 << random.nextInt(depth + 1);
    int node = (1 << depth) + (random.nextInt(1 << depth) & -run);
    do {
      int use = random.nextInt(uses.length);
      for (int i = 0; i < before.length; i++) {
        Arrays.fill(preferred[first + i], node, node + run, use);
      }
      node <<= uses[use].width();
      run <<= uses[use].width();
    } while (node < leaves && random.nextBoolean());
    return () -> System.arraycopy(before, 0, preferred, first, before.length);
  }

  private double energy(ToDoubleFunction<Totals> merit, double scale) {
    build();
    Totals used = Totals.NONE;
    totals = Totals.NONE;
    for (int use = 0; use < uses.length; use++) {
      MuxPart part = uses[use].part();
      for (int count : counts[use]) {
        if (count > 0) {
          totals = totals.plus(part.onePackage(), (count - 1) / part.perPackage() + 1);
          used = used.plus(part.oneComponent(), count);
        }
      }
    }
    return LATENESS_WEIGHT * latenessNs / Math.max(delayNs, Decimals.INSTANT_NS)
        - (merit.applyAsDouble(totals) + USE_WEIGHT * merit.applyAsDouble(used)) / scale;
  }

  private void build() {
    built.clear();
    size = 0;
    delayNs = 0;
    latenessNs = 0;
    Arrays.stream(counts).forEach(row -> Arrays.fill(row, 0));
    for (int t = 0; t < demand.trees; t++) {
      double soonest = tree.soonestNs(t, 1);
      roots[t] = cover(t, 1, Math.max(demand.deadlinesNs[t], soonest + Decimals.TOLERANCE));
      delayNs = Math.max(delayNs, readyNs[roots[t]]);
      latenessNs += Math.max(0, soonest - demand.deadlinesNs[t]);
    }
  }

  private int cover(int t, int node, double dueNs) {
    if (tree.wire(t, node) != CodeTree.MIXED) {
      return tree.wire(t, node);
    }
    Integer known = built.get(tree.contents(t, node));
    if (known != null && readyNs[known] <= dueNs) {
      return known;
    }
    if (tree.bypass(t, node) != node) {
      return cover(t, tree.bypass(t, node), dueNs);
    }
    int chosen = preferred[t][node];
    for (int next = 0; !fits(t, node, uses[chosen], dueNs); next++) {
      chosen = next;
    }
    Use use = uses[chosen];
    int[] pins = new int[use.part().pins(use.width())];
    double latest = 0;
    for (int pin = 0; pin < pins.length; pin++) {
      int below = (node << use.width()) + pin;
      pins[pin] = cover(t, below, Math.max(dueNs - use.part().delayNs(), tree.soonestNs(t, below)));
      latest =
          Math.max(
              latest, Wire.isComponent(pins[pin]) ? readyNs[pins[pin]] : tree.soonestNs(t, below));
    }
    partial[size] = pins.length < 1 << use.width();
    for (int pin : pins) {
      partial[size] |= Wire.isComponent(pin) && partial[pin];
    }
    if (recording) {
      fillOpenPins(pins);
      int lines = ((1 << use.width()) - 1) << (tree.height(node) - use.width());
      components.add(new Component(use.part(), lines, Arrays.stream(pins).boxed().toList()));
    }
    counts[chosen][tree.height(node)]++;
    readyNs[size] = latest + use.part().delayNs();
    if (!partial[size]) {
      built.put(tree.contents(t, node), size);
    }
    return size++;
  }

  /**
   * Nodes of equal contents may have their don't-cares in different places, so an empty half
   * repeats the other.
   */
  private static void fillOpenPins(int[] pins) {
    for (int half = 1; half < pins.length; half *= 2) {
      for (int pin = 0; pin < pins.length; pin++) {
        if (pins[pin] == Wire.OPEN && (pin ^ half) < pins.length) {
          pins[pin] = pins[pin ^ half];
        }
      }
    }
  }

  private boolean fits(int t, int node, Use use, double dueNs) {
    return use.width() <= tree.height(node)
        && Double.isFinite(tree.soonestNs(t, node, use.part(), use.width()))
        && tree.soonestNs(t, node, use.part(), use.width()) <= dueNs;
  }

  private MuxNetwork network() {
    components.clear();
    recording = true;
    build();
    recording = false;
    int[] codes = new int[demand.problem.rows()];
    IntStream.range(0, leaves)
        .filter(code -> rowOfCode[code] >= 0)
        .forEach(code -> codes[rowOfCode[code]] = code);
    return demand.network(codes, components, roots);
  }
}
