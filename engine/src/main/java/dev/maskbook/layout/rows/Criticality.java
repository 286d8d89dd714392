package dev.maskbook.layout.rows;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.library.Switches;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How near each net is to the slowest path, for the placer. A stage takes its weakest path's
 * resistance times its load, in no particular unit. That needs no electrical figures, and leaves
 * the masks the same whatever drives and loads the ports.
 */
final class Criticality {
  /** The resistance of a p-transistor over that of an n-transistor. */
  private static final double WEAKER_P = 2;

  /** An output's load, in transistors of the mean width. */
  private static final int PORT_LOAD = 8;

  private Criticality() {}

  /**
   * For each net, the longest path through it as a share of the longest of all. Paths start and end
   * at flip-flops; other loops, and pass gates, are left out.
   */
  static double[] of(Circuit circuit, StaticStages.Result found) {
    int nets = circuit.nets().size();
    double[] loads = new double[nets];
    double mean = circuit.transistors().stream().mapToInt(Transistor::widthNm).average().orElse(0);
    for (Transistor device : circuit.transistors()) {
      loads[device.gate()] += device.widthNm();
      loads[device.drain()] += device.widthNm() / 2.0;
      loads[device.source()] += device.widthNm() / 2.0;
    }
    IntStream.range(0, circuit.ports().size()).forEach(port -> loads[port] += PORT_LOAD * mean);
    BitSet storing = new BitSet();
    for (FlipFlops.Found flipFlop : FlipFlops.among(found.stages())) {
      Stream.of(
              flipFlop.held(),
              flipFlop.heldInverted(),
              flipFlop.stored(),
              flipFlop.storedInverted())
          .forEach(stage -> storing.set(stage.output()));
    }
    List<StaticStages.Found> stages =
        StaticStages.inOrder(
            found.stages().stream().filter(stage -> !storing.get(stage.output())).toList());
    double[] delays = new double[nets];
    double[] before = new double[nets];
    for (StaticStages.Found stage : stages) {
      int net = stage.output();
      delays[net] =
          loads[net]
              * (resistance(stage.stage().pullDown())
                  + WEAKER_P * resistance(stage.stage().pullUp()));
      before[net] =
          delays[net] + stage.inputs().stream().mapToDouble(input -> before[input]).max().orElse(0);
    }
    double[] after = new double[nets];
    for (int i = stages.size() - 1; i >= 0; i--) {
      int net = stages.get(i).output();
      stages
          .get(i)
          .inputs()
          .forEach(input -> after[input] = Math.max(after[input], after[net] + delays[net]));
    }
    double longest = Arrays.stream(before).max().orElse(0);
    return IntStream.range(0, nets)
        .mapToDouble(net -> longest == 0 ? 0 : Math.min(1, (before[net] + after[net]) / longest))
        .toArray();
  }

  private static double resistance(Switches network) {
    return network.<Double>fold(
        device -> 1.0 / device.widthNm(),
        parts -> parts.stream().mapToDouble(Double::doubleValue).sum(),
        Collections::max);
  }
}
