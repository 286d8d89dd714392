package dev.maskbook.layout.rows;

import dev.maskbook.layout.routing.Frontier;
import dev.maskbook.run.IntList;
import dev.maskbook.run.Monitor;

/**
 * Routes nets through bins, and negotiates over the borders that more wires cross than they have
 * room for. A line of bins lies between the pins of one row and those of the next, so a pin joins
 * the bins under and over it, and any other wire between them passes through the row. Bin b has the
 * borders 2b, to the east, and 2b + 1, to the north.
 */
final class BinRouter {
  /** What it costs to pass through a row, where a step along it costs 1. */
  private static final float CROSSING = 1.3f;

  /**
   * What a border costs more when it is full, for each wire too many, and for a round with some.
   */
  private static final float CROWDING = 0.6f;

  private static final float OVERFLOW = 1f;
  private static final float HISTORY_STEP = 0.25f;

  /** A factor on what remains, which gives paths that are nearly as cheap, sooner. */
  private static final float HASTE = 1.3f;

  /**
   * A net to be routed.
   *
   * @param pins the bin under each pin, in the order in which they are to be joined
   * @param exits as in {@link WireEstimate#exits}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Net(int[] pins, int exits) {}

  /** For each border: the wires that it has room for, and those that cross it. */
  final float[] capacities;

  final float[] uses;
  final float[] histories;

  private final int columns;
  private final int lines;
  private final Net[] nets;
  private final int[][] routes;
  private final Frontier frontier = new Frontier();
  private final float[] costs;
  private final int[] from;
  private final int[] visits;
  private final IntList reached = new IntList();
  private int visit;
  private int rounds;

  /** The bin under the pin that a search is after, or -1 on the way to the exits. */
  private int goal;

  private int exits;

  BinRouter(int columns, int lines, Net[] nets) {
    this.columns = columns;
    this.lines = lines;
    this.nets = nets;
    capacities = new float[2 * columns * lines];
    uses = new float[capacities.length];
    histories = new float[capacities.length];
    costs = new float[columns * lines];
    from = new int[costs.length];
    visits = new int[costs.length];
    routes = new int[nets.length][0];
  }

  /** Routes all nets in the first two rounds, and later those that cross an overfull border. */
  void negotiate(Monitor monitor, double done) {
    for (int net = 0; net < nets.length; net++) {
      if (nets[net].pins.length > 0 && (rounds < 2 || overflows(routes[net]))) {
        monitor.progress("Routing globally", done);
        add(routes[net], -1);
        routes[net] = tree(nets[net]);
        add(routes[net], 1);
      }
    }
    for (int border = 0; border < uses.length; border++) {
      histories[border] += HISTORY_STEP * Math.min(1, overflow(border));
    }
    rounds++;
  }

  float overflow(int border) {
    return Math.max(0, uses[border] - capacities[border]);
  }

  /** The bins that a net touches, some more than once. */
  int[] bins(int net) {
    IntList bins = new IntList();
    for (int pin : nets[net].pins) {
      bins.add(pin);
      bins.add(pin + columns);
    }
    for (int border : routes[net]) {
      bins.add(border / 2);
      bins.add(beyond(border));
    }
    return bins.toArray();
  }

  private boolean overflows(int[] borders) {
    for (int border : borders) {
      if (uses[border] > capacities[border]) {
        return true;
      }
    }
    return false;
  }

  private void add(int[] borders, int sign) {
    for (int border : borders) {
      uses[border] += sign;
    }
  }

  private int[] tree(Net net) {
    IntList borders = new IntList();
    reached.truncate(0);
    for (int pin : net.pins) {
      goal = pin;
      if (reached.size() > 0) {
        search(borders);
      }
      reached.add(pin);
      reached.add(pin + columns);
    }
    if (net.exits != 0) {
      goal = -1;
      exits = net.exits;
      search(borders);
    }
    return borders.toArray();
  }

  private void search(IntList borders) {
    visit++;
    frontier.clear();
    for (int i = 0; i < reached.size(); i++) {
      reach(reached.get(i), -1, 0);
    }
    int bin = frontier.take();
    for (; remaining(bin) > 0; bin = frontier.take()) {
      if (visits[bin] == visit) {
        visits[bin] = -visit;
        expand(bin);
      }
    }
    for (; from[bin] >= 0; bin = from[bin] / 2 == bin ? beyond(from[bin]) : from[bin] / 2) {
      reached.add(bin);
      borders.add(from[bin]);
    }
  }

  private int beyond(int border) {
    return border / 2 + (border % 2 == 0 ? 1 : columns);
  }

  private void expand(int bin) {
    int column = bin % columns;
    if (column + 1 < columns) {
      cross(bin, 2 * bin, bin + 1);
    }
    if (column > 0) {
      cross(bin, 2 * bin - 2, bin - 1);
    }
    if (bin + columns < costs.length) {
      cross(bin, 2 * bin + 1, bin + columns);
    }
    if (bin >= columns) {
      cross(bin, 2 * (bin - columns) + 1, bin - columns);
    }
  }

  private void cross(int bin, int border, int next) {
    if (visits[next] != -visit) {
      float wanted = uses[border] + 1;
      float full = Math.min(1, wanted / (capacities[border] + 0.01f));
      float price =
          1
              + histories[border]
              + CROWDING * full * full
              + OVERFLOW * Math.min(2, Math.max(0, wanted - capacities[border]));
      reach(next, border, costs[bin] + (border % 2 == 0 ? price : CROSSING * price));
    }
  }

  private void reach(int bin, int border, float cost) {
    if (visits[bin] != visit || cost < costs[bin]) {
      visits[bin] = visit;
      costs[bin] = cost;
      from[bin] = border;
      frontier.add(bin, 2 * (cost + HASTE * remaining(bin)));
    }
  }

  private float remaining(int bin) {
    int line = bin / columns;
    int column = bin - line * columns;
    if (goal >= 0) {
      int under = goal / columns;
      return Math.abs(goal - under * columns - column)
          + CROSSING * Math.max(under - line, line - under - 1);
    }
    float never = Float.MAX_VALUE;
    return Math.min(
        Math.min(
            (exits & 1) == 0 ? never : column, (exits & 2) == 0 ? never : columns - 1 - column),
        Math.min(
            (exits & 4) == 0 ? never : CROSSING * line,
            (exits & 8) == 0 ? never : CROSSING * (lines - 1 - line)));
  }
}
