package dev.maskbook.gates.timing;

import static dev.maskbook.gates.timing.PinGraph.EARLY;
import static dev.maskbook.gates.timing.PinGraph.LATE;

import java.util.Arrays;
import java.util.List;

/**
 * The least slack of the paths through each pin, from required times that go back from the ends.
 */
final class PinSlacks {
  private final PathArrivals arrivals;

  /** By entry, mode and edge; NaN where nothing is due. */
  private final double[] required;

  /** By pin, mode and the edge of the gate's output or, for a pin that is checked, its own. */
  private final double[] slacks;

  PinSlacks(PinGraph graph, PathArrivals arrivals, List<TimingChecks.Deadline> deadlines) {
    this.arrivals = arrivals;
    required = new double[4 * arrivals.entries()];
    Arrays.fill(required, Double.NaN);
    slacks = new double[4 * graph.pinNet.length];
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    for (TimingChecks.Deadline due : deadlines) {
      require(
          due.pin(),
          due.entry(),
          due.mode(),
          due.edge(),
          due.edge(),
          due.time() - arrivals.wire(due.pin(), due.mode(), due.edge()));
    }
    for (int rank = graph.nets - 1; rank >= 0; rank--) {
      int net = graph.order[rank];
      for (int pin = arrivals.firstPin(net); pin < arrivals.endPin(net); pin++) {
        if (graph.passes(pin)) {
          passBack(pin, graph.pinNet[pin], net);
        }
      }
    }
  }

  private void passBack(int pin, int before, int net) {
    for (int from = arrivals.first(before); from < arrivals.end(before); from++) {
      int tag = arrivals.tags.at(pin, arrivals.tag(from));
      int to = arrivals.first(net);
      while (arrivals.tag(to) != tag) {
        to++;
      }
      for (int way = 0; way < 8; way++) {
        int mode = way / 4;
        int in = way / 2 % 2;
        require(
            pin,
            from,
            mode,
            in,
            way % 2,
            required[4 * to + 2 * mode + way % 2] - arrivals.stage(pin, mode, in, way % 2));
      }
    }
  }

  private void require(int pin, int entry, int mode, int edge, int out, double time) {
    int at = 4 * entry + 2 * mode + edge;
    required[at] = ArcDelays.worse(LATE - mode, required[at], time);
    double slack = PathArrivals.sign(mode) * (time - arrivals.time(entry, mode, edge));
    int way = 4 * pin + 2 * mode + out;
    slacks[way] = ArcDelays.worse(EARLY, slacks[way], slack);
  }

  /** When an edge of a net is due, under any tag; NaN if it never is. */
  double required(int net, int mode, int edge) {
    double time = Double.NaN;
    for (int entry = arrivals.first(net); entry < arrivals.end(net); entry++) {
      time = ArcDelays.worse(LATE - mode, time, required[4 * entry + 2 * mode + edge]);
    }
    return time;
  }

  double of(int pin, int mode) {
    return Math.min(of(pin, mode, PinGraph.RISE), of(pin, mode, PinGraph.FALL));
  }

  double of(int pin, int mode, int edge) {
    return slacks[4 * pin + 2 * mode + edge];
  }
}
