package dev.maskbook.circuit.timing;

import static dev.maskbook.circuit.characterisation.GateDrive.VALID_SWING;
import static java.util.Objects.requireNonNull;

import dev.maskbook.circuit.Transistor;
import dev.maskbook.circuit.characterisation.GateDrive;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Name;
import dev.maskbook.technology.Polarity;
import dev.maskbook.technology.Technology;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * How far each net rises and falls. An n-transistor passes a high level only to a threshold under
 * its gate, and a p-transistor a low one to a threshold above. Levels do not depend on widths, so
 * what they cost is a constant factor, and delays stay posynomials.
 */
final class WeakLevels {
  /** How many times 64 states are tried for one in which a net has no better route. */
  private static final int TRIALS = 64;

  private final Routes routes;
  private final double supplyV;
  private final Map<Polarity, GateDrive> drives;

  /** The least swing of each net: at twice its number for a fall, plus one for a rise. */
  private final double[] swingsV;

  /** Refuses a circuit in which a net that is read can be left short of a valid level. */
  WeakLevels(Routes routes, Technology technology) {
    this.routes = routes;
    supplyV = technology.requireElectrical().supplyV();
    drives =
        Map.of(
            Polarity.N, new GateDrive(technology, Polarity.N),
            Polarity.P, new GateDrive(technology, Polarity.P));
    swingsV = new double[2 * routes.circuit.nets().size()];
    Arrays.fill(swingsV, supplyV);
    for (int net : routes.order) {
      if (routes.stage(net).isEmpty()) {
        settle(net, true);
        settle(net, false);
      }
    }
  }

  /** Whether a link has only transistors that pass this level badly. */
  boolean weakens(Route.Link link, boolean high) {
    return link.isPass() && link.devices().stream().allMatch(device -> passesWeakly(device, high));
  }

  /** Whether a transistor is turned on by less than the whole supply. */
  boolean hasWeakGate(int device) {
    return gateV(device) < supplyV;
  }

  /** By what factor its weak gate slows a transistor. */
  double slowdown(int device, boolean high) {
    return drive(device).slowdown(gateV(device), passesWeakly(device, high));
  }

  private void settle(int net, boolean high) {
    List<Route> all = routes.to(net).stream().filter(route -> routes.gives(route, high)).toList();
    List<Route> valid =
        all.stream().filter(route -> swingV(route, high) >= VALID_SWING * supplyV).toList();
    for (Route route : all) {
      double swingV = swingV(route, high);
      if (swingV >= VALID_SWING * supplyV) {
        int edge = 2 * net + (high ? 1 : 0);
        swingsV[edge] = Math.min(swingsV[edge], swingV);
      } else if (valid.isEmpty() || actsAlone(route, high, valid)) {
        throw refusal(net, high, swingV);
      }
    }
  }

  private boolean actsAlone(Route route, boolean high, List<Route> others) {
    SplittableRandom random = new SplittableRandom(1);
    Settling settling = new Settling(routes);
    for (int trial = 0; trial < TRIALS; trial++) {
      long[] levels = settling.levels(input -> random.nextLong());
      long alone =
          Settling.conducts(route, routes, levels) & (levels[route.source()] ^ (high ? 0 : -1));
      for (Route other : others) {
        alone &= ~Settling.conducts(other, routes, levels);
      }
      if (alone != 0) {
        return true;
      }
    }
    return false;
  }

  private double swingV(Route route, boolean high) {
    double swingV = supplyV;
    for (Route.Link link : route.links()) {
      if (weakens(link, high)) {
        double best = 0;
        for (int device : link.devices()) {
          best = Math.max(best, drive(device).passedV(gateV(device)));
        }
        swingV = Math.min(swingV, best);
      }
    }
    return swingV;
  }

  boolean passesWeakly(int device, boolean high) {
    return high == (routes.device(device).polarity() == Polarity.N);
  }

  private GateDrive drive(int device) {
    return requireNonNull(drives.get(routes.device(device).polarity()));
  }

  private double gateV(int device) {
    Transistor transistor = routes.device(device);
    return swingsV[2 * transistor.gate() + (transistor.polarity() == Polarity.N ? 1 : 0)];
  }

  private InputException refusal(int net, boolean high, double swingV) {
    Name name = routes.circuit.nets().get(net);
    return new InputException(
        name.span(),
        String.format(
            Locale.ROOT,
            "'%s' never reaches a valid level, so it has no delay: it %s only to about %.1f V of"
                + " %.1f V, since %s pass transistor stops a threshold short of its gate. Use"
                + " transmission gates, or restore the level with an inverter before it drives"
                + " another pass transistor.",
            name,
            high ? "rises" : "falls",
            high ? swingV : supplyV - swingV,
            supplyV,
            high ? "an n" : "a p"));
  }
}
