package dev.maskbook.logic;

import dev.maskbook.library.Storage;
import dev.maskbook.run.Monitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Runs a spec and an equivalent network from power-up, in ternary simulation with 64 random
 * stimuli. A register without a reset is X until it is loaded, and restructured logic can let that
 * X through where the spec's own structure blocks it.
 */
public final class PowerUp {
  private static final int STEPS = 512;

  /** The clocks are random too, so a cycle takes four steps on average. */
  private static final int RESET_STEPS_PER_CYCLE = 16;

  /** For each signal, the stimuli in which it is 1, and those in which it is 0. */
  private static final class Levels {
    final long[] ones;
    final long[] zeros;

    Levels(int size) {
      ones = new long[size];
      zeros = new long[size];
    }

    long known(int signal) {
      return ones[signal] | zeros[signal];
    }

    long ones(int literal) {
      return (Literal.isComplemented(literal) ? zeros : ones)[Literal.node(literal)];
    }

    long zeros(int literal) {
      return ones(Literal.not(literal));
    }
  }

  private final Logic core;
  private final List<Logic.Register> registers;
  private final int inputs;
  private final int outputs;
  private final Levels sources;
  private final Levels nodes;
  private Levels roots;

  private PowerUp(Logic logic) {
    core = logic.core(true);
    registers = logic.sortedRegisters();
    inputs = logic.inputs().size();
    outputs = logic.outputs().size();
    sources = new Levels(core.inputs().size());
    nodes = new Levels(core.size());
    roots = new Levels(core.outputs().size());
  }

  /**
   * The outputs and next values, as positions among the outputs of the {@link Logic#core}, that the
   * other network leaves X where the spec does not. Only registers that stay X for the whole run
   * count if no output shows a loss, or if the stimuli make the spec itself compute with X, as a
   * processor does: then X comes back to registers that the reset had defined.
   */
  public static BitSet lost(Logic spec, Logic other, Monitor monitor) {
    PowerUp ours = new PowerUp(spec);
    PowerUp theirs = new PowerUp(other);
    Resets resets = Resets.of(spec);
    int resetSteps = RESET_STEPS_PER_CYCLE * (1 + resets.cycles());
    SplittableRandom random = new SplittableRandom(1);
    long[] everKnown = new long[ours.registers.size()];
    BitSet lost = new BitSet();
    boolean shows = false;
    for (int step = 0; step < resetSteps + STEPS && !(ours.isKnown() && theirs.isKnown()); step++) {
      monitor.checkpoint();
      long[] stimuli = random.longs(ours.inputs).toArray();
      for (Resets.Reset reset : resets.inputs()) {
        stimuli[reset.input()] = (step < resetSteps) == reset.level() ? -1L : 0;
      }
      Levels before = ours.evaluate(stimuli);
      Levels alike = theirs.roots(ours.sources);
      Levels own = theirs.evaluate(stimuli);
      for (int root = 0; root < ours.outputs + everKnown.length; root++) {
        if ((before.known(root) & ~alike.known(root)) != 0) {
          lost.set(root);
        }
        shows |=
            step >= resetSteps
                && root < ours.outputs
                && (before.known(root) & ~own.known(root)) != 0;
      }
      ours.store(before);
      theirs.store(own);
      Arrays.setAll(everKnown, at -> everKnown[at] | theirs.sources.known(ours.inputs + at));
    }
    BitSet stuck = new BitSet();
    long spoilt = 0;
    for (int at = 0; at < everKnown.length; at++) {
      long known = ours.sources.known(ours.inputs + at);
      stuck.set(ours.outputs + at, everKnown[at] == 0 && known != 0);
      spoilt |= resets.values().containsKey(ours.registers.get(at).name().text()) ? ~known : 0;
    }
    if (!shows || Long.bitCount(spoilt) > Long.SIZE / 2) {
      lost.and(stuck);
    }
    return lost;
  }

  private boolean isKnown() {
    for (int at = 0; at < registers.size(); at++) {
      if (sources.known(inputs + at) != -1L) {
        return false;
      }
    }
    return true;
  }

  private Levels evaluate(long[] stimuli) {
    for (int input = 0; input < inputs; input++) {
      sources.ones[input] = stimuli[input];
      sources.zeros[input] = ~stimuli[input];
    }
    return roots(sources);
  }

  private Levels roots(Levels given) {
    nodes.zeros[0] = -1L;
    for (int input = 0; input < given.ones.length; input++) {
      nodes.ones[core.inputNode(input)] = given.ones[input];
      nodes.zeros[core.inputNode(input)] = given.zeros[input];
    }
    for (int node = 1; node < core.size(); node++) {
      if (core.isAnd(node)) {
        nodes.ones[node] = nodes.ones(core.left(node)) & nodes.ones(core.right(node));
        nodes.zeros[node] = nodes.zeros(core.left(node)) | nodes.zeros(core.right(node));
      }
    }
    Levels results = new Levels(core.outputs().size());
    Arrays.setAll(results.ones, root -> nodes.ones(core.driver(root)));
    Arrays.setAll(results.zeros, root -> nodes.zeros(core.driver(root)));
    return results;
  }

  /** A register is known if everything that it may do leaves it at one level. */
  private void store(Levels now) {
    for (int at = 0; at < registers.size(); at++) {
      int data = outputs + at;
      int clock = outputs + registers.size() + 3 * at;
      int set = clock + 1;
      int clear = clock + 2;
      boolean edge = registers.get(at).storage().trigger() == Storage.Trigger.EDGE;
      long takes = now.ones[clock] & (edge ? roots.zeros[clock] : -1L);
      long keeps = now.zeros[clock] | (edge ? roots.ones[clock] : 0);
      Levels taken = edge ? roots : now;
      long one = (takes | sources.ones[inputs + at]) & (keeps | taken.ones[data]);
      long zero = (takes | sources.zeros[inputs + at]) & (keeps | taken.zeros[data]);
      sources.ones[inputs + at] = (one | now.ones[set]) & now.zeros[clear];
      sources.zeros[inputs + at] = (zero & now.zeros[set]) | now.ones[clear];
    }
    roots = now;
  }
}
