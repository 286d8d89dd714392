package dev.maskbook.cli;

import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.timing.Constraints;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a design's clocks. */
public final class ClockOptions {
  @Option(
      names = "--period",
      paramLabel = "NS",
      description = "The period of every clock input. Gated and divided clocks are found.")
  private @Nullable Double periodNs;

  @Option(
      names = "--sdc",
      paramLabel = "FILE",
      description = "Clocks and other timing constraints.")
  private @Nullable Path sdc;

  /** Constraints that hold only what these options give. */
  Constraints constraints() {
    if (periodNs != null && sdc != null) {
      throw new InputException("Give either --period or --sdc, whose create_clock has the period.");
    }
    return periodNs != null
        ? Constraints.NONE.withPeriod(periodNs)
        : sdc != null ? Constraints.NONE.withSdc(UserFiles.text(sdc)) : Constraints.NONE;
  }
}
