package dev.maskbook.magics;

import dev.maskbook.cli.OverwriteOptions;
import dev.maskbook.flow.Design;
import dev.maskbook.output.TableBuilder;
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

  @Mixin private OverwriteOptions replacing = new OverwriteOptions();

  @Override
  Outcome run(Design design, Context context) {
    List<Path> files =
        design.export(
            folder != null ? folder : Path.of(design.name()), formats, replacing.overwrite());
    return new Outcome().table(table(design, files));
  }

  static Table table(Design design, List<Path> files) {
    TableBuilder<Path> rows = new TableBuilder<>("Files of " + design.name(), files);
    rows.text("file", Path::toString).wide("bytes", file -> file.toFile().length());
    return rows.table();
  }
}
