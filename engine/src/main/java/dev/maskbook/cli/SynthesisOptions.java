package dev.maskbook.cli;

import dev.maskbook.flow.Recipe;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that the {@code synth} command and its magic share. */
public final class SynthesisOptions {
  @Option(names = "--goal", paramLabel = "G", description = "area (default), delay or balanced.")
  private String goal = Aim.AREA.key();

  @Option(names = "--effort", paramLabel = "E", description = "low, normal (default) or high.")
  private String effort = Effort.NORMAL.key();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.blif",
      description = "The file for the netlist: mapped BLIF, or Verilog if it ends in .v.")
  private @Nullable Path output;

  @Mixin private RecipeOptions steps = new RecipeOptions();

  public Recipe applyTo(Recipe before) {
    return steps.applyTo(before.withGoal(goal).withEffort(effort));
  }

  /** The file for the netlist, if one is wanted. */
  public @Nullable Path output() {
    return output;
  }
}
