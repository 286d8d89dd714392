package dev.maskbook.magics;

import dev.maskbook.formats.csv.MuxCatalogs;
import dev.maskbook.mux.Catalog;
import dev.maskbook.mux.Part;
import dev.maskbook.output.Rows;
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
    return new Rows<>(catalog.name(), catalog.parts())
        .text("part", Part::name)
        .whole("inputs", Part::inputs)
        .whole("per_package", Part::perPackage)
        .real("cost", Part::cost)
        .real("power", Part::power)
        .real("delay", Part::delayNs)
        .text("note", Part::note)
        .table();
  }
}
