package dev.maskbook.cli;

import dev.maskbook.processor.Resources;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a processor's data path. */
final class ProcessorOptions {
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

  Resources resources() {
    int unlessGiven = asap ? Resources.ANY : Resources.DEFAULT.buses();
    return new Resources(
        buses == null ? unlessGiven : buses, units, asap, Optional.ofNullable(library));
  }
}
