package dev.maskbook.cli;

import dev.maskbook.flow.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The conditions under which a circuit works. What is not given stays as the design has it. */
public final class OperatingOptions {
  @Option(
      names = "--corner",
      paramLabel = "C",
      description =
          "The corner at which transistors are timed: tt (default), or on sky130 ss or ff.")
  private @Nullable String corner;

  @Option(names = "--supply", paramLabel = "V", description = "The supply (default: the corner's).")
  private @Nullable Double supply;

  @Option(
      names = "--temperature",
      paramLabel = "C",
      description = "The temperature in °C (default: the corner's).")
  private @Nullable Double temperature;

  public Settings applyTo(Settings before) {
    Settings settings = corner == null ? before : before.withCorner(corner);
    settings = supply == null ? settings : settings.withSupply(supply);
    return temperature == null ? settings : settings.withTemperature(temperature);
  }
}
