package dev.maskbook.magics;

import dev.maskbook.cli.OverwriteOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.flow.export.OwnLibrary;
import dev.maskbook.output.TableBuilder;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Table;

@Command(
    name = "%export",
    description = "Writes a design's masks and netlists to files.",
    footer = {"Example:", "  %%export adder -o out --formats gds,spice"})
final class ExportMagic extends DesignMagic {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder (default: one named like the design).")
  private @Nullable Path folder;

  @Option(
      names = "--formats",
      split = ",",
      paramLabel = "F",
      description =
          "Some of cif, gds, lyp, svg, spice, cir, blif and v (default: all), or lef and lib for a"
              + " macro.")
  private List<String> formats = new ArrayList<>();

  @Option(
      names = "--library",
      description = "Write the cells of the design's catalog as a standard-cell library instead.")
  private boolean library;

  @Option(
      names = "--no-ngspice",
      description = "Characterise that library with Maskbook's own simulation, which needs no PDK.")
  private boolean builtIn;

  @Mixin private OverwriteOptions replacing = new OverwriteOptions();

  @Override
  Outcome run(Design design, Context context) {
    if (library ? !formats.isEmpty() : builtIn) {
      throw new InputException("--no-ngspice goes with --library, and --formats goes without it.");
    }
    String name = design.name();
    List<Path> files;
    if (library) {
      OwnLibrary cells = new OwnLibrary(design.settings());
      name = cells.name();
      OwnLibrary.Simulator simulator =
          builtIn ? OwnLibrary.Simulator.BUILT_IN : OwnLibrary.Simulator.NGSPICE;
      files =
          cells.write(
              folder != null ? folder : Path.of(name),
              simulator,
              replacing.overwrite(),
              design.monitor());
    } else {
      files =
          design.export(folder != null ? folder : Path.of(name), formats, replacing.overwrite());
    }
    return new Outcome().table(table(name, files));
  }

  static Table table(String name, List<Path> files) {
    TableBuilder<Path> rows = new TableBuilder<>("Files of " + name, files);
    rows.text("file", Path::toString).wide("bytes", file -> file.toFile().length());
    return rows.table();
  }
}
