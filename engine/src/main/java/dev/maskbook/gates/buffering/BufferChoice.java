package dev.maskbook.gates.buffering;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.library.GateType;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weighs a tree of buffers against the gate that would drive its net alone: which light nets gain
 * by one, and which readers should not wait for it. A stage takes its {@link Stage#resistance}
 * times the widths that load it, which needs no electrical figures.
 */
final class BufferChoice {
  /** A tree takes as long as the weakest inverter with so many of its like for a load. */
  private static final double TREE_LOADS = 10;

  /**
   * In the same unit: what a gate still drives once its net has a tree, and the least gain that is
   * worth one.
   */
  private static final double ROOT_LOADS = 3;

  private static final double LEAST_GAIN = 3;

  /** Only a net on a path of at least this share of the longest gets a tree for speed alone. */
  private static final double URGENT = 0.85;

  /** An output's load, in transistors of the mean width. */
  private static final int PORT_LOAD = 8;

  private final double[] resistances;
  private final double[] ownLoads;
  private final double longest;
  private final double inverterResistance;
  private final double inverterLoad;
  private final int fanout;
  private final GateTiming timing;

  BufferChoice(Gates gates, BufferTrees.Options options) {
    Stage inverter = options.inverter().stages().get(0);
    inverterResistance = inverter.resistance();
    inverterLoad = widths(List.of(inverter)).sum();
    fanout = options.fanout();
    resistances = new double[gates.nets().size()];
    ownLoads = new double[resistances.length];
    IdentityHashMap<GateType, GateType> types = new IdentityHashMap<>();
    for (Gates.Gate gate : gates.gates()) {
      Stage last = gate.type().stages().get(gate.type().stages().size() - 1);
      resistances[gate.output()] = last.resistance();
      ownLoads[gate.output()] = diffusion(last);
    }
    double mean =
        gates.gates().stream()
            .flatMapToInt(gate -> widths(gate.type().stages()))
            .average()
            .orElse(0);
    timing =
        GateTiming.of(
            gates,
            Constraints.NONE.withLoad(Constraints.ALL, PORT_LOAD * mean),
            type -> types.computeIfAbsent(type, this::figured));
    longest = timing.delay();
  }

  /** A cell whose pins have these figures. A heavy net is timed as if it had its tree. */
  private GateType figured(GateType type) {
    List<Stage> stages = type.stages();
    Stage last = stages.get(stages.size() - 1);
    double own = diffusion(last);
    double most = Math.max(1, fanout * inverterLoad - own);
    List<Pin> pins = new ArrayList<>();
    for (String input : type.inputs()) {
      Map<String, Double> times = new HashMap<>(Map.of(input, 0.0));
      for (Stage stage : type.isStorage() ? List.<Stage>of() : stages) {
        double delay =
            stage.equals(last)
                ? 0
                : stage.resistance() * (diffusion(stage) + gates(stages, stage.output()));
        stage.inputs().stream()
            .filter(times::containsKey)
            .mapToDouble(times::get)
            .max()
            .ifPresent(time -> times.put(stage.output(), time + delay));
      }
      double inner = times.getOrDefault(last.output(), 0.0);
      double[] loads = {0, most, most + 1, most + 2};
      Lookup delay =
          new Lookup(
              new double[] {0},
              loads,
              Arrays.stream(loads)
                  .map(load -> inner + delay(last.resistance(), own + load))
                  .toArray());
      pins.add(
          new Pin(
              gates(stages, input),
              gates(stages, input),
              0,
              type.samples(pins.size())
                  ? List.of()
                  : List.of(
                      new Pin.Arc(Pin.Sense.EITHER, delay, delay, Lookup.ZERO, Lookup.ZERO))));
    }
    return type.withPins(pins);
  }

  private double delay(double resistance, double load) {
    return load > fanout * inverterLoad ? withTree(resistance) : resistance * load;
  }

  private static IntStream widths(List<Stage> stages) {
    return devices(stages).mapToInt(Switches.Single::widthNm);
  }

  private static Stream<Switches.Single> devices(List<Stage> stages) {
    return stages.stream()
        .flatMap(stage -> Stream.of(stage.pullUp(), stage.pullDown()))
        .flatMap(network -> network.devices().stream());
  }

  private static double gates(List<Stage> stages, String signal) {
    return devices(stages)
        .filter(device -> device.gate().equals(signal))
        .mapToInt(Switches.Single::widthNm)
        .sum();
  }

  /** Half the widths of the transistors next to a stage's output. */
  private static double diffusion(Stage stage) {
    return Stream.of(stage.pullUp(), stage.pullDown())
        .mapToDouble(
            network ->
                network.<Double>fold(
                    device -> device.widthNm() / 2.0,
                    parts -> parts.get(0),
                    parts -> parts.stream().mapToDouble(Double::doubleValue).sum()))
        .sum();
  }

  private double load(int net) {
    return ownLoads[net] + timing.load(net);
  }

  /** Whether a net is late because its gate is too weak for its load. */
  boolean isOverworked(int net) {
    double resistance = resistances[net];
    return timing.arrival(net) + timing.remaining(net) >= URGENT * longest
        && resistance * load(net) - withTree(resistance) > inverters(LEAST_GAIN);
  }

  /** The longest path that begins with a gate; 0 for storage. */
  double pathFrom(Gates.Gate gate) {
    int net = gate.output();
    return gate.type().isStorage() ? 0 : delay(resistances[net], load(net)) + timing.remaining(net);
  }

  /**
   * When the last path from a net ends, if readers of some load stay on it and the others wait for
   * a tree.
   */
  double lastEnd(int net, int stayingLoad, double longestStaying, double longestWaiting) {
    return Math.max(inverterResistance, resistances[net]) * stayingLoad * inverterLoad
        + Math.max(longestStaying, longestWaiting + inverters(TREE_LOADS));
  }

  private double withTree(double resistance) {
    return resistance * ROOT_LOADS * inverterLoad + inverters(TREE_LOADS);
  }

  private double inverters(double loads) {
    return inverterResistance * loads * inverterLoad;
  }
}
