package dev.maskbook.simulation.power;

import dev.maskbook.run.Monitor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What each net of a circuit does under a workload, as means over its cycles. Energy is what the
 * supply and the inputs' drivers deliver, short-circuit current included.
 *
 * @param nets all but the supplies
 * @param longestStepNs the longest time that the circuit took to come to rest
 * @param insidePj the energy of each step, without that of the input pins and the outputs' loads
 * @param highAtEnd the ports that are high after the last step
 */
public record Activity(
    List<Net> nets, double longestStepNs, List<Double> insidePj, Set<Integer> highAtEnd) {
  /**
   * One net, or the sum of several.
   *
   * @param net its number in the circuit, or -1 for a sum
   * @param changes those that last until the circuit is at rest
   * @param glitches the further crossings of half the supply
   * @param leakageMw what passes at rest: below the threshold, and through ratioed stages
   */
  public record Net(
      int net,
      double capacitanceFf,
      double changes,
      double glitches,
      double switchingPj,
      double glitchPj,
      double clockPj,
      double leakageMw) {
    public static final Net NONE = new Net(-1, 0, 0, 0, 0, 0, 0, 0);

    public Net plus(Net other) {
      return new Net(
          -1,
          capacitanceFf + other.capacitanceFf,
          changes + other.changes,
          glitches + other.glitches,
          switchingPj + other.switchingPj,
          glitchPj + other.glitchPj,
          clockPj + other.clockPj,
          leakageMw + other.leakageMw);
    }

    public double energyPj(double periodNs) {
      return switchingPj + glitchPj + clockPj + leakageMw * periodNs;
    }
  }

  public Activity {
    nets = List.copyOf(nets);
    insidePj = List.copyOf(insidePj);
    highAtEnd = Set.copyOf(highAtEnd);
  }

  public static Activity of(RcNetwork network, Workload workload, Monitor monitor) {
    DelaySimulator simulator = new DelaySimulator(network, workload, monitor);
    double volts = network.electrical.supplyV();
    double pjPerFf = volts * volts / 1000;
    double[] fightMs = new double[network.nets];
    List<Double> insidePj = new ArrayList<>();
    double longestPs = 0;
    int steps = workload.steps().size();
    for (Workload.Step step : workload.steps()) {
      monitor.progress("Simulating with delays", (double) insidePj.size() / steps);
      simulator.step(step.changes());
      insidePj.add(simulator.insideFf * pjPerFf);
      longestPs = Math.max(longestPs, simulator.stepPs);
      for (int net = 0; simulator.hasFights && net < fightMs.length; net++) {
        fightMs[net] += simulator.fightMs[net] / steps;
      }
    }
    List<Net> nets = new ArrayList<>();
    BitSet clocks = network.clocksWith(workload.clocks());
    double cycles = workload.cycles();
    for (int net = 0; net < network.nets; net++) {
      if (network.isSupply(net)) {
        continue;
      }
      boolean isClock = clocks.get(net);
      double lastingPj = simulator.lastingFf[net] * pjPerFf / cycles;
      double glitchPj = simulator.glitchFf[net] * pjPerFf / cycles;
      nets.add(
          new Net(
              net,
              network.capacitanceFf[net],
              simulator.lastingChanges[net] / cycles,
              Math.max(0, simulator.crossings[net] - simulator.lastingChanges[net]) / cycles,
              isClock ? 0 : lastingPj,
              isClock ? 0 : glitchPj,
              isClock ? lastingPj + glitchPj : 0,
              volts * (network.leakageMa[net] + volts * fightMs[net])));
    }
    Set<Integer> high =
        IntStream.range(0, network.circuit.ports().size())
            .filter(simulator::isHigh)
            .boxed()
            .collect(Collectors.toSet());
    return new Activity(nets, longestPs / 1000, insidePj, high);
  }

  public Net total() {
    return nets.stream().reduce(Net.NONE, Net::plus);
  }
}
