package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.RcTree;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.layout.die.Core;
import dev.maskbook.layout.die.Die;
import dev.maskbook.layout.die.DiePlacement;
import dev.maskbook.layout.die.Fit;
import dev.maskbook.layout.die.MacroNetlist;
import dev.maskbook.layout.die.PlaceAndRoute;
import dev.maskbook.layout.die.WireParasitics;
import dev.maskbook.layout.die.placing.DiePlacer;
import dev.maskbook.layout.die.wiring.DieRouting;
import dev.maskbook.layout.die.wiring.WireExtraction;
import dev.maskbook.run.Monitor;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One attempt at closing timing on one die: the order of the passes, and what each aims for. */
final class ClosureFlow {
  /** The shares of the limit on transitions that are aimed for. Routing takes up the rest. */
  private static final double CLOCK_EDGES = 0.8;

  private static final double PLACED_EDGES = 0.82;
  private static final double ROUTED_EDGES = 0.93;
  private static final double SIGNED_EDGES = 0.97;
  private static final double TOLERATED_EDGES = 0.985;

  /**
   * The shares of a path's time that are kept for wires unlike their estimates, and other timers.
   */
  private static final double PLACED_SLACK = 0.02;

  private static final double ROUTED_SLACK = 0.007;

  private static final int SIZING_ROUNDS = 36;
  private static final int MENDING_ROUNDS = 8;
  private static final int MOST_REROUTES = 10;

  /** Rerouting for set-up times and margins alone ends after so many rounds. */
  private static final int MARGIN_REROUTES = 3;

  /** Sizing that adds this share of area is worth a placement that is driven by timing. */
  private static final double COSTLY = 0.015;

  private static final double HEAVIEST_NET = 5;

  private final TimingClosure.Options options;
  private final Monitor monitor;
  private final Core core;
  private final SizingLibrary sizes;
  private final Constraints constraints;
  private final PlacedGates netlist;
  private final Backannotation layout;
  private final LagrangianSizer sizer;

  /** The most sites that sizing may fill; 0 if the cells are to stay as small as they can be. */
  private final int mostSites;

  /** Whether set-up times shaped the netlist or its placement. */
  boolean isTimingDriven;

  ClosureFlow(
      ClosureProblem problem,
      Die die,
      double fill,
      TimingClosure.Options options,
      Monitor monitor) {
    this.options = options;
    this.monitor = monitor;
    core = new Core(problem.cells(), die);
    sizes = new SizingLibrary(problem);
    constraints = ClosedDie.asDrawn(problem.gates(), problem.constraints());
    Directive limit =
        new Directive.Margin(Directive.Margin.Kind.MAX_TRANSITION, SIGNED_EDGES * sizes.limitNs);
    boolean isLimited =
        Double.isFinite(
            constraints.margin(Directive.Margin.Kind.MAX_TRANSITION, Double.POSITIVE_INFINITY));
    netlist =
        new PlacedGates(
            problem.gates(),
            isLimited ? constraints.plus(List.of(limit)) : constraints,
            sizes,
            WireParasitics.Rates.of(core),
            monitor);
    layout = new Backannotation(netlist, problem.names());
    sizer = new LagrangianSizer(netlist);
    mostSites = (int) (fill * core.freeSites());
  }

  Fit<ClosedDie> run() {
    for (SizedGate gate : netlist.drivers()) {
      if (netlist.isRemovable(gate)) {
        netlist.remove(gate);
      }
    }
    return place(Map.of())
        .then(this::optimise)
        .then(placement -> mend(placement, PLACED_EDGES, false))
        .then(placement -> mend(placement, PLACED_EDGES, false))
        .then(placement -> PlaceAndRoute.route(placement, monitor))
        .then(this::close);
  }

  private Fit<DiePlacement> place(Map<String, Double> weights) {
    return DiePlacer.place(
            layout.instances().netlist(),
            core,
            new DiePlacer.Options(options.seed(), weights, 1),
            monitor)
        .then(layout::read);
  }

  /** Builds the trees and sizes, and does it all again on a better placement if that was costly. */
  private Fit<DiePlacement> optimise(DiePlacement first) {
    buildTrees();
    int unsized = netlist.sites();
    double lackNs = size(PLACED_SLACK, PLACED_EDGES, SIZING_ROUNDS / 2, false);
    isTimingDriven = lackNs > 0 || netlist.sites() > unsized;
    if (mostSites == 0 || (lackNs == 0 && netlist.sites() < (1 + COSTLY) * unsized)) {
      return layout.legalise(first);
    }
    ClockTrees.strip(netlist);
    return place(weights())
        .then(
            second -> {
              buildTrees();
              size(PLACED_SLACK, PLACED_EDGES, SIZING_ROUNDS, false);
              return layout.legalise(second);
            });
  }

  /** A net's length counts for more where a load costs more delay than the average one does. */
  private Map<String, Double> weights() {
    MacroNetlist macros = layout.instances().netlist();
    List<SignalNet> nets = netlist.nets();
    double mean = nets.stream().mapToDouble(net -> net.loadPrice).average().orElse(0);
    Map<String, Double> weights = new HashMap<>();
    for (SignalNet net : nets) {
      if (mean > 0 && net.loadPrice > 0) {
        weights.put(
            macros.nets().get(net.number), Math.min(HEAVIEST_NET, 1 + net.loadPrice / mean / 2));
      }
    }
    return weights;
  }

  private void buildTrees() {
    monitor.progress("Building clock trees", 0);
    ClockTrees.build(netlist, CLOCK_EDGES * sizes.limitNs);
    TransitionRepair.run(netlist, PLACED_EDGES * sizes.limitNs, PLACED_EDGES * sizes.limitNs);
    if (netlist.nets().stream().noneMatch(net -> net.isClock)) {
      return;
    }
    Optional<Endpoint> worst = netlist.time(SLOW).worst(Multipliers::counts);
    double bufferNs = sizes.bufferNs(sizes.fast, 1);
    boolean isTight = worst.isPresent() && worst.get().slackNs() < 6 * sizes.bufferNs(SLOW, 1);
    double sitesPerNs =
        isTight ? netlist.sites() / LagrangianSizer.pathNs(worst.orElseThrow()) / 4 : 0;
    SkewScheduling.run(
        netlist,
        new ClockCost.Goals(
            CLOCK_EDGES * sizes.limitNs,
            options.marginNs(),
            (isTight ? 1 : 3) * bufferNs,
            sitesPerNs));
    delayDividedClocks();
  }

  private void delayDividedClocks() {
    if (constraints.all(Directive.Clock.class).stream().anyMatch(clock -> clock.master() != null)) {
      for (int corner = 0; corner <= sizes.fast; corner++) {
        HoldBuffers.delayDividedClocks(
            netlist, corner, options.marginNs(), CLOCK_EDGES * sizes.limitNs);
      }
    }
  }

  private double size(double slackShare, double edges, int rounds, boolean isRouted) {
    return sizer.run(
        new LagrangianSizer.Goals(
            options.marginNs(),
            slackShare,
            edges * sizes.limitNs,
            mostSites,
            mostSites == 0 ? 1 : rounds,
            isRouted));
  }

  /** Repairs what has come to fail since the last step, with few changes, and places those. */
  private Fit<DiePlacement> mend(DiePlacement before, double edges, boolean isRouted) {
    monitor.progress("Repairing hold times", 0);
    TransitionRepair.run(netlist, edges * sizes.limitNs, PLACED_EDGES * sizes.limitNs);
    size(isRouted ? 1.5 * ROUTED_SLACK : PLACED_SLACK / 2, edges, MENDING_ROUNDS, true);
    delayDividedClocks();
    for (int corner = sizes.fast; corner >= 0; corner--) {
      HoldBuffers.run(netlist, corner, options.marginNs(), edges * sizes.limitNs);
    }
    return layout.legalise(before);
  }

  /** Signs off, and mends and reroutes until that is clean or no longer gets better. */
  private Fit<ClosedDie> close(DieRouting first) {
    DieRouting routing = first;
    ClosedDie best = null;
    for (int round = 0; ; round++) {
      ClosedDie closed = signOff(routing);
      best = best == null || ranking().compare(closed, best) >= 0 ? closed : best;
      layout.read(closed.parasitics());
      Signoff slow =
          Signoff.of(closed.gates(), netlist.constraints, closed.corners().get(SLOW), monitor);
      boolean isSafe = raceSlackNs(best) >= options.marginNs() / 2 && slowEdges(best) == 0;
      boolean hasMargins = setupLackNs(best) <= 0 && slow.slowEdges().isEmpty();
      boolean isSharp =
          slow.slowEdges().stream()
              .allMatch(
                  edge -> edge.transitionNs() <= TOLERATED_EDGES / SIGNED_EDGES * edge.limitNs());
      if (round == MOST_REROUTES
          || (isSafe && (hasMargins || (isSharp && round >= MARGIN_REROUTES)))) {
        return new Fit.Fits<>(best);
      }
      TransitionRepair.tighten(netlist, slow);
      DieRouting before = routing;
      Fit<DiePlacement> placed = mend(before.placement(), ROUTED_EDGES, true);
      if (netlist.export().gates().equals(closed.gates().gates())) {
        return new Fit.Fits<>(best);
      }
      Fit<DieRouting> next =
          placed.then(placement -> PlaceAndRoute.reroute(before, placement, monitor));
      if (next instanceof Fit.TooSmall<DieRouting>) {
        return raceSlackNs(best) >= 0 ? new Fit.Fits<>(best) : next.then(this::close);
      }
      routing = next.orElseThrow();
    }
  }

  /** A die that works at some rate is best, then one with sharp edges, and then the faster. */
  private Comparator<ClosedDie> ranking() {
    return Comparator.<ClosedDie>comparingDouble(
            die -> Math.min(options.marginNs() / 2, raceSlackNs(die)))
        .thenComparingLong(die -> -slowEdges(die))
        .thenComparingDouble(die -> -Math.max(0, setupLackNs(die)));
  }

  private static double raceSlackNs(ClosedDie die) {
    return die.signoffs().stream()
        .flatMap(timing -> timing.worst(Endpoint::isRace).stream())
        .mapToDouble(Endpoint::slackNs)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double setupLackNs(ClosedDie die) {
    return die.signoffs().stream()
        .flatMap(timing -> timing.worst(Multipliers::counts).stream())
        .mapToDouble(end -> options.marginNs() + ROUTED_SLACK * end.arrivalNs() - end.slackNs())
        .max()
        .orElse(0);
  }

  private static long slowEdges(ClosedDie die) {
    return die.signoffs().stream().mapToLong(timing -> timing.slowEdges().size()).sum();
  }

  private ClosedDie signOff(DieRouting routing) {
    monitor.progress("Signing off", 0);
    WireParasitics parasitics = WireExtraction.of(routing, monitor);
    Map<Integer, RcTree> wires = layout.instances().wires(parasitics);
    Gates gates = netlist.export();
    List<Corner> corners = sizes.corners.stream().map(corner -> corner.withWires(wires)).toList();
    return new ClosedDie(
        gates,
        routing,
        parasitics,
        corners,
        corners.stream().map(corner -> Signoff.of(gates, constraints, corner, monitor)).toList());
  }
}
