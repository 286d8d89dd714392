package dev.maskbook.cli;

import dev.maskbook.formats.Overwrite;
import dev.maskbook.formats.UserFiles;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option of every command and magic that writes files. */
public final class OverwriteOptions {
  private static final Set<String> OUTPUTS =
      Set.of("--output", "--diagram", "--masks", "--image", "--vcd", "--save");

  @Option(
      names = "--force",
      description = "Also replace files that Maskbook did not write, unless they are read.")
  private boolean force;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Any file that the command names, other than as an output, counts as read. */
  public Overwrite overwrite() {
    List<String> words =
        Stream.concat(
                command.positionalParameters().stream(),
                command.options().stream()
                    .filter(option -> !OUTPUTS.contains(option.longestName())))
            .flatMap(argument -> argument.stringValues().stream())
            .toList();
    return new Overwrite(force, UserFiles.existing(words));
  }
}
