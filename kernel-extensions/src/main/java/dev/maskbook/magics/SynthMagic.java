package dev.maskbook.magics;

import dev.maskbook.cli.MinimizeOptions;
import dev.maskbook.cli.OverwriteOptions;
import dev.maskbook.cli.SynthesisOptions;
import dev.maskbook.display.SynthesisViews;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Optimization;
import dev.maskbook.flow.Recipe;
import dev.maskbook.library.Library;
import dev.maskbook.source.InputException;
import dev.maskbook.views.SynthesisCharts;
import dev.maskbook.views.SynthesisTables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;

@Command(
    name = "%synth",
    description = "Optimises a design's logic for a library of gates, and shows each step.",
    footer = {
      "Examples:",
      "  %%synth adder --goal delay --effort high",
      "  %%synth adder --engine socrates --lib pairs --delay 6 --arrival c=2",
      "  %%synth adder rd53.pla --modes"
    })
final class SynthMagic implements Magic {
  @Parameters(
      paramLabel = "NAME|FILE",
      description = "The design (default: the latest), or a spec file. --modes takes several.")
  private List<String> specs = new ArrayList<>();

  @Option(
      names = "--lib",
      paramLabel = "L",
      description =
          "The gates: static-cmos, pairs, the name of a %%%%genlib cell, or a genlib, Liberty or"
              + " catalog file (default: the design's).")
  private @Nullable String lib;

  @Mixin private SynthesisOptions options = new SynthesisOptions();

  @Mixin private MinimizeOptions reading = new MinimizeOptions();

  @Mixin private LogicOptions.Using using = new LogicOptions.Using();

  @Option(
      names = "--show",
      paramLabel = "PART",
      split = ",",
      description =
          "Any of steps, forms, kernels, changes, rounds, rules, moves, sweeps, gates, timing and"
              + " schematics.")
  private List<SynthesisViews.View> views = new ArrayList<>();

  @Option(names = "--modes", description = "Tabulate the paper's four modes instead.")
  private boolean modes;

  @Option(
      names = "--curve",
      paramLabel = "N",
      description = "Draw area against delay instead, from so many deadlines.")
  private @Nullable Integer deadlines;

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "Keep the result, or the table, under this name.")
  private @Nullable String kept;

  @Mixin private OverwriteOptions files = new OverwriteOptions();

  @Override
  public Outcome run(Context context) {
    Path output = options.output();
    boolean many = modes || deadlines != null;
    if ((specs.size() > 1 && !modes)
        || (modes && deadlines != null)
        || (many && (output != null || !views.isEmpty()))) {
      throw new InputException(
          "Only --modes takes several designs, and neither it nor --curve goes with the other, -o"
              + " or --show.");
    }
    Recipe recipe = recipe(context);
    List<Design> designs =
        specs.isEmpty()
            ? List.of(design(null, context))
            : specs.stream().map(spec -> design(spec, context)).toList();
    if (modes) {
      Table table = SynthesisTables.modes(designs, recipe);
      return new Outcome()
          .table(
              table,
              "The first letter is the mode of weak division, the second that of the rules: area or"
                  + " delay. Delays are in ns.")
          .keep(kept, table);
    }
    if (deadlines != null) {
      List<Optimization> points = Optimization.tradeOff(designs.get(0), recipe, deadlines);
      Table table = SynthesisTables.tradeOff(points);
      return new Outcome().chart(SynthesisCharts.tradeOff(points)).table(table).keep(kept, table);
    }

    Optimization result =
        output == null
            ? Optimization.of(designs.get(0), recipe)
            : Optimization.of(designs.get(0), recipe, output, files.overwrite());
    return new Outcome()
        .show(SynthesisViews.of(result, views, context.monitor()))
        .keep(kept, result);
  }

  private Recipe recipe(Context context) {
    Recipe recipe = modes ? Recipe.SOCRATES : Recipe.DEFAULT;
    if (lib != null) {
      recipe =
          context.values().get(lib) instanceof Library own
              ? recipe.withLibrary(own)
              : recipe.withLib(lib);
    }
    return options.applyTo(using.applyTo(recipe, context));
  }

  private Design design(@Nullable String spec, Context context) {

    Design design =
        spec != null && Context.isFile(spec)
            ? Design.read(Path.of(spec)).watchedBy(context.monitor())
            : context.design(spec);
    return design.with(reading.applyTo(design.settings()));
  }
}
