package dev.maskbook.magics;

import dev.maskbook.formats.Overwrite;
import dev.maskbook.output.Fonts;
import dev.maskbook.output.OutputFiles;
import dev.maskbook.output.Shown;
import dev.maskbook.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "%save",
    description =
        "Saves the latest figure as SVG, PNG or PDF, or the latest table as CSV or LaTeX.",
    footer = {"Example:", "  %%save adder.pdf"})
final class SaveMagic implements Magic {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A .svg, .png or .pdf file for a figure; a .csv or .tex file for a table.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--back",
      paramLabel = "N",
      description = "Not the latest, but the figure or table N before it.")
  private int back;

  @Option(names = "--force", description = "Also replace a file that Maskbook did not write.")
  private boolean force;

  @Override
  public Outcome run(Context context) {
    List<Shown> chosen =
        files.stream().map(file -> choose(OutputFiles.isForTable(file), context.recent())).toList();
    Overwrite overwrite = force ? Overwrite.FORCE : Overwrite.DEFAULT;
    StringJoiner report = new StringJoiner("\n");
    for (int i = 0; i < files.size(); i++) {
      report.add("Wrote " + OutputFiles.save(chosen.get(i), files.get(i), overwrite) + ".");
    }
    return new Outcome().text(report.toString());
  }

  private Shown choose(boolean table, List<Shown> recent) {
    if (!table) {
      Fonts.requireForSaving();
    }
    List<Shown> fitting =
        recent.stream()
            .filter(output -> table ? output.table() != null : output.isFigure())
            .toList();
    String kind = table ? "table" : "figure";
    if (fitting.isEmpty()) {
      throw new InputException("There is no " + kind + " to save. Show one first.");
    }
    if (back < 0 || back >= fitting.size()) {
      throw new InputException(
          "--back takes a number from 0 to %s, for the %ss that are still kept."
              .formatted(fitting.size() - 1, kind));
    }
    return fitting.get(fitting.size() - 1 - back);
  }
}
