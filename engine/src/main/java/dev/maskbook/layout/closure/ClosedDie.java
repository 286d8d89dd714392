package dev.maskbook.layout.closure;

import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.gates.timing.Corner;
import dev.maskbook.gates.timing.Directive;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.Signoff;
import dev.maskbook.layout.die.WireParasitics;
import dev.maskbook.layout.die.wiring.DieRouting;
import dev.maskbook.run.Monitor;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * A routed die with its final gates, which are proved equal to those that were given. Its timing is
 * the best that was found, and need not be met.
 *
 * @param routing its netlist has the gates' nets and cells in their order, and then antenna diodes
 * @param parasitics extracted from the routing
 * @param corners those of the problem, with the extracted wires
 * @param signoffs one for each corner
 */
public record ClosedDie(
    Gates gates,
    DieRouting routing,
    WireParasitics parasitics,
    List<Corner> corners,
    List<Signoff> signoffs) {
  private static final double PERIOD_STEP_NS = 0.01;
  private static final int MOST_DOUBLINGS = 12;

  public ClosedDie {
    corners = List.copyOf(corners);
    signoffs = List.copyOf(signoffs);
  }

  /** The least slack of set-up and recovery at any corner; infinite if nothing is checked. */
  public double setupSlackNs() {
    return signoffs.stream().mapToDouble(Signoff::setupSlackNs).min().orElseThrow();
  }

  /** The same for hold and removal. */
  public double holdSlackNs() {
    return signoffs.stream().mapToDouble(Signoff::holdSlackNs).min().orElseThrow();
  }

  /** Whether every check is met at every corner. Transition times are not among them. */
  public boolean isMet() {
    return signoffs.stream().allMatch(Signoff::isMet);
  }

  /**
   * The shortest period, in steps of 10 ps, at which set-up times and pulse widths are met at every
   * corner. It is empty if no slower clock helps.
   *
   * @param guessNs where the search starts
   * @param atPeriod the constraints for a period, of which port delays may be a share
   */
  public OptionalDouble fastestPeriodNs(
      double guessNs, DoubleFunction<Constraints> atPeriod, Monitor monitor) {
    long fails = 0;
    long works = (long) Math.max(1, Math.ceil(guessNs / PERIOD_STEP_NS));
    for (int doublings = 0; !works(atPeriod.apply(works * PERIOD_STEP_NS), monitor); doublings++) {
      if (doublings == MOST_DOUBLINGS) {
        return OptionalDouble.empty();
      }
      fails = works;
      works *= 2;
    }
    while (works - fails > 1) {
      long middle = (works + fails) / 2;
      if (works(atPeriod.apply(middle * PERIOD_STEP_NS), monitor)) {
        works = middle;
      } else {
        fails = middle;
      }
    }
    return OptionalDouble.of(works / (1 / PERIOD_STEP_NS));
  }

  /** The constraints with their clocks found, and with the delays that those have on a die. */
  static Constraints asDrawn(Gates gates, Constraints given) {
    Constraints clocked =
        given.periodNs().isPresent() ? Signoff.withFoundClocks(gates, given, 0) : given;
    return clocked.isPropagated() ? clocked : clocked.plus(List.of(new Directive.Propagated()));
  }

  private boolean works(Constraints given, Monitor monitor) {
    Constraints constraints = asDrawn(gates, given);
    return corners.stream()
        .flatMap(
            corner ->
                Signoff.of(gates, constraints, corner, monitor)
                    .worst(end -> !end.isEarly())
                    .stream())
        .allMatch(Endpoint::isMet);
  }
}
