package dev.maskbook.circuit.timing;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.source.Port;
import dev.maskbook.technology.Polarity;
import java.util.function.IntToLongFunction;

/**
 * Where a circuit's nets settle, for 64 sets of inputs at once. A net that nothing drives reads 0.
 */
final class Settling {
  private Settling() {}

  static long[] levels(Routes routes, IntToLongFunction input) {
    long[] levels = new long[routes.circuit.nets().size()];
    levels[routes.circuit.supply(Polarity.P)] = -1;
    routes.order.stream()
        .filter(net -> routes.isPort(net, Port.Direction.INPUT))
        .forEach(net -> levels[net] = input.applyAsLong(net));
    for (int net : routes.order) {
      for (Route route : routes.to(net)) {
        levels[net] |= levels[route.source()] & conducts(route, routes, levels);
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
