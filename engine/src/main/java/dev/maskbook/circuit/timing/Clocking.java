package dev.maskbook.circuit.timing;

import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.library.StorageCircuit;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Opens the loops of a circuit's flip-flops: inside one, only the transistors that pass the data to
 * the master, or the clock's edge to the output, are triggers. {@link StorageCircuit} tells which.
 * Paths end at a latch's data and at a set or a clear, and pass through tri-state drivers.
 */
final class Clocking {
  /**
   * A net in a loop.
   *
   * @param sign all ones if it has the complement of the value, and else 0
   * @param sources the nets outside the loop that the loop waits for
   * @param edges the loop's timed edges in order, each twice its net, plus one for a rise
   */
  record Storing(
      FlipFlops.Found flipFlop,
      boolean inMaster,
      long sign,
      Set<Integer> sources,
      Set<Integer> edges) {}

  final List<FlipFlops.Found> flipFlops;
  final Map<Integer, Storing> storing = new HashMap<>();

  /** The last nets that the data passes on its way into each master. */
  final BitSet beforeMasters = new BitSet();

  private final Circuit circuit;
  private final BitSet neverTriggers = new BitSet();
  private final BitSet clocks = new BitSet();
  private final BitSet endingPins = new BitSet();

  Clocking(Circuit circuit, List<StaticStages.Found> stages) {
    this.circuit = circuit;
    List<FlipFlops.Found> cells = FlipFlops.among(circuit, stages);
    flipFlops = cells.stream().filter(cell -> !cell.cell().isTriState()).toList();
    openOuterLoops(cells, stages);
    for (FlipFlops.Found flipFlop : flipFlops) {
      clocks.set(flipFlop.clock());
      flipFlop.clockTree().forEach(buffer -> clocks.set(buffer.inputs().get(0)));
      flipFlop.stages().stream()
          .filter(stage -> stage.inputs().equals(List.of(flipFlop.clock())))
          .forEach(inverter -> clocks.set(inverter.output()));
      for (int pin : flipFlop.pins()) {
        if (pin != flipFlop.clock()
            && (pin != flipFlop.data() || flipFlop.latches().master().nets().isEmpty())) {
          endingPins.set(pin);
          ignore(flipFlop.stage(flipFlop.cell().output()), pin);
        }
      }
      Set<Integer> master =
          flipFlop.latches().master().nets().keySet().stream()
              .map(flipFlop::net)
              .collect(Collectors.toSet());
      // The master has settled before the edge, so nothing on the way to the slave waits for it.
      flipFlop.stages().stream()
          .flatMap(StaticStages.Found::devices)
          .filter(device -> master.contains(circuit.transistors().get(device).gate()))
          .forEach(neverTriggers::set);
      open(flipFlop, flipFlop.latches().master(), true);
      open(flipFlop, flipFlop.latches().slave(), false);
    }
  }

  /**
   * A register may gate its own clock, and what comes in by a port may go out by it again. Such a
   * path is cut where it first reads the cell's output.
   */
  private void openOuterLoops(List<FlipFlops.Found> cells, List<StaticStages.Found> stages) {
    Map<Integer, List<Integer>> causes = new HashMap<>();
    Map<Integer, StaticStages.Found> logic = new HashMap<>();
    for (StaticStages.Found stage : stages) {
      causes.put(stage.output(), stage.inputs());
      logic.put(stage.output(), stage);
    }
    for (FlipFlops.Found cell : flipFlops) {
      causes.put(cell.output(), List.of(cell.clock()));
      logic.remove(cell.output());
    }
    BitSet suspects = cone(flipFlops.stream().map(FlipFlops.Found::clock).toList(), causes);
    for (FlipFlops.Found cell : cells) {
      if (suspects.get(cell.output()) || cell.cell().isTriState()) {
        cone(List.of(cell.output()), causes).stream()
            .filter(logic::containsKey)
            .forEach(net -> ignore(requireNonNull(logic.get(net)), cell.output()));
      }
    }
  }

  private static BitSet cone(List<Integer> roots, Map<Integer, List<Integer>> causes) {
    BitSet cone = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      int net = open.pop();
      if (!cone.get(net)) {
        cone.set(net);
        open.addAll(causes.getOrDefault(net, List.of()));
      }
    }
    return cone;
  }

  private void ignore(StaticStages.Found stage, int input) {
    stage
        .devices()
        .filter(device -> circuit.transistors().get(device).gate() == input)
        .forEach(neverTriggers::set);
  }

  /** Whether a transistor's turning on can start a change that is timed. */
  boolean triggers(int device) {
    return device == StageDelay.FIXED || !neverTriggers.get(device);
  }

  /**
   * Whether paths end at a net: an output, the master of a flip-flop, or another pin of storage.
   */
  boolean isEnd(int net) {
    Storing loop = storing.get(net);
    return loop == null
        ? circuit.isPort(net, Port.Direction.OUTPUT) || endingPins.get(net)
        : loop.inMaster();
  }

  boolean isClock(int net) {
    return clocks.get(net);
  }

  /**
   * The net that stands for a flip-flop's value: one of its slave's, a true one if there is any.
   */
  static int stored(FlipFlops.Found flipFlop) {
    return flipFlop.net(
        Collections.max(flipFlop.latches().slave().nets().entrySet(), Map.Entry.comparingByValue())
            .getKey());
  }

  long sign(int net) {
    return requireNonNull(storing.get(net)).sign();
  }

  private void open(FlipFlops.Found flipFlop, StorageCircuit.Latch latch, boolean isMaster) {
    Set<Integer> sources = new LinkedHashSet<>();
    Set<Integer> edges = new LinkedHashSet<>();
    latch
        .nets()
        .forEach(
            (net, isTrue) -> {
              storing.put(
                  flipFlop.net(net),
                  new Storing(flipFlop, isMaster, isTrue ? 0 : -1, sources, edges));
              flipFlop.stage(net).devices().forEach(neverTriggers::set);
            });
    for (StorageCircuit.Transition step : latch.transitions()) {
      edges.add(2 * flipFlop.net(step.net()) + (step.rises() ? 1 : 0));
      for (String cause : step.causes()) {
        if (!latch.nets().containsKey(cause)) {
          sources.add(flipFlop.net(cause));
        }
        flipFlop
            .stage(step.net())
            .wiring()
            .network(step.rises() ? Polarity.P : Polarity.N)
            .devices()
            .stream()
            .map(StaticStages::index)
            .filter(device -> circuit.transistors().get(device).gate() == flipFlop.net(cause))
            .forEach(neverTriggers::clear);
      }
    }
    sources.stream()
        .filter(net -> isMaster && (net != flipFlop.data() || sources.size() == 1))
        .forEach(beforeMasters::set);
    // The clock may hold a master's first stage still, and then the data is the last to change.
    if (isMaster) {
      beforeMasters.set(flipFlop.data());
    }
  }
}
