package dev.maskbook.gates.resubstitution;

import dev.maskbook.gates.covering.Arrivals;
import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.gates.covering.MatchIndex;
import dev.maskbook.gates.covering.MatchedGate;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Prices the functions that are proposed for a node as one gate or two, and keeps the cheapest
 * change. The node's own gate has been released, so what only it read has to be paid for again.
 */
final class ChangePricing {
  private static final int SPLITS_TRIED = 3;

  long steps;

  private final MappedNetwork netlist;
  private final Arrivals arrivals;
  private final SplittableRandom random;
  private final double inverterArea;
  private final double inverterDelay;
  private final double jitter;
  private final double pace;
  private final int[] leaves = new int[TruthTable.MOST_VARIABLES];
  private final int[] innerLeaves = new int[TruthTable.MOST_VARIABLES];
  private final int[] outerLeaves = new int[TruthTable.MOST_VARIABLES];
  private int node;
  private double ceiling;
  private double time;
  private @Nullable Change best;

  ChangePricing(MappedNetwork netlist, Arrivals arrivals, SplittableRandom random) {
    this.netlist = netlist;
    this.arrivals = arrivals;
    this.random = random;
    inverterArea = netlist.cells.inverter.area;
    inverterDelay = netlist.cells.inverter.delays[0];
    jitter = netlist.cells.unitArea / 1000;
    pace = netlist.cells.unitArea / netlist.cells.unitDelay;
  }

  /** Starts on a node, for which no change may cost more than a ceiling. */
  void begin(int newNode, double newCeiling) {
    node = newNode;
    ceiling = newCeiling + jitter;
    best = null;
  }

  @Nullable Change best() {
    return best;
  }

  /**
   * Offers a {@link TruthTable} over some literals of different nodes, which it need not all use.
   */
  void offer(int[] literals, int given, long table) {
    long function = table;
    int count = 0;
    for (int i = 0; i < given; i++) {
      if (TruthTable.dependsOn(function, i)) {
        function = TruthTable.swap(function, count, i);
        leaves[count++] = literals[i];
      }
    }
    steps += 100;
    if (count <= 1) {
      offer(Literal.notIf((function & 1) != 0, count == 0 ? Literal.FALSE : leaves[0]));
      return;
    }
    int mark = netlist.mark();
    double below = 0;
    for (int i = 0; i < count; i++) {
      below += netlist.take(Literal.notIf(netlist.isInverted(leaves[i]), leaves[i]));
    }
    if (below + 2 * netlist.cells.unitArea <= ceiling) {
      MatchIndex.Shape shape = netlist.cells.shape(function, count);
      fitOuter(shape.whole(), leaves, null, below);
      int splits =
          netlist.spare() < 0 || below + 4 * netlist.cells.unitArea > ceiling
              ? 0
              : shape.splits().length;
      int first = splits > SPLITS_TRIED ? random.nextInt(splits) : 0;
      for (int i = 0; i < Math.min(splits, SPLITS_TRIED); i++) {
        fitSplit(shape.splits()[(first + i) % splits], count, below);
      }
    }
    netlist.undo(mark);
  }

  /** Offers a literal that can stand in for the node. */
  void offer(int literal) {
    int mark = netlist.mark();
    double cost = 0;
    for (int phase = 0; phase < 2; phase++) {
      int own = Literal.of(node) + phase;
      if (netlist.references[own] > 0) {
        cost += netlist.take(literal ^ phase) + arrivals.cost(own, arrivals.times[literal ^ phase]);
        cost += netlist.shown[own] > 0 && netlist.shown[literal ^ phase] > 0 ? 2 * inverterArea : 0;
      }
    }
    netlist.undo(mark);
    if (cost <= ceiling) {
      ceiling = cost;
      best = new Change(literal, null, null, cost);
    }
  }

  private void fitSplit(MatchIndex.Split split, int count, double below) {
    int inner = 0;
    int outer = 0;
    for (int i = 0; i < count; i++) {
      if ((split.bound() >> i & 1) != 0) {
        innerLeaves[inner++] = leaves[i];
      } else {
        outerLeaves[outer++] = leaves[i];
      }
    }
    int spare = netlist.spare();
    outerLeaves[outer] = Literal.of(spare);
    double price =
        arrivals.counts()
            ? arrivals.prices[2 * node] + arrivals.prices[2 * node + 1] + pace * random.nextInt(2)
            : 0;
    for (int phase = 0; phase < 2; phase++) {
      MatchIndex.Match chosen = null;
      double least = Double.POSITIVE_INFINITY;
      for (MatchIndex.Match match : split.inner()[phase]) {
        double cost = area(match, innerLeaves) + price * time + jitter * random.nextFloat();
        chosen = cost < least ? match : chosen;
        least = Math.min(least, cost);
      }
      double area = chosen == null ? 0 : below + area(chosen, innerLeaves);
      if (chosen != null && area + 2 * netlist.cells.unitArea <= ceiling) {
        MatchedGate use = new MatchedGate(chosen.cell(), chosen.fanins(innerLeaves), phase == 1);
        if (!isFanin(use)) {
          arrivals.times[2 * spare + phase] = time;
          arrivals.times[2 * spare + 1 - phase] = time + inverterDelay;
          netlist.uses[spare] = use;
          fitOuter(split.outer(), outerLeaves, use, area);
          netlist.uses[spare] = null;
        }
      }
    }
  }

  private void fitOuter(
      MatchIndex.Match[][] matches, int[] on, @Nullable MatchedGate inner, double below) {
    for (int phase = 0; phase < 2; phase++) {
      int driven = Literal.of(node) + phase;
      double fixed = below + (netlist.references[Literal.not(driven)] > 0 ? inverterArea : 0);
      for (MatchIndex.Match match : matches[phase]) {
        double cost = fixed + area(match, on);
        if (arrivals.counts()) {
          cost +=
              arrivals.cost(driven, time)
                  + arrivals.cost(Literal.not(driven), time + inverterDelay);
        }
        if (cost <= ceiling && cost + jitter * random.nextFloat() <= ceiling) {
          MatchedGate use = new MatchedGate(match.cell(), match.fanins(on), phase == 1);
          if (!isSame(use, netlist.use(node))) {
            ceiling = cost + jitter / 2;
            best = new Change(Literal.FALSE, use, inner, cost);
          }
        }
      }
    }
  }

  /** The area of a gate and of the inverters that it adds. Sets {@link #time} to its arrival. */
  private double area(MatchIndex.Match match, int[] on) {
    double area = match.cell().area;
    int[] pins = match.pins();
    time = 0;
    for (int pin = 0; pin < pins.length; pin++) {
      int literal = Literal.through(on, pins[pin]);
      double arrival = arrivals.times[literal] + match.cell().delays[pin];
      area += netlist.needsInverter(literal) ? inverterArea : 0;
      time = arrival > time ? arrival : time;
    }
    steps += 20;
    return area;
  }

  private boolean isFanin(MatchedGate use) {
    for (int fanin : netlist.use(node).fanins()) {
      MatchedGate old = netlist.uses[Literal.node(fanin)];
      if (old != null && isSame(use, old)) {
        return true;
      }
    }
    return false;
  }

  /** Whether two uses seem to have one cell on the same literals. A rare wrong yes loses a move. */
  private boolean isSame(MatchedGate a, MatchedGate b) {
    if (!a.cell().equals(b.cell())) {
      return false;
    }
    double difference = 0;
    for (int pin = 0; pin < a.fanins().length; pin++) {
      long one = a.fanins()[pin];
      long other = b.fanins()[pin];
      difference +=
          (one - other) * (one + other + 7) * (arrivals.counts() ? a.cell().delays[pin] + 1 : 1);
    }
    return Math.abs(difference) < 1e-6;
  }
}
