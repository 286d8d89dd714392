package dev.maskbook.magics;

import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.cli.SizingOptions;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.flow.replay.LayoutReplay;
import dev.maskbook.flow.replay.SizingReplay;
import dev.maskbook.output.Shown;
import dev.maskbook.pictures.replay.CompactionFrames;
import dev.maskbook.pictures.replay.PlacementFrames;
import dev.maskbook.pictures.replay.RoutingFrames;
import dev.maskbook.pictures.replay.SizingFrames;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "%replay",
    description = "Shows placement, routing, compaction or sizing at work, under a slider.",
    footer = {
      "Examples:",
      "  %%replay adder placement",
      "  %%replay adder compaction --cell nand2",
      "  %%replay adder sizing --reduce 30%% --algorithm mt"
    })
final class ReplayMagic implements Magic {
  private static final Goal USUAL_GOAL = Goal.reduce(20);

  /** What can be replayed. */
  enum Pass {
    PLACEMENT,
    ROUTING,
    COMPACTION,
    SIZING
  }

  @Parameters(
      arity = "0..2",
      paramLabel = "NAME",
      description =
          "The design (default: the latest), and then placement (default), routing, compaction or"
              + " sizing. Sizing is by default simple, for 20%% less delay.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--cell",
      paramLabel = "C",
      description = "The leaf cell whose compaction to show (default: the widest).")
  private @Nullable String cell;

  @Mixin private SizingOptions sizing = new SizingOptions();
  @Spec private CommandSpec command;

  @Override
  public Outcome run(Context context) {
    List<String> given =
        command.commandLine().getParseResult().matchedOptions().stream()
            .map(OptionSpec::longestName)
            .toList();
    boolean sizes = given.stream().anyMatch(option -> !option.equals("--cell"));
    List<String> rest = new ArrayList<>(words);
    List<String> keys = List.of(Pass.values()).stream().map(Keys::of).toList();
    int at =
        rest.size() == 2
            ? (keys.contains(rest.get(0)) && !keys.contains(rest.get(1)) ? 0 : 1)
            : rest.size() == 1 && keys.contains(rest.get(0)) ? 0 : -1;
    Pass asked = at < 0 ? null : Keys.find(Pass.values(), rest.remove(at), "replay");
    Design design = context.design(rest.isEmpty() ? null : rest.get(0));
    Pass pass =
        asked != null
            ? asked
            : sizes
                ? Pass.SIZING
                : cell != null || design.style().equals("sticks")
                    ? Pass.COMPACTION
                    : Pass.PLACEMENT;
    if ((sizes && pass != Pass.SIZING) || (cell != null && pass != Pass.COMPACTION)) {
      throw new InputException(
          "--cell is for a replay of compaction, and the other options are for one of sizing.");
    }
    return new Outcome()
        .show(
            switch (pass) {
              case PLACEMENT -> List.of(placement(design));
              case ROUTING -> List.of(routing(design));
              case COMPACTION -> List.of(compaction(design));
              case SIZING ->
                  sizing.applyTo(design.settings()).stream()
                      .map(
                          settings ->
                              sizing(
                                  design,
                                  given.contains("--algorithm") || settings.sizing().own() != null
                                      ? settings
                                      : settings.withAlgorithm(Algorithm.SIMPLE)))
                      .toList();
            });
  }

  private static Shown placement(Design design) {
    String title = "Placing " + design.title() + " by simulated annealing";
    return Results.replay(design, title, PlacementFrames.of(title, LayoutReplay.placement(design)));
  }

  private static Shown routing(Design design) {
    String title = "Routing " + design.title() + " by negotiation";
    return Results.replay(design, title, RoutingFrames.of(title, LayoutReplay.routing(design)));
  }

  private Shown compaction(Design design) {
    LayoutReplay.Cell run = LayoutReplay.compaction(design, cell);
    String title = "Compacting " + run.name();
    return Results.replay(
        design, title, CompactionFrames.of(title, run.compaction(), design.technology()));
  }

  private Shown sizing(Design design, Settings settings) {
    SizingReplay run =
        SizingReplay.of(design.with(settings), sizing.goal().or(settings::goal).orElse(USUAL_GOAL));
    String title = "Sizing " + design.title() + " by " + run.result().method();
    return Results.replay(design, title, SizingFrames.of(title, run));
  }
}
