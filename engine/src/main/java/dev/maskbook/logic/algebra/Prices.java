package dev.maskbook.logic.algebra;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.SmallCover;
import dev.maskbook.library.TruthTable;
import dev.maskbook.logic.Literal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The paper's straightforward mapping, which prices a sum of products in a library. Both phases of
 * every signal are taken to be at hand. A sum with the shape of a gate is that gate, and any other
 * is trees of ANDs under a tree of ORs. Cost is area plus pins, with area scaled so that the
 * smallest two-input gate has 2.
 */
final class Prices {
  private static final int MOST_MATCHED_LITERALS = 12;

  /**
   * A gate: its cost, its delay without load, and its delay for each typical pin that it drives.
   */
  private record Element(double cost, double delay, double perPin) {}

  private final Map<Long, Element> shapes = new HashMap<>();

  /** The ANDs, or gates that are ANDs in other phases, by their number of inputs. */
  private final NavigableMap<Integer, Element> ands = new TreeMap<>();

  private final DelayModel model;
  private final Element typical;
  private double[] trees = {0, 0};

  Prices(Library library, DelayModel model) {
    this.model = model;
    GateType smallest =
        library.requireComplete(null).gates().stream()
            .filter(gate -> gate.inputs().size() == 2 && isAnd(gate))
            .min(Comparator.comparingDouble(GateType::area))
            .orElseThrow();
    typical = element(smallest, smallest);
    for (GateType gate : library.gates()) {
      int inputs = gate.inputs().size();
      if (inputs > 1) {
        Element element = element(gate, smallest);
        for (long function : new long[] {gate.function(), ~gate.function()}) {
          shapes.merge(shape(sum(function, inputs)), element, Prices::cheaper);
        }
        if (isAnd(gate)) {
          ands.merge(inputs, element, Prices::cheaper);
        }
      }
    }
  }

  private static Element cheaper(Element a, Element b) {
    return b.cost() < a.cost() || (b.cost() == a.cost() && b.delay() < a.delay()) ? b : a;
  }

  private static boolean isAnd(GateType gate) {
    int ones = Long.bitCount(gate.function()) >> (TruthTable.MOST_VARIABLES - gate.inputs().size());
    return ones == 1 || ones == (1 << gate.inputs().size()) - 1;
  }

  private static Element element(GateType gate, GateType unit) {
    double load = unit.pins().get(0).load();
    double unloaded = delay(gate, 0);
    double area = unit.area() > 0 ? 2 * gate.area() / unit.area() : gate.inputs().size();
    return new Element(area + gate.inputs().size(), unloaded, delay(gate, load) - unloaded);
  }

  private static double delay(GateType gate, double load) {
    return gate.pins().stream()
        .flatMap(pin -> pin.arcs().stream())
        .mapToDouble(arc -> (arc.rise().at(0, load) + arc.fall().at(0, load)) / 2)
        .average()
        .orElse(0);
  }

  private static Sum sum(long function, int inputs) {
    return Sum.of(
        Arrays.stream(SmallCover.of(function, inputs))
            .mapToObj(cube -> Product.of(SmallCover.literals(cube)))
            .toList());
  }

  /** How many cubes there are of each size, and how many literals and variables in all. */
  private static long shape(Sum sum) {
    long shape = (long) sum.distinctLiterals().length << 4 | sum.support().length;
    for (Product cube : sum.cubes()) {
      shape += 1L << (8 + 4 * cube.size());
    }
    return shape;
  }

  private @Nullable Element match(Sum sum) {
    return sum.size() > 1 && sum.literals() <= MOST_MATCHED_LITERALS
        ? shapes.get(shape(sum))
        : null;
  }

  double cost(SopNetwork network) {
    return Arrays.stream(network.order()).mapToDouble(node -> cost(network.sum(node))).sum();
  }

  double cost(Sum sum) {
    double cost = tree(sum.size());
    for (Product cube : sum.cubes()) {
      cost += tree(cube.size());
    }
    Element match = match(sum);
    return match == null ? cost : Math.min(cost, match.cost());
  }

  private double tree(int inputs) {
    if (inputs >= trees.length) {
      int known = trees.length;
      trees = Arrays.copyOf(trees, 2 * inputs);
      for (int size = known; size < trees.length; size++) {
        trees[size] = Double.POSITIVE_INFINITY;
        for (Map.Entry<Integer, Element> and : ands.headMap(size, true).entrySet()) {
          trees[size] =
              Math.min(trees[size], and.getValue().cost() + trees[size - and.getKey() + 1]);
        }
      }
    }
    return trees[inputs];
  }

  /** When a sum is ready, with its latest operands on the shortest ways through its trees. */
  double arrival(Sum sum, IntToDoubleFunction arrivals, int pins) {
    double[] terms = new double[sum.size()];
    Element match = match(sum);
    double latest = 0;
    for (int i = 0; i < terms.length; i++) {
      int[] literals = sum.cubes().get(i).literals;
      double[] operands = new double[literals.length];
      for (int j = 0; j < operands.length; j++) {
        operands[j] = arrivals.applyAsDouble(Literal.node(literals[j]));
        latest = Math.max(latest, operands[j]);
      }
      terms[i] = joined(operands, terms.length == 1 ? pins : 1);
    }
    return match != null ? latest + delay(match, pins) : joined(terms, pins);
  }

  /** Huffman's tree of the widest gates: only the first, on the earliest signals, is narrower. */
  private double joined(double[] times, int pins) {
    Arrays.sort(times);
    int widest = ands.lastKey();
    int first = 0;
    while (first < times.length - 1) {
      int left = times.length - first;
      Map.Entry<Integer, Element> gate =
          Objects.requireNonNull(ands.floorEntry((left - 2) % (widest - 1) + 2));
      first += gate.getKey() - 1;
      double ready = times[first] + delay(gate.getValue(), first == times.length - 1 ? pins : 1);
      int at = first;
      for (; at + 1 < times.length && times[at + 1] < ready; at++) {
        times[at] = times[at + 1];
      }
      times[at] = ready;
    }
    return times.length == 0 ? 0 : times[first];
  }

  /** What its readers cost an input, whose complement some gate must drive. */
  double inputDelay(int pins) {
    return model == DelayModel.UNIT ? 0 : 2 * typical.perPin() * buffered(pins);
  }

  private double delay(Element gate, int pins) {
    return switch (model) {
      case UNIT -> typical.delay() + 2 * typical.perPin();
      case FANOUT -> typical.delay() + buffered(pins) * typical.perPin();
      case LIBRARY -> gate.delay() + buffered(pins) * gate.perPin();
    };
  }

  /** Past a few pins a net will be buffered, and its delay then grows only with the logarithm. */
  private static double buffered(int pins) {
    return pins <= 4 ? pins : 4 + 4 * StrictMath.log(pins / 4.0);
  }
}
