package dev.maskbook.cli;

import static java.util.Objects.requireNonNull;

import dev.maskbook.flow.Cluster;
import dev.maskbook.flow.SweepResult;
import dev.maskbook.source.InputException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that {@code sweep} and {@code %sweep} share. */
public final class SweepOptions {
  /** Where the points are measured. */
  enum Place {
    LOCAL,
    SLURM
  }

  /**
   * Gives a command the options of a design too. They are only collected here, and are applied to
   * each point.
   */
  public static final class WithDesignOptions implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (OptionSpec option : PointOptions.all()) {
        if (command.findOption(option.longestName()) == null) {
          boolean isFlag = option.typeInfo().isBoolean();
          command.addOption(
              OptionSpec.builder(option.names())
                  .type(isFlag ? Boolean.class : String[].class)
                  .arity(isFlag ? "0" : "1")
                  .negatable(option.negatable())
                  .paramLabel(option.paramLabel())
                  .descriptionKey(OF_POINTS)
                  .hidden(true)
                  .build());
        }
      }
      return command;
    }
  }

  private static final String OF_POINTS = "point";

  @Option(
      names = "--vary",
      paramLabel = "OPTION=V,V",
      description =
          "An option of compile, or param.NAME, and its values: a list, or ranges such as 1..5,"
              + " 4..16:4 and 4..64:x2. Options of compile that are given as usual, such as --load,"
              + " hold for every point.")
  private List<String> varied = new ArrayList<>();

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description =
          "Add each finished point to this .jsonl file, and take those that it already has.")
  private @Nullable Path file;

  @Option(
      names = "--open",
      paramLabel = "FILE",
      description = "Show the points that this file holds, and run nothing.")
  private @Nullable Path opened;

  @Option(names = "--on", paramLabel = "PLACE", description = "local (default), or slurm.")
  private Place place = Place.LOCAL;

  @Option(names = "--partition", paramLabel = "P", description = "On Slurm: the partition.")
  private @Nullable String partition;

  @Option(names = "--account", paramLabel = "A", description = "On Slurm: the account to charge.")
  private @Nullable String account;

  @Option(
      names = "--time",
      paramLabel = "T",
      description = "On Slurm: the limit for each task, as 30 or 2:00:00.")
  private @Nullable String time;

  @Option(
      names = "--mem",
      paramLabel = "M",
      description = "On Slurm: the memory for each task, as 4G.")
  private @Nullable String memory;

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "On Slurm: the points in each task (default: about a minute's worth).")
  private int batch;

  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** The saved sweep that is to be shown instead of running one, if there is one. */
  public Optional<SweepResult> opened(boolean namesDesign) {
    if (opened != null
        && (namesDesign
            || !varied.isEmpty()
            || file != null
            || place != Place.LOCAL
            || !fixed().isEmpty())) {
      throw new InputException(
          "--open only shows a file. To run the sweep and take its saved points, give --save.");
    }
    return Optional.ofNullable(opened).map(SweepResult::open);
  }

  /** Whether a kind of adder is given or varied. */
  public boolean namesKind() {
    return Stream.concat(varied.stream(), fixed().stream())
        .anyMatch(word -> word.matches("(--)?kind=.*"));
  }

  public Sweep applyTo(Sweep plain) {
    Sweep sweep = plain.with(fixed().toArray(String[]::new));
    for (String axis : varied) {
      sweep = sweep.vary(axis);
    }
    sweep = file == null ? sweep : sweep.savedTo(file);
    Cluster cluster = new Cluster(partition, account, time, memory, batch, Map.of());
    if (place == Place.LOCAL && !cluster.equals(Cluster.DEFAULT)) {
      throw new InputException(
          "--partition, --account, --time, --mem and --batch are for --on slurm.");
    }
    return place == Place.SLURM ? sweep.on(cluster) : sweep;
  }

  /** The file that the points are saved to or read from. */
  List<Path> files() {
    return Stream.of(file, opened).filter(Objects::nonNull).toList();
  }

  /** The words of the design options that were given. */
  List<String> fixed() {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : requireNonNull(command).options()) {
      String name = option.longestName();
      Object value = OF_POINTS.equals(option.descriptionKey()) ? option.getValue() : null;
      if (value instanceof String[] values) {
        Stream.of(values)
            .forEach(one -> words.add(name + "=" + (name.equals("--memory") ? program(one) : one)));
      } else if (value instanceof Boolean on) {
        words.add(on ? name : "--no-" + name.substring(2));
      }
    }
    return words;
  }

  private static String program(String file) {
    if (file.matches("(?i)\\d+[KMGT]?B?") && !new File(file).exists()) {
      throw new InputException(
          "--memory names a processor's program. For a task's memory, write --mem " + file + ".");
    }
    return file;
  }
}
