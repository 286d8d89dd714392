package dev.maskbook.simulation.power;

import dev.maskbook.circuit.characterisation.GateDrive;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Refuses a gate that pass transistors leave near half the supply. The stage behind it then draws
 * more at rest than the circuit takes to switch, and how much depends on tenths of a volt. A level
 * that has lost one threshold is sound if timing takes it; one that has lost two never is.
 */
final class PassedLevels {
  /** A gate within this share of its supply turns a transistor fully on. */
  private static final double FULL = 0.95;

  private final RcNetwork network;
  private final State[] drivers;
  private final boolean[] isHigh;
  private final double[] levels;
  private final boolean nPassesHigh;
  private final boolean pPassesLow;

  PassedLevels(RcNetwork network, State[] drivers, boolean[] isHigh, double[] levels) {
    this.network = network;
    this.drivers = drivers;
    this.isHigh = isHigh;
    this.levels = levels;
    nPassesHigh = new GateDrive(network.technology, Polarity.N).passesValidLevel();
    pPassesLow = new GateDrive(network.technology, Polarity.P).passesValidLevel();
  }

  /** Checks a net that is at rest at a weak level, by looking for a sound way to its source. */
  void check(int weak) {
    boolean high = isHigh[weak];
    Set<Integer> seen = new HashSet<>(List.of(weak));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      int net = open.remove();
      if (net == (high ? network.vdd : network.gnd) || drivers[net] == State.of(high)) {
        return;
      }
      for (int at = network.firstChannel[net]; at < network.firstChannel[net + 1]; at++) {
        if (!network.isSupply(net) && passes(at, high) && seen.add(network.across[at])) {
          open.add(network.across[at]);
        }
      }
    }
    Name name = network.circuit.nets().get(weak);
    throw new InputException(
        name.span(),
        ("%s has no energy for a cycle, since pass transistors leave '%s' near half the supply,"
                + " where the stage that reads it draws current at rest. Restore the level, or"
                + " measure the energy with %%spice.")
            .formatted(network.circuit.name(), name));
  }

  private boolean passes(int channel, boolean high) {
    int gate = network.gate[channel];
    boolean isN = network.isN[channel];
    boolean isFullyOn = (isN ? levels[gate] : 1 - levels[gate]) >= FULL;
    return isHigh[gate] == isN && (isN != high || (isFullyOn && (isN ? nPassesHigh : pPassesLow)));
  }
}
