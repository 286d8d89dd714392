package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.run.Monitor;
import java.util.Optional;

/**
 * Meets set-up times with the least area, by Lagrangian relaxation (Chen, Chu and Wong, "Fast and
 * Exact Simultaneous Gate and Wire Sizing by Lagrangian Relaxation"). Delay has a price, which
 * rises while a check fails and falls while all are met, and {@link LocalMoves} answer to it.
 */
final class LagrangianSizer {
  /**
   * What one run is to reach.
   *
   * @param share the slack to keep besides the margin, as a share of the worst path's time
   * @param isRouted whether to change as little as meets the checks
   */
  record Goals(
      double marginNs, double share, double limitNs, int mostSites, int rounds, boolean isRouted) {}

  /** The price at first and at most, as the area that is paid for a like share of the time. */
  private static final double FIRST_PRICE = 0.01;

  private static final double HIGHEST_PRICE = 3;

  /** The search ends after so many rounds that found nothing better. */
  private static final int PATIENCE = 6;

  private final PlacedGates netlist;
  private double price;

  LagrangianSizer(PlacedGates netlist) {
    this.netlist = netlist;
  }

  /** The time that a check leaves its path, or what the path takes if that is more. */
  static double pathNs(Endpoint end) {
    return Math.max(1e-3, end.arrivalNs() + Math.max(0, end.slackNs()));
  }

  /** Leaves the best netlist that it found, and gives what that lacks of the goal; 0 if nothing. */
  double run(Goals goals) {
    int mostSites = Math.max(goals.mostSites, netlist.sites());
    PlacedGates.Snapshot best = netlist.save();
    double leastLackNs = Double.POSITIVE_INFINITY;
    int fewestSites = Integer.MAX_VALUE;
    int idle = 0;
    for (int round = 0; ; round++) {
      netlist.monitor.progress("Sizing and buffering", (double) round / goals.rounds);
      Signoff timing = netlist.time(SLOW);
      Optional<Endpoint> worst = timing.worst(Multipliers::counts);
      double pathNs = worst.map(LagrangianSizer::pathNs).orElse(1.0);
      double lackNs =
          worst
              .map(
                  end ->
                      goals.marginNs
                          + goals.share * Math.min(pathNs, end.arrivalNs())
                          - end.slackNs())
              .orElse(-1.0);
      int sites = netlist.sites();
      netlist.monitor.plot(
          new Monitor.Series("sizing cells", "sites", "set-up time lacking (ns)"), sites, lackNs);
      boolean isBetter =
          (lackNs <= 0 && leastLackNs == 0)
              ? sites < fewestSites
              : lackNs < leastLackNs - pathNs / 5000 || lackNs <= 0;
      if (isBetter && sites <= mostSites) {
        idle = lackNs <= 0 && sites > fewestSites * 0.999 && leastLackNs == 0 ? idle + 1 : 0;
        best = netlist.save();
        leastLackNs = Math.max(0, lackNs);
        fewestSites = sites;
      } else if (leastLackNs == 0 || price >= HIGHEST_PRICE || sites > mostSites) {
        idle++;
      }
      if (round == goals.rounds
          || idle == PATIENCE
          || (lackNs <= 0 && (goals.isRouted || (price == 0 && round > 0)))) {
        break;
      }
      reprice(lackNs / pathNs, sites > mostSites);
      netlist.settle(SLOW);
      Multipliers.update(netlist, timing, pathNs, price * sites / pathNs);
      LocalMoves.sweep(netlist, goals.limitNs, goals.isRouted);
    }
    netlist.restore(best);
    return leastLackNs;
  }

  private void reprice(double lack, boolean isTooLarge) {
    if (isTooLarge) {
      price /= 1.3;
    } else if (lack > 0) {
      price =
          Math.min(HIGHEST_PRICE, Math.max(FIRST_PRICE, price * Math.min(1.8, 1.1 + 12 * lack)));
    } else {
      price /= Math.min(1.8, 1.1 - 12 * lack);
    }
  }
}
