package dev.maskbook.gates.rules;

import dev.maskbook.gates.timing.TimingNode.Kind;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** What one phase of the optimiser wants of the netlist as it is at the moment. */
interface Objective {
  double NOISE = 1e-9;

  /** Lower is better. */
  double cost();

  /** A quicker {@link #cost}, after which the last move must be undone. */
  default double estimate() {
    return cost();
  }

  /** Whether a state of lower cost may be kept. */
  boolean allows();

  /** Whether a node is worth looking at. */
  boolean concerns(Node node);

  /** Hears that changes were made final, and says whether the phase has reached its aim. */
  boolean kept();

  /** Area, among the states that pass a test. */
  record Area(WorkingNetlist netlist, BooleanSupplier test) implements Objective {
    static Area alone(WorkingNetlist netlist) {
      return new Area(netlist, () -> true);
    }

    /** While no end that is on time gets late, and none gets later than the worst is now. */
    static Area timely(WorkingNetlist netlist, IncrementalTiming timer) {
      timer.retime(0);
      double worst = timer.lateness();
      double[] limits = new double[timer.ends()];
      Arrays.setAll(limits, end -> timer.lateness(end) > NOISE ? worst + NOISE : NOISE);
      return new Area(
          netlist,
          () -> {
            timer.update();
            return IntStream.range(0, limits.length)
                .allMatch(end -> timer.lateness(end) <= limits[end]);
          });
    }

    @Override
    public double cost() {
      return netlist.area();
    }

    @Override
    public boolean allows() {
      return test.getAsBoolean();
    }

    @Override
    public boolean concerns(Node node) {
      return node.kind == Kind.GATE;
    }

    @Override
    public boolean kept() {
      return false;
    }
  }

  /** Lateness, blurred so that near-critical paths count, plus a price on area. */
  final class Delay implements Objective {
    private final WorkingNetlist netlist;
    private final IncrementalTiming timer;
    private final double blur;
    private final double margin;
    private final double timePerArea;
    private final boolean hasDeadline;
    private double best;
    private double lateness;

    Delay(
        WorkingNetlist netlist,
        IncrementalTiming timer,
        double gateDelay,
        double blur,
        double timePerArea,
        boolean hasDeadline) {
      this.netlist = netlist;
      this.timer = timer;
      this.blur = blur * gateDelay;
      this.timePerArea = timePerArea;
      this.hasDeadline = hasDeadline;
      margin = 2 * this.blur + gateDelay / 20;
      remember();
    }

    @Override
    public double cost() {
      timer.update();
      return timer.lateness() + timePerArea * netlist.area();
    }

    @Override
    public double estimate() {
      return timer.estimate(margin) + timePerArea * netlist.area();
    }

    @Override
    public boolean allows() {
      return cost() < best - margin / 1000 && timer.lateness() <= lateness + NOISE;
    }

    @Override
    public boolean concerns(Node node) {
      return !node.isEnd() && node.slack <= margin;
    }

    @Override
    public boolean kept() {
      if (hasDeadline) {
        timer.retime(0);
        if (timer.lateness() <= NOISE) {
          return true;
        }
      }
      remember();
      return false;
    }

    private void remember() {
      timer.retime(blur);
      best = cost();
      lateness = timer.lateness();
    }
  }
}
