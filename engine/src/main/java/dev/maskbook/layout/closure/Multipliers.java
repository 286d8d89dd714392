package dev.maskbook.layout.closure;

import static dev.maskbook.layout.closure.DriveStrength.SLOW;

import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.library.Edges;
import dev.maskbook.library.Pin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The prices of delay, in sites for each ns. They flow back from the set-up checks, and at each
 * gate they shift towards the inputs with the least slack, so that what enters a net is what leaves
 * it.
 */
final class Multipliers {
  /** How fast shares shift: by a factor of e for this part of the path's time in slack. */
  private static final double STEP = 1 / 20.0;

  /** What lets a share that has dwindled come back. */
  private static final double ARC_FLOOR = 0.01;

  private static final double CHECK_FLOOR = 0.001;

  /** What a slower edge adds to a set-up time, about. */
  private static final double SETUP_PER_TRANSITION = 0.3;

  /** Prices below this change no choice. */
  static final double NEGLIGIBLE = 0.02;

  /** Gates on one path slow down at once, so each gets a share of its slack, or of its time. */
  private static final double SPARE = 0.4;

  private static final double LEAST_SPARE = 0.006;

  private static final double SMALL_NS = 0.01;

  private Multipliers() {}

  /** Whether a faster path would help a check. A latch's slack runs only until it opens. */
  static boolean counts(Endpoint end) {
    return end.kind().isLate()
        && !end.isRace()
        && !(end.site() == Endpoint.Site.LATCH
            && end.kind() == Pin.Check.Kind.SETUP
            && end.isMet());
  }

  /**
   * Shifts the shares by the slacks, and prices every sink.
   *
   * @param pathNs the time that the worst path has
   * @param total the sum of the prices at all checks
   */
  static void update(PlacedGates netlist, Signoff timing, double pathNs, double total) {
    List<SizedGate> gates = netlist.drivers();
    double worstNs = timing.worst(Multipliers::counts).map(Endpoint::slackNs).orElse(0.0);
    for (SignalNet net : netlist.nets()) {
      double slackNs = timing.setupSlackNs(net.number) - Math.min(0, worstNs);
      net.spareNs = Math.max(LEAST_SPARE * pathNs, SPARE * slackNs);
      for (Sink sink : net.sinks) {
        Arrays.fill(sink.checkPrices, 0);
      }
    }
    priceChecks(netlist, timing, STEP * pathNs, total);
    netlist.outputs.forEach(Multipliers::priceCheck);
    for (SizedGate gate : gates) {
      if (gate.size.isRegister()) {
        Arrays.stream(gate.inputs).forEach(Multipliers::priceCheck);
      }
    }
    for (int i = gates.size() - 1; i >= 0; i--) {
      SizedGate gate = gates.get(i);
      for (int way = 0; way < 2 * gate.outputs.length; way++) {
        shift(gate, way, timing, STEP * pathNs);
      }
      if (!gate.size.isRegister()) {
        priceInputs(gate);
      }
    }
  }

  private static void priceChecks(
      PlacedGates netlist, Signoff timing, double stepNs, double total) {
    List<Sink> checked = new ArrayList<>();
    double worstNs = timing.worst(Multipliers::counts).map(Endpoint::slackNs).orElse(0.0);
    double sum = 0;
    for (Endpoint end : timing.endpoints()) {
      Sink sink = netlist.sink(end);
      if (end.borrowedNs() > 0 && sink.gate != null) {
        Arrays.setAll(sink.checkPrices, edge -> sum(sink.gate.outputs[0].sinks, edge));
      }
      if (counts(end)) {
        checked.add(sink);
        for (int edge = 0; edge < 2; edge++) {
          double slackNs =
              Math.max(end.slackNs(), PlacedGates.slackNs(timing, sink, 0, true, edge == 0));
          sink.checkShares[edge] =
              (sink.checkShares[edge] + CHECK_FLOOR) * StrictMath.exp((worstNs - slackNs) / stepNs);
          sum += sink.checkShares[edge];
        }
      }
    }
    for (Sink sink : checked) {
      for (int edge = 0; edge < 2 && sum > 0; edge++) {
        sink.checkShares[edge] /= sum;
        sink.checkPrices[edge] += total * sink.checkShares[edge];
      }
    }
  }

  private static void priceCheck(Sink sink) {
    for (int edge = 0; edge < 2; edge++) {
      sink.delayPrices[edge] = sink.checkPrices[edge];
      sink.transitionPrices[edge] =
          sink.gate == null ? 0 : SETUP_PER_TRANSITION * sink.checkPrices[edge];
    }
  }

  /** Divides one edge of one output among the arcs that cause it. */
  private static void shift(SizedGate gate, int way, Signoff timing, double stepNs) {
    double[] slacks = new double[gate.inputs.length];
    double worstNs = Double.POSITIVE_INFINITY;
    for (Sink input : gate.inputs) {
      slacks[input.pin] =
          gate.size.sites == 0
                  || (gate.size.isRegister() && input.pin == gate.size.type().clockPin())
              ? 0
              : gate.size.isRegister()
                  ? Double.POSITIVE_INFINITY
                  : PlacedGates.slackNs(timing, input, way / 2, true, way % 2 == 0);
      worstNs = Math.min(worstNs, slacks[input.pin]);
    }
    double sum = 0;
    for (Sink input : gate.inputs) {
      double slackNs = slacks[input.pin];
      input.shares[way] =
          Double.isFinite(slackNs)
              ? (input.shares[way] + ARC_FLOOR) * StrictMath.exp((worstNs - slackNs) / stepNs)
              : 0;
      sum += input.shares[way];
    }
    for (Sink input : gate.inputs) {
      input.shares[way] = sum > 0 ? input.shares[way] / sum : 0;
    }
  }

  /** Prices the inputs of a gate by what lies behind its outputs. */
  static void priceInputs(SizedGate gate) {
    List<SinkDemand> demands = SinkDemand.on(gate);
    double cost =
        SinkDemand.isNegligible(demands)
            ? 0
            : SinkDemand.sites(gate, demands, Double.POSITIVE_INFINITY);
    for (Sink input : gate.inputs) {
      priceCheck(input);
      if (input.isClock || cost == 0) {
        continue;
      }
      for (int way = 0; way < input.shares.length; way++) {
        double price = input.shares[way] * demands.get(way / 2).delayPrice(way % 2 == 0);
        List<Pin.Arc> arcs = gate.size.pin(SLOW, way / 2, input.pin).arcs();
        boolean rises = way % 2 == 0;
        boolean byRise = arcs.stream().anyMatch(arc -> arc.sense().causes(true, rises));
        boolean byFall = arcs.stream().anyMatch(arc -> arc.sense().causes(false, rises));
        input.delayPrices[0] += byRise ? price / (byFall ? 2 : 1) : 0;
        input.delayPrices[1] += byFall ? price / (byRise ? 2 : 1) : 0;
      }
      Edges edges = input.net.edges[SLOW];
      for (int edge = 0; edge < 2; edge++) {
        input.net.edges[SLOW] =
            new Edges(
                0,
                0,
                edges.riseTransition() + (1 - edge) * SMALL_NS,
                edges.fallTransition() + edge * SMALL_NS);
        input.transitionPrices[edge] +=
            Math.max(0, SinkDemand.sites(gate, demands, Double.POSITIVE_INFINITY) - cost)
                / SMALL_NS;
      }
      input.net.edges[SLOW] = edges;
    }
  }

  private static double sum(List<Sink> sinks, int edge) {
    return sinks.stream().mapToDouble(sink -> sink.delayPrices[edge]).sum();
  }
}
