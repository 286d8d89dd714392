package dev.maskbook.layout.rows;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.library.Stage;
import dev.maskbook.library.Switches;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * How near each net is to the slowest path, for the buffers and the placer. A stage takes its
 * weakest path's resistance times its load, in no particular unit. That needs no electrical
 * figures, and leaves the masks the same whatever drives and loads the ports. Paths start and end
 * at flip-flops; other loops, and pass gates, are left out.
 */
final class Criticality {
  /** The resistance of a p-transistor over that of an n-transistor. */
  private static final double WEAKER_P = 2;

  /** An output's load, in transistors of the mean width. */
  private static final int PORT_LOAD = 8;

  /** The widths of the gates on each net, and half those of its sources and drains. */
  private final double[] loads;

  private final double[] resistances;
  private final double[] delays;
  private final double[] before;
  private final double[] after;
  private final double longest;

  /** Times a circuit, given a stage's delay by its resistance and its load. */
  Criticality(Circuit circuit, List<StaticStages.Found> all, DoubleBinaryOperator delay) {
    loads = loads(circuit);
    resistances = new double[loads.length];
    delays = new double[loads.length];
    before = new double[loads.length];
    after = new double[loads.length];
    BitSet storing = new BitSet();
    FlipFlops.among(circuit, all).forEach(flipFlop -> flipFlop.loops().forEach(storing::set));
    List<StaticStages.Found> stages =
        StaticStages.inOrder(all.stream().filter(stage -> !storing.get(stage.output())).toList());
    for (StaticStages.Found stage : stages) {
      int net = stage.output();
      resistances[net] = resistance(stage.stage());
      delays[net] = delay.applyAsDouble(resistances[net], loads[net]);
      before[net] =
          delays[net] + stage.inputs().stream().mapToDouble(input -> before[input]).max().orElse(0);
    }
    for (int i = stages.size() - 1; i >= 0; i--) {
      double rest = from(stages.get(i).output());
      stages.get(i).inputs().forEach(input -> after[input] = Math.max(after[input], rest));
    }
    longest = Arrays.stream(before).max().orElse(0);
  }

  /** The longest path through a net as a share of the longest of all. */
  double of(int net) {
    return longest == 0 ? 0 : Math.min(1, (before[net] + after[net]) / longest);
  }

  /** The longest path that begins with the stage that drives a net. */
  double from(int net) {
    return after[net] + delays[net];
  }

  double load(int net) {
    return loads[net];
  }

  /** That of a net's stage; 0 if it has none that is timed. */
  double resistance(int net) {
    return resistances[net];
  }

  static double resistance(Stage stage) {
    return resistance(stage.pullDown()) + WEAKER_P * resistance(stage.pullUp());
  }

  private static double resistance(Switches network) {
    return network.<Double>fold(
        device -> 1.0 / device.widthNm(),
        parts -> parts.stream().mapToDouble(Double::doubleValue).sum(),
        Collections::max);
  }

  private static double[] loads(Circuit circuit) {
    double[] loads = new double[circuit.nets().size()];
    double mean = circuit.transistors().stream().mapToInt(Transistor::widthNm).average().orElse(0);
    for (Transistor device : circuit.transistors()) {
      loads[device.gate()] += device.widthNm();
      loads[device.drain()] += device.widthNm() / 2.0;
      loads[device.source()] += device.widthNm() / 2.0;
    }
    IntStream.range(0, circuit.ports().size()).forEach(port -> loads[port] += PORT_LOAD * mean);
    return loads;
  }
}
