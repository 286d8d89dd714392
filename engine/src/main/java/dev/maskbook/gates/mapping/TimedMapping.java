package dev.maskbook.gates.mapping;

import static java.util.Objects.requireNonNull;

import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.covering.Arrivals;
import dev.maskbook.gates.covering.MappedNetwork;
import dev.maskbook.gates.covering.MatchIndex;
import dev.maskbook.gates.covering.RequiredTimes;
import dev.maskbook.gates.resubstitution.ResubstitutionAnnealer;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.logic.Derivation;
import dev.maskbook.run.Monitor;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Speeds a small netlist up until it is in time, and no further. The mapper knows no loads and no
 * clocks, so each round asks the timer, and turns its slacks into required times of the mapper's
 * own. Annealing comes first, since it gives up least area. Then the netlist is mapped again, at
 * last with shallower versions of itself to choose from, which is how a ripple adder gains
 * look-ahead.
 */
final class TimedMapping {
  private static final int MOST_ROUNDS = 8;
  private static final double HEAT = 0.15;

  /** The steps of each round, as a part of those of the search for area. */
  private static final double STEPS = 0.25;

  /** Loads make paths slower than the mapper thinks, so it may use only this part of a slack. */
  private static final double USABLE = 0.8;

  /** How many percent of area it is worth to be one percent less late. */
  private static final double LATE_WEIGHT = 8;

  /** A way is kept up while it leaves no more than this part of the lateness. */
  private static final double PROGRESS = 0.75;

  /** A network of more AND nodes is not restructured for a lateness that sizing can make up. */
  private static final int SMALL = 1500;

  private static final double SLIGHT = 0.1;

  /** A check that is missed by so many times the netlist's whole delay is not the gates' fault. */
  private static final double HOPELESS = 5;

  /** The ways to gain time, from the cheapest on. */
  private enum Way {
    ANNEAL,
    MAP_AGAIN,
    RESTRUCTURE
  }

  private record Attempt(DerivedNetwork found, Signoff timing) {}

  private final Section section;
  private final Function<DerivedNetwork, Gates> builder;
  private final Surroundings surroundings;
  private final Monitor monitor;

  TimedMapping(
      Section section,
      Function<DerivedNetwork, Gates> builder,
      Surroundings surroundings,
      Monitor monitor) {
    this.section = section;
    this.builder = builder;
    this.surroundings = surroundings;
    this.monitor = monitor;
  }

  /** The steps are those that the search for area took. */
  DerivedNetwork run(DerivedNetwork small, long steps, SplittableRandom random) {
    ResubstitutionAnnealer.Plan plan =
        new ResubstitutionAnnealer.Plan((long) (STEPS * steps) + 1, HEAT, 0, true);
    Attempt best = timed(small);
    if (lateness(best) == 0) {
      return small;
    }
    MatchIndex cells =
        new MatchIndex(
            small.netlist().cells.library,
            small.netlist().cells.mostInputs,
            Aim.DELAY,
            surroundings.wires());
    double spanNs = Math.max(surroundings.marginNs(), required(best).latest());
    Deque<Way> ways = new ArrayDeque<>(List.of(Way.values()));
    for (int round = 0; round < MOST_ROUNDS && !ways.isEmpty() && lateness(best) > 0; round++) {
      monitor.progress("Meeting required times", (double) round / MOST_ROUNDS);
      RequiredTimes required = required(best);
      Derivation own = best.found.derivation();
      DerivedNetwork start =
          switch (ways.getFirst()) {
            case ANNEAL -> best.found.dueAt(required, cells);
            case MAP_AGAIN ->
                DerivedNetwork.mapped(
                    StructuralChoices.forArea(own, monitor), cells, required, monitor);
            case RESTRUCTURE ->
                DerivedNetwork.mapped(
                    StructuralChoices.forDelay(own, own, random, monitor),
                    cells,
                    required,
                    monitor);
          };
      DerivedNetwork found = start.annealed(null, plan, random, monitor);
      Attempt next = section.keepsOrder(found.netlist()) ? timed(found) : best;
      boolean gains = lateness(next) == 0 || cost(next, spanNs) < cost(best, spanNs);
      if (!gains || lateness(next) >= PROGRESS * lateness(best)) {
        ways.removeFirst();
      }
      best = gains ? next : best;
      if (section.logic.ands() > SMALL && lateness(best) < SLIGHT * spanNs) {
        ways.remove(Way.RESTRUCTURE);
      }
    }
    return best.found;
  }

  private double cost(Attempt attempt, double spanNs) {
    return StrictMath.log(attempt.timing.gates().area()) + LATE_WEIGHT * lateness(attempt) / spanNs;
  }

  private Attempt timed(DerivedNetwork found) {
    return new Attempt(found, surroundings.timer().orElseThrow().apply(builder.apply(found)));
  }

  /** Half the margin will do. Paths without gates count for nothing, as no mapping helps them. */
  private double lateness(Attempt attempt) {
    double[] slacks = slacks(attempt.timing);
    MappedNetwork netlist = attempt.found.netlist();
    double lateness = 0;
    for (int output = 0; output < slacks.length; output++) {
      if (netlist.isGate(netlist.outputs[output] / 2)) {
        lateness = Math.max(lateness, surroundings.marginNs() / 2 - slacks[output]);
      }
    }
    return lateness;
  }

  private RequiredTimes required(Attempt attempt) {
    List<String> inputs = section.module.inputs().stream().map(port -> port.name().text()).toList();
    double[] arrivals = new double[section.logic.inputs().size()];
    for (Directive.PortDelay delay : attempt.timing.constraints().all(Directive.PortDelay.class)) {
      if (delay.isInput() && delay.isLate() && inputs.contains(delay.port())) {
        arrivals[inputs.indexOf(delay.port())] = Math.max(0, delay.ns());
      }
    }
    double[] due = slacks(attempt.timing);
    MappedNetwork netlist =
        attempt
            .found
            .dueAt(
                new RequiredTimes(arrivals, new double[due.length]), attempt.found.netlist().cells)
            .netlist();
    Arrivals own = new Arrivals(netlist);
    own.measure(netlist.order());
    for (int output = 0; output < due.length; output++) {
      double spare = due[output] - surroundings.marginNs();
      due[output] = own.times[netlist.outputs[output]] + (spare > 0 ? USABLE * spare : spare);
    }
    return new RequiredTimes(arrivals, due);
  }

  /** By output of the section. */
  private double[] slacks(Signoff timing) {
    Gates gates = timing.gates();
    double[] slacks = new double[section.logic.outputs().size()];
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    Map<String, Section.StorageCell> cells = new HashMap<>();
    section.storage.forEach(cell -> cells.put(cell.register().name().text(), cell));
    for (Endpoint end : timing.endpoints()) {
      int output = -1;
      double slack = end.slackNs();
      if (end.site() == Endpoint.Site.OUTPUT) {
        output = end.net() - gates.inputs();
      } else if (end.site() != Endpoint.Site.CLOCK_GATE) {
        Gates.Gate gate = gates.gates().get(end.gate());
        output = requireNonNull(cells.get(gate.register())).pins().get(end.input());
        // Data that comes while a latch is open has the slack of the paths that go on.
        boolean passes = end.site() == Endpoint.Site.LATCH && end.isMet();
        slack += passes ? timing.setupSlackNs(gate.output()) : 0;
      }
      if (output >= 0 && end.kind().isLate()) {
        slacks[output] = Math.min(slacks[output], slack);
      }
    }
    int output = section.firstInstanceInput;
    for (Gates.Instance gate : gates.instances()) {
      for (int pin = 0; pin < gate.nets().size() - 1; pin++, output++) {
        int net = gate.nets().get(pin);
        slacks[output] = timing.carriesClock(net) ? slacks[output] : timing.setupSlackNs(net);
      }
    }
    double hopeless = -HOPELESS * (gates.delay() + surroundings.marginNs());
    return Arrays.stream(slacks)
        .map(slack -> slack < hopeless ? Double.POSITIVE_INFINITY : slack)
        .toArray();
  }
}
