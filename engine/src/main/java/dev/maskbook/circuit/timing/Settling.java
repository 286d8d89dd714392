package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.FlipFlops;
import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Where a circuit's nets settle, for 64 sets of inputs at once. A net that nothing drives reads 0.
 */
final class Settling {
  private Settling() {}

  /** The levels while the clock is low. Each flip-flop's slave is asked for like an input. */
  static long[] levels(Routes routes, IntToLongFunction free) {
    long[] levels = new long[routes.circuit.nets().size()];
    freeNets(routes).forEach(net -> levels[net] = free.applyAsLong(net));
    return settle(routes, levels, true);
  }

  /** The levels once the clock has risen. */
  static long[] afterEdge(Routes routes, long[] before) {
    long[] levels = new long[before.length];
    freeNets(routes).forEach(net -> levels[net] = before[net]);
    for (FlipFlops.Found flipFlop : routes.clocking.flipFlops) {
      levels[flipFlop.source()] = -1;
      levels[flipFlop.stored().output()] = before[flipFlop.held().output()];
    }
    return settle(routes, levels, false);
  }

  /** The inputs but the clock, and the slaves of the flip-flops. */
  static IntStream freeNets(Routes routes) {
    return IntStream.concat(
        routes.order.stream()
            .mapToInt(Integer::intValue)
            .filter(
                net ->
                    routes.circuit.isPort(net, Port.Direction.INPUT)
                        && !routes.clocking.isClock(net)),
        routes.clocking.flipFlops.stream().mapToInt(flipFlop -> flipFlop.stored().output()));
  }

  private static long[] settle(Routes routes, long[] levels, boolean mastersFollow) {
    levels[routes.circuit.supply(Polarity.P)] = -1;
    for (int net : routes.order) {
      FlipFlops.Found flipFlop = routes.clocking.storing.get(net);
      if (flipFlop == null) {
        for (Route route : routes.to(net)) {
          levels[net] |= levels[route.source()] & conducts(route, routes, levels);
        }
      } else {
        long value =
            levels[
                mastersFollow && routes.clocking.isEnd(net)
                    ? flipFlop.data()
                    : flipFlop.stored().output()];
        levels[net] =
            net == flipFlop.held().output() || net == flipFlop.stored().output() ? value : ~value;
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
