package dev.maskbook.technology;

import java.util.Map;

/**
 * A corner of a process: its conditions, and the figures that were fitted to its models there.
 *
 * @param name such as {@code tt}, which is also the section of the foundry's library of models
 * @param approximation cards of SPICE's level 3 that follow the models, by which Maskbook simulates
 *     single cells itself; empty if there are none
 */
public record OperatingPoint(
    String name,
    double supplyV,
    double temperatureC,
    Map<Figure, Double> figures,
    String approximation) {
  /** The name of the corner that is used unless another is asked for. */
  public static final String TYPICAL = "tt";

  /** What SPICE assumes. */
  public static final double ROOM_TEMPERATURE_C = 27;

  public OperatingPoint {
    figures = Map.copyOf(figures);
  }
}
