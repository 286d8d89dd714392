package dev.maskbook.cli;

import dev.maskbook.flow.Settings;
import picocli.CommandLine.Option;

/** The process, the gates and the seed, which every pass may use. */
public final class TechnologyOptions {
  @Option(
      names = "--tech",
      paramLabel = "T",
      description = "The process: scn3me (default), scmos, or a technology file.")
  private String tech = Settings.DEFAULT.tech();

  @Option(
      names = "--lib",
      paramLabel = "L",
      description = "The gates to map onto: static-cmos (default), or a catalog file.")
  private String lib = Settings.DEFAULT.lib();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice (default 1).")
  private long seed = Settings.DEFAULT.seed();

  public Settings settings() {
    return Settings.DEFAULT.withTech(tech).withLib(lib).withSeed(seed);
  }
}
