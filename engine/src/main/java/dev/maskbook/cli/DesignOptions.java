package dev.maskbook.cli;

import dev.maskbook.flow.Settings;
import picocli.CommandLine.Mixin;

/** The options of the passes from logic to masks. */
public final class DesignOptions {
  @Mixin private CircuitOptions circuit = new CircuitOptions();
  @Mixin private FloorplanOptions floorplan = new FloorplanOptions();

  public Settings settings() {
    return applyTo(Settings.DEFAULT);
  }

  Settings applyTo(Settings before) {
    return floorplan.applyTo(circuit.applyTo(before));
  }
}
