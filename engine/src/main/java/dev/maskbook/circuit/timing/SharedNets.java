package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.logic.Literal;
import dev.maskbook.logic.sat.Solver;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the nets that a stage does not decide alone. It may let go, as a tri-state does, so that a
 * pass gate can drive the net. Or there is a fight by design, as in pseudo-nMOS, and then the ratio
 * of the widths decides.
 */
public final class SharedNets {
  private static final int MOST_CONFLICTS = 1000;

  private final Circuit circuit;
  private final Exclusions exclusions;
  private final Solver solver = new Solver();
  private final BitSet shared = new BitSet();
  private final BitSet ratioed = new BitSet();

  SharedNets(Circuit circuit, StaticStages.Result found, Exclusions exclusions) {
    this.circuit = circuit;
    this.exclusions = exclusions;
    Map<Integer, StaticStages.Found> holding = new HashMap<>();
    BitSet releasing = new BitSet();
    for (StaticStages.Found stage : found.stages()) {
      boolean isPaired = stage.stage().isPaired();
      if (!isPaired && canBothBe(stage, false)) {
        releasing.set(stage.output());
      } else {
        holding.put(stage.output(), stage);
        if (!isPaired && canBothBe(stage, true)) {
          stage.devices().forEach(ratioed::set);
        }
      }
    }
    for (List<Integer> gate : found.switches()) {
      Transistor device = circuit.transistors().get(gate.get(0));
      for (int net : List.of(device.drain(), device.source())) {
        int other = device.across(net);
        StaticStages.Found stage = holding.get(net);
        if (stage != null
            && (holding.containsKey(other) || circuit.isPort(other, Port.Direction.INPUT))) {
          stage.devices().forEach(ratioed::set);
          gate.forEach(ratioed::set);
          shared.set(net);
        } else if (releasing.get(net)) {
          shared.set(net);
        }
      }
    }
  }

  /** The positions of the transistors whose widths decide a fight. */
  public static IntStream ratioed(Circuit circuit) {
    StaticStages.Result found = StaticStages.of(circuit);
    return new SharedNets(circuit, found, new Exclusions(circuit, found.stages(), List.of()))
        .ratioed.stream();
  }

  /** Whether a pass gate can drive a net that has a stage. */
  boolean contains(int net) {
    return shared.get(net);
  }

  /** Whether a stage's two networks can be on together, or off together. */
  private boolean canBothBe(StaticStages.Found stage, boolean on) {
    solver.clear();
    Map<Integer, Integer> levels = new HashMap<>();
    levels.put(circuit.supply(Polarity.N), Literal.FALSE);
    levels.put(circuit.supply(Polarity.P), Literal.TRUE);
    for (Polarity polarity : Polarity.values()) {
      int conducts =
          stage
              .wiring()
              .network(polarity)
              .<Integer>fold(
                  device -> {
                    int needed = exclusions.opening(StaticStages.index(device));
                    int level = levels.computeIfAbsent(needed / 2, net -> solver.variable());
                    return Literal.notIf(needed % 2 == 1, level);
                  },
                  this::all,
                  parts -> Literal.not(all(parts.stream().map(Literal::not).toList())));
      solver.add(Literal.notIf(!on, conducts), Literal.FALSE, Literal.FALSE);
    }
    return solver.solve(MOST_CONFLICTS, Monitor.NONE) != Solver.Answer.UNSATISFIABLE;
  }

  private int all(List<Integer> literals) {
    int all = Literal.TRUE;
    for (int literal : literals) {
      int both = solver.variable();
      solver.addAnd(both, all, literal);
      all = both;
    }
    return all;
  }
}
