package dev.maskbook.magics;

import dev.maskbook.cli.MuxOptions;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Multiplexers;
import dev.maskbook.formats.csv.MuxTableReader;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Method;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.output.Html;
import dev.maskbook.output.Shown;
import dev.maskbook.source.InputException;
import dev.maskbook.source.Spelling;
import dev.maskbook.views.MuxCharts;
import dev.maskbook.views.MuxTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "%%mux",
    description = "Designs multiplexers from the cell's CSV table and a catalog of parts.",
    footer = {
      "Example:",
      "  %%%%mux bus --deadline 30 --show trees,pareto",
      "  x,y",
      "  A,C",
      "  B,A",
      "  C,-",
      "  arrival,B,12"
    })
final class MuxMagic implements Magic {
  private static final List<String> VIEWS =
      List.of("trees", "codes", "bill", "effort", "groups", "pareto", "masks", "none");

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The design's name, and its Java variable (default: design).")
  private String name = "design";

  @Option(
      names = "--show",
      split = ",",
      paramLabel = "VIEW",
      description =
          "Any of trees, codes, bill, effort, groups, pareto and masks, or none (default: the first"
              + " four, and groups for the thesis's method).")
  private List<String> views = new ArrayList<>();

  @Mixin private MuxOptions options = new MuxOptions();

  @Override
  public Outcome run(Context context) {
    views.stream()
        .filter(view -> !VIEWS.contains(view))
        .findFirst()
        .ifPresent(
            view -> {
              throw new InputException(
                  "There is no view '" + view + "'." + Spelling.hint(view, VIEWS));
            });
    MuxTableReader.Result table =
        MuxTableReader.read(context.body().rest(name, context.body().start()), name);
    Catalog catalog =
        context.values().get(options.catalog()) instanceof Catalog kept
            ? kept
            : Multiplexers.catalog(options.catalog());
    Design design = options.design(table, catalog, context.monitor());
    Multiplexer multiplexer = Multiplexers.behind(design);
    List<Shown> shown = new ArrayList<>();
    if (!table.warnings().isEmpty() && !views.contains("masks")) {
      shown.add(Html.warnings(table.warnings()));
    }
    shown.add(Html.table(MuxTables.summary(multiplexer)));
    int usual =
        VIEWS.indexOf(multiplexer.options().method() == Method.THESIS ? "groups" : "effort") + 1;
    for (String view : views.isEmpty() ? VIEWS.subList(0, usual) : views) {
      shown.addAll(
          switch (view) {
            case "trees" -> List.of(Results.trees(multiplexer));
            case "codes" -> List.of(Html.table(MuxTables.codes(multiplexer)));
            case "bill" -> List.of(Html.table(MuxTables.bill(multiplexer)));
            case "effort" -> List.of(Shown.chart(MuxCharts.effort(multiplexer)));
            case "groups" -> List.of(Html.table(MuxTables.groups(multiplexer)));
            case "pareto" -> {
              multiplexer.pareto(context.monitor());
              yield List.of(
                  Html.table(MuxTables.pareto(multiplexer)),
                  Shown.chart(MuxCharts.pareto(multiplexer)));
            }
            case "masks" -> Outcome.compiling(name, design, context.monitor()).shown();
            default -> List.of();
          });
    }
    return new Outcome(shown, Map.of(name, design));
  }
}
