package dev.maskbook.gates.timing;

import dev.maskbook.gates.timing.Directive.Clock;
import dev.maskbook.gates.timing.Directive.Margin;
import dev.maskbook.source.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How close the edges of two clocks come. Clocks are numbered, each after its master. */
final class ClockRelations {
  /** Times that differ by less are the same. */
  static final double SAME_NS = 1e-6;

  /**
   * What holds for the paths from one clock to another.
   *
   * @param stepNs the distances between an edge of one and an edge of the other differ by multiples
   *     of this
   */
  record Relation(
      boolean isRelated, double stepNs, double setupUncertaintyNs, double holdUncertaintyNs) {}

  final List<Clock> clocks;
  private final Constraints constraints;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<Integer, Relation> relations = new HashMap<>();

  ClockRelations(Constraints constraints) {
    this.constraints = constraints;
    clocks = constraints.all(Clock.class);
    for (Clock clock : clocks) {
      if (clock.master() != null) {
        number(clock.master().clock());
      }
      if (numbers.put(clock.name(), numbers.size()) != null) {
        throw new InputException("Two clocks are called '" + clock.name() + "'.");
      }
    }
  }

  int number(String clock) {
    Integer number = numbers.get(clock);
    if (number == null) {
      throw new InputException("There is no clock called '" + clock + "'.");
    }
    return number;
  }

  String name(int clock) {
    return clocks.get(clock).name();
  }

  /** How many dividers lie between a clock and the one that comes from outside. */
  int generation(int clock) {
    Directive.Master master = clocks.get(clock).master();
    return master == null
        ? 0
        : generation(number(master.clock()))
            + (master.edges().get(2) - master.edges().get(0) > 2 ? 1 : 0);
  }

  /** Twice the clock from outside that an edge comes from, plus one if it is that clock's fall. */
  int rootEdge(int clock, int edge) {
    Directive.Master master = clocks.get(clock).master();
    return master == null
        ? 2 * clock + edge
        : rootEdge(number(master.clock()), 1 - master.edges().get(edge) % 2);
  }

  double periodNs(int clock) {
    return clocks.get(clock).periodNs();
  }

  /** From an edge of a clock to its next, which goes the other way. */
  double pulseNs(int clock, int edge) {
    return clocks.get(clock).edgeNs(edge + 2) - clocks.get(clock).edgeNs(edge + 1);
  }

  /** The least time from an edge of one clock to a later edge of another. */
  double nextNs(int launch, int launchEdge, int capture, int captureEdge) {
    double step = between(launch, capture).stepNs();
    double apart =
        clocks.get(capture).edgeNs(captureEdge + 1) - clocks.get(launch).edgeNs(launchEdge + 1);
    return apart - step * Math.ceil((apart - SAME_NS) / step) + step;
  }

  Relation between(int launch, int capture) {
    return relations.computeIfAbsent(
        launch * clocks.size() + capture,
        key ->
            new Relation(
                constraints.all(Directive.ClockGroups.class).stream()
                    .noneMatch(groups -> groups.separates(name(launch), name(capture))),
                step(clocks.get(launch), clocks.get(capture)),
                constraints.margin(Margin.Kind.SETUP_UNCERTAINTY, name(launch), name(capture), 0),
                constraints.margin(Margin.Kind.HOLD_UNCERTAINTY, name(launch), name(capture), 0)
                    + constraints.margin(Margin.Kind.WIRE_SKEW, 0)));
  }

  /** Two dividers of unknown phase may change at any edges of the clock that they share. */
  private double step(Clock a, Clock b) {
    List<Clock> others = assumedMasters(b);
    for (Clock shared : assumedMasters(a)) {
      if (others.contains(shared)) {
        return shared.periodNs();
      }
    }
    double larger = a.periodNs();
    double smaller = b.periodNs();
    while (smaller > 10 * SAME_NS) {
      double rest = Math.abs(Math.IEEEremainder(larger, smaller));
      larger = smaller;
      smaller = rest;
    }
    return larger;
  }

  private List<Clock> assumedMasters(Clock clock) {
    List<Clock> line = new ArrayList<>(List.of(clock));
    for (Directive.Master master = clock.master();
        master != null && master.isAssumed();
        master = line.get(line.size() - 1).master()) {
      line.add(clocks.get(number(master.clock())));
    }
    return line;
  }
}
