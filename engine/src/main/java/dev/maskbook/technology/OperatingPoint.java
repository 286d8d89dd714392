package dev.maskbook.technology;

import dev.maskbook.source.InputException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A corner of a process: its conditions, and the figures that were fitted to its models there.
 *
 * @param name such as {@code tt}, which is also the section of the foundry's library of models
 * @param approximation cards of SPICE's level 3 that follow the models, by which Maskbook simulates
 *     single cells itself; empty if there are none
 * @param leakage what the models leak, which an approximation does not follow; may be empty
 * @param fittedFor what the figures and the approximation came from; null if the file does not say
 */
public record OperatingPoint(
    String name,
    double supplyV,
    double temperatureC,
    Map<Figure, Double> figures,
    String approximation,
    List<OffCurrent> leakage,
    @Nullable FitConditions fittedFor) {
  /** The name of the corner that is used unless another is asked for. */
  public static final String TYPICAL = "tt";

  /** What SPICE assumes. */
  public static final double ROOM_TEMPERATURE_C = 27;

  public OperatingPoint {
    figures = Map.copyOf(figures);
    leakage = List.copyOf(leakage);
  }

  public static void requireSupply(double volts) {
    if (!(volts >= 0.1 && volts <= 100)) {
      throw new InputException("The supply must be from 0.1 to 100 V, not " + volts + ".");
    }
  }

  public static void requireTemperature(double degreesC) {
    if (!(degreesC >= -100 && degreesC <= 200)) {
      throw new InputException(
          "The temperature must be from -100 to 200 °C, not " + degreesC + ".");
    }
  }

  public OperatingPoint withFigures(Map<Figure, Double> others) {
    return new OperatingPoint(
        name, supplyV, temperatureC, others, approximation, leakage, fittedFor);
  }

  public OperatingPoint withApproximation(String cards) {
    return new OperatingPoint(name, supplyV, temperatureC, figures, cards, leakage, fittedFor);
  }

  public OperatingPoint withLeakage(List<OffCurrent> currents) {
    return new OperatingPoint(
        name, supplyV, temperatureC, figures, approximation, currents, fittedFor);
  }

  public OperatingPoint withFittedFor(FitConditions conditions) {
    return new OperatingPoint(
        name, supplyV, temperatureC, figures, approximation, leakage, conditions);
  }

  /** The same figures under other conditions, for which they must be fitted again. */
  public OperatingPoint movedTo(double volts, double degreesC) {
    return new OperatingPoint(name, volts, degreesC, figures, approximation, leakage, fittedFor);
  }
}
