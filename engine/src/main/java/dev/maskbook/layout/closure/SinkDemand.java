package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.library.Edges;
import java.util.ArrayList;
import java.util.List;

/**
 * What some sinks ask of the output that drives them: their load, and the prices of its delays and
 * transitions at the slow corner, in sites for each ns.
 */
record SinkDemand(
    double loadPf,
    double risePrice,
    double fallPrice,
    double riseTransitionPrice,
    double fallTransitionPrice) {
  /** What an edge costs that is twice as slow as it may be, in sites. */
  private static final double TOO_SLOW = 10_000;

  static SinkDemand of(List<Sink> sinks, double loadPf) {
    double[] prices = new double[4];
    for (Sink sink : sinks) {
      for (int edge = 0; edge < 2; edge++) {
        prices[edge] += sink.delayPrices[edge];
        prices[2 + edge] += sink.transitionPrices[edge];
      }
    }
    return new SinkDemand(loadPf, prices[0], prices[1], prices[2], prices[3]);
  }

  /** One for each output of a gate. */
  static List<SinkDemand> on(SizedGate gate) {
    List<SinkDemand> demands = new ArrayList<>();
    for (SignalNet net : gate.outputs) {
      demands.add(of(net.sinks, net.loadPf(SLOW)));
    }
    return demands;
  }

  static boolean isNegligible(List<SinkDemand> demands) {
    for (SinkDemand demand : demands) {
      if (demand.risePrice
              + demand.fallPrice
              + demand.riseTransitionPrice
              + demand.fallTransitionPrice
          > Multipliers.NEGLIGIBLE) {
        return false;
      }
    }
    return true;
  }

  double delayPrice(boolean rises) {
    return rises ? risePrice : fallPrice;
  }

  SinkDemand withLoad(double otherPf) {
    return new SinkDemand(otherPf, risePrice, fallPrice, riseTransitionPrice, fallTransitionPrice);
  }

  /** This demand, with the delay prices of one that lies behind a buffer. */
  SinkDemand besides(SinkDemand behind) {
    return new SinkDemand(
        loadPf,
        risePrice + behind.risePrice,
        fallPrice + behind.fallPrice,
        riseTransitionPrice,
        fallTransitionPrice);
  }

  /** What a gate's delays and transitions cost under one demand for each output. */
  static double sites(SizedGate gate, List<SinkDemand> demands, double limitNs) {
    double sites = 0;
    for (SignalNet net : gate.outputs) {
      SinkDemand demand = demands.get(net.output);
      double rise = 0;
      double fall = 0;
      double riseTransition = 0;
      double fallTransition = 0;
      for (Sink input : gate.inputs) {
        Edges alone = gate.through(SLOW, net.output, input, demand.loadPf);
        rise += input.shares[2 * net.output] * Math.max(0, alone.rise());
        fall += input.shares[2 * net.output + 1] * Math.max(0, alone.fall());
        riseTransition = Math.max(riseTransition, alone.riseTransition());
        fallTransition = Math.max(fallTransition, alone.fallTransition());
      }
      Edges edges = new Edges(rise, fall, riseTransition, fallTransition);
      sites +=
          demand.sites(edges, Double.isFinite(limitNs) ? Math.min(limitNs, net.limitNs) : limitNs);
    }
    return sites;
  }

  /** What these delays and transitions cost. */
  double sites(Edges edges, double limitNs) {
    return risePrice * edges.rise()
        + fallPrice * edges.fall()
        + riseTransitionPrice * edges.riseTransition()
        + fallTransitionPrice * edges.fallTransition()
        + TOO_SLOW * Math.max(0, PlacedGates.slowest(edges) / limitNs - 1);
  }
}
