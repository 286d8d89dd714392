package dev.maskbook.circuit.simulation;

import static dev.maskbook.circuit.simulation.SwitchNetwork.HIGH;
import static dev.maskbook.circuit.simulation.SwitchNetwork.LOW;
import static dev.maskbook.circuit.simulation.SwitchNetwork.UNKNOWN;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.InputException;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Simulates any circuit as switches, event by event, with one unit of delay from a transistor's
 * gate to the nets that it affects. At first the supplies are driven, no other net is, and all
 * charge is unknown. A simulator belongs to one thread.
 */
public final class SwitchSimulator {
  private static final int SPARE_ROUNDS = 64;
  private static final int ROUNDS_PER_CHECKPOINT = 1024;

  private final SwitchNetwork network;
  private final Monitor monitor;
  private final byte[] levels;
  private final boolean[] sources;
  private final Vicinity vicinity;
  private final IntList disturbed = new IntList();
  private final IntList changed = new IntList();
  private final boolean[] isDisturbed;
  private final BitSet oscillating = new BitSet();
  private long solved;

  /** The technology gives the ratios of resistances and of capacitances. */
  public SwitchSimulator(Circuit circuit, Technology technology, Monitor monitor) {
    this(new SwitchNetwork(circuit, technology), monitor);
    IntStream.range(0, network.nets).forEach(this::disturb);
    for (Polarity polarity : Polarity.values()) {
      int supply = circuit.supply(polarity);
      if (supply >= 0) {
        set(supply, polarity == Polarity.P);
      } else if (circuit.transistors().stream().anyMatch(device -> device.polarity() == polarity)) {
        throw new InputException(
            "%s cannot be simulated, since no net is labelled %s."
                .formatted(circuit.name(), polarity.supply()));
      }
    }
  }

  private SwitchSimulator(SwitchNetwork network, Monitor monitor) {
    this.network = network;
    this.monitor = monitor;
    levels = new byte[network.nets];
    Arrays.fill(levels, UNKNOWN);
    sources = new boolean[network.nets];
    isDisturbed = new boolean[network.nets];
    vicinity = new Vicinity(network, levels, sources);
  }

  public void set(int net, boolean high) {
    set(net, State.of(high));
  }

  /** Drives any net, overriding the circuit, from the next {@link #settle} on. Z lets it go. */
  public void set(int net, State state) {
    if (state == State.Z) {
      if (sources[net]) {
        sources[net] = false;
        disturb(net);
      }
      return;
    }
    byte level = state == State.ZERO ? LOW : state == State.ONE ? HIGH : UNKNOWN;
    if (sources[net] && levels[net] == level) {
      return;
    }
    sources[net] = true;
    vicinity.floats[net] = false;
    vicinity.fought[net] = false;
    change(net, level);
    for (int at = network.firstChannel[net]; at < network.firstChannel[net + 1]; at++) {
      disturb(network.across[at]);
    }
  }

  /**
   * Lets the changes run their course. If they never end, each net that goes on changing becomes X.
   *
   * @return whether the circuit came to rest by itself
   */
  public boolean settle() {
    oscillating.clear();
    // Without a loop, a change passes each net that switches something at most once.
    int mostRounds = SPARE_ROUNDS + 2 * network.switching;
    for (int round = 0; !disturbed.isEmpty(); round++) {
      if (round % ROUNDS_PER_CHECKPOINT == 0) {
        monitor.checkpoint();
      }
      solveDisturbed();
      for (int i = 0; i < changed.size(); i++) {
        int net = changed.get(i);
        if (round < mostRounds) {
          change(net, vicinity.next[net]);
        } else if (levels[net] != UNKNOWN) {
          change(net, UNKNOWN);
          oscillating.set(net);
        }
      }
    }
    return oscillating.isEmpty();
  }

  /** A net's level, driven or stored. It is Z if the net floats and its charge is unknown. */
  public State get(int net) {
    return switch (levels[net]) {
      case LOW -> State.ZERO;
      case HIGH -> State.ONE;
      default -> vicinity.floats[net] ? State.Z : State.X;
    };
  }

  /** Whether no path can lead from the net to a source, so that it only holds charge. */
  public boolean floats(int net) {
    return vicinity.floats[net];
  }

  /** The nets that are X because sources of about equal strength fight over them. */
  public List<Integer> fights() {
    return IntStream.range(0, network.nets).filter(net -> vicinity.fought[net]).boxed().toList();
  }

  /** The nets that the last {@link #settle} made X because they did not come to rest. */
  public List<Integer> oscillating() {
    return oscillating.stream().boxed().toList();
  }

  /** A simulator that goes on from this one's state by itself. */
  public SwitchSimulator copy() {
    SwitchSimulator copy = new SwitchSimulator(network, monitor);
    System.arraycopy(levels, 0, copy.levels, 0, levels.length);
    System.arraycopy(sources, 0, copy.sources, 0, sources.length);
    System.arraycopy(vicinity.floats, 0, copy.vicinity.floats, 0, levels.length);
    System.arraycopy(vicinity.fought, 0, copy.vicinity.fought, 0, levels.length);
    IntStream.range(0, disturbed.size()).map(disturbed::get).forEach(copy::disturb);
    return copy;
  }

  /**
   * Lets unknown loops fall to some level, as they do when the power comes on, by holding one X net
   * after another at 0 for a moment. That also tells a ring that has been X from the start from a
   * latch that was never written.
   *
   * @return the nets of the first loop that oscillates instead
   */
  public List<Integer> resolve() {
    settle();
    // Behind an unknown input each attempt runs through the same nets in vain.
    long budget = solved + (long) SPARE_ROUNDS * (network.nets + SPARE_ROUNDS);
    for (int net = 0; net < network.nets && solved < budget && oscillating.isEmpty(); net++) {
      if (levels[net] == UNKNOWN && !sources[net] && network.switchesAny(net)) {
        set(net, State.ZERO);
        settle();
        set(net, State.Z);
        settle();
      }
    }
    return oscillating();
  }

  private void solveDisturbed() {
    vicinity.nextRound();
    changed.truncate(0);
    while (!disturbed.isEmpty()) {
      int start = disturbed.removeLast();
      isDisturbed[start] = false;
      if (vicinity.solve(start)) {
        solved++;
        for (int i = 0; i < vicinity.size; i++) {
          int net = vicinity.members[i];
          if (vicinity.next[net] != levels[net]) {
            changed.add(net);
          }
        }
      }
    }
  }

  private void change(int net, byte level) {
    levels[net] = level;
    for (int at = network.firstSwitched[net]; at < network.firstSwitched[net + 1]; at++) {
      disturb(network.switched[at]);
    }
  }

  private void disturb(int net) {
    if (!isDisturbed[net] && !sources[net]) {
      isDisturbed[net] = true;
      disturbed.add(net);
    }
  }
}
