package dev.maskbook.magics;

import dev.maskbook.cli.MuxOptions;
import dev.maskbook.display.Results;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Multiplexers;
import dev.maskbook.formats.csv.MuxTableReader;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Method;
import dev.maskbook.mux.Multiplexer;
import dev.maskbook.views.MuxCharts;
import dev.maskbook.views.MuxTables;
import java.util.ArrayList;
import java.util.List;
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
  /** What can be shown below the summary. */
  enum View {
    TREES,
    CODES,
    BILL,
    EFFORT,
    GROUPS,
    PARETO,
    MASKS,
    NONE
  }

  private static final List<View> USUAL = List.of(View.TREES, View.CODES, View.BILL, View.EFFORT);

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
  private List<View> views = new ArrayList<>();

  @Mixin private MuxOptions options = new MuxOptions();

  @Override
  public Outcome run(Context context) {

    MuxTableReader.Result table = MuxTableReader.read(context.body(name), name);
    Catalog catalog =
        context.values().get(options.catalog()) instanceof Catalog kept
            ? kept
            : Multiplexers.catalog(options.catalog());
    Design design = options.design(table, catalog, context.monitor());
    Multiplexer multiplexer = Multiplexers.behind(design);
    List<View> asked = new ArrayList<>(views.isEmpty() ? USUAL : views);
    if (views.isEmpty() && multiplexer.options().method() == Method.THESIS) {
      asked.add(View.GROUPS);
    }
    // Compiling shows the same warnings.
    Outcome outcome =
        new Outcome()
            .warnings(asked.contains(View.MASKS) ? List.of() : table.warnings())
            .table(MuxTables.summary(multiplexer));
    for (View view : asked) {
      switch (view) {
        case TREES -> outcome.show(Results.trees(multiplexer));
        case CODES -> outcome.table(MuxTables.codes(multiplexer));
        case BILL -> outcome.table(MuxTables.bill(multiplexer));
        case EFFORT -> outcome.chart(MuxCharts.effort(multiplexer));
        case GROUPS -> outcome.table(MuxTables.groups(multiplexer));
        case PARETO -> {
          // The search is kept, and only here can it be watched and interrupted.
          multiplexer.pareto(context.monitor());
          outcome.table(MuxTables.pareto(multiplexer)).chart(MuxCharts.pareto(multiplexer));
        }
        case MASKS -> outcome.compile(design, context.monitor());
        case NONE -> {}
      }
    }
    return outcome.keep(name, design);
  }
}
