package dev.maskbook.magics;

import dev.maskbook.cli.ProcessorOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.Settings;
import dev.maskbook.source.Source;
import dev.maskbook.views.ProcessorTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "%%isa",
    description = "Compiles the cell's instruction set, in Prolog, into a processor's masks.",
    footer = {
      "Example:",
      "  %%%%isa counter",
      "  width(8).",
      "  main :- count(0).",
      "  count(10) :- !, assertz(mem(0, 10)).",
      "  count(N) :- M is N + 1, count(M)."
    })
final class IsaMagic extends CellMagic.OfLogic {
  @Mixin private ProcessorOptions processor = new ProcessorOptions();

  @Option(names = "--no-masks", description = "Leave the layout until something asks for it.")
  private boolean noMasks;

  @Override
  Outcome run(String name, Source body, Settings settings, Context context) {
    Design design = Design.parse(body, "pl", settings);
    Outcome outcome = new Outcome();
    outcome.table(ProcessorTables.summary(design.watchedBy(context.monitor()).processor()));
    if (!noMasks) {
      outcome.compile(design, context.monitor());
    }
    return outcome.keep(name, design);
  }

  @Override
  Settings settings(Context context) {
    return processor.applyTo(super.settings(context));
  }
}
