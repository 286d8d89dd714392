package dev.maskbook.layout.closure;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.layout.die.Die;
import dev.maskbook.layout.die.Fit;
import dev.maskbook.layout.die.PlaceAndRoute;
import dev.maskbook.layout.die.WireParasitics;
import dev.maskbook.layout.die.placing.DiePlacer;
import dev.maskbook.layout.die.wiring.WireExtraction;
import dev.maskbook.run.Monitor;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Places and routes gates, and changes them on the way until they meet their constraints. */
public final class TimingClosure {
  /**
   * How to close timing.
   *
   * @param marginNs the slack to keep on every check, for timers that differ from ours
   */
  public record Options(long seed, double marginNs) {
    public static final Options DEFAULT = new Options(1, 0.02);

    public Options withSeed(long other) {
      return new Options(other, marginNs);
    }
  }

  private TimingClosure() {}

  /** Closes timing on a given die, whose pins go by the ports' labels. */
  public static Fit<ClosedDie> onDie(
      ClosureProblem problem, Die die, Options options, Monitor monitor) {
    Gates gates = problem.gates();
    GateInstances instances = new GateInstances(gates, problem.names().apply(gates));
    DiePlacer.Options placing = new DiePlacer.Options(options.seed, Map.of(), 1);
    return PlaceAndRoute.place(instances.netlist(), problem.cells(), die, placing, monitor)
        .then(placement -> PlaceAndRoute.route(placement, monitor))
        .then(
            routing -> {
              WireParasitics parasitics = WireExtraction.of(routing, monitor);
              Map<Integer, RcTree> wires = instances.wires(parasitics);
              List<Corner> corners =
                  problem.corners().stream().map(at -> Corner.of(at).withWires(wires)).toList();
              List<Signoff> signoffs =
                  corners.stream()
                      .map(corner -> Signoff.of(gates, problem.constraints(), corner, monitor))
                      .toList();
              return new Fit.Fits<>(new ClosedDie(gates, routing, parasitics, corners, signoffs));
            });
  }

  /**
   * Closes timing on a square die that the given gates fill to some share, or on a larger one.
   *
   * @param floorplan may restrict the metals or change the straps of each die that is tried
   */
  public static Fit<ClosedDie> onFreeDie(
      ClosureProblem problem,
      double fill,
      UnaryOperator<Die> floorplan,
      Options options,
      Monitor monitor) {
    return PlaceAndRoute.onFreeDie(
        new GateInstances(problem.gates(), problem.names().apply(problem.gates())).netlist(),
        problem.cells(),
        fill,
        die -> onDie(problem, floorplan.apply(die), options, monitor));
  }
}
