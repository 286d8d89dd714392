package dev.maskbook.flow;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FunctionCheck;
import dev.maskbook.circuit.FunctionCheck.Result;
import dev.maskbook.circuit.simulation.State;
import dev.maskbook.flow.synthesis.SynthesisProblem;
import dev.maskbook.logic.Logic;
import dev.maskbook.logic.Verdict;
import dev.maskbook.run.Monitor;
import dev.maskbook.simulation.CircuitSimulator;
import dev.maskbook.simulation.LogicSimulator;
import dev.maskbook.simulation.Simulator;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Technology;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether masks compute what a reference does, with whatever transistors. Static stages are proved.
 * Any others are simulated as switches, each case from an unknown state, so that an output which is
 * right cannot owe that to stored charge.
 */
final class FunctionComparison {
  private static final int MOST_TABULATED = 16;
  private static final int SAMPLES = 256;
  private static final Result SAME = new Result(Verdict.EQUIVALENT, "equivalent");

  private final Circuit drawn;
  private final Technology technology;
  private final Monitor monitor;

  FunctionComparison(Design design) {
    drawn = design.check().extracted();
    technology = design.technology();
    monitor = design.monitor();
  }

  /** Against a spec's logic, which leaves the masks free at its don't-cares. */
  Result against(Design meant) {
    if (!meant.has(Level.LOGIC)) {
      return against(meant.circuit());
    }
    if (meant.logic().isSequential()) {
      return undecided("designs with registers or tri-state ports are compared only by LVS");
    }
    SynthesisProblem spec = meant.flatProblem(meant.settings().recipe());
    return against(spec.logic(), spec.dontCares());
  }

  Result against(Circuit reference) {
    Circuit meant = reference.directed();
    Optional<Logic> logic = staticLogic(meant);
    if (logic.isPresent()) {
      return against(logic.get(), Optional.empty());
    }
    // The direction of a port on a channel is a guess, and an output must not be driven.
    boolean isPlain =
        meant.ports().stream().anyMatch(port -> port.direction() == Port.Direction.OUTPUT)
            && meant.ports().stream().noneMatch(port -> port.direction() == Port.Direction.INOUT)
            && meant.transistors().stream()
                .flatMap(device -> Stream.of(device.source(), device.drain()))
                .noneMatch(net -> meant.isPort(net, Port.Direction.INPUT));
    return isPlain
        ? simulated(new CircuitSimulator(meant, technology, false, monitor), Optional.empty())
        : undecided("it is not clear which of its ports are outputs");
  }

  private Result against(Logic logic, Optional<Logic> dontCares) {
    Result proof = FunctionCheck.of(drawn, logic, monitor);
    if (proof.verdict() == Verdict.EQUIVALENT) {
      return proof;
    }
    Result tried = simulated(LogicSimulator.of(logic), dontCares.map(LogicSimulator::of));
    boolean proofDecides =
        tried.verdict() == Verdict.UNDECIDED
            && dontCares.isEmpty()
            && staticLogic(drawn.directed()).isPresent();
    return proofDecides ? proof : tried;
  }

  private Optional<Logic> staticLogic(Circuit circuit) {
    try {
      return Optional.of(FunctionCheck.logic(circuit, monitor));
    } catch (InputException notStatic) {
      return Optional.empty();
    }
  }

  private Result simulated(Simulator meant, Optional<Simulator> dontCares) {
    List<String> inputs = labels(meant, Port.Direction.INPUT);
    List<String> outputs = labels(meant, Port.Direction.OUTPUT);
    Optional<String> missing =
        Stream.of(inputs, outputs, List.of(Port.VDD, Port.GND))
            .flatMap(List::stream)
            .filter(label -> drawn.port(label) < 0)
            .findFirst();
    if (missing.isPresent()) {
      return new Result(Verdict.DIFFERENT, "there is no port " + missing.get());
    }
    Simulator masks = new CircuitSimulator(drawn, technology, false, monitor);
    boolean everyCase = inputs.size() <= MOST_TABULATED;
    Random random = new Random(1);
    for (int row = 0; row < (everyCase ? 1 << inputs.size() : SAMPLES); row++) {
      monitor.checkpoint();
      State[] levels = new State[inputs.size()];
      for (int i = 0; i < levels.length; i++) {
        levels[i] = State.of(everyCase ? (row >> i & 1) == 1 : random.nextBoolean());
      }
      Stream.concat(Stream.of(meant, masks), dontCares.stream())
          .forEach(simulator -> apply(simulator, inputs, levels));
      for (String output : outputs) {
        State wanted = meant.get(port(meant, output));
        State given = masks.get(port(masks, output));
        if (!wanted.isKnown()) {
          return undecided("its output " + output + " is not always driven by its inputs alone");
        }
        if (given != wanted
            && dontCares.filter(free -> free.get(port(free, output)) == State.ONE).isEmpty()) {
          String when =
              IntStream.range(0, levels.length)
                  .mapToObj(
                      i -> (i == 0 ? " when " : " ") + inputs.get(i) + "=" + levels[i].symbol())
                  .collect(Collectors.joining());
          return new Result(
              Verdict.DIFFERENT,
              "%s is %s instead of %s%s".formatted(output, given.symbol(), wanted.symbol(), when));
        }
      }
    }
    return everyCase
        ? SAME
        : undecided(SAMPLES + " random cases agree, but there are too many to try them all");
  }

  private static void apply(Simulator simulator, List<String> inputs, State[] levels) {
    simulator.forget();
    for (int i = 0; i < levels.length; i++) {
      simulator.set(port(simulator, inputs.get(i)), levels[i]);
    }
    simulator.settle();
  }

  private static int port(Simulator simulator, String label) {
    List<Port> ports = simulator.ports();
    return IntStream.range(0, ports.size())
        .filter(port -> ports.get(port).label().equalsIgnoreCase(label))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> labels(Simulator simulator, Port.Direction direction) {
    return simulator.ports().stream()
        .filter(port -> port.direction() == direction)
        .map(Port::label)
        .toList();
  }

  private static Result undecided(String reason) {
    return new Result(Verdict.UNDECIDED, reason);
  }
}
