package dev.maskbook.flow;

import dev.maskbook.formats.pdk.ProcessCorner;
import dev.maskbook.formats.spice.CellNetlists;
import dev.maskbook.gates.Gates;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.layout.closure.ClosedDie;
import dev.maskbook.layout.die.DieLayout;
import dev.maskbook.technology.LengthUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A library's finished cells, placed, routed and timed.
 *
 * @param netlists the transistors of the cells
 * @param verdicts the sign-off at each corner, with the extracted wires
 */
public record FinishedDie(
    ClosedDie closed,
    DieLayout layout,
    CellNetlists netlists,
    Map<ProcessCorner, TimingVerdict> verdicts) {
  public FinishedDie {
    verdicts = Collections.unmodifiableMap(new EnumMap<>(verdicts));
  }

  /** The gates as they lie on the die: sized and buffered, and with their clock trees. */
  public Gates gates() {
    return closed.gates();
  }

  /** The area of the cells, without taps and fill. */
  public double cellAreaUm2() {
    return LengthUnit.MICRON.ofArea(layout.placement().cellAreaNm2());
  }

  /** The verdict of the corner that fails worst, or the slow corner's if none fails. */
  public TimingVerdict worst() {
    return verdicts.values().stream()
        .min(
            Comparator.comparingDouble(
                verdict ->
                    verdict.endpoints().stream()
                        .filter(end -> !end.isMet())
                        .mapToDouble(Endpoint::slackNs)
                        .min()
                        .orElse(0)))
        .orElseThrow();
  }

  /** When the last signal reaches a register or an output, at the slowest corner. */
  public OptionalDouble delayNs() {
    return closed.signoffs().stream()
        .flatMap(signoff -> signoff.endpoints().stream())
        .filter(end -> end.kind().isLate() && end.borrowedNs() == 0)
        .mapToDouble(Endpoint::arrivalNs)
        .max();
  }

  @Override
  public String toString() {
    return layout.toString();
  }
}
