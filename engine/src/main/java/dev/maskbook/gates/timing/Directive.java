package dev.maskbook.gates.timing;

import dev.maskbook.library.GateType;
import dev.maskbook.source.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the {@link Constraints} that concern clocks, much as one command of SDC states it. Times
 * are in ns. Where two say the same of one thing, the later holds.
 */
public sealed interface Directive {
  /** A part of the netlist or a clock, by its whole name. Only a pin has a {@code pin}. */
  record Point(Point.Kind kind, String name, String pin) {
    /** What a name stands for. */
    public enum Kind {
      CLOCK,
      PORT,
      CELL,
      PIN,
      NET
    }

    public Point(Point.Kind kind, String name) {
      this(kind, name, "");
    }

    @Override
    public String toString() {
      return kind == Point.Kind.PIN ? name + "/" + pin : name;
    }
  }

  /**
   * Every clock of the netlist is found, and each that enters by a port gets this period. Those of
   * different ports are unrelated. Ports are timed for set-up against the rising edge.
   */
  record Period(double ns) implements Directive {
    public Period {
      if (!(ns >= 1e-3 && ns <= 1e9)) {
        throw new InputException(
            "A period must be from 0.001 ns to one second, not " + ns + " ns.");
      }
    }
  }

  /** The text of an SDC file, which can be read only once the netlist is known. */
  record Script(String name, String text) implements Directive {}

  /**
   * A clock's waveform.
   *
   * @param sources the ports or pins where it starts; none for a virtual clock
   * @param master what a generated clock is made from
   */
  record Clock(
      String name,
      List<Point> sources,
      double periodNs,
      double riseNs,
      double fallNs,
      @Nullable Master master)
      implements Directive {
    public Clock {
      sources = List.copyOf(sources);
    }

    /** The time of an edge, counting the first rise as 1 and the fall after it as 2. */
    public double edgeNs(int number) {
      return (number % 2 == 1 ? riseNs : fallNs) + Math.floorDiv(number - 1, 2) * periodNs;
    }

    /** The clock that is made from this one. */
    public Clock generate(String generated, List<Point> at, Master how) {
      List<Double> times =
          how.edges().stream().map(edge -> edgeNs(edge) / how.multiplier()).toList();
      return new Clock(generated, at, times.get(2) - times.get(0), times.get(0), times.get(1), how);
    }
  }

  /**
   * How a clock is generated from another.
   *
   * @param edges the master's edges at which it rises, falls and rises again
   * @param isAssumed whether it was found in the netlist, so that its rate is only a bound and its
   *     phase is not known
   */
  record Master(String clock, List<Integer> edges, int multiplier, boolean isAssumed) {
    public Master {
      edges = List.copyOf(edges);
    }
  }

  /** Clocks take the delays of the gates and wires that they pass. Without this they are ideal. */
  record Propagated() implements Directive {}

  /**
   * A register on a divided clock takes what the edge that made its own has just changed, as it
   * does in a Verilog simulator. Such a path has its set-up check on that same edge.
   */
  record SimulationOrder() implements Directive {}

  /**
   * How long after a clock's edge an input changes, or how long before it an output is due.
   *
   * @param isLate whether this is the figure for set-up, and not for hold
   */
  record PortDelay(
      String port, boolean isInput, String clock, boolean clockRises, boolean isLate, double ns)
      implements Directive {}

  /** A library cell behind an input, with the transition at the cell's own inputs. */
  record DrivingCell(String port, GateType cell, double riseTransitionNs, double fallTransitionNs)
      implements Directive {}

  /** A port or pin that keeps one value. */
  record Constant(Point point, boolean value) implements Directive {}

  /** Clocks of different groups are unrelated. A lone group is unrelated to all other clocks. */
  record ClockGroups(List<List<String>> groups) implements Directive {
    public ClockGroups {
      groups = groups.stream().map(List::copyOf).toList();
    }

    boolean separates(String a, String b) {
      long withEither =
          groups.stream().filter(group -> group.contains(a) != group.contains(b)).count();
      return withEither >= Math.min(2, groups.size()) && withEither > 0;
    }
  }

  /**
   * A figure of one clock or, under {@link Constraints#ALL}, of all.
   *
   * @param from for an uncertainty between two clocks, the one that launches
   */
  record Margin(Margin.Kind kind, String from, String clock, double value) implements Directive {
    /** A derating is a factor on delays; the others are times. */
    public enum Kind {
      SETUP_UNCERTAINTY,
      HOLD_UNCERTAINTY,
      EARLY_SOURCE_LATENCY,
      LATE_SOURCE_LATENCY,
      EARLY_IDEAL_LATENCY,
      LATE_IDEAL_LATENCY,
      IDEAL_TRANSITION,
      EARLY_CLOCK_DERATING,
      LATE_CLOCK_DERATING,
      EARLY_DATA_DERATING,
      LATE_DATA_DERATING,
      MAX_TRANSITION,
      /** Skew that the delays do not show, which every hold check allows for. */
      WIRE_SKEW
    }

    public Margin(Margin.Kind kind, double value) {
      this(kind, Constraints.ALL, Constraints.ALL, value);
    }
  }

  /**
   * Other rules for the paths that start at one of some points, pass one point of each list in turn
   * and end at one of some points. An empty start or end stands for any.
   *
   * @param isLate whether it concerns set-up, and not hold
   * @param value a time, or a number of cycles
   */
  record PathRule(
      PathRule.Kind kind,
      boolean isLate,
      double value,
      List<Point> from,
      List<List<Point>> through,
      List<Point> to)
      implements Directive {
    /** Of two rules for one path, the kind that stands first wins. */
    public enum Kind {
      FALSE_PATH,
      DELAY,
      CAPTURE_CYCLES,
      LAUNCH_CYCLES
    }

    public PathRule {
      from = List.copyOf(from);
      through = through.stream().map(List::copyOf).toList();
      to = List.copyOf(to);
    }
  }
}
