package dev.maskbook.layout.rows;

import dev.maskbook.circuit.Circuit;
import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.StaticStages;
import dev.maskbook.circuit.Transistor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How near each net is to the slowest path, for the placer, which also takes circuits that have no
 * gates. A stage takes its resistance times its load, in no particular unit. That needs no
 * electrical figures, and leaves the masks the same whatever drives and loads the ports. Paths
 * start and end at flip-flops; other loops, and pass gates, are left out.
 */
final class Criticality {

  /** An output's load, in transistors of the mean width. */
  private static final int PORT_LOAD = 8;

  private final double[] before;
  private final double[] after;
  private final double longest;

  Criticality(Circuit circuit, List<StaticStages.Found> all) {
    double[] loads = loads(circuit);
    double[] delays = new double[loads.length];
    before = new double[loads.length];
    after = new double[loads.length];
    BitSet storing = new BitSet();
    FlipFlops.among(circuit, all).forEach(flipFlop -> flipFlop.loops().forEach(storing::set));
    List<StaticStages.Found> stages =
        StaticStages.inOrder(all.stream().filter(stage -> !storing.get(stage.output())).toList());
    for (StaticStages.Found stage : stages) {
      int net = stage.output();
      delays[net] = stage.stage().resistance() * loads[net];
      before[net] =
          delays[net] + stage.inputs().stream().mapToDouble(input -> before[input]).max().orElse(0);
    }
    for (int i = stages.size() - 1; i >= 0; i--) {
      double rest = after[stages.get(i).output()] + delays[stages.get(i).output()];
      stages.get(i).inputs().forEach(input -> after[input] = Math.max(after[input], rest));
    }
    longest = Arrays.stream(before).max().orElse(0);
  }

  /** The longest path through a net as a share of the longest of all. */
  double of(int net) {
    return longest == 0 ? 0 : Math.min(1, (before[net] + after[net]) / longest);
  }

  /** The widths of the gates on each net, and half those of its sources and drains. */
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
