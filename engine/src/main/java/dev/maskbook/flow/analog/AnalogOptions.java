package dev.maskbook.flow.analog;

import dev.maskbook.flow.Simulation;
import dev.maskbook.source.InputException;

/**
 * How a circuit is driven and watched.
 *
 * @param simulation its cycles, watched nets, clock, outputs and seed count
 * @param stepNs the length of a step or a clock cycle, or 0 for one in which the circuit settles
 * @param rampNs the time in which a source goes from one supply to the other
 */
public record AnalogOptions(Simulation.Options simulation, double stepNs, double rampNs) {
  public static final AnalogOptions DEFAULT =
      new AnalogOptions(Simulation.Options.DEFAULT, 0, 0.02);

  private static final double SHORTEST_NS = 1e-4;
  private static final double LONGEST_NS = 1e9;

  public AnalogOptions {
    if (!(rampNs >= SHORTEST_NS && rampNs <= LONGEST_NS)) {
      throw new InputException("--ramp takes a time from 0.0001 ns to a second.");
    }
    if (stepNs != 0 && !(stepNs >= 2 * rampNs && stepNs <= LONGEST_NS)) {
      throw new InputException("--step takes a time in ns, from twice that of --ramp to a second.");
    }
  }

  public AnalogOptions withStep(double ns) {
    return new AnalogOptions(simulation, ns, rampNs);
  }

  public AnalogOptions withRamp(double ns) {
    return new AnalogOptions(simulation, stepNs, ns);
  }

  public AnalogOptions withWatch(String... nets) {
    return new AnalogOptions(simulation.withWatch(nets), stepNs, rampNs);
  }
}
