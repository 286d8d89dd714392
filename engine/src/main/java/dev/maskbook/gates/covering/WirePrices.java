package dev.maskbook.gates.covering;

import dev.maskbook.library.GateType;
import dev.maskbook.library.Library;
import dev.maskbook.library.Lookup;
import dev.maskbook.library.Pin;
import java.util.Comparator;

/**
 * What the wires of a layout add to the area and the delay of finished cells. All is in proportion
 * to the library's smallest gate of two inputs, so it holds for any process.
 *
 * @param pinArea what the wire to an input is worth in area
 * @param pinLoad a typical input's load
 * @param wireLoad that of the wire to it
 * @param transition a typical edge
 */
public record WirePrices(double pinArea, double pinLoad, double wireLoad, double transition) {
  private static final double AREA_SHARE = 0.06;
  private static final double WIRE_SHARE = 0.8;
  private static final double FANOUT = 1.8;

  /** The typical edge in delays of that gate; most gates are weaker. */
  private static final double TRANSITION = 2;

  /** How much of a slow edge the next gate turns into delay. */
  private static final double SLOPE = 0.4;

  /** How much the slower edge counts where edges do not alternate along a path. */
  private static final double SLOWER_SHARE = 0.8;

  /** The wire's load is used if it is above 0. */
  public static WirePrices of(Library library, double wireLoad) {
    GateType gate =
        library.gates().stream()
            .filter(type -> type.inputs().size() == 2)
            .min(
                Comparator.comparingDouble(GateType::area)
                    .thenComparingDouble(type -> type.pins().get(0).delay()))
            .orElseThrow();
    Pin pin = gate.pins().get(0);
    return new WirePrices(
        AREA_SHARE * gate.area(),
        pin.load(),
        wireLoad > 0 ? wireLoad : WIRE_SHARE * pin.load(),
        TRANSITION * pin.delay());
  }

  /**
   * What a path through a pin takes. That includes what its load costs the gate before it, and its
   * edge the gate after it, beyond the typical.
   */
  double delay(Pin pin) {
    double load = FANOUT * (pinLoad + wireLoad);
    double delay = 0;
    for (Pin.Arc arc : pin.arcs()) {
      double rise = edge(arc.rise(), arc.riseTransition(), load);
      double fall = edge(arc.fall(), arc.fallTransition(), load);
      double slower = arc.sense() == Pin.Sense.INVERTED ? 0.5 : SLOWER_SHARE;
      delay = Math.max(delay, slower * Math.max(rise, fall) + (1 - slower) * Math.min(rise, fall));
    }
    double heavier = load > 0 ? transition * (pin.load() - pinLoad) / load : 0;
    return Math.max(delay + heavier, pin.delay() / 2);
  }

  private double edge(Lookup delay, Lookup after, double load) {
    return Math.max(
        0, delay.at(transition, load) + SLOPE * (after.at(transition, load) - transition));
  }
}
