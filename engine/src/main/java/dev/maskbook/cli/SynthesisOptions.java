package dev.maskbook.cli;

import static dev.maskbook.cli.TimingOptions.byPort;

import dev.maskbook.flow.Recipe;
import dev.maskbook.gates.timing.Constraints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that the {@code synth} command and its magic share. */
public final class SynthesisOptions {
  @Option(
      names = {"--delay", "--required"},
      paramLabel = "[OUT=]NS",
      description =
          "When every output, or one, is due. Gives the smallest circuit that is in time.")
  private List<String> required = new ArrayList<>();

  @Option(
      names = "--arrival",
      paramLabel = "[IN=]NS",
      description = "When every input, or one, changes.")
  private List<String> arrivals = new ArrayList<>();

  @Option(
      names = "--load",
      paramLabel = "[OUT=]LOAD",
      description = "The load on every output, or on one, in the library's unit (pF for Liberty).")
  private List<String> loads = new ArrayList<>();

  @Option(
      names = "--drive",
      paramLabel = "[IN=]R",
      description = "An input's delay for each unit of load (kΩ for Liberty).")
  private List<String> drives = new ArrayList<>();

  @Option(
      names = "--transition",
      paramLabel = "[IN=]NS",
      description = "The transition time of an input that has no drive.")
  private List<String> transitions = new ArrayList<>();

  @Option(
      names = "--wire-load",
      paramLabel = "LOAD",
      description = "The load of the wire to each pin of a gate.")
  private double wireLoad;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.blif",
      description = "The file for the netlist: mapped BLIF, or Verilog if it ends in .v.")
  private @Nullable Path output;

  @Mixin private RecipeOptions steps = new RecipeOptions();

  @Mixin private LookAheadOptions lookAhead = new LookAheadOptions();

  public Recipe applyTo(Recipe before) {
    return lookAhead
        .applyTo(steps.applyTo(before))
        .withConstraints(
            new Constraints(
                byPort(arrivals, "--arrival"),
                byPort(required, "--delay"),
                byPort(drives, "--drive"),
                byPort(transitions, "--transition"),
                byPort(loads, "--load"),
                wireLoad));
  }

  /** The file for the netlist, if one is wanted. */
  public @Nullable Path output() {
    return output;
  }
}
