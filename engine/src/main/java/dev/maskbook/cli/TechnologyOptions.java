package dev.maskbook.cli;

import dev.maskbook.flow.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The process, the gates and the seed, which every pass may use. */
public final class TechnologyOptions {
  @Option(
      names = "--tech",
      paramLabel = "T",
      description = "The process: scn3me (default), scmos, sky130, or a technology file.")
  private String tech = Settings.DEFAULT.tech();

  @Option(
      names = "--lib",
      paramLabel = "L",
      description =
          "The gates to map onto: static-cmos (default), a catalog file, or a foundry's library.")
  private String lib = Settings.DEFAULT.lib();

  @Option(
      names = "--pdk",
      paramLabel = "DIR",
      description = "The folder that holds a PDK, such as sky130A (default $PDK_ROOT).")
  private @Nullable String pdk;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice (default 1).")
  private long seed = Settings.DEFAULT.seed();

  public Settings settings() {
    return applyTo(Settings.DEFAULT);
  }

  Settings applyTo(Settings before) {
    return (pdk == null ? before : before.withPdk(pdk)).withTech(tech).withLib(lib).withSeed(seed);
  }
}
