package dev.maskbook.magics;

import dev.maskbook.circuit.sizing.Algorithm;
import dev.maskbook.circuit.sizing.Goal;
import dev.maskbook.circuit.sizing.Sizing;
import dev.maskbook.cli.SizingOptions;
import dev.maskbook.cli.TimingOptions;
import dev.maskbook.display.MaskViews;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.views.TimingCharts;
import dev.maskbook.views.TimingTables;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Table;

@Command(
    name = "%size",
    description = "Sizes a design's transistors for a goal, with one algorithm or several.",
    footer = {"Example:", "  %%size adder --reduce 40%% --algorithm mt,anneal,optimal --as fast"})
final class SizeMagic extends DesignMagic {
  /** Past this many transistors the trade-off curve would take much longer than the sizing. */
  private static final int MOST_FOR_CURVE = 3000;

  @Option(
      names = "--as",
      paramLabel = "NAME",
      converter = VariableName.class,
      description =
          "Also lay out the last algorithm's sizes, confirm the goal on the masks, and keep that"
              + " design under this name.")
  private @Nullable String kept;

  @Mixin private SizingOptions sizing = new SizingOptions();
  @Mixin private TimingOptions timing = new TimingOptions();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of annealing (default: the design's).")
  private @Nullable Long seed;

  @Override
  Outcome run(Design given, Context context) {
    Goal goal = sizing.requireGoal();
    Settings base =
        timing.applyTo(seed == null ? given.settings() : given.settings().withSeed(seed));
    List<Design> designs = sizing.applyTo(base).stream().map(given::with).toList();
    List<Sizing> results = designs.stream().map(design -> design.size(goal)).toList();
    Sizing last = results.get(results.size() - 1);
    Outcome outcome = new Outcome();
    String from =
        String.format(
            Locale.ROOT, "From %.3f ns and %.1f λ", last.initialDelayNs(), last.initialSize());
    Table table = TimingTables.sizings(results).setName("Sizing " + given.title());
    outcome.table(table, from + ", with estimated wires." + leastDelay(results));
    Table curve =
        last.circuit().transistors().size() <= MOST_FOR_CURVE
            ? TimingTables.tradeOff(designs.get(0))
            : TimingTables.trace(last).emptyCopy();
    outcome.chart(TimingCharts.delayAgainstSize(results, curve));
    results.stream()
        .filter(result -> result.method().equals(Algorithm.ANNEAL.key()))
        .forEach(result -> outcome.chart(TimingCharts.annealing(result)));
    results.stream()
        .filter(result -> !result.cells().isEmpty())
        .forEach(
            result ->
                outcome.table(
                    TimingTables.cells(result), "The instances of a row have the same widths."));
    if (kept == null) {
      return outcome;
    }
    Design sized = given.with(designs.get(designs.size() - 1).settings().withGoal(goal));
    Sizing confirmed = sized.sizing().orElseThrow();
    outcome.table(
        TimingTables.sizings(List.of(confirmed)).setName("On the masks of " + kept),
        String.format(
                Locale.ROOT, "From %.3f ns, with extracted wires.", confirmed.initialDelayNs())
            + leastDelay(List.of(confirmed)));
    outcome.show(MaskViews.of(sized.titled(kept), context.monitor()));
    return outcome.keep(kept, sized.unwatched());
  }

  private static String leastDelay(List<Sizing> results) {
    return results.stream()
        .flatMapToDouble(result -> result.leastDelayNs().stream())
        .limit(1)
        .mapToObj(least -> String.format(Locale.ROOT, " No sizes give less than %.3f ns.", least))
        .collect(Collectors.joining());
  }
}
