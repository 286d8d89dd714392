package dev.maskbook.cli;

import dev.maskbook.flow.Recipe;
import dev.maskbook.formats.UserFiles;
import dev.maskbook.gates.Aim;
import dev.maskbook.gates.Effort;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options and the guard that the {@code synth} command and its magic share. */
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

  /** The file for the netlist, if one is wanted. It may not be one of these inputs. */
  public @Nullable Path output(Path... inputs) {
    Path file = output;
    if (file != null && Stream.of(inputs).anyMatch(input -> UserFiles.isSame(input, file))) {
      throw new InputException("Writing " + file + " would replace an input. Choose another file.");
    }
    return file;
  }
}
