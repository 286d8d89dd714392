package dev.maskbook.cli;

import dev.maskbook.flow.Settings;
import dev.maskbook.processor.Resources;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a processor's data path, and its program. */
public final class ProcessorOptions {
  @Option(
      names = "--buses",
      paramLabel = "N",
      description = "For an instruction set: the most buses (default 3).")
  private @Nullable Integer buses;

  @Option(
      names = "--units",
      split = ",",
      paramLabel = "KIND=N",
      description =
          "For an instruction set: the most units of a kind, as in adder=2,multiplier=1 (default:"
              + " the cheapest set that will do).")
  private Map<String, Integer> units = new LinkedHashMap<>();

  @Option(
      names = "--asap",
      description =
          "For an instruction set: schedule as soon as possible, with all the units and buses that"
              + " are not limited.")
  private boolean asap;

  @Option(
      names = "--unit-library",
      paramLabel = "FILE",
      description = "For an instruction set: a catalog of more functional units.")
  private @Nullable String library;

  @Option(
      names = "--memory",
      paramLabel = "PROGRAM",
      description = "For an instruction set: a file of mem facts to run (default: the spec's own).")
  private @Nullable String memory;

  public Settings applyTo(Settings before) {
    int unlessGiven = asap ? Resources.ANY : Resources.DEFAULT.buses();
    return (memory == null ? before : before.withMemory(memory))
        .withResources(
            new Resources(
                buses == null ? unlessGiven : buses, units, asap, Optional.ofNullable(library)));
  }
}
