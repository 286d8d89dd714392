package dev.maskbook.circuit.characterisation;

import dev.maskbook.technology.Electrical;
import dev.maskbook.technology.Polarity;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One kind of transistor as a switch, averaged over a swing from one supply to the other. All but
 * the junctions' figures are for a µm of width.
 *
 * @param gateFf the charge that its gate takes, for each volt
 * @param overlapFf between the gate and one end
 * @param onMa the current in saturation
 * @param offMa the current below the threshold
 * @param crowbarMa the mean current through an inverter of this and its like, during a slow input
 * @param halfOffMa the current when its gate is at the weak level that the other polarity passes
 * @param weakShare how much of the supply it passes, in the direction that it is bad at
 */
public record SwitchFigures(
    double gateFf,
    double overlapFf,
    double junctionFfPerUm2,
    double junctionFfPerUm,
    double onMa,
    double offMa,
    double crowbarMa,
    double halfOffMa,
    double weakShare) {
  private static final int POINTS = 40;
  private static final double THERMAL_VOLTS_PER_KELVIN = 8.617e-5;
  private static final double ZERO_CELSIUS = 273.15;

  /** A switch is taken to be off below this share of its full current. */
  private static final double OFF = 0.005;

  public static SwitchFigures of(Electrical electrical, Polarity polarity, int lengthNm) {
    Mosfet model = new Mosfet(electrical, polarity, lengthNm);
    double supply = electrical.supplyV();
    Mosfet other =
        new Mosfet(electrical, polarity == Polarity.N ? Polarity.P : Polarity.N, lengthNm);
    double kelvin = electrical.corner().temperatureC() + ZERO_CELSIUS;
    return new SwitchFigures(
        1e9 * mean(supply, volts -> total(model.capacitances(volts, supply - volts, 0))),
        1e9 * model.capacitances(0, supply, 0).drain(),
        1e3 * mean(supply, volts -> model.junction(1, 0, volts)),
        1e9 * mean(supply, volts -> model.junction(0, 1, volts)),
        1e-3 * model.current(supply, supply, 0),
        1e-3 * model.leakage(supply, THERMAL_VOLTS_PER_KELVIN * kelvin),
        1e-3 * mean(supply / 2, volts -> model.current(volts, supply / 2, 0)),
        1e-3 * model.current(supply * (1 - weakShare(other, supply)), supply, 0),
        weakShare(model, supply));
  }

  private static double weakShare(Mosfet model, double supply) {
    double least = OFF * model.current(supply, supply, 0);
    return mean(supply, volts -> model.current(supply, supply, volts) > least ? 1 : 0);
  }

  private static double total(Mosfet.Gate gate) {
    return gate.source() + gate.drain() + gate.body();
  }

  private static double mean(double mostVolts, DoubleUnaryOperator figure) {
    return IntStream.range(0, POINTS)
            .mapToDouble(point -> figure.applyAsDouble(mostVolts * (point + 0.5) / POINTS))
            .sum()
        / POINTS;
  }
}
