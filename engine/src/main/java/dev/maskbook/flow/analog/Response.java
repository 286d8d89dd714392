package dev.maskbook.flow.analog;

import dev.maskbook.circuit.simulation.Curve;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a net does over a stretch of time, in ns, that ends where it should be at rest. */
record Response(int net, Curve stretch, double supplyV) {
  /** Transition times are measured between this share of the supply and its complement. */
  private static final double LOW = 0.2;

  /** A net rests if it moves by less than this share of the supply in the last tenth. */
  private static final double STILL = 0.005;

  /** An oscillator's first periods differ from the rest, so only the later half counts. */
  private static final int LEAST_RISES = 6;

  double endNs() {
    return stretch.across(stretch.size() - 1);
  }

  /** The last crossing of half the supply, if the net ends on the other side of it. */
  Optional<Curve.Crossing> edge() {
    List<Curve.Crossing> crossings = stretch.crossings(supplyV / 2);
    return crossings.size() % 2 == 1
        ? Optional.of(crossings.get(crossings.size() - 1))
        : Optional.empty();
  }

  /** The time that its edge takes, if it passes both levels. */
  OptionalDouble transitionNs() {
    List<Curve.Crossing> low = stretch.crossings(LOW * supplyV);
    List<Curve.Crossing> high = stretch.crossings((1 - LOW) * supplyV);
    return low.size() % 2 == 1 && high.size() % 2 == 1
        ? OptionalDouble.of(Math.abs(high.get(high.size() - 1).at() - low.get(low.size() - 1).at()))
        : OptionalDouble.empty();
  }

  /** Its period, if it is still oscillating at the end. */
  OptionalDouble periodNs() {
    List<Curve.Crossing> rises =
        stretch.crossings(supplyV / 2).stream().filter(Curve.Crossing::rising).toList();
    if (rises.size() < LEAST_RISES) {
      return OptionalDouble.empty();
    }
    int periods = rises.size() / 2;
    double lastNs = rises.get(rises.size() - 1).at();
    double periodNs = (lastNs - rises.get(rises.size() - 1 - periods).at()) / periods;
    return endNs() - lastNs < 1.1 * periodNs ? OptionalDouble.of(periodNs) : OptionalDouble.empty();
  }

  /** Whether more time would show nothing new. */
  boolean isConclusive() {
    return rests() || periodNs().isPresent();
  }

  boolean restsBetweenLevels() {
    return rests() && Math.abs(stretch.last() / supplyV - 0.5) < 0.5 - LOW;
  }

  private boolean rests() {
    double lengthNs = endNs() - stretch.across(0);
    return stretch.between(endNs() - lengthNs / 10, endNs()).swing() < STILL * supplyV;
  }
}
