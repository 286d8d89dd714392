package dev.maskbook.logic.algebra;

import dev.maskbook.logic.Literal;
import dev.maskbook.logic.Logic;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sums of products in a {@link Logic}. A node ends at each output and named signal, and
 * what lies between is multiplied out, so a PLA gives its cover again. Where that would make the
 * network much larger, a node also ends at each signal with several readers.
 */
final class Nodes {
  /** The steps on sums of products take memory and time as the square of the network. */
  static final Limit ANDS = new Limit("The SOCRATES steps", 40_000, "AND nodes");

  /** Multiplying out is given up when the sums on the way hold more literals than this. */
  private static final long MOST_LITERALS_MADE = 30_000_000;

  private static final int MOST_CUBES_BETWEEN_SHARED = 48;
  private static final int LITERALS_PER_AND = 40;

  private final Logic logic;
  private final SopNetwork network;
  private final boolean cutsShared;

  /** For each literal of the logic, its sum over the network's nodes, where it is needed. */
  private final @Nullable Sum[] sums;

  /** For each node of the logic, the network's literal for it, or -1. */
  private final int[] cuts;

  private Nodes(Logic logic, boolean cutsShared) {
    this.logic = logic;
    this.cutsShared = cutsShared;
    network = new SopNetwork(logic);
    sums = new Sum[2 * logic.size()];
    cuts = new int[logic.size()];
    Arrays.fill(cuts, -1);
  }

  /** The nodes of the logic between a network's registers. */
  static SopNetwork of(Logic logic, Monitor monitor) {
    Logic core = logic.core();
    if (core.ands() > ANDS.most()) {
      throw ANDS.passed(null, core.name() + " has " + core.ands() + ". Use the default engine.");
    }
    Nodes whole = new Nodes(core, false);
    if (!whole.build(monitor)) {
      whole = new Nodes(core, true);
      whole.build(monitor);
    }
    whole.network.sweep();
    return whole.network;
  }

  private boolean build(Monitor monitor) {
    sums[Literal.FALSE] = Sum.ZERO;
    sums[Literal.TRUE] = Sum.ONE;
    for (int input = 0; input < network.inputs; input++) {
      stand(Literal.of(logic.inputNode(input)), input);
    }
    Map<Integer, Logic.Signal> named = new HashMap<>();
    // A signal comes before an output that inverts it, so that a node keeps its phase.
    logic.signals().forEach(signal -> named.putIfAbsent(Literal.node(signal.literal()), signal));
    for (int i = 0; i < logic.outputs().size(); i++) {
      named.putIfAbsent(
          Literal.node(logic.driver(i)),
          new Logic.Signal(logic.outputs().get(i).name(), logic.driver(i)));
    }
    BitSet ends = new BitSet();
    BitSet needed = needed(named, ends);
    long budget = (long) LITERALS_PER_AND * logic.size();
    long made = 0;
    long mostCubes = cutsShared ? MOST_CUBES_BETWEEN_SHARED : logic.size();
    for (int literal = needed.nextSetBit(0);
        literal >= 0;
        literal = needed.nextSetBit(literal + 1)) {
      monitor.checkpoint();
      int node = Literal.node(literal);
      if (!logic.isAnd(node)) {
        continue;
      }
      int left = logic.left(node) ^ (literal & 1);
      int right = logic.right(node) ^ (literal & 1);
      if (!Literal.isComplemented(literal)
          && (long) sum(left).size() * sum(right).size() > mostCubes) {
        if (!cutsShared) {
          return false;
        }
        sums[left] = Sum.literal(Literal.of(network.add(sum(left), null)));
        sums[right] = Sum.literal(Literal.of(network.add(sum(right), null)));
      }
      sums[literal] =
          Literal.isComplemented(literal)
              ? sum(left).plus(sum(right))
              : sum(left).times(sum(right));
      if (ends.get(node)) {
        budget -= sum(literal).literals();
        Logic.Signal signal = named.get(node);
        stand(literal, network.add(sum(literal).absorbed(), signal == null ? null : signal.name()));
      } else if (cutsShared
          && sum(literal).literals() > LITERALS_PER_AND * MOST_CUBES_BETWEEN_SHARED) {
        sums[literal] = Sum.literal(Literal.of(network.add(sum(literal), null)));
      }
      made += sum(literal).literals();
      if (!cutsShared && (sum(literal).literals() > budget || made > MOST_LITERALS_MADE)) {
        return false;
      }
    }
    addOutputs();
    return true;
  }

  private void addOutputs() {
    for (int i = 0; i < logic.outputs().size(); i++) {
      int driver = logic.driver(i);
      Name name = logic.outputs().get(i).name();
      int literal =
          logic.isAnd(Literal.node(driver)) ? Literal.through(cuts, driver) : Literal.TRUE;
      boolean owns = !Literal.isComplemented(literal) && !network.isOutput(Literal.node(literal));
      network.markOutput(owns ? Literal.node(literal) : network.add(sum(driver), name), name);
    }
  }

  /** The literals to multiply out: of a node at which sums end, only one of the two. */
  private BitSet needed(Map<Integer, Logic.Signal> named, BitSet ends) {
    BitSet needed = new BitSet();
    int[] readers = new int[logic.size()];
    Arrays.stream(logic.roots()).forEach(needed::set);
    for (int node = logic.size() - 1; node > 0; node--) {
      int plain = Literal.of(node);
      if (!logic.isAnd(node) || !(needed.get(plain) || needed.get(plain + 1))) {
        continue;
      }
      Logic.Signal signal = named.get(node);
      if (signal != null || (cutsShared && readers[node] > 1)) {
        ends.set(node);
        boolean isOr = Literal.isComplemented(logic.left(node) & logic.right(node));
        needed.clear(plain, plain + 2);
        needed.set(signal != null ? signal.literal() : Literal.notIf(isOr, plain));
      }
      for (int operand : new int[] {logic.left(node), logic.right(node)}) {
        readers[Literal.node(operand)]++;
        for (int phase = 0; phase < 2; phase++) {
          if (needed.get(plain + phase)) {
            needed.set(operand ^ phase);
          }
        }
      }
    }
    return needed;
  }

  /** Lets a node of the network stand for a literal of the logic. */
  private void stand(int literal, int node) {
    cuts[Literal.node(literal)] = Literal.of(node) ^ (literal & 1);
    sums[literal] = Sum.literal(Literal.of(node));
    sums[Literal.not(literal)] = Sum.literal(Literal.not(Literal.of(node)));
  }

  private Sum sum(int literal) {
    return Objects.requireNonNull(sums[literal]);
  }
}
