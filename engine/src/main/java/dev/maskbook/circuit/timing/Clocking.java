package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Opens the loops of a circuit's flip-flops: inside one, only the transistors that pass the data to
 * the master, or the clock's edge to the output, are triggers.
 */
final class Clocking {
  final List<FlipFlops.Found> flipFlops;

  /** The flip-flop that each storing net belongs to. */
  final Map<Integer, FlipFlops.Found> storing = new HashMap<>();

  private final Circuit circuit;
  private final BitSet neverTriggers = new BitSet();
  private final BitSet clocks = new BitSet();

  Clocking(Circuit circuit, List<StaticStages.Found> stages) {
    this.circuit = circuit;
    flipFlops = FlipFlops.among(stages);
    flipFlops.forEach(this::open);
  }

  /** Whether a transistor's turning on can start a change that is timed. */
  boolean triggers(int device) {
    return device == StageDelay.FIXED || !neverTriggers.get(device);
  }

  /** Whether paths end at a net: an output, or the master of a flip-flop. */
  boolean isEnd(int net) {
    FlipFlops.Found flipFlop = storing.get(net);
    return flipFlop == null
        ? circuit.isPort(net, Port.Direction.OUTPUT)
        : net == flipFlop.held().output() || net == flipFlop.heldInverted().output();
  }

  /** Whether a net is the true side of a master. */
  boolean isHeld(int net) {
    FlipFlops.Found flipFlop = storing.get(net);
    return flipFlop != null && net == flipFlop.held().output();
  }

  boolean isClock(int net) {
    return clocks.get(net);
  }

  private void open(FlipFlops.Found flipFlop) {
    int clock = flipFlop.clock();
    clocks.set(clock);
    flipFlop.clockTree().forEach(buffer -> clocks.set(buffer.inputs().get(0)));
    keepTriggers(
        flipFlop,
        flipFlop.held(),
        device ->
            device.gate() == flipFlop.dataInverted().output()
                || (device.polarity() == Polarity.N && device.gate() != clock));
    keepTriggers(
        flipFlop,
        flipFlop.heldInverted(),
        device ->
            device.gate()
                == (device.polarity() == Polarity.P ? flipFlop.data() : flipFlop.held().output()));
    keepTriggers(
        flipFlop,
        flipFlop.stored(),
        device -> device.polarity() == Polarity.N && device.gate() == clock);
    keepTriggers(
        flipFlop,
        flipFlop.storedInverted(),
        device ->
            device.gate()
                == (device.polarity() == Polarity.N ? clock : flipFlop.stored().output()));
  }

  private void keepTriggers(
      FlipFlops.Found flipFlop, StaticStages.Found stage, Predicate<Transistor> kept) {
    storing.put(stage.output(), flipFlop);
    stage
        .devices()
        .filter(index -> !kept.test(circuit.transistors().get(index)))
        .forEach(neverTriggers::set);
  }
}
