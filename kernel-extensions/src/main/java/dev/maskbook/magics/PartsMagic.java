package dev.maskbook.magics;

import dev.maskbook.formats.csv.MuxCatalogs;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.MuxPart;
import dev.maskbook.output.TableBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;

@Command(
    name = "%%parts",
    description =
        "Keeps the cell's CSV catalog of multiplexer parts, for the --catalog of a mux cell.",
    footer = {
      "Example:",
      "  %%%%parts shelf",
      "  part,inputs,per_package,cost,power,delay",
      "  dual4,4,2,18,15,22"
    })
final class PartsMagic implements Magic {
  @Parameters(
      paramLabel = "NAME",
      converter = VariableName.class,
      description = "The catalog's name, and its Java variable.")
  private String name = "";

  @Override
  public Outcome run(Context context) {
    Catalog catalog = MuxCatalogs.read(context.body(name), name);
    return new Outcome().table(parts(catalog)).keep(name, catalog);
  }

  private static Table parts(Catalog catalog) {
    return new TableBuilder<>(catalog.name(), catalog.parts())
        .text("part", MuxPart::name)
        .whole("inputs", MuxPart::inputs)
        .whole("per_package", MuxPart::perPackage)
        .real("cost", MuxPart::cost)
        .real("power", MuxPart::power)
        .real("delay", MuxPart::delayNs)
        .text("note", MuxPart::note)
        .table();
  }
}
