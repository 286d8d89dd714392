package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.run.IntList;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a circuit's nets settle, for 64 sets of inputs at once. A net that nothing drives reads 0.
 */
final class Settling {
  /** A ring of open latches may never settle, so only so many in a row are followed. */
  private static final int MOST_OPEN_LATCHES = 16;

  private final Routes routes;
  private final int[] order;

  /** For each net: its flip-flop's loop, if it is in one, and its {@link #flattened} routes. */
  private final Clocking.@Nullable Storing[] loops;

  private final int[][] drives;

  /** The inputs but the clock, the slaves of the flip-flops, and what latches hold. */
  private final int[] free;

  Settling(Routes routes) {
    this(routes, net -> true);
  }

  private Settling(Routes routes, IntPredicate wanted) {
    this.routes = routes;
    int[] nets = routes.order.stream().mapToInt(Integer::intValue).filter(wanted).toArray();
    order = Arrays.stream(nets).filter(net -> routes.latches.holding(net).isEmpty()).toArray();
    loops = new Clocking.Storing[routes.circuit.nets().size()];
    drives = new int[loops.length][];
    for (int net : order) {
      loops[net] = routes.clocking.storing.get(net);
      drives[net] = flattened(routes.to(net));
    }
    free =
        IntStream.concat(
                Arrays.stream(nets)
                    .filter(net -> routes.circuit.isPort(net, Port.Direction.INPUT))
                    .filter(net -> !routes.isClock(net)),
                routes.stored())
            .toArray();
  }

  /**
   * Each route as its source and its number of links, and each link as its number of transistors
   * and their gates, complemented for a p-type.
   */
  private int[] flattened(List<Route> ways) {
    IntList code = new IntList();
    for (Route route : ways) {
      code.add(route.source());
      code.add(route.links().size());
      for (Route.Link link : route.links()) {
        code.add(link.devices().size());
        for (int index : link.devices()) {
          Transistor device = routes.device(index);
          code.add(device.polarity() == Polarity.N ? device.gate() : ~device.gate());
        }
      }
    }
    return code.toArray();
  }

  /** The number of nets that are settled. */
  int size() {
    return order.length;
  }

  /**
   * Settles only what some nets depend on, before the clock's edge and after it. The levels of the
   * other nets mean nothing.
   */
  static Settling of(Routes routes, IntStream nets) {
    BitSet cone = new BitSet();
    addCones(routes, nets, cone);
    addCones(
        routes,
        routes.clocking.flipFlops.stream()
            .filter(flipFlop -> cone.get(Clocking.stored(flipFlop)))
            .mapToInt(FlipFlops.Found::data),
        cone);
    return new Settling(routes, cone::get);
  }

  /** Adds some nets and all that they follow, back to the inputs and the slaves. */
  private static void addCones(Routes routes, IntStream nets, BitSet cone) {
    Deque<Integer> open = nets.boxed().collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      int net = open.pop();
      if (cone.get(net)) {
        continue;
      }
      cone.set(net);
      Clocking.Storing loop = routes.clocking.storing.get(net);
      if (loop == null) {
        for (Route route : routes.to(net)) {
          open.push(route.source());
          route.devices().forEach(device -> open.push(routes.device(device).gate()));
        }
      } else {
        open.push(Clocking.stored(loop.flipFlop()));
        if (routes.clocking.isEnd(net)) {
          open.push(loop.flipFlop().data());
        }
      }
    }
  }

  /** The levels while the clock is low. Each flip-flop's slave is asked for like an input. */
  long[] levels(IntToLongFunction given) {
    long[] levels = new long[routes.circuit.nets().size()];
    Arrays.stream(free).forEach(net -> levels[net] = given.applyAsLong(net));
    return settle(levels, true);
  }

  /** The levels once the clock has risen. */
  long[] afterEdge(long[] before) {
    long[] levels = new long[before.length];
    Arrays.stream(free).forEach(net -> levels[net] = before[net]);
    routes.clocking.flipFlops.forEach(flipFlop -> levels[flipFlop.source()] = -1);
    IntStream.range(0, routes.circuit.ports().size())
        .filter(
            net -> routes.latches.isClock(net) && routes.circuit.isPort(net, Port.Direction.INPUT))
        .forEach(net -> levels[net] = -1);
    routes.clocking.storing.forEach(
        (net, loop) -> levels[net] = before[loop.flipFlop().data()] ^ loop.sign());
    return settle(levels, false);
  }

  /** Settles the logic and lets the open latches follow it, in turn, until nothing changes. */
  private long[] settle(long[] start, boolean mastersFollow) {
    long[] levels = start;
    boolean changed = true;
    for (int round = 0; changed && round <= MOST_OPEN_LATCHES; round++) {
      levels = settleLogic(start.clone(), mastersFollow);
      changed = false;
      for (PassLatches.Latch latch : routes.latches.all()) {
        int net = latch.held();
        for (Route route : routes.to(net)) {
          long open = conducts(route, routes, levels);
          start[net] = (start[net] & ~open) | (levels[route.source()] & open);
        }
        changed |= start[net] != levels[net];
      }
    }
    return levels;
  }

  private long[] settleLogic(long[] levels, boolean mastersFollow) {
    levels[routes.circuit.supply(Polarity.P)] = -1;
    for (int net : order) {
      Clocking.Storing loop = loops[net];
      if (loop == null) {
        int[] code = drives[net];
        for (int at = 0; at < code.length; ) {
          long all = levels[code[at++]];
          for (int links = code[at++]; links > 0; links--) {
            long any = 0;
            for (int devices = code[at++]; devices > 0; devices--) {
              int gate = code[at++];
              any |= gate >= 0 ? levels[gate] : ~levels[~gate];
            }
            all &= any;
          }
          levels[net] |= all;
        }
      } else {
        int stored = Clocking.stored(loop.flipFlop());
        levels[net] =
            loop.sign()
                ^ (mastersFollow && loop.inMaster()
                    ? levels[loop.flipFlop().data()]
                    : levels[stored] ^ routes.clocking.sign(stored));
      }
    }
    return levels;
  }

  static long conducts(Route route, Routes routes, long[] levels) {
    long all = -1;
    for (Route.Link link : route.links()) {
      long any = 0;
      for (int index : link.devices()) {
        Transistor device = routes.device(index);
        any |= device.polarity() == Polarity.N ? levels[device.gate()] : ~levels[device.gate()];
      }
      all &= any;
    }
    return all;
  }
}
