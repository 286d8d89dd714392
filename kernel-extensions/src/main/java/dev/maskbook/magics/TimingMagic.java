package dev.maskbook.magics;

import dev.maskbook.circuit.timing.TimedPath;
import dev.maskbook.circuit.timing.Timing;
import dev.maskbook.cli.TimingOptions;
import dev.maskbook.display.MaskViews;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.FinishedDie;
import dev.maskbook.flow.Power;
import dev.maskbook.flow.TimingVerdict;
import dev.maskbook.formats.svg.MaskPicture;
import dev.maskbook.formats.svg.Svg;
import dev.maskbook.gates.timing.Endpoint;
import dev.maskbook.gates.timing.GateTiming;
import dev.maskbook.geometry.Region;
import dev.maskbook.pictures.schematic.Schematic;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Keys;
import dev.maskbook.source.Limit;
import dev.maskbook.source.Name;
import dev.maskbook.views.SignoffCharts;
import dev.maskbook.views.SignoffTables;
import dev.maskbook.views.TimingTables;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "%timing",
    description = "Times a design, and lights its critical path on the schematic and the masks.",
    footer = {
      "Example:",
      "  %%timing adder --load 500 --arrival c=0.5",
      "  %%timing counter --period 5"
    })
final class TimingMagic extends DesignMagic {
  /** Past this many transistors a schematic is too large to follow a path on. */
  private static final int MOST_DRAWN = 400;

  private static final Limit PATHS = new Limit("Notebook", 1000, "paths that %timing lists");

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "How many of the slowest paths to list (default 5).")
  private int paths = 5;

  @Option(names = "--estimated", description = "Use estimated wires instead of the masks' own.")
  private boolean estimated;

  @Option(names = "--nodes", description = "Instead of pictures: every net's times and slack.")
  private boolean nodes;

  @Option(
      names = "--equation",
      description = "Instead of pictures: the critical path's equation and derivatives.")
  private boolean equation;

  @Option(names = "--effort", description = "Instead of pictures: each stage's logical effort.")
  private boolean effort;

  @Mixin private TimingOptions options = new TimingOptions();

  @Override
  Outcome run(Design given, Context context) {
    if (paths < 1) {
      throw new InputException("--paths takes a number from 1 on.");
    }
    PATHS.check(paths, null);
    Design design = given.with(options.applyTo(given.settings()));
    if (design.dieStyle().isPresent() && !estimated && !equation && !effort) {
      return ofFinishedCells(design, context);
    }
    Timing timing = estimated ? design.estimatedTiming() : design.timing();
    String model =
        "By the %s model, with %s wires."
            .formatted(Keys.of(timing.conditions().model()), estimated ? "estimated" : "extracted");
    String energy =
        estimated || Power.whyNone(design).isPresent()
            ? ""
            : String.format(
                Locale.ROOT,
                " Each random change of the inputs takes %.3g pJ.",
                design.power().energyPj());
    Outcome outcome = new Outcome().table(TimingTables.paths(timing, paths), model + energy);
    if (nodes) {
      outcome.table(TimingTables.nodes(timing));
    }
    if (effort) {
      outcome.table(TimingTables.efforts(timing));
    }
    TimedPath path = timing.criticalPath().orElse(null);
    if (path != null && equation) {
      outcome
          .text("In ps, with capacitances C in fF and widths w in λ:\n" + path.equation())
          .table(TimingTables.derivatives(path));
    }
    if (!estimated && !nodes && !equation && !effort) {
      design.signoff().ifPresent(verdict -> showSignoff(verdict, outcome));
    }
    if (path == null || nodes || equation || effort) {
      return outcome;
    }
    outcome.table(TimingTables.path(path));
    if (timing.circuit().transistors().size() <= MOST_DRAWN) {
      Svg.Picture picture =
          Schematic.of(
              design.title(), timing.circuit(), design.technology(), path, context.monitor());
      outcome.show(Results.schematic(design, picture, "The critical path of " + design.title()));
    }
    if (!estimated) {
      MaskPicture.Options lit = MaskPicture.Options.DEFAULT.withLit(design.shapes(path.nets()));
      outcome.show(MaskViews.of(design, lit, context.monitor()));
    }
    return outcome;
  }

  /** Each corner's slacks, and then the details of the corner that fails worst, or the slow one. */
  private Outcome ofFinishedCells(Design design, Context context) {
    FinishedDie die = design.die().orElseThrow();
    TimingVerdict verdict = die.worst();
    Outcome outcome =
        new Outcome()
            .table(SignoffTables.corners(die), "By the library's tables, with extracted wires.");
    if (nodes) {
      return outcome.table(SignoffTables.endpoints(verdict));
    }
    showSignoff(verdict, outcome);
    Optional<Endpoint> latest =
        verdict.worstSetup().or(() -> verdict.signoff().worst(end -> end.kind().isLate()));
    if (latest.isEmpty()) {
      return outcome;
    }
    List<GateTiming.Step> steps = verdict.signoff().path(latest.get());
    if (verdict.worstSetup().isEmpty()) {
      outcome.table(
          SignoffTables.path(verdict, latest.get())
              .setName("The slowest path: to " + latest.get().name()));
    }
    Set<String> names = steps.stream().map(GateTiming.Step::net).collect(Collectors.toSet());
    List<Name> nets = design.circuit().nets();
    Region wires =
        design.shapes(
            IntStream.range(0, nets.size())
                .filter(net -> names.contains(nets.get(net).text()))
                .boxed()
                .toList());
    return outcome.show(
        MaskViews.of(design, MaskPicture.Options.DEFAULT.withLit(wires), context.monitor()));
  }

  private static void showSignoff(TimingVerdict verdict, Outcome outcome) {
    outcome.warnings(verdict.warnings());
    if (!verdict.endpoints().isEmpty()) {
      outcome
          .table(
              SignoffTables.checks(verdict), "Set-up times are checked against --period or --sdc.")
          .chart(SignoffCharts.slacks(verdict));
    }
    verdict.worstSetup().ifPresent(end -> outcome.table(SignoffTables.path(verdict, end)));
    verdict.worstHold().ifPresent(end -> outcome.table(SignoffTables.path(verdict, end)));
    if (!verdict.signoff().crossings().isEmpty()) {
      outcome.table(SignoffTables.crossings(verdict));
    }
    outcome.table(SignoffTables.clocks(verdict));
    if (verdict.signoff().clockTree().stream().anyMatch(net -> net.before() >= 0)) {
      outcome.chart(SignoffCharts.clockTree(verdict));
    }
  }
}
