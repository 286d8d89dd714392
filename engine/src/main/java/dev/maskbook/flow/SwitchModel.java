package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.circuit.simulation.SwitchSimulator;
import dev.maskbook.library.FlipFlop;
import dev.maskbook.run.Monitor;
import dev.maskbook.source.Name;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A circuit as switches, with the reasons in words for what turns out X. */
final class SwitchModel implements Model {
  private static final int MOST_NAMED = 5;

  /**
   * Looking for a ring costs as much as many steps, so it is done only at the first few with an X.
   */
  private static final int MOST_PROBES = 16;

  private final Circuit circuit;
  private final SwitchSimulator unstarted;
  private final boolean stateless;
  private SwitchSimulator simulator;
  private List<Integer> oscillating = List.of();
  private int probes;

  /** A circuit is stateless if it was proved to compute a function of its inputs. */
  SwitchModel(Circuit circuit, Technology technology, boolean stateless, Monitor monitor) {
    this.circuit = circuit;
    this.stateless = stateless;
    unstarted = new SwitchSimulator(circuit, technology, monitor);
    unstarted.settle();
    simulator = unstarted.copy();
  }

  /** The transistors that a design's masks hold, on the nets that the design names. */
  static Circuit extracted(Design design) {
    List<Integer> nets = design.check().nets();
    return design
        .circuit()
        .with(
            design.check().extracted().transistors().stream()
                .map(
                    device ->
                        device.on(
                            nets.get(device.gate()),
                            nets.get(device.drain()),
                            nets.get(device.source())))
                .toList());
  }

  @Override
  public List<Port> ports() {
    return circuit.ports();
  }

  @Override
  public List<Name> nets() {
    return circuit.nets();
  }

  @Override
  public void set(int port, State state) {
    simulator.set(port, state);
  }

  @Override
  public void settle() {
    if (!simulator.settle()) {
      oscillating = simulator.oscillating();
    }
  }

  @Override
  public State get(int net) {
    return simulator.get(net);
  }

  @Override
  public boolean floats(int net) {
    return simulator.floats(net);
  }

  @Override
  public void forget() {
    if (!stateless) {
      simulator = unstarted.copy();
    }
  }

  @Override
  public void clear() {
    String stored = FlipFlop.gate("") + "/" + FlipFlop.STORED;
    int[] registers =
        IntStream.range(0, nets().size())
            .filter(net -> nets().get(net).text().endsWith(stored))
            .toArray();
    Arrays.stream(registers).forEach(net -> simulator.set(net, State.ZERO));
    simulator.settle();
    Arrays.stream(registers).forEach(net -> simulator.set(net, State.Z));
    oscillating = simulator.resolve();
  }

  @Override
  public Map<String, String> troubles(boolean showsUnknown) {
    Map<String, String> troubles = new LinkedHashMap<>();
    if (oscillating.isEmpty() && showsUnknown && probes++ < MOST_PROBES) {
      oscillating = simulator.copy().resolve();
    }
    if (!oscillating.isEmpty()) {
      troubles.put("oscillation", "the circuit oscillates, so " + names(oscillating) + " X");
      oscillating = List.of();
    }
    List<Integer> fights = showsUnknown ? simulator.fights() : List.of();
    if (!fights.isEmpty()) {
      troubles.put(
          "fight",
          names(fights) + " X: pulled both up and down, and neither side is twice as strong");
    }
    return troubles;
  }

  private String names(List<Integer> some) {
    return some.stream()
            .limit(MOST_NAMED)
            .map(net -> nets().get(net).text())
            .collect(Collectors.joining(", "))
        + (some.size() > MOST_NAMED ? " and " + (some.size() - MOST_NAMED) + " more" : "")
        + (some.size() == 1 ? " is" : " are");
  }
}
